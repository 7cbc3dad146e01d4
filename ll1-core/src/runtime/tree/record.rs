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
    /// Each gap is scanned.
    Scanned,
    /// The tokens are scanned as well, since they change the mode.
    Followed,
}

pub struct Recorder<'input> {
    pub builder: Builder<'input>,
    /// This scanner stands at the end of the last leaf.
    skips: TableScanner<'input>,
    /// The position after the last token.
    pub end: usize,
}

impl<'input> Recorder<'input> {
    /// `skips` is at the start of `input`.
    pub fn new(input: &'input Text, legend: &'input Legend, skips: TableScanner<'input>) -> Self {
        Self { builder: Builder::new(input, legend, skips.offset()), skips, end: 0 }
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

    /// Adds every lexeme up to the offset `end`. The only contextual token among them is `token`.
    fn scan(&mut self, token: Token, end: usize) {
        while self.skips.offset() < end {
            let lexeme = self.skips.next(|it| it == token);
            self.builder.leaf(lexeme.token, lexeme.start);
        }
    }
}
