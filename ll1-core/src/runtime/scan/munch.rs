//! Maximal munch: the longest match at one place, in time that is linear over the whole input.
//!
//! A search can read far past its match and find nothing longer, as in a comment with no end. That is
//! an *overrun*. Its states are remembered at regular offsets. A later search that has the same state
//! at one of them would fail in the same way, so it stops there.

use super::lexicon::{CONTEXTUAL, DEAD, Tables};
use super::prelude::Vec;
use super::token::Token;

/// The distance between those offsets, and so the most that a search repeats of an overrun.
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
        let limit = self.bytes.len();
        let mut limit = self.next_check(point.at).unwrap_or(limit); // Only with Overruns.
        let mut joined = None; // Only with Overruns.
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
                limit = self.next_check(point.at).unwrap_or(self.bytes.len());
            } // Only with Overruns.
        }
        self.work += point.at - start.at; // Only with Overruns.
        if point.at - best.at > STRIDE {
            self.remember(best, point.at, joined);
        } // Only with Overruns.
        point = joined.map_or(point, |known| self.overruns[known].reach); // Only with Overruns.
        Munch { token, end: best.at, reach: point }
    }

    /// The next offset at which a search that is at `at` could meet a remembered overrun.
    #[inline]
    fn next_check(&self, at: usize) -> Option<usize> {
        (at < self.horizon).then(|| next_stride(at))
    }

    /// Reads one character, and then all before `limit` that leave the automaton in the same state.
    #[inline]
    fn advance(&self, from: Point, limit: usize) -> Option<Point> {
        let (tables, bytes) = (&self.tables, self.bytes);
        bytes.get(from.at)?;
        let (class, length) = tables.class_at(bytes, from.at);
        let (state, mut at) = (tables.next_state(from.state, class), from.at + length);
        if state == DEAD {
            return None;
        }
        while at < limit.min(bytes.len()) {
            let (class, length) = tables.class_at(bytes, at);
            if tables.next_state(state, class) != state {
                break;
            }
            at += length;
        }
        Some(Point { at, state })
    }

    /// The overrun that passed `point`, if a search from there would fail this time too.
    fn known_overrun(&self, point: Point, takes: &impl Fn(Token) -> bool) -> Option<usize> {
        let known = self.passed.get(point.at / STRIDE)?.iter().find(|it| it.0 == point)?.1;
        let mut refused = self.overruns[known].refused.iter();
        refused.all(|&(token, end)| end <= point.at || !takes(token)).then_some(known)
    }

    /// Reads an overrun a second time to record it, so that an ordinary search need record nothing.
    #[cold]
    fn remember(&mut self, mut point: Point, end: usize, joined: Option<usize>) {
        let mut overrun = match joined {
            Some(known) => self.overruns[known].clone(),
            None => Overrun { reach: point, refused: Vec::new() },
        };
        overrun.refused.retain(|&(_, last)| last > end);
        self.work += end - point.at;
        while point.at < end {
            let limit = next_stride(point.at);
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
fn next_stride(at: usize) -> usize {
    (at / STRIDE + 1) * STRIDE
}
