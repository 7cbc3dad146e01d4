//! Answers the tests of look-around, in linear time over the whole input.
//!
//! A look-ahead such as `(?=\s*:)` can read any distance, and be asked at every offset. So the states
//! of a long one are remembered at regular offsets, with its answer. A later one that has the same
//! state at one of them has the same answer.

use super::lexicon::{Point, Tables, Test};
use super::prelude::Vec;

/// The distance between those offsets.
const SPACING: usize = 16;

/// The answers of the long look-aheads in one input. Nothing is allocated until there is one.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    /// For each stretch of the input, the points that were passed there.
    passed: Vec<Vec<(Point, bool)>>,
    /// How many bytes all look-aheads have read.
    pub work: usize,
}

impl Answers {
    /// `point` once it has left every test behind.
    #[inline]
    pub fn decided(&mut self, tables: &Tables<'_>, bytes: &[u8], mut point: Point) -> Point {
        while let Some(test) =
            tables.tests.get(usize::from(tables.state_tests[usize::from(point.state)]))
        {
            point.state = test.next[usize::from(!self.is_found(tables, bytes, test, point.at))];
        }
        point
    }

    /// Whether the pattern of `test` is found, when the automaton has read up to `at`.
    pub fn is_found(&mut self, tables: &Tables<'_>, bytes: &[u8], test: &Test, at: usize) -> bool {
        let at = if test.is_late { unit_before(tables, bytes, at) } else { at };
        if !test.is_behind {
            return self.follows(tables, bytes, Point { at, state: test.pattern });
        }
        at > tables.first_position(bytes) && {
            let before = Point { at: unit_before(tables, bytes, at), state: test.pattern };
            tables.advance(bytes, before, at).is_some()
        }
    }

    fn follows(&mut self, tables: &Tables<'_>, bytes: &[u8], mut point: Point) -> bool {
        let (start, mut passed) = (point.at, Vec::new());
        let mut limit = (start / SPACING + 2) * SPACING;
        let answer = loop {
            point = self.decided(tables, bytes, point);
            if point.state == tables.found {
                break true;
            }
            if point.at >= limit {
                let mut known = self.passed.get(point.at / SPACING).into_iter().flatten();
                if let Some(&(_, answer)) = known.find(|it| it.0 == point) {
                    break answer;
                }
                passed.push(point);
                limit += SPACING;
            }
            let Some(next) = tables.advance(bytes, point, limit) else { break false };
            point = next;
        };
        self.work += point.at - start;
        for point in passed {
            self.passed.resize(self.passed.len().max(point.at / SPACING + 1), Vec::new());
            self.passed[point.at / SPACING].push((point, answer));
        }
        answer
    }
}

/// Where the character starts that ends at `at`, or the byte if the input is bytes.
fn unit_before(tables: &Tables<'_>, bytes: &[u8], at: usize) -> usize {
    let starts_unit = |&byte: &u8| tables.classes.len() > 0x80 || byte & 0xc0 != 0x80;
    at - 1 - bytes[..at].iter().rev().take(4).position(starts_unit).unwrap_or(0)
}
