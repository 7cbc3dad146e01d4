//! How a fork is laid out in a program.
//!
//! After `Op::Fork` come a header, the position of the nonterminal's FOLLOW set, and the position of
//! each production, in the order in which they are preferred. Last comes, for each production, the
//! position of the set of tokens that can come second in it.

use super::program::{Pc, Program};
use super::token::Token;

/// The fork whose `Op::Fork` is at this position.
#[derive(Clone, Copy)]
pub struct Fork(pub Pc);

impl Fork {
    /// The header of a fork with this many productions, of which `quickest` has the shortest match.
    pub fn header(branches: usize, quickest: usize, is_peeked: bool) -> u32 {
        (branches as u32) << 16 | (quickest as u32) << 1 | u32::from(is_peeked)
    }

    /// The position of its production that has the shortest match.
    pub fn quickest(self, program: &Program<'_>) -> u16 {
        program.ops[(self.0).0 as usize + 1] as u16 >> 1
    }

    /// Where its productions start.
    #[inline]
    pub fn branches<'t>(self, program: &Program<'t>) -> &'t [u32] {
        let at = (self.0).0 as usize;
        &program.ops[at + 3..][..(program.ops[at + 1] >> 16) as usize]
    }

    /// Whether a few more tokens decide it, so that a parser needs no search.
    #[inline]
    pub fn is_peeked(self, program: &Program<'_>) -> bool {
        program.ops[(self.0).0 as usize + 1] & 1 == 1
    }

    /// Whether `token` can come after the nonterminal that has this fork.
    #[inline]
    pub fn may_precede(self, program: &Program<'_>, token: Token) -> bool {
        has(program, program.ops[(self.0).0 as usize + 2], token)
    }

    /// The positions of its productions, from `from` on, in which `second` can come second.
    #[inline]
    pub fn viable<'t>(
        self,
        program: &'t Program<'t>,
        from: u32,
        second: Option<Token>,
    ) -> impl Iterator<Item = u32> + 't {
        let count = self.branches(program).len() as u32;
        let set = move |index: u32| program.ops[((self.0).0 + 3 + count + index) as usize];
        (from..count).filter(move |&index| second.is_none_or(|it| has(program, set(index), it)))
    }
}

/// Whether the set at this position has `token`.
#[inline]
fn has(program: &Program<'_>, set: u32, token: Token) -> bool {
    let bit = usize::from(token.0);
    token != Token::INVALID && program.ops[set as usize + bit / 32] >> (bit % 32) & 1 == 1
}
