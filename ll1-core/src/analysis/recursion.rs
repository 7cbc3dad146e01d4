//! Left recursion, as cycles of productions.

use std::collections::{HashMap, HashSet, VecDeque};

use super::Analysis;
use crate::graph;
use crate::plain::numbered::Number;
use crate::productions::NonterminalId;

/// The most cycles through several rules that are named for rules that are left-recursive through one another.
const MAX_CYCLES: usize = 8;

/// Rules each of which can start with the next, and the last with the first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle<'a> {
    /// The rules. One alone is directly left-recursive.
    pub rules: Vec<&'a str>,
    /// For each rule, the number of a production that can start with the next rule.
    pub productions: Vec<usize>,
    /// The nullable rules that stand before the next rule in those productions, and hide the cycle.
    pub behind: Vec<&'a str>,
}

/// A production, and the position in it of a nonterminal that can come first.
type Corner = (Number, usize);

impl Analysis {
    /// Every directly left-recursive rule, and shortest cycles through the other left-recursive ones.
    pub fn left_recursion(&self) -> Vec<Cycle<'_>> {
        let mut cycles = Vec::new();
        for knot in self.knots() {
            let mut named = HashSet::new();
            for &row in &knot {
                if let Some((corner, _)) = self.corners(row).find(|&(_, next)| next == row) {
                    cycles.push(vec![corner]);
                }
            }
            let unnamed = knot.iter().filter_map(|&row| {
                let cycle = (!named.contains(&row)).then(|| self.shortest_cycle(row, &knot))??;
                named.extend(cycle.iter().map(|&(it, _)| self.grammar.lhs(it)));
                Some(cycle)
            });
            cycles.extend(unnamed.take(MAX_CYCLES));
        }
        cycles.sort();
        cycles.iter().map(|corners| self.cycle(corners)).collect()
    }

    /// The sets of rules that are left-recursive through one another, each sorted.
    pub(super) fn knots(&self) -> Vec<Vec<NonterminalId>> {
        let next = |row| self.corners(row).map(|(_, next)| next).collect();
        let corners = self.grammar.choices.ids().map(next).collect();
        let mut components = graph::components(&corners);
        components.retain(|component| graph::is_cycle(&corners, component));
        components
    }

    fn corners(&self, row: NonterminalId) -> impl Iterator<Item = (Corner, NonterminalId)> {
        self.grammar.choices[row].iter().flat_map(|&number| {
            let corners = self.left_corners(self.grammar.rhs(number)).iter().enumerate();
            corners.filter_map(move |(at, symbol)| Some(((number, at), symbol.rule()?)))
        })
    }

    /// The shortest way from `start` back to it through at least one other rule of `knot`.
    fn shortest_cycle(&self, start: NonterminalId, knot: &[NonterminalId]) -> Option<Vec<Corner>> {
        let mut reached_by: HashMap<NonterminalId, Corner> = HashMap::new();
        let mut queue = VecDeque::from([start]);
        while !reached_by.contains_key(&start) {
            let row = queue.pop_front()?;
            for (corner, next) in self.corners(row) {
                if next != row && knot.binary_search(&next).is_ok() {
                    reached_by.entry(next).or_insert_with(|| {
                        queue.push_back(next);
                        corner
                    });
                }
            }
        }
        let back = |&(number, _): &Corner| {
            let row = self.grammar.lhs(number);
            (row != start).then(|| reached_by[&row])
        };
        let mut cycle: Vec<_> = std::iter::successors(Some(reached_by[&start]), back).collect();
        cycle.reverse();
        Some(cycle)
    }

    fn cycle(&self, corners: &[Corner]) -> Cycle<'_> {
        let hiding = corners.iter().flat_map(|&(number, at)| &self.grammar.rhs(number)[..at]);
        let mut behind: Vec<_> = hiding.map(|&symbol| self.grammar.name(symbol)).collect();
        behind.dedup();
        Cycle {
            rules: corners
                .iter()
                .map(|&(it, _)| self.grammar.rule_name(self.grammar.lhs(it)))
                .collect(),
            productions: corners.iter().map(|&(it, _)| it.shown()).collect(),
            behind,
        }
    }
}
