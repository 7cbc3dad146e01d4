//! The errors of a parse that recovers, less those that only echo an earlier one.

use super::error::Error;
use super::prelude::Vec;
use super::token::Token;

/// How many errors are kept.
pub const MAX_ERRORS: usize = 100;

/// A token refused before this many have been taken since a recovery is the recovery's fault.
const QUIET: usize = 2;

#[derive(Default)]
pub struct Errors {
    pub list: Vec<Error>,
}

impl Errors {
    /// Whether to report that `found` is refused, `taken` tokens after the last recovery.
    pub fn wants(&self, found: Token, taken: usize) -> bool {
        // Text that is no token is wrong whatever came before it.
        let quiet = if found == Token::INVALID { 1 } else { QUIET };
        self.list.is_empty() || (taken >= quiet && self.list.len() < MAX_ERRORS)
    }

    pub fn push(&mut self, error: Error) {
        if self.list.len() < MAX_ERRORS {
            self.list.push(error);
        }
    }
}
