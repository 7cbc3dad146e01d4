//! Finds out how much of the thread's stack recursive descent has used.

use super::prelude::mem::MaybeUninit;

/// An address in the caller's frame. It is that of an empty local, since the address sanitizer moves
/// all others off the stack. WebAssembly has a second stack that has no addresses, so there the local
/// takes `HIDDEN` bytes to stand for what the caller uses of that.
#[inline(always)]
pub fn here<const HIDDEN: usize>() -> usize {
    let local = MaybeUninit::<[[u8; HIDDEN]; cfg!(target_family = "wasm") as usize]>::uninit();
    // A compiler is free to give an empty local the address 1.
    let (address, byte) = (local.as_ptr() as usize, 0u8);
    if address > 1 { address } else { &byte as *const u8 as usize }
}
