//! Skips long runs of bytes sixteen at a time. This is the only `unsafe` code in a parser.

use super::cursor;

/// A set of bytes as a few ranges, each given by its first and its last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set<const N: usize> {
    Only([(u8, u8); N]),
    AllBut([(u8, u8); N]),
}

/// The position of the first byte from `pos` on that is not in `set`. `has` tests one byte for it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const N: usize>(
    bytes: &[u8],
    mut pos: usize,
    set: Set<N>,
    has: impl Fn(u8) -> bool,
) -> usize {
    while let Some(outside) = block(bytes, pos).and_then(|block| outside(block, set)) {
        if outside != 0 {
            return pos + outside.trailing_zeros() as usize;
        }
        pos += 16;
    }
    cursor::run(bytes, pos, has)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn block(bytes: &[u8], pos: usize) -> Option<&[u8; 16]> {
    bytes.get(pos..pos.wrapping_add(16))?.first_chunk()
}

/// A bit for each byte of `block` that is not in `set`, or `None` if the processor has no quick way.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(unsafe_code)] // If your crate forbids it, put `#![forbid(unsafe_code)]` in the grammar too.
fn outside<const N: usize>(block: &[u8; 16], set: Set<N>) -> Option<u32> {
    use super::prelude::arch::x86_64::*;

    let (ranges, flip) = match set {
        Set::Only(ranges) => (ranges, 0xFFFF),
        Set::AllBut(ranges) => (ranges, 0),
    };
    // SAFETY: The `cfg` above makes sure of SSE2, which is all that these instructions need. Only
    // the load touches memory: it reads the sixteen bytes of `block`, and needs no alignment.
    let in_ranges = unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut found = _mm_setzero_si128();
        for &(first, last) in &ranges {
            let offsets = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
            let clamped = _mm_min_epu8(offsets, _mm_set1_epi8((last - first) as i8));
            found = _mm_or_si128(found, _mm_cmpeq_epi8(offsets, clamped));
        }
        _mm_movemask_epi8(found)
    };
    Some(in_ranges as u32 ^ flip)
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[inline(always)]
fn outside<const N: usize>(_: &[u8; 16], _: Set<N>) -> Option<u32> {
    None
}
