//! Text as the source of a parse that recovers by `!`.

use super::error::Error;
use super::prelude::Vec;
use super::recovery::closing;
use super::replay::{Reader, Taken};
use super::resync::Source;
use super::route::Viable; // Only with Lookahead.
use super::state::State;
use super::token::{Lexeme, Token};

/// Looking ahead may read this many bytes, plus `AHEAD_PER_BYTE` for each that the parse has read.
const MAX_AHEAD: usize = 1 << 20;
const AHEAD_PER_BYTE: usize = 4;

pub struct Lookahead<'a> {
    reader: Reader<'a>,
    /// How many bytes have been read ahead.
    ahead: usize,
}

impl<'a> Lookahead<'a> {
    pub fn new(reader: Reader<'a>) -> Self {
        Self { reader, ahead: 0 }
    }
}

impl Source for Lookahead<'_> {
    fn read(&mut self, takes: &dyn Fn(Token) -> bool) -> Lexeme {
        self.reader.token(takes, &mut |_| {})
    }

    fn closes(&mut self, open: Vec<Token>, mut first: Option<Token>) -> Option<bool> {
        let (mark, from) = (self.reader.scanner.mark(), self.reader.scanner.offset());
        if self.ahead.saturating_sub(MAX_AHEAD) / AHEAD_PER_BYTE > from {
            return Some(false);
        }
        let vocabulary = self.reader.syntax.vocabulary;
        let mut next = || first.take().unwrap_or_else(|| self.read(&|_| true).token);
        let closes = closing(vocabulary, open, &mut next).is_some();
        self.ahead = self.ahead.saturating_add(self.reader.scanner.offset() - from);
        self.reader.scanner.reset(&mark);
        Some(closes)
    }

    fn viable(&mut self, state: State, next: Lexeme) -> Viable {
        let (mark, syntax) = (self.reader.scanner.mark(), self.reader.syntax);
        let viable = Viable::read(syntax, state, Some(next), &mut |takes| self.read(takes));
        self.reader.scanner.reset(&mark);
        viable
    } // Only with Lookahead.

    fn error(&mut self, state: &State, found: Lexeme, last: Option<&Taken>) -> Error {
        self.reader.error(state, found, last)
    }

    fn locate(&mut self, error: Error) -> Error {
        self.reader.locate(error)
    }
}
