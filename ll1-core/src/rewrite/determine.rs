//! Makes choices deterministic, by factoring and expansion.
//!
//! The productions of a nonterminal fall into groups that the next token tells apart. If a group's
//! items start with the same symbol, that is factored out and a state stands for the rest. If not,
//! the first symbols that are highest among left corners are expanded, and the items regrouped.
//!
//! A group is settled whole or not at all. What is left for the check to find is therefore close to
//! what was written, and a conflict in one place does not show as conflicts in others.

use std::collections::{BTreeMap, HashMap};

use super::items::{self, Frame, named_tokens};
use super::prefix::{Factored, Facts};
use super::states::{Job, States, Stuck};
use super::{Log, Rewrite, RewriteKind, corners, endings};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions, Sets, Step, StepKind};
use crate::token_set::TokenSet;

/// How many steps may be handled to settle one group. The hardest of Lua takes under a twentieth.
const MAX_GROUP_WORK: usize = 60_000;
/// How many may be handled in vain, over the whole grammar, before only prefixes are factored.
const MAX_WASTED_WORK: usize = 250_000;
/// How many may be handled in all.
const MAX_WORK: usize = 5_000_000;
/// How often a group is tried again with one more set of open tokens left in conflict.
const MAX_RETRIES: usize = 4;
/// How many items a group may have for its largest part with no conflict to be looked for.
const MAX_SIFTED: usize = 8;

/// Productions with as few conflicts as can be had. `all` must have no left recursion.
pub(super) fn determine(
    all: Productions,
    twins: &HashMap<NonterminalId, NonterminalId>,
    log: &mut Log,
) -> Productions {
    let facts = Facts::new(&all, twins);
    let mut this = Determiner {
        yielding: Sets::yielding(&all),
        heights: corners::heights(&all, &facts.sets),
        open: endings::open_tokens(&all),
        states: States::new(&all),
        log: log.clone(),
        trial: Trial::default(),
        work: 0,
        wasted: 0,
        facts,
        all,
    };
    // Factoring moves choices to the ends of rules, which can make more calls of them unsafe.
    loop {
        while let Some(job) = this.states.todo.pop() {
            this.nonterminal(&job);
        }
        let nonterminals = std::mem::take(&mut this.states.nonterminals);
        let out = Productions { nonterminals, ..this.all.clone() };
        let open = endings::open_tokens(&out);
        let mut grew = false;
        for id in this.open.ids() {
            grew |= this.open[id].union_with(&open[id]);
        }
        if !grew || this.exhausted() {
            *log = this.log;
            return out;
        }
        (this.states, this.log) = (States::new(&this.all), log.clone());
    }
}

struct Determiner<'a> {
    /// The productions that items are made of. They do not change.
    all: Productions,
    facts: Facts<'a>,
    yielding: Sets,
    heights: IdVec<NonterminalId, usize>,
    open: IdVec<NonterminalId, TokenSet>,
    states: States,
    log: Log,
    trial: Trial,
    work: usize,
    wasted: usize,
}

/// One try at a group.
#[derive(Default)]
struct Trial {
    /// Open tokens that are left in conflict.
    ignored: TokenSet,
    /// How often each set of open tokens has made a call unsafe.
    triggers: BTreeMap<TokenSet, usize>,
    work: usize,
    log: Log,
}

impl Determiner<'_> {
    fn exhausted(&self) -> bool {
        self.work > MAX_WORK || self.wasted > MAX_WASTED_WORK
    }

    fn load(&self, job: &Job) -> (Frame, Vec<Vec<Production>>) {
        let mut frame = Frame::new(&self.states.nonterminals[job.id].params);
        let items = job.productions.iter().map(|it| frame.load(&self.all, it)).collect();
        (frame, items::groups(&self.all, &self.facts.sets, items))
    }

    fn nonterminal(&mut self, job: &Job) {
        let (mut frame, groups) = self.load(job);
        for group in groups {
            self.group(job.id, &mut frame, group);
        }
    }

    /// Gives `id` the productions of a group, settled as far as they can be.
    fn group(&mut self, id: NonterminalId, frame: &mut Frame, mut group: Vec<Production>) {
        if self.try_settle(id, frame, &group, true) {
            return;
        }
        if group.len() == 1 {
            return self.add(id, frame, group.remove(0));
        }
        if let Ok(Some(production)) = self.factor(id, frame, &group, false) {
            self.log.rewrites.insert(self.rewrite(id, RewriteKind::Factoring));
            return self.add(id, frame, production);
        }
        let mut agreeing = vec![group.remove(0)];
        if (2..MAX_SIFTED).contains(&group.len()) {
            group.retain(|item| {
                agreeing.push(item.clone());
                let agrees = self.try_settle(id, frame, &agreeing, false);
                agreeing.truncate(agreeing.len() - usize::from(!agrees));
                !agrees
            });
        }
        if !self.try_settle(id, frame, &agreeing, true) {
            agreeing.into_iter().for_each(|item| self.add(id, frame, item));
        }
        group.into_iter().for_each(|item| self.group(id, frame, vec![item]));
    }

    /// Whether a group and all states that it leads to can be settled, but for open tokens that
    /// cannot. Nothing changes unless it can, and the result is to be kept.
    fn try_settle(
        &mut self,
        id: NonterminalId,
        frame: &mut Frame,
        group: &[Production],
        keep: bool,
    ) -> bool {
        let mut ignored = TokenSet::default();
        for _ in 0..=MAX_RETRIES {
            if self.exhausted() {
                break;
            }
            let (states, jobs) = (self.states.nonterminals.len(), self.states.todo.len());
            let owner = &self.states.nonterminals[id];
            let (productions, labels) = (owner.productions.len(), owner.labels.len());
            self.trial = Trial { ignored, ..Trial::default() };
            let settled = self.settle_all(id, frame, group, jobs).is_ok();
            let trial = std::mem::take(&mut self.trial);
            self.work += trial.work;
            if settled && keep {
                self.log.rewrites.extend(trial.log.rewrites);
                self.log.dissolved.extend(trial.log.dissolved);
                return true;
            }
            self.wasted += trial.work;
            self.states.truncate(states);
            self.states.nonterminals[id].productions.truncate(productions);
            self.states.nonterminals[id].labels.truncate(labels);
            match trial.triggers.into_iter().max_by_key(|&(_, count)| count) {
                Some((tokens, _)) if !settled => {
                    ignored = trial.ignored;
                    ignored.union_with(&tokens);
                }
                _ => return settled,
            }
        }
        false
    }

    /// Settles a group, and then every job beyond the first `jobs`.
    fn settle_all(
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

    fn add(&mut self, id: NonterminalId, frame: &Frame, item: Production) {
        self.states.nonterminals[id].productions.push(frame.store(item));
    }

    fn rewrite(&self, id: NonterminalId, kind: RewriteKind) -> Rewrite {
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
            *self.trial.triggers.entry(tokens).or_default() += 1;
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
    fn factor(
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
