//! Left corners: the nonterminals that a production can call before it has read anything.

use super::Sets;
use crate::graph::{self, Graph};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions, StepKind};
use crate::sort;

/// The left corners of a production, each with the position of its call.
pub(crate) fn of(production: &Production, sets: &Sets) -> Vec<(usize, NonterminalId)> {
    let mut corners = Vec::new();
    for (at, step) in production.steps.iter().enumerate().filter(|(_, step)| step.is_symbol()) {
        let StepKind::Call(callee) = step.kind else { break };
        corners.push((at, callee));
        if !sets.first[callee].nullable() {
            break;
        }
    }
    corners
}

/// The left corners of each nonterminal.
pub(crate) fn graph(all: &Productions, sets: &Sets) -> Graph<NonterminalId> {
    all.nonterminals.map(|nonterminal| {
        let corners = nonterminal.productions.iter().flat_map(|production| of(production, sets));
        corners.map(|(_, corner)| corner).collect()
    })
}

/// The sets of nonterminals that can reach one another in `graph`, each sorted.
pub(crate) fn cycles(graph: &Graph<NonterminalId>) -> Vec<Vec<NonterminalId>> {
    let mut cycles = graph::components(graph);
    cycles.retain(|component| graph::is_cycle(graph, component));
    sort::ascending(&mut cycles);
    cycles
}

/// The longest chain of left corners below each nonterminal. There must be no left recursion.
pub(crate) fn heights(all: &Productions, sets: &Sets) -> IdVec<NonterminalId, usize> {
    let graph = graph(all, sets);
    let mut heights = graph.map(|_| 0);
    for id in graph::postorder(&graph, graph.ids()) {
        heights[id] = graph[id].iter().map(|&corner| heights[corner] + 1).max().unwrap_or(0);
    }
    heights
}
