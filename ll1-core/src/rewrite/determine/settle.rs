//! One try at a group of productions that start with the same tokens.
//!
//! If its items start with the same symbol, that is factored out and a state stands for the rest. If
//! not, the first symbols that are highest among left corners are expanded, and the items regrouped.

use super::Determiner;
use crate::productions::{NonterminalId, Production, Step, StepKind};
use crate::rewrite::items::{self, Frame, named_tokens};
use crate::rewrite::prefix::Factored;
use crate::rewrite::states::Stuck;
use crate::rewrite::{Rewrite, RewriteKind};
use crate::token_set::TokenSet;

/// How many steps may be handled to settle one group.
const MAX_GROUP_WORK: usize = 60_000;

impl Determiner<'_> {
    /// Settles a group, and then every job beyond the first `jobs`.
    pub(super) fn settle_all(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        group: &[Production],
        jobs: usize,
    ) -> Result<(), Stuck> {
        self.settle(id, frame, items::groups(&self.all, &self.facts.sets, group.to_vec()))?;
        // The newest state goes first, so that one that grows for ever is soon found out.
        while let Some(job) =
            (self.states.todo.len() > jobs).then(|| self.states.todo.pop()).flatten()
        {
            let (mut frame, groups) = self.load(&job);
            self.settle(job.id, &mut frame, groups)?;
        }
        Ok(())
    }

    fn settle(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        mut groups: Vec<Vec<Production>>,
    ) -> Result<(), Stuck> {
        groups.reverse();
        while let Some(mut group) = groups.pop() {
            self.trial.work += group.iter().map(|item| item.steps.len() + 1).sum::<usize>();
            if self.trial.work > MAX_GROUP_WORK {
                return Err(Stuck);
            }
            if !self.give_way(&mut group) {
                let production = match &group[..] {
                    [only] => self.split(id, frame, only)?,
                    _ => self.factor(id, frame, &group, true)?,
                };
                if let Some(production) = production {
                    self.add(id, frame, production);
                    continue;
                }
                group = self.expand(id, frame, group)?;
            }
            groups.extend(items::groups(&self.all, &self.facts.sets, group).into_iter().rev());
        }
        Ok(())
    }

    pub(super) fn add(&mut self, id: NonterminalId, frame: &Frame, item: Production) {
        self.states.nonterminals[id].productions.push(frame.store(item));
    }

    pub(super) fn rewrite(&self, id: NonterminalId, kind: RewriteKind) -> Rewrite {
        Rewrite { rule: self.states.nonterminals[id].rule, kind }
    }

    /// Whether step `at` is a call that could either end or go on with a token that comes next.
    fn is_unsafe(&mut self, item: &Production, at: usize) -> bool {
        let open = item.steps[at].callee().map(|callee| &self.open[callee]);
        let Some(open) = open.filter(|open| !open.is_empty()) else { return false };
        let next = self.yielding.of(&self.all, &item.steps[at + 1..]).tokens;
        let tokens = open.intersection(&next).difference(&self.trial.ignored);
        let is_unsafe = !tokens.is_empty();
        if is_unsafe {
            *self.trial.triggers.entry(tokens).or_insert(0) += 1;
        }
        is_unsafe
    }

    /// The item with a state in place of its first unsafe call and all after. `None` if that call
    /// is its very first step.
    fn split(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        item: &Production,
    ) -> Result<Option<Production>, Stuck> {
        match (0..item.steps.len()).find(|&at| self.is_unsafe(item, at)) {
            None => Ok(Some(item.clone())),
            Some(0) => Ok(None),
            Some(at) => {
                let mut prefix = item.steps.clone();
                let rests = vec![Production { steps: prefix.split_off(at), ..item.clone() }];
                self.join(id, frame, Factored { prefix, rests }).map(Some)
            }
        }
    }

    /// The longest common prefix, and then a state for the rest. `None` if there is no such prefix.
    pub(super) fn factor(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        group: &[Production],
        only_safe: bool,
    ) -> Result<Option<Production>, Stuck> {
        let mut found: Option<Factored> = None;
        loop {
            let items = found.as_ref().map_or(group, |found| &found.rests);
            let mut is_unsafe =
                |it: &Production| it.head().is_some_and(|at| self.is_unsafe(it, at));
            if only_safe && items.iter().any(&mut is_unsafe) || !self.facts.same_head(items) {
                break;
            }
            let Some(more) = self.facts.factor(&mut self.all, frame, items) else { break };
            let mut prefix = found.map(|found| found.prefix).unwrap_or_default();
            prefix.extend(more.prefix);
            found = Some(Factored { prefix, rests: more.rests });
        }
        let Some(factored) = found else { return Ok(None) };
        self.trial.log.rewrites.insert(self.rewrite(id, RewriteKind::Factoring));
        self.join(id, frame, factored).map(Some)
    }

    fn join(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        parts: Factored,
    ) -> Result<Production, Stuck> {
        let Factored { prefix: mut steps, rests } = parts;
        let origin = rests[0].origin;
        let call = self.states.call((&self.all, &self.facts), frame, id, rests)?;
        let result = call.out;
        steps.push(call);
        Ok(Production { steps, result, origin })
    }

    /// The group with its highest first symbols expanded.
    fn expand(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        group: Vec<Production>,
    ) -> Result<Vec<Production>, Stuck> {
        let head = |item: &Production| item.head().and_then(|at| item.steps[at].callee());
        let highest =
            group.iter().filter_map(head).map(|it| self.heights[it]).max().ok_or(Stuck)?;
        let rewrite = self.rewrite(id, RewriteKind::Expansion);
        self.trial.log.rewrites.insert(rewrite);
        let mut expanded = Vec::new();
        for item in group {
            let Some(callee) = head(&item).filter(|&it| self.heights[it] == highest) else {
                expanded.push(item);
                continue;
            };
            self.trial.log.dissolved.insert((callee, rewrite.rule));
            self.states.nonterminals[id].add_labels(&self.all.nonterminals[callee].labels);
            expanded.extend(frame.expand(&self.all, &item));
        }
        Ok(expanded)
    }

    /// Where one item ends a greedy rule before a token and another goes on in it with that token,
    /// bans the token from the first. Says whether it did.
    fn give_way(&mut self, group: &mut [Production]) -> bool {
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
            let first = self.facts.sets.of(&self.all, &item.steps).tokens;
            let firm = self.yielding.of(&self.all, &item.steps).tokens;
            let lost = first.difference(&firm).intersection(&going_on);
            if !lost.is_empty() {
                item.steps.insert(0, Step::bare(StepKind::Not(self.all.token_sets.intern(lost))));
                changed = true;
            }
        }
        changed
    }
}
