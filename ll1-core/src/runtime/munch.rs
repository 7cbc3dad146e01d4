//! The longest match at one place, in time that is linear over the whole input.
//!
//! A search may read far beyond its match and find nothing better, as in a comment with no end. The
//! next search would read all that again. So a long overrun leaves its state at regular places, and
//! a later search that is in the same state at one of them stops, since it knows how things end.

use super::lexicon::{CONTEXTUAL, DEAD, Tables};
use super::prelude::Vec;
use super::token::Token;

/// How far apart the places are. No search reads more than this of what is known to be in vain.
pub const STRIDE: usize = 32;

/// A state of the automaton at a place in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub at: usize,
    pub state: u16,
}

/// What a search found.
#[derive(Clone, Copy, Debug)]
pub struct Munch {
    /// The token of the longest match, or `INVALID`.
    pub token: Token,
    /// Where that match ends.
    pub end: usize,
    /// How far the automaton got.
    pub reach: Point,
}

/// What a search read beyond its match.
#[derive(Clone, Debug)]
struct Overrun {
    reach: Point,
    /// The contextual tokens that would have matched, each with its last end.
    refused: Vec<(Token, usize)>,
}

/// Finds longest matches in one input. It allocates only after a long overrun.
#[derive(Clone, Debug)]
pub struct Muncher<'a> {
    pub tables: Tables<'a>,
    pub bytes: &'a [u8],
    /// For each stride of the input, the points that overruns passed there, each with a position in
    /// `overruns`. A B-tree would double the code that every parser compiles for its errors.
    passed: Vec<Vec<(Point, usize)>>,
    overruns: Vec<Overrun>,
    /// No overrun reached beyond this.
    horizon: usize,
    /// How many bytes all searches have read.
    pub work: usize,
}

impl<'a> Muncher<'a> {
    pub fn new(tables: Tables<'a>, bytes: &'a [u8]) -> Self {
        Self { tables, bytes, passed: Vec::new(), overruns: Vec::new(), horizon: 0, work: 0 }
    }

    /// The longest match from `start`, among contextual tokens only of those that `takes` allows.
    #[inline]
    pub fn longest(&mut self, start: Point, takes: &impl Fn(Token) -> bool) -> Munch {
        let tables = &self.tables;
        let (mut point, mut best, mut token) = (start, start, Token::INVALID);
        let mut joined = None;
        let mut limit = self.limit(point.at);
        while let Some(next) = self.advance(point, limit) {
            point = next;
            let allowed = |&token: &Token| !tables.has(token, CONTEXTUAL) || takes(token);
            if let Some(winner) = tables.winners(point.state).find(allowed) {
                (best, token) = (point, winner);
            }
            if point.at >= limit {
                joined = self.known_overrun(point, takes);
                if joined.is_some() {
                    break;
                }
                limit = self.limit(point.at);
            }
        }
        self.work += point.at - start.at;
        let reach = joined.map_or(point, |known| self.overruns[known].reach);
        if point.at - best.at > STRIDE {
            self.remember(best, point.at, joined);
        }
        Munch { token, end: best.at, reach }
    }

    /// Where a search from `at` must next look whether it has joined an overrun.
    #[inline]
    fn limit(&self, at: usize) -> usize {
        if at < self.horizon { next_place(at) } else { self.bytes.len() }
    }

    /// Takes one step, and then all that stay in the same state and start before `limit`.
    #[inline]
    fn advance(&self, from: Point, limit: usize) -> Option<Point> {
        let (tables, bytes) = (&self.tables, self.bytes);
        bytes.get(from.at)?;
        let (class, length) = tables.class_at(bytes, from.at);
        let (state, mut at) = (tables.step(from.state, class), from.at + length);
        if state == DEAD {
            return None;
        }
        while at < limit.min(bytes.len()) {
            let (class, length) = tables.class_at(bytes, at);
            if tables.step(state, class) != state {
                break;
            }
            at += length;
        }
        Some(Point { at, state })
    }

    /// The overrun that passed `point`, if going on from there would be in vain this time too.
    fn known_overrun(&self, point: Point, takes: &impl Fn(Token) -> bool) -> Option<usize> {
        let known = self.passed.get(point.at / STRIDE)?.iter().find(|it| it.0 == point)?.1;
        let mut refused = self.overruns[known].refused.iter();
        refused.all(|&(token, end)| end <= point.at || !takes(token)).then_some(known)
    }

    /// Reads an overrun again to note it, which spares the usual search all bookkeeping.
    #[cold]
    fn remember(&mut self, mut point: Point, end: usize, joined: Option<usize>) {
        let mut overrun = match joined {
            Some(known) => self.overruns[known].clone(),
            None => Overrun { reach: point, refused: Vec::new() },
        };
        overrun.refused.retain(|&(_, last)| last > end);
        self.work += end - point.at;
        while point.at < end {
            let limit = next_place(point.at);
            let Some(next) = self.advance(point, limit) else { break };
            point = next;
            for token in self.tables.winners(point.state) {
                match overrun.refused.iter_mut().find(|it| it.0 == token) {
                    Some((_, last)) => *last = point.at.max(*last),
                    None => overrun.refused.push((token, point.at)),
                }
            }
            if point.at >= limit {
                while self.passed.len() <= point.at / STRIDE {
                    self.passed.push(Vec::new());
                }
                let passed = &mut self.passed[point.at / STRIDE];
                match passed.iter_mut().find(|it| it.0 == point) {
                    Some((_, known)) => *known = self.overruns.len(),
                    None => passed.push((point, self.overruns.len())),
                }
            }
        }
        overrun.reach = overrun.reach.max(point);
        self.horizon = self.horizon.max(end);
        self.overruns.push(overrun);
    }
}

#[inline]
fn next_place(at: usize) -> usize {
    (at / STRIDE + 1) * STRIDE
}
