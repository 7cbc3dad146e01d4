//! Changes to productions that keep what they match and what they compute.

use std::collections::{BTreeMap, BTreeSet};

use super::{Mark, NonterminalId, Operand, Production, Productions, Step, StepKind, Var};
use crate::graph;
use crate::ids::{Id, IdVec};

impl Production {
    /// Replaces every variable, where it is read and where it is set.
    pub(crate) fn rename(&mut self, mut new: impl FnMut(Var) -> Operand) {
        let steps = self.steps.iter_mut().flat_map(|it| it.args.iter_mut().chain([&mut it.out]));
        for operand in steps.chain([&mut self.result]) {
            *operand = operand.and_then(&mut new);
        }
    }

    /// Numbers the variables from zero: `params` first, then the others as they are set.
    pub(crate) fn renumber(&mut self, params: &[Var]) {
        let set = self.steps.iter().filter_map(|step| step.out);
        let numbers: BTreeMap<_, _> =
            params.iter().copied().chain(set).zip((0..).map(Var::new)).collect();
        self.rename(|var| Some(numbers[&var]));
    }

    /// Replaces the call at `at` by the steps of `callee`, one of the callee's productions. `fresh`
    /// gives a variable of ours for the value of each of its steps.
    pub(crate) fn inline(
        &self,
        at: usize,
        callee: &Production,
        mut fresh: impl FnMut(&Step) -> Var,
    ) -> Production {
        let call = &self.steps[at];
        let mut ours: BTreeMap<_, _> = (0..).map(Var::new).zip(call.args.iter().copied()).collect();
        ours.extend(callee.steps.iter().filter_map(|step| Some((step.out?, Some(fresh(step))))));
        let mut inner = callee.clone();
        inner.rename(|var| ours[&var]);
        let mut outer = self.clone();
        outer.rename(|var| if Some(var) == call.out { inner.result } else { Some(var) });
        outer.steps.splice(at..=at, inner.steps);
        outer
    }
}

impl Productions {
    /// Removes the marks that have no effect and whose values nobody reads, and repeated guards.
    pub(crate) fn sweep(&self, production: &mut Production) {
        self.share_positions(production);
        let mut live: BTreeSet<Var> = production.result.into_iter().collect();
        let mut kept: Vec<Step> = Vec::with_capacity(production.steps.len());
        while let Some(mut step) = production.steps.pop() {
            step.out = step.out.filter(|out| live.contains(out));
            let idle = step.out.is_none() && self.mark(&step).is_some_and(|it| !it.has_effect());
            let mut here = kept.iter().rev().take_while(|later| !later.is_symbol());
            let is_guard = matches!(step.kind, StepKind::Greedy(_) | StepKind::Not(_));
            let repeated = is_guard && here.any(|later| *later == step);
            if !idle && !repeated {
                live.extend(step.reads());
                kept.push(step);
            }
        }
        kept.reverse();
        production.steps = kept;
    }

    /// Reads one variable for all starts at one place, and one for all ends. Marks that are the same
    /// in two productions then have the same arguments, however many rules start there in each.
    fn share_positions(&self, production: &mut Production) {
        let mut same = BTreeMap::new();
        for place in production.steps.split(Step::is_symbol) {
            for mark in [Mark::Start, Mark::End] {
                let asking = place.iter().filter(|step| self.mark(step) == Some(&mark));
                let mut vars = asking.filter_map(|step| step.out);
                if let Some(first) = vars.next() {
                    same.extend(vars.map(|var| (var, first)));
                }
            }
        }
        let reads = production.steps.iter_mut().flat_map(|step| &mut step.args);
        for var in reads.chain([&mut production.result]).flatten() {
            *var = same.get(var).copied().unwrap_or(*var);
        }
    }

    /// Whether an entry reaches each nonterminal, by calls or by recovery.
    pub fn reachable(&self) -> IdVec<NonterminalId, bool> {
        let mut uses = self.calls();
        for (id, nonterminal) in self.nonterminals.iter() {
            uses[id].extend(nonterminal.recovery);
        }
        let mut reachable = uses.map(|_| false);
        for id in graph::postorder(&uses, self.entries.iter().copied()) {
            reachable[id] = true;
        }
        reachable
    }

    /// Whether each nonterminal derives some string.
    pub(crate) fn productive(&self) -> IdVec<NonterminalId, bool> {
        let mut productive = self.nonterminals.map(|_| false);
        self.fixed_point(|id| {
            let ends = |it: &Production| it.callees().all(|callee| productive[callee]);
            let new = !productive[id] && self.nonterminals[id].productions.iter().any(ends);
            productive[id] |= new;
            new
        });
        productive
    }

    /// Removes the productions that derive no string.
    pub fn drop_unproductive(&mut self) {
        let productive = self.productive();
        for nonterminal in self.nonterminals.values_mut() {
            nonterminal.productions.retain(|it| it.callees().all(|callee| productive[callee]));
            nonterminal.recovery = nonterminal.recovery.filter(|&handler| productive[handler]);
        }
    }

    /// Removes the productions of the nonterminals that no entry reaches.
    pub fn empty_unreachable(&mut self) {
        for (id, _) in self.reachable().iter().filter(|&(_, &reachable)| !reachable) {
            self.nonterminals[id].productions.clear();
        }
    }

    /// Removes the nonterminals that no entry reaches, and numbers the others anew. Gives the old
    /// id of each.
    pub(crate) fn drop_unreachable(&mut self) -> IdVec<NonterminalId, NonterminalId> {
        let reachable = self.reachable();
        let mut kept = IdVec::default();
        let new: IdVec<NonterminalId, NonterminalId> = (self.nonterminals.iter())
            .map(|(id, it)| if reachable[id] { kept.push(it.clone()) } else { id })
            .collect();
        self.nonterminals = kept;
        for nonterminal in self.nonterminals.values_mut() {
            nonterminal.recovery = nonterminal.recovery.map(|handler| new[handler]);
            for step in nonterminal.productions.iter_mut().flat_map(|it| &mut it.steps) {
                if let StepKind::Call(callee) = &mut step.kind {
                    *callee = new[*callee];
                }
            }
        }
        for entry in &mut self.entries {
            *entry = new[*entry];
        }
        reachable.ids().filter(|&id| reachable[id]).collect()
    }
}
