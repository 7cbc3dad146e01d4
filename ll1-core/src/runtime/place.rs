//! Where recursive descent is in the program, so that the scanner can ask what may come next.

use super::prelude::iter;
use super::program::{Pc, Program};
use super::token::Token;

/// An operation, and the places that the parser will return to after its production.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pc: Pc,
    up: Option<&'a Place<'a>>,
}

impl Place<'_> {
    /// A place with no caller.
    #[inline]
    pub fn outermost(pc: Pc) -> Self {
        Place { pc, up: None }
    }

    /// A place in a production that returns to this one.
    #[inline]
    pub fn inner(&self, pc: Pc) -> Place<'_> {
        Place { pc, up: Some(self) }
    }

    /// Whether `token` can come next here.
    pub fn takes(&self, program: &Program<'_>, token: Token) -> bool {
        program.takes(iter::successors(Some(self), |place| place.up).map(|place| place.pc), token)
    }
}
