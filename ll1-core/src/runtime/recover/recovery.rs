//! What automatic recovery and `!` share: which errors to keep, and where brackets close.

use super::error::Error;
use super::prelude::Vec;
use super::token::Token;
use super::words::Vocabulary;

/// How many errors are kept.
pub const MAX_ERRORS: usize = 100;

/// An error within this many tokens of a recovery is probably caused by it, and is not reported.
const QUIET: usize = 2;

/// How many tokens ahead the closer of a bracket is looked for.
const MAX_GROUP: usize = 1000;

/// The errors of a parse, without those that probably follow from an earlier one.
#[derive(Default)]
pub struct Errors {
    pub list: Vec<Error>,
}

impl Errors {
    /// Whether no more are kept.
    pub fn is_full(&self) -> bool {
        self.list.len() == MAX_ERRORS
    }

    /// Whether to report that `found` is refused, `taken` tokens after the last recovery.
    pub fn wants(&self, found: Token, taken: usize) -> bool {
        // Text that is no token is wrong whatever came before it.
        let quiet = if found == Token::INVALID { 1 } else { QUIET };
        self.list.is_empty() || (taken >= quiet && !self.is_full())
    }

    pub fn push(&mut self, error: Error) {
        if !self.is_full() {
            self.list.push(error);
        }
    }
}

/// How many tokens of `next` it takes to close the `open` brackets, if they are closed in order.
pub fn closing(
    vocabulary: &Vocabulary,
    mut open: Vec<Token>,
    next: &mut dyn FnMut() -> Token,
) -> Option<usize> {
    for count in 0..MAX_GROUP {
        let Some(&opener) = open.last() else { return Some(count) };
        match next() {
            token if vocabulary.pairs(opener, token) => open.truncate(open.len() - 1),
            token if token == Token::END || vocabulary.is_closer(token) => break,
            token if vocabulary.closer(token).is_some() => open.push(token),
            _ => {}
        }
    }
    None
}
