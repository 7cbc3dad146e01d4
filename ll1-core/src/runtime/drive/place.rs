//! The call stack of recursive descent as positions in the program. The scanner asks it whether a
//! contextual token can come next.

use super::prelude::iter;
use super::program::{Pc, Program};
use super::token::Token;

/// An operation, and those that the parser will return to after its production.
#[derive(Clone, Copy)]
pub struct Continuation<'a> {
    pc: Pc,
    up: Option<&'a Continuation<'a>>,
}

impl Continuation<'_> {
    /// The continuation at `pc`, which has no caller.
    #[inline]
    pub fn outermost(pc: Pc) -> Self {
        Continuation { pc, up: None }
    }

    /// The continuation at `pc`, in a production that returns to `self`.
    #[inline]
    pub fn inner(&self, pc: Pc) -> Continuation<'_> {
        Continuation { pc, up: Some(self) }
    }

    /// Whether `token` can come next here.
    pub fn takes(&self, program: &Program<'_>, token: Token) -> bool {
        program
            .can_take(iter::successors(Some(self), |place| place.up).map(|place| place.pc), token)
    }
}
