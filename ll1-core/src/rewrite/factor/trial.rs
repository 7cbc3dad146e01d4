//! One try at left-factoring a group.
//!
//! If all its items start with the same symbol, that is factored out, and a state stands for what
//! remains. If not, first symbols are replaced by their productions, and the items are grouped
//! again. The symbols with the longest chains of left corners go first, because the other first
//! symbols may be among their left corners.

use std::collections::HashSet;

use super::Factoring;
use crate::productions::{NonterminalId, Production, Step, StepKind};
use crate::rewrite::items::{Variables, named_tokens};
use crate::rewrite::prefix::Factored;
use crate::rewrite::states::Stuck;
use crate::rewrite::{Rewrite, RewriteKind};
use crate::token_set::TokenSet;

impl Factoring<'_> {
    /// Factors a group, and then the states that this makes. `jobs` were waiting before it.
    pub(super) fn factor_all(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        group: &[Production],
        jobs: usize,
    ) -> Result<(), Stuck> {
        self.factor_groups(id, vars, self.groups(group.to_vec())?)?;
        // Going depth first soon finds a chain of states whose items grow for ever.
        while let Some(job) =
            (self.states.todo.len() > jobs).then(|| self.states.todo.pop()).flatten()
        {
            let (mut vars, items) = self.load(&job);
            self.factor_groups(job.id, &mut vars, self.groups(items)?)?;
        }
        Ok(())
    }

    fn factor_groups(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        mut groups: Vec<Vec<Production>>,
    ) -> Result<(), Stuck> {
        groups.reverse();
        while let Some(mut group) = groups.pop() {
            self.trial.work += group.iter().map(|item| item.steps.len() + 1).sum::<usize>();
            if self.trial.work > self.trial.budget {
                return Err(Stuck);
            }
            if !self.apply_greedy(&mut group) {
                let production = match &group[..] {
                    [only] => self.split(id, vars, only)?,
                    _ => self.common_prefix(id, vars, &group, true)?,
                };
                if let Some(production) = production {
                    self.add(id, vars, production);
                    continue;
                }
                group = self.expand(id, vars, group)?;
            }
            groups.extend(self.groups(group)?.into_iter().rev());
        }
        Ok(())
    }

    pub(super) fn add(&mut self, id: NonterminalId, vars: &Variables, item: Production) {
        self.states.nonterminals[id].productions.push(vars.store(item));
    }

    pub(super) fn rewrite(&self, id: NonterminalId, kind: RewriteKind) -> Rewrite {
        Rewrite { rule: self.states.nonterminals[id].rule, kind }
    }

    /// Whether step `at` is a call that could either end or go on with a token that comes next.
    fn is_open_call(&mut self, item: &Production, at: usize) -> bool {
        let open = item.steps[at].callee().map(|callee| &self.open[callee]);
        let Some(open) = open.filter(|open| !open.is_empty()) else { return false };
        let next = self.yielding.of(&self.all, &item.steps[at + 1..]).tokens;
        let tokens = open.intersection(&next).difference(&self.trial.ignored);
        let is_open_call = !tokens.is_empty();
        if is_open_call {
            *self.trial.triggers.entry(tokens).or_insert(0) += 1;
        }
        is_open_call
    }

    /// Cuts an item before its first open call, and makes a state of the rest, in which that call
    /// can be expanded. Gives `None` if the call is the first step already.
    fn split(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        item: &Production,
    ) -> Result<Option<Production>, Stuck> {
        match (0..item.steps.len()).find(|&at| self.is_open_call(item, at)) {
            None => Ok(Some(item.clone())),
            Some(0) => Ok(None),
            Some(at) => {
                let mut prefix = item.steps.clone();
                let rests = vec![Production { steps: prefix.split_off(at), ..item.clone() }];
                self.join(id, vars, Factored { prefix, rests }).map(Some)
            }
        }
    }

    /// The production that reads the longest common prefix of a group and then calls a state for
    /// the rest, if there is such a prefix. In a trial, the prefix stops before an open call.
    pub(super) fn common_prefix(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        group: &[Production],
        in_trial: bool,
    ) -> Result<Option<Production>, Stuck> {
        let mut found: Option<Factored> = None;
        loop {
            let items = found.as_ref().map_or(group, |found| &found.rests);
            let mut is_open_call =
                |it: &Production| it.head().is_some_and(|at| self.is_open_call(it, at));
            if in_trial && items.iter().any(&mut is_open_call) || !self.symbols.same_head(items) {
                break;
            }
            if self.is_uncertain(items) {
                // Expanding it in every item would only come to the same place further down.
                if found.is_none() {
                    return Err(Stuck);
                }
                break;
            }
            let Some(more) = self.symbols.factor(&mut self.all, vars, items) else { break };
            let mut prefix = found.map(|found| found.prefix).unwrap_or_default();
            prefix.extend(more.prefix);
            found = Some(Factored { prefix, rests: more.rests });
        }
        let Some(factored) = found else { return Ok(None) };
        // Two rests with the same symbols are an ambiguity, at which a trial can stop. Outside a
        // trial the prefix is still factored out, so that only those two are left in conflict.
        let shapes: HashSet<_> = factored.rests.iter().map(|it| self.symbols.shape(it)).collect();
        if shapes.len() < if in_trial { factored.rests.len() } else { 2 } {
            return Err(Stuck);
        }
        self.trial.log.rewrites.insert(self.rewrite(id, RewriteKind::Factoring));
        self.join(id, vars, factored).map(Some)
    }

    /// Whether factoring out the first symbol could change which reading comes first. `greedy`
    /// applies before that order does, and it needs the prefix to be factored out.
    fn is_uncertain(&self, items: &[Production]) -> bool {
        let Some(uncertain) = self.policy.uncertain else { return false };
        let is_greedy = |step: &Step| matches!(step.kind, StepKind::Greedy(_));
        let mut heads = items.iter().filter_map(|it| it.steps[it.head()?].callee());
        heads.any(|head| uncertain.contains(&head))
            && !items.iter().flat_map(|it| &it.steps).any(is_greedy)
    }

    fn join(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        parts: Factored,
    ) -> Result<Production, Stuck> {
        let Factored { prefix: mut steps, rests } = parts;
        let origin = rests[0].origin;
        let call = self.states.call((&self.all, &self.symbols), vars, id, rests)?;
        let result = call.out;
        steps.push(call);
        Ok(Production { steps, result, origin })
    }

    /// Replaces the first symbols that have the greatest height by their productions. Sets of
    /// tokens are left to the last, and are divided.
    fn expand(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        group: Vec<Production>,
    ) -> Result<Vec<Production>, Stuck> {
        let rewrite = self.rewrite(id, RewriteKind::Expansion);
        self.trial.log.rewrites.insert(rewrite);
        let head = |item: &Production| {
            let step = &item.steps[item.head()?];
            step.callee().filter(|_| !self.all.is_terminal(step.kind))
        };
        let Some(highest) = group.iter().filter_map(head).map(|it| self.heights[it]).max() else {
            return self.divide(&group);
        };
        let mut expanded = Vec::new();
        for item in group {
            let Some(callee) = head(&item).filter(|&it| self.heights[it] == highest) else {
                expanded.push(item);
                continue;
            };
            self.trial.log.inlined.insert((callee, rewrite.rule));
            self.states.nonterminals[id].add_labels(&self.all.nonterminals[callee].labels);
            expanded.extend(vars.expand(&self.all, &item));
        }
        Ok(expanded)
    }

    /// If one item leaves a greedy rule and then reads a token, while another reads that token
    /// inside the rule, the token is forbidden in the first item. Says whether that happened.
    fn apply_greedy(&mut self, group: &mut [Production]) -> bool {
        let mut going_on = TokenSet::default();
        for item in group.iter().filter(|_| group.len() > 1) {
            let is_greedy = |kind| matches!(kind, StepKind::Greedy(_));
            let greedy = named_tokens(&self.all, item, item.steps.len(), is_greedy);
            if !greedy.is_empty() {
                going_on.union_with(
                    &greedy.intersection(&self.yielding.of(&self.all, &item.steps).tokens),
                );
            }
        }
        let mut changed = false;
        for item in group.iter_mut().filter(|_| !going_on.is_empty()) {
            let first = self.symbols.sets.of(&self.all, &item.steps).tokens;
            let inside = self.yielding.of(&self.all, &item.steps).tokens;
            let lost = first.difference(&inside).intersection(&going_on);
            if !lost.is_empty() {
                item.steps.insert(0, Step::bare(StepKind::Not(self.all.token_sets.intern(lost))));
                changed = true;
            }
        }
        changed
    }
}
