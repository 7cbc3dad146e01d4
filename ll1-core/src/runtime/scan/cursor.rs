//! Where a generated scanner stands in its input, and what it has found there.

use super::lexicon::NO_BYTE;
use super::prelude::Vec;
use super::token::Token;

/// A place in an input, which is a `str` or a `[u8]`.
pub struct Cursor<'input, T: ?Sized> {
    pub input: &'input T,
    /// Where the next token starts.
    pub start: usize,
    first: u8,
    /// Where the next token ends. Until a peek has found that token, this is at most `start`.
    pub ahead: usize,
    /// The next token, if `keep` has noted it.
    pub kept: Token,
    /// Where the last token that was taken ends.
    pub last_end: usize,
}

/// The fields of a [`Cursor`] that change. A copy of the whole cursor is far slower, since a processor
/// cannot read in one wide piece what it has only just written in narrow ones.
pub struct Saved {
    start: usize,
    first: u8,
    ahead: usize,
    kept: Token,
    last_end: usize,
} // Only with Lookahead.

impl<'input, T: ?Sized + AsRef<[u8]>> Cursor<'input, T> {
    /// A cursor at the offset `start` of `input`.
    #[inline]
    pub fn new(input: &'input T, start: usize) -> Self {
        let first = input.as_ref().get(start).copied().unwrap_or(NO_BYTE);
        Self { input, start, first, ahead: 0, kept: Token::END, last_end: 0 }
    }

    /// The place to come back to after looking ahead.
    #[inline]
    pub fn saved(&self) -> Saved {
        let (start, ahead, last_end) = (self.start, self.ahead, self.last_end);
        Saved { start, first: self.first, ahead, kept: self.kept, last_end }
    } // Only with Lookahead.

    #[inline]
    pub fn restore(&mut self, saved: Saved) {
        self.seek(saved.start, saved.first);
        (self.ahead, self.kept, self.last_end) = (saved.ahead, saved.kept, saved.last_end);
    } // Only with Lookahead.

    #[inline(always)]
    pub fn bytes(&self) -> &'input [u8] {
        self.input.as_ref()
    }

    /// The first byte of the next token.
    #[inline(always)]
    pub fn first(&self) -> u8 {
        self.first
    }

    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.start >= self.bytes().len()
    }

    /// The byte at `pos`, or [`NO_BYTE`].
    #[inline]
    pub fn byte(&self, pos: usize) -> u8 {
        match self.bytes().get(pos) {
            Some(&byte) => byte,
            None => no_byte(),
        }
    }

    /// Moves on to `start`, where the byte `first` stands.
    #[inline]
    pub fn seek(&mut self, start: usize, first: u8) {
        self.start = start;
        self.first = first;
    }

    /// Notes that the next token is a literal of this length.
    #[inline]
    pub fn found(&mut self, token: Token, length: usize) -> Token {
        self.ahead = self.start + length;
        token
    }

    /// Whether the input goes on with `literal`. If so, that is the next token.
    #[inline]
    pub fn finds<const N: usize>(&mut self, literal: &[u8; N]) -> bool {
        let end = self.start + N;
        let is_there = self.bytes().get(self.start..end) == Some(&literal[..]);
        if is_there {
            self.ahead = end;
        }
        is_there
    }

    /// Notes the next token and its end, so that it need not be scanned twice.
    #[inline]
    pub fn keep(&mut self, (token, end): (Token, usize)) -> Token {
        self.kept = token;
        self.ahead = end;
        token
    }
}

/// As a cold call, this makes the test for the end of the input a branch and not a conditional move.
#[cold]
fn no_byte() -> u8 {
    NO_BYTE
}

impl<'input> Cursor<'input, str> {
    /// The text of the token that was found. It cannot panic, so it costs nothing if it is unused.
    #[inline]
    pub fn found_str(&self) -> &'input str {
        self.input.get(self.start..self.ahead).unwrap_or("")
    }
}

impl<'input> Cursor<'input, [u8]> {
    /// The bytes of the token that was found.
    #[inline]
    pub fn found_bytes(&self) -> &'input [u8] {
        self.input.get(self.start..self.ahead).unwrap_or(&[])
    }
}

/// The stack of scanner modes.
#[derive(Clone, Debug, Default)]
pub struct Modes {
    pub current: u16,
    outer: Vec<u16>,
}

impl Modes {
    #[inline]
    pub fn push(&mut self, mode: u16) {
        self.outer.push(self.current);
        self.current = mode;
    }

    #[inline]
    pub fn pop(&mut self) {
        self.current = self.outer.pop().unwrap_or(0);
    }
}

/// A set of bytes, as a table with an entry for each.
pub struct Class([bool; 256]);

impl Class {
    /// The bytes in these ranges, each given by its first and its last.
    pub const fn of<const N: usize>(ranges: [(u8, u8); N]) -> Self {
        let (mut members, mut ranges) = ([false; 256], ranges.as_slice());
        while let [(first, last), rest @ ..] = ranges {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                members[byte] = true;
                byte += 1;
            }
            ranges = rest;
        }
        Self(members)
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.0[byte as usize]
    }
}

/// The position of the first byte from `pos` on that `goes_on` does not accept.
#[inline]
pub fn run(bytes: &[u8], mut pos: usize, goes_on: impl Fn(u8) -> bool) -> usize {
    while pos < bytes.len() && goes_on(bytes[pos]) {
        pos += 1;
    }
    pos
}
