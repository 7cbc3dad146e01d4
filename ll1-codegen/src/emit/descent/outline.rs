//! Picks the productions that get a method of their own, which are called *arms*.
//!
//! In a debug build a method's stack frame has room for the variables of all its branches, and each
//! level of nesting in the input pays for that. So a production that can nest is moved out. What is
//! left of a small rule is then a *bare* choice, which is inlined where it is called. A production
//! that only reads a token then costs no call, and each call site has its own branch prediction.

use std::collections::HashSet;

use ll1_core::ids::IdVec;
use ll1_core::productions::{NonterminalId, ProductionId, Productions};

use super::plan::Plan;

/// A choice with fewer productions is an option or a loop, and reads best in one piece.
const MIN_ARMS: usize = 3;
/// How many steps inlining a choice may add to a parser.
const MAX_INLINED: usize = 100;

pub(super) struct Outline {
    pub(super) arms: HashSet<ProductionId>,
    /// The choices that are always inlined, and whose arms therefore never are.
    pub(super) bare: HashSet<NonterminalId>,
}

impl Outline {
    pub(super) fn new(all: &Productions, plan: &Plan) -> Self {
        let nests = nesting(all, plan);
        let mut calls = nests.map(|_| 0);
        for callee in all.all().flat_map(|(_, production)| production.callees()) {
            calls[callee] += 1;
        }
        let mut outline = Self { arms: HashSet::new(), bare: HashSet::new() };
        for (id, nonterminal) in all.nonterminals.iter() {
            if nonterminal.productions.len() < MIN_ARMS || !nests[id] {
                continue;
            }
            let (mut size, mut is_bare) = (0, plan.groups[plan.group_of[id]].only_call.is_none());
            for (index, production) in nonterminal.productions.iter().enumerate() {
                let arm = ProductionId { nonterminal: id, index };
                let jump = plan.jump(all, arm);
                let steps = &production.steps[..jump.unwrap_or(production.steps.len())];
                let mut deep = steps
                    .iter()
                    .filter_map(|step| step.callee())
                    .filter(|&it| nests[it])
                    .peekable();
                let is_deep = deep.peek().is_some();
                let is_long = steps.iter().filter(|step| step.is_symbol()).count() > 1
                    || deep.any(|callee| plan.groups[plan.group_of[callee]].only_call.is_some());
                if is_deep && is_long {
                    outline.arms.insert(arm);
                } else {
                    size += steps.len();
                    is_bare &= !is_deep;
                }
                is_bare &= jump.is_none();
            }
            if is_bare && (size + nonterminal.productions.len()) * calls[id] <= MAX_INLINED {
                outline.bare.insert(id);
            }
        }
        outline
    }
}

/// Whether each nonterminal can lead to a call that nests.
fn nesting(all: &Productions, plan: &Plan) -> IdVec<NonterminalId, bool> {
    let mut nests = all.nonterminals.map(|_| false);
    for site in plan.nests.iter() {
        nests[site.production.nonterminal] = true;
    }
    all.fixed_point(|id| {
        let mut callees = all.nonterminals[id].productions.iter().flat_map(|it| it.callees());
        let new = !nests[id] && callees.any(|callee| nests[callee]);
        nests[id] |= new;
        new
    });
    nests
}
