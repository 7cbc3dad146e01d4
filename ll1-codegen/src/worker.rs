//! Runs a grammar file through ll1 on a thread of its own.
//!
//! The limits on a grammar then hold whatever stack the caller has, and the copy of the text that
//! proc-macro2 keeps for each thread goes when the work is done.

use std::{panic, thread};

/// Several times what the deepest grammar within the limits needs in a debug build.
const STACK_BYTES: usize = 64 << 20;

pub(crate) fn run<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            // Some targets have no threads.
            Err(_) => work(),
        }
    })
}
