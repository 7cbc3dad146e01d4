//! Which of two readings is the first in written order.

use std::collections::HashSet;

use super::readings::Reading;
use crate::graph;
use crate::productions::{NonterminalId, Productions};
use crate::sets::Sets;
use crate::table::check::Conflict;

/// The nonterminals that can come back to themselves with nothing read. Removing that recursion
/// changes the order of their readings.
pub(super) fn left_recursive(all: &Productions, sets: &Sets) -> HashSet<NonterminalId> {
    let corners = all.nonterminals.map(|nonterminal| {
        let mut corners = Vec::new();
        for steps in nonterminal.productions.iter().map(|it| &it.steps) {
            let empty = steps.chunks(1).take_while(|it| sets.of(all, it).nullable()).count();
            corners.extend(steps.iter().take(empty + 1).filter_map(|it| it.callee()));
        }
        corners
    });
    let is_cycle = |ids: &Vec<NonterminalId>| ids.len() > 1 || corners[ids[0]].contains(&ids[0]);
    graph::components(&corners).into_iter().filter(is_cycle).flatten().collect()
}

/// Compares derivations in the written productions.
pub(super) struct Order(HashSet<NonterminalId>);

impl Order {
    pub(super) fn new(written: &Productions) -> Self {
        Self(left_recursive(written, &Sets::new(written)))
    }

    /// The position of the reading that a parser which looks ahead prefers.
    pub(super) fn winner(&self, [one, other]: &[Reading; 2], conflict: &Conflict) -> usize {
        let parting = one.derivation.iter().zip(&other.derivation).find(|(a, b)| a != b);
        let [first, second] = match parting {
            Some((a, b)) if !self.0.contains(&a.nonterminal) => [a.index, b.index],
            _ => conflict.productions,
        };
        usize::from(second < first)
    }
}
