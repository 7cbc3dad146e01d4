//! Tokens that Rust code tells from another, as a C parser tells the name of a type from any other.
//!
//! The scanner finds only that other token. The parser asks the code as late as it can: at the first
//! operation that goes different ways for the kinds that the token may be. The answer then stands, so
//! the parse is that of one sequence of tokens, which a replay can follow.

use super::prelude::Vec;
use super::program::{Op, Program};
use super::token::{Lexeme, Token};

/// The answers so far: where a token starts, what it was scanned as, and what it is. They are sorted.
#[derive(Clone, Debug, Default)]
pub struct Told(Vec<(usize, Token, Token)>);

impl Told {
    /// What the token at `start` is. Only the first time is `code` asked.
    #[inline]
    pub fn decide(&mut self, start: usize, scanned: Token, code: impl FnOnce() -> Token) -> Token {
        // Only looking ahead leaves any answers further on.
        let place = self.0.iter().rposition(|it| it.0 < start).map_or(0, |before| before + 1);
        if self.0.get(place).is_none_or(|it| it.0 != start) {
            self.0.insert(place, (start, scanned, code()));
        }
        self.0[place].2
    }

    /// What `lexeme` is, as far as is known.
    pub fn kind(&self, lexeme: Lexeme) -> Token {
        let known = self.0.binary_search_by_key(&(lexeme.start, lexeme.token), |it| (it.0, it.1));
        known.map_or(lexeme.token, |place| self.0[place].2)
    }
}

/// One of `kinds` that can stand for them all at `op`, or `None` if the code must be asked.
///
/// A choice that only one way is open at is made without asking. If the token is of another kind,
/// the parser fails before it has taken it.
pub fn stand_in(program: &Program<'_>, op: Op, kinds: &[Token]) -> Option<Token> {
    match op {
        Op::Take(token) | Op::Refuse(token) if kinds.contains(&token) => None,
        Op::Call(row) | Op::Nest(row) | Op::Jump(row) => {
            let mut ways = kinds.iter().filter_map(|&it| Some((it, program.choose(row, it)?)));
            let Some((kind, first)) = ways.next() else { return Some(kinds[0]) };
            ways.all(|way| way.1 == first).then_some(kind)
        }
        _ => Some(kinds[0]),
    }
}
