//! Estimates how much of WebAssembly's second stack each level of nesting takes.
//!
//! An engine keeps return addresses and registers on a stack that the program cannot see, and throws
//! an exception when that is full. So each guarded call takes the estimate from the stack that can be
//! seen, and the guard stops the parser before either is full.

use std::collections::HashMap;

use ll1_core::compile::Site;
use ll1_core::graph::{self, Graph};
use ll1_core::productions::Productions;

use super::plan::{GroupId, Plan};

/// A call is taken to need this many bytes, and `PER_STEP` for each step of its production. With
/// these, parsers use at most about two thirds of the stack of V8.
const PER_CALL: usize = 32;
const PER_STEP: usize = 24;

/// For each guarded call, the bytes of the longest chain of calls from it to the next one, less
/// those that the one before it has paid for and not used.
pub(super) fn bytes(all: &Productions, plan: &Plan) -> HashMap<Site, usize> {
    let mut calls = plan.groups.map(|_| Vec::new());
    for (id, production) in all.all() {
        let (jump, bytes) = (plan.jump(all, id), PER_CALL + PER_STEP * production.steps.len());
        for (step, callee) in
            production.steps.iter().enumerate().filter_map(|(at, it)| Some((at, it.callee()?)))
        {
            let call = (Site { production: id, step }, plan.group_of[callee], bytes);
            calls[plan.group_of[id.nonterminal]].extend((jump != Some(step)).then_some(call));
        }
    }
    // Every cycle has a guarded call, so the others form none.
    let unguarded: Graph<GroupId> = calls.map(|calls| {
        calls.iter().filter(|call| !plan.nests.contains(&call.0)).map(|call| call.1).collect()
    });
    let mut to_guard = calls.map(|_| None);
    for group in graph::postorder(&unguarded, unguarded.ids()) {
        let chains = calls[group].iter().filter_map(|(site, callee, bytes)| {
            match plan.nests.contains(site) {
                true => Some(0),
                // What is written in line shares the frame of its caller.
                false if plan.groups[*callee].only_call.is_some() => {
                    to_guard[*callee].map(|rest: usize| rest.max(*bytes))
                }
                false => Some(bytes + to_guard[*callee]?),
            }
        });
        to_guard[group] = chains.max();
    }
    let ahead = |group: GroupId| to_guard[group].unwrap_or(0);
    let guarded = calls.values().flatten().filter(|call| plan.nests.contains(&call.0));
    let due = |&(site, callee, bytes): &(Site, GroupId, usize)| {
        let paid = ahead(plan.group_of[site.production.nonterminal]);
        (site, (bytes + ahead(callee)).saturating_sub(paid))
    };
    guarded.map(due).collect()
}
