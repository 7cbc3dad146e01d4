//! Watches how much of the thread's stack recursive descent has used.

/// The lowest address that the stack may grow down to.
pub struct Stack {
    floor: usize,
}

impl Stack {
    /// Allows this many more bytes than are in use now.
    #[inline]
    pub fn allowing(bytes: usize) -> Self {
        Stack { floor: here().saturating_sub(bytes) }
    }

    /// Under Miri, locals are on no stack, and their addresses mean nothing.
    #[inline]
    pub fn is_full(&self) -> bool {
        here() < self.floor && !cfg!(miri)
    }
}

#[inline]
fn here() -> usize {
    let local = 0u8;
    &local as *const u8 as usize
}
