//! Finds the calls that make right recursion a loop even though marks come after them.
//!
//! In `list = item rest:list { .. }` the action runs after the call, so that is no tail call. It is
//! a *deferred call*: the parser puts the marks aside on the heap, jumps to the callee, and runs
//! them when that returns. Marks read no input, so only a parser that builds values need keep them.

use std::collections::HashSet;

use super::nesting::Site;
use crate::graph::{self, Graph};
use crate::productions::{Mark, NonterminalId, Production, Productions, Step, StepKind};

/// The calls that only marks follow, that are no tail calls, and that lie on a cycle of such calls
/// and tail calls.
pub fn deferred(all: &Productions) -> HashSet<Site> {
    let mut graph: Graph<NonterminalId> = all.nonterminals.map(|_| Vec::new());
    let mut calls = Vec::new();
    for (id, production) in all.all() {
        if let Some((step, callee)) = last_call(all, production) {
            graph[id.nonterminal].push(callee);
            calls.push((Site { production: id, step }, callee));
        }
    }
    let mut component = graph.map(|_| 0);
    for (number, members) in graph::components(&graph).iter().enumerate() {
        members.iter().for_each(|&member| component[member] = number);
    }
    calls.retain(|&(Site { production, .. }, callee)| {
        component[production.nonterminal] == component[callee]
            && all.tail_call(production).is_none()
    });
    calls.into_iter().map(|(site, _)| site).collect()
}

/// The position and the callee of a production's last symbol, if all after it can be put aside.
fn last_call(all: &Productions, production: &Production) -> Option<(usize, NonterminalId)> {
    let can_wait = |step: &Step| match all.mark(step) {
        Some(Mark::Action(alternative, _)) => !all.bounded.contains(&alternative.rule),
        Some(Mark::Node(rule)) => !all.bounded.contains(rule),
        Some(_) => true,
        None => matches!(step.kind, StepKind::Greedy(_)),
    };
    let at = production.steps.iter().rposition(|step| !can_wait(step))?;
    Some((at, production.steps[at].callee()?))
}
