//! Keeps maximal munch linear over the whole input.
//!
//! A search can read far past its match and find nothing longer, as in a comment with no end. That is
//! an *overrun*. Its states are remembered at regular offsets. A later search that has the same state
//! at one of them would fail in the same way, so it stops there.

use super::around::Answers; // Only with LookAround.
use super::lexicon::{Point, Tables};
use super::prelude::Vec;
use super::token::Token;

/// The distance between those offsets, and so the most that a search repeats of an overrun.
pub const STRIDE: usize = 32;

/// What a search read beyond its match.
#[derive(Clone, Debug)]
struct Overrun {
    reach: Point,
    /// The contextual tokens that would have matched, each with its last end.
    refused: Vec<(Token, usize)>,
}

/// The overruns in one input. Nothing is allocated until there is a long one.
#[derive(Clone, Debug, Default)]
pub struct Overruns {
    /// For each stride of the input, the points that overruns passed there, each with an index in
    /// `overruns`. A B-tree would double the code that every parser compiles for its errors.
    passed: Vec<Vec<(Point, usize)>>,
    overruns: Vec<Overrun>,
    /// No overrun reached beyond this.
    horizon: usize,
    /// How many bytes all searches have read.
    pub work: usize,
    pub answers: Answers, // Only with LookAround.
}

impl Overruns {
    /// The next offset at which a search that is at `at` could meet a remembered overrun.
    #[inline]
    pub fn next_check(&self, at: usize) -> Option<usize> {
        (at < self.horizon).then(|| next_stride(at))
    }

    /// How far the overrun with this index got.
    pub fn reach_of(&self, known: usize) -> Point {
        self.overruns[known].reach
    }

    /// The overrun that passed `point`, if a search from there would fail this time too.
    pub fn known_overrun(&self, point: Point, takes: &impl Fn(Token) -> bool) -> Option<usize> {
        let known = self.passed.get(point.at / STRIDE)?.iter().find(|it| it.0 == point)?.1;
        let mut refused = self.overruns[known].refused.iter();
        refused.all(|&(token, end)| end <= point.at || !takes(token)).then_some(known)
    }

    /// Reads an overrun a second time to record it, so that an ordinary search need record nothing.
    #[cold]
    pub fn remember(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        mut point: Point,
        end: usize,
        joined: Option<usize>,
    ) {
        let mut overrun = match joined {
            Some(known) => self.overruns[known].clone(),
            None => Overrun { reach: point, refused: Vec::new() },
        };
        overrun.refused.retain(|&(_, last)| last > end);
        self.work += end - point.at;
        while point.at < end {
            let limit = next_stride(point.at);
            let Some(next) = tables.advance(bytes, point, limit) else { break };
            point = next;
            point = self.answers.decided(tables, bytes, point); // Only with LookAround.
            for token in tables.winners(point.state) {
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
