//! Watches how much of the thread's stack recursive descent has used.

/// The lowest address that the stack may grow down to.
pub struct StackLimit {
    floor: usize,
}

impl StackLimit {
    /// Allows this many more bytes than are in use now.
    #[inline]
    pub fn allowing(bytes: usize) -> Self {
        StackLimit { floor: here().saturating_sub(bytes) }
    }

    /// Whether the limit is reached. Under Miri it never is, since addresses of locals mean nothing.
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
