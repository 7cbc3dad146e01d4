//! Builds the leaves of a tree beside a parser's own scanner. That scanner does not report skips, so
//! the gaps between its tokens are scanned here.

use super::Text;
use super::builder::Builder;
use super::plan::Legend;
use super::scan::TableScanner;
use super::token::Token;

/// How the skips in a gap are told apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gaps {
    /// A gap is always one match of this skip.
    Only(Token),
    /// Each gap is scanned, but for its white space.
    Scanned(&'static Blanks),
    /// The tokens are scanned as well, since they change the mode.
    Followed,
}

/// The skip of plain white space, which is found with no automaton.
#[derive(Debug, PartialEq, Eq)]
pub struct Blanks {
    token: Token,
    /// A bit for each ASCII character that it matches. It has none if the grammar has no such skip.
    bytes: u128,
    /// Whether a match is a whole run of those, and not just one.
    repeats: bool,
}

impl Blanks {
    pub const fn new(token: Token, mut blanks: &[u8], repeats: bool) -> Self {
        let mut bytes = 0;
        while let [first, rest @ ..] = blanks {
            bytes |= 1 << *first;
            blanks = rest;
        }
        Self { token, bytes, repeats }
    }

    /// The length of the match that `gap` starts with, or 0 if only the automaton can tell.
    #[inline]
    fn length(&self, gap: &[u8]) -> usize {
        let is_blank = |byte: &&u8| byte.is_ascii() && self.bytes >> **byte & 1 == 1;
        let most = if self.repeats { gap.len() } else { 1 };
        let length = gap.iter().take(most).take_while(is_blank).count();
        // White space may go on beyond ASCII.
        if self.repeats && gap.get(length).is_some_and(|byte| !byte.is_ascii()) {
            0
        } else {
            length
        }
    }
}

pub struct Recorder<'input> {
    pub builder: Builder<'input>,
    /// This scanner stands at the end of the last leaf.
    skips: TableScanner<'input>,
    bytes: &'input [u8],
    /// The position after the last token.
    pub end: usize,
}

impl<'input> Recorder<'input> {
    /// `skips` is at the start of `input`.
    pub fn new(input: &'input Text, legend: &'input Legend, skips: TableScanner<'input>) -> Self {
        let builder = Builder::new(input, legend, skips.offset());
        Self { builder, skips, bytes: input.as_ref(), end: 0 }
    }

    /// Adds the skips before the offset `next`, and gives the position there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reach(&mut self, gaps: Gaps, next: usize) -> usize {
        let from = self.skips.offset();
        if from < next {
            match gaps {
                Gaps::Only(skip) => {
                    self.builder.leaf(skip, from);
                    self.skips.resume_at(next);
                }
                Gaps::Scanned(blanks) => self.scan_gap(blanks, next),
                _ => self.scan(Token::INVALID, next),
            }
        }
        self.builder.position()
    }

    /// Adds a token, and the skips before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, gaps: Gaps, token: Token, start: usize, end: usize) {
        self.reach(gaps, start);
        if gaps == Gaps::Followed {
            self.scan(token, end);
        } else {
            self.builder.leaf(token, start);
            self.skips.resume_at(end);
        }
        self.end = self.builder.position();
    }

    /// Adds the skips up to the offset `end`, in a grammar with one mode.
    fn scan_gap(&mut self, blanks: &Blanks, end: usize) {
        while self.skips.offset() < end {
            let start = self.skips.offset();
            match blanks.length(&self.bytes[start..end]) {
                0 => self.scan(Token::INVALID, start + 1),
                length => {
                    self.builder.leaf(blanks.token, start);
                    self.skips.resume_at(start + length);
                }
            }
        }
    }

    /// Adds every lexeme up to the offset `end`. The only contextual token among them is `token`.
    fn scan(&mut self, token: Token, end: usize) {
        while self.skips.offset() < end {
            let lexeme = self.skips.next(|it| it == token);
            self.builder.leaf(lexeme.token, lexeme.start);
        }
    }
}
