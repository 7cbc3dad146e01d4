//! The exports of the playground's WebAssembly module, which web/worker.js calls.
//!
//! A request and its answer are JSON, and pass through one buffer. The caller resizes the buffer,
//! writes the request there, calls [`answer`], and reads the buffer again.

use std::cell::RefCell;
use std::panic;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Makes the buffer this many bytes long.
#[unsafe(no_mangle)]
pub extern "C" fn resize(length: usize) {
    BUFFER.set(vec![0; length]);
}

/// Where the buffer starts in the module's memory.
#[unsafe(no_mangle)]
pub extern "C" fn address() -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// How many bytes the buffer has.
#[unsafe(no_mangle)]
pub extern "C" fn length() -> usize {
    BUFFER.with_borrow(Vec::len)
}

/// Replaces the request in the buffer by its answer. If it traps, the buffer holds the message of
/// the panic, or nothing.
#[unsafe(no_mangle)]
pub extern "C" fn answer() {
    panic::set_hook(Box::new(|panic| BUFFER.set(panic.to_string().into_bytes())));
    let request = BUFFER.take();
    BUFFER.set(ll1_cli::answer_playground(&request).into_bytes());
}
