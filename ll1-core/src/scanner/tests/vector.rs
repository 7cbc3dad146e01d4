//! The vector code against a loop over single bytes.

use crate::runtime::vector::{Set, run};

/// Tries runs of every length at every alignment, ended by the end of the input and by another byte.
fn check<const N: usize>(set: Set<N>, has: impl Fn(u8) -> bool + Copy) {
    let (inside, outside): (Vec<u8>, Vec<u8>) = (0..=255).partition(|&byte| has(byte));
    let (mut inside, mut outside) = (inside.into_iter().cycle(), outside.into_iter().cycle());
    for start in 0..=32 {
        for length in 0..=50 {
            let mut bytes = Vec::from_iter(outside.by_ref().take(start));
            bytes.extend(inside.by_ref().take(length));
            for after in [0, 1, 15, 16] {
                bytes.extend(outside.by_ref().take(after));
                assert_eq!(run(&bytes, start, set, has), start + length, "{bytes:?} from {start}");
            }
        }
    }
}

#[test]
fn vector_and_scalar_paths_agree_at_every_length_and_alignment() {
    check(Set::AllBut([(0, 0x1F), (b'"', b'"'), (b'\\', b'\\')]), |it| {
        it > 0x1F && it != b'"' && it != b'\\'
    });
    check(Set::Only([(b'\t', b'\n'), (b' ', b' ')]), |it| matches!(it, b'\t' | b'\n' | b' '));
    check(Set::Only([(0x7F, 0x80), (0xFF, 0xFF)]), |it| matches!(it, 0x7F | 0x80 | 0xFF));
    check(Set::AllBut([(1, 0xFE)]), |it| matches!(it, 0 | 0xFF));
}
