//! Picks the calls at which a parser checks how deep it is.

use std::collections::HashSet;

use crate::graph::{self, Graph};
use crate::productions::{NonterminalId, ProductionId, Productions};

/// After this many rounds every call that is left on a cycle is picked.
const MAX_ROUNDS: usize = 16;

/// A step of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    pub production: ProductionId,
    pub step: usize,
}

struct Call {
    site: Site,
    to: NonterminalId,
    is_tail: bool,
}

/// Calls such that every cycle has one of them, unless it is made of tail calls and `deferred` calls
/// alone. They are few, so that their count along a stack is close to the nesting that a reader sees
/// in the input.
pub fn nesting(all: &Productions, deferred: &HashSet<Site>) -> HashSet<Site> {
    let mut calls = Vec::new();
    for (id, production) in all.all() {
        let tail = all.tail_call(id);
        calls.extend(production.steps.iter().enumerate().filter_map(|(at, step)| {
            let site = Site { production: id, step: at };
            let is_tail = tail == Some(at) || deferred.contains(&site);
            Some(Call { site, to: step.callee()?, is_tail })
        }));
    }
    let from = |call: &Call| call.site.production.nonterminal;
    let mut picked = HashSet::new();
    for round in 1..=MAX_ROUNDS {
        let mut graph: Graph<NonterminalId> = all.nonterminals.map(|_| Vec::new());
        for call in &calls {
            graph[from(call)].push(call.to);
        }
        let components = graph::components(&graph);
        let mut component = graph.map(|_| 0);
        for (number, members) in components.iter().enumerate() {
            members.iter().for_each(|&member| component[member] = number);
        }
        calls.retain(|call| component[from(call)] == component[call.to]);
        let (mut entering, mut leaving) = (graph.map(|_| 0usize), graph.map(|_| 0usize));
        for call in &calls {
            entering[call.to] += 1;
            leaving[from(call)] += usize::from(!call.is_tail);
        }
        let busiest = |members: &Vec<NonterminalId>| {
            members.iter().rev().copied().max_by_key(|&id| entering[id] * leaving[id])
        };
        let hubs: HashSet<_> = components.iter().filter_map(busiest).collect();
        calls.retain(|call| {
            let pick = !call.is_tail && (round == MAX_ROUNDS || hubs.contains(&from(call)));
            picked.extend(pick.then_some(call.site));
            !pick
        });
        if calls.iter().all(|call| call.is_tail) {
            break;
        }
    }
    picked
}
