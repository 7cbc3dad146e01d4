//! Stacks that are interned, so that a whole stack is one number.

use crate::ids::Interner;

crate::ids! {
    /// A stack. A new one has the next number after all earlier ones.
    pub(super) struct StackId;
}

/// Every stack of `T` that has been made.
pub(super) struct Stacks<T>(Interner<StackId, Option<(T, StackId)>>);

impl StackId {
    pub(super) const EMPTY: Self = Self(0);
}

impl<T: Copy + Eq + std::hash::Hash> Stacks<T> {
    pub(super) fn new() -> Self {
        let mut all = Interner::default();
        all.intern(None);
        Self(all)
    }

    pub(super) fn push(&mut self, top: T, below: StackId) -> StackId {
        self.0.intern(Some((top, below)))
    }

    /// The top of `stack` and what is below it, unless it is empty.
    pub(super) fn pop(&self, stack: StackId) -> Option<(T, StackId)> {
        self.0[stack]
    }

    /// What `stack` holds, from its top down.
    pub(super) fn iter(&self, stack: StackId) -> impl Iterator<Item = T> {
        std::iter::successors(self.pop(stack), |&(_, below)| self.pop(below)).map(|(top, _)| top)
    }
}
