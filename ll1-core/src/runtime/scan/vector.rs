//! Skips long runs of bytes sixteen at a time. This is the only `unsafe` code in a parser.

#![allow(unsafe_code)] // If your crate forbids it, put `#![forbid(unsafe_code)]` in the grammar too.

extern crate core;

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
    let (ranges, flip) = match set {
        Set::Only(ranges) => (ranges, u64::MAX >> (64 - 16 * BITS_PER_BYTE)),
        Set::AllBut(ranges) => (ranges, 0),
    };
    let block = |pos: usize| bytes.get(pos..pos.wrapping_add(16))?.first_chunk();
    while let Some(inside) = block(pos).and_then(|block| in_ranges(block, ranges)) {
        if inside != flip {
            return pos + ((inside ^ flip).trailing_zeros() / BITS_PER_BYTE) as usize;
        }
        pos += 16;
    }
    cursor::run(bytes, pos, has)
}

/// NEON cannot gather one bit of each byte, but a narrowing shift keeps four.
const BITS_PER_BYTE: u32 = if cfg!(target_arch = "aarch64") { 4 } else { 1 };

/// The bits of each byte of `block` that is in `ranges`, or `None` if the processor has no quick way.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_ranges<const N: usize>(block: &[u8; 16], ranges: [(u8, u8); N]) -> Option<u64> {
    use self::core::arch::x86_64::*;
    // SAFETY: The `cfg` makes sure of SSE2. The load reads just `block`, and needs no alignment.
    unsafe {
        let (bytes, mut found) = (_mm_loadu_si128(block.as_ptr().cast()), _mm_setzero_si128());
        for &(first, last) in &ranges {
            let offsets = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
            let clamped = _mm_min_epu8(offsets, _mm_set1_epi8((last - first) as i8));
            found = _mm_or_si128(found, _mm_cmpeq_epi8(offsets, clamped));
        }
        Some(u64::from(_mm_movemask_epi8(found) as u32))
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn in_ranges<const N: usize>(block: &[u8; 16], ranges: [(u8, u8); N]) -> Option<u64> {
    use self::core::arch::aarch64::*;
    // SAFETY: The `cfg` makes sure of NEON. The load reads just `block`, and needs no alignment.
    unsafe {
        let (bytes, mut found) = (vld1q_u8(block.as_ptr()), vdupq_n_u8(0));
        for &(first, last) in &ranges {
            let offsets = vsubq_u8(bytes, vdupq_n_u8(first));
            found = vorrq_u8(found, vcleq_u8(offsets, vdupq_n_u8(last - first)));
        }
        let nibbles = vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(found)));
        cfg!(target_endian = "little").then_some(vget_lane_u64::<0>(nibbles))
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[cfg(not(all(target_arch = "aarch64", target_feature = "neon")))]
fn in_ranges<const N: usize>(_: &[u8; 16], _: [(u8, u8); N]) -> Option<u64> {
    None
}
