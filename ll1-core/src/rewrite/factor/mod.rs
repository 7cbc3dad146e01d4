//! Left factoring: puts off each choice until the next token can make it.
//!
//! The productions of a nonterminal are sorted into *groups*, so that productions whose FIRST sets
//! overlap are in one group. `trial` tries to turn a group into one production. If that fails, all
//! that it did is undone, so that the LL(1) check finds the conflict in what the user wrote.

mod sets;
mod trial;

use std::collections::{BTreeMap, HashMap, HashSet};

use super::items::{self, Variables};
use super::prefix::Symbols;
use super::states::{Job, States, Stuck};
use super::{Log, RewriteKind};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions};
use crate::sets::{Sets, corners, open};
use crate::token_set::TokenSet;

/// How many more steps a trial may handle for each step of its group.
const WORK_PER_STEP: usize = 100;
/// How often a failed group is tried again, each time giving up on one more set of open tokens.
const MAX_RETRIES: usize = 4;
/// In a failed group of at most this many items, those that can be factored together still are.
const MAX_SIFTED: usize = 8;

/// How many steps factoring may handle.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// In one trial.
    trial: usize,
    /// In all the trials that fail.
    failed: usize,
    total: usize,
}

impl Effort {
    /// Enough for nearly every grammar that can be rewritten. It soon gives up on one that cannot.
    pub(crate) const USUAL: Self = Self { trial: 60_000, failed: 250_000, total: 5_000_000 };
    /// For a grammar that searches, where a group that is not factored only costs time.
    pub(crate) const SLIGHT: Self = Self { trial: 8_000, failed: 40_000, total: 1_000_000 };
    /// Only common prefixes are factored, which keeps a parser small.
    pub(crate) const LEAST: Self = Self { trial: 0, failed: 0, total: 0 };
    /// A failed trial takes nothing from the others.
    pub(crate) const THOROUGH: Self =
        Self { trial: 120_000, failed: usize::MAX, total: 10_000_000 };
}

/// What factoring may do.
#[derive(Clone, Copy)]
pub(crate) struct Policy<'a> {
    pub(crate) effort: Effort,
    /// Set if inputs may have several readings, whose order must be kept. It has the nonterminals
    /// that may end at more than one place.
    ///
    /// Those are not factored out. `a x | a y` tries every end of `a` with `x` before any with `y`,
    /// while `a (x | y)` tries both at the first end.
    pub(crate) uncertain: Option<&'a HashSet<NonterminalId>>,
}

impl From<Effort> for Policy<'_> {
    fn from(effort: Effort) -> Self {
        Self { effort, uncertain: None }
    }
}

/// Left-factors `all`, which must have no left recursion. Its nonterminals keep their ids.
pub(super) fn factor(
    all: Productions,
    twins: &HashMap<NonterminalId, NonterminalId>,
    policy: Policy<'_>,
    log: &mut Log,
) -> Productions {
    let symbols = Symbols::new(&all, twins);
    let mut this = Factoring {
        yielding: Sets::yielding(&all),
        heights: corners::heights(&all, &symbols.sets),
        open: open::tokens(&all),
        states: States::new(&all, policy.uncertain.is_some()),
        log: log.clone(),
        trial: Trial::default(),
        policy,
        work: 0,
        failed_work: 0,
        symbols,
        all,
    };
    // Factoring `a b | a` gives `a (b | ε)`, so it can add open tokens. The callers of such a rule
    // must then be looked at again.
    loop {
        while let Some(job) = this.states.todo.pop() {
            this.nonterminal(&job);
        }
        let nonterminals = std::mem::take(&mut this.states.nonterminals);
        let out = Productions { nonterminals, ..this.all.clone() };
        let open = open::tokens(&out);
        let mut grew = false;
        for id in this.open.ids() {
            grew |= this.open[id].union_with(&open[id]);
        }
        if !grew || this.exhausted() {
            *log = this.log;
            return out;
        }
        (this.states, this.log) = (States::new(&this.all, policy.uncertain.is_some()), log.clone());
    }
}

struct Factoring<'a> {
    /// The productions that items are made of. They do not change.
    all: Productions,
    symbols: Symbols<'a>,
    /// The FIRST sets, less the tokens that a greedy rule takes first.
    yielding: Sets,
    /// The length of the longest chain of left corners below each nonterminal.
    heights: IdVec<NonterminalId, usize>,
    /// The open tokens of each nonterminal.
    open: IdVec<NonterminalId, TokenSet>,
    states: States,
    log: Log,
    trial: Trial,
    policy: Policy<'a>,
    work: usize,
    failed_work: usize,
}

/// One try at a group.
#[derive(Default)]
struct Trial {
    /// Open tokens for which no call is expanded, so that their conflicts stay.
    ignored: TokenSet,
    /// How often each set of open tokens has caused a call to be expanded.
    triggers: BTreeMap<TokenSet, usize>,
    work: usize,
    /// How many steps it may handle.
    budget: usize,
    log: Log,
}

impl Factoring<'_> {
    fn exhausted(&self) -> bool {
        self.work >= self.policy.effort.total || self.failed_work > self.policy.effort.failed
    }

    fn load(&self, job: &Job) -> (Variables, Vec<Production>) {
        let mut vars = Variables::new(&self.states.nonterminals[job.id].params);
        let items = job.productions.iter().map(|it| vars.load(&self.all, it)).collect();
        (vars, items)
    }

    /// Sorts items into groups. It fails if that would change an order which must be kept.
    fn groups(&self, items: Vec<Production>) -> Result<Vec<Vec<Production>>, Stuck> {
        let (groups, moves_empty) = items::groups(&self.all, &self.symbols.sets, items);
        if moves_empty && self.policy.uncertain.is_some() { Err(Stuck) } else { Ok(groups) }
    }

    fn nonterminal(&mut self, job: &Job) {
        let (mut vars, items) = self.load(job);
        match self.groups(items.clone()) {
            Ok(groups) => groups.into_iter().for_each(|it| self.group(job.id, &mut vars, it)),
            Err(Stuck) => items.into_iter().for_each(|it| self.group(job.id, &mut vars, vec![it])),
        }
    }

    /// Adds a group to the productions of `id`, factored as far as it can be.
    fn group(&mut self, id: NonterminalId, vars: &mut Variables, mut group: Vec<Production>) {
        if self.try_group(id, vars, &group, true) {
            return;
        }
        if group.len() == 1 {
            return self.add(id, vars, group.remove(0));
        }
        if let Ok(Some(production)) = self.common_prefix(id, vars, &group, false) {
            self.log.rewrites.insert(self.rewrite(id, RewriteKind::Factoring));
            return self.add(id, vars, production);
        }
        let mut agreeing = vec![group.remove(0)];
        if (2..MAX_SIFTED).contains(&group.len()) && self.policy.uncertain.is_none() {
            group.retain(|item| {
                agreeing.push(item.clone());
                let agrees = self.try_group(id, vars, &agreeing, false);
                agreeing.truncate(agreeing.len() - usize::from(!agrees));
                !agrees
            });
        }
        if !self.try_group(id, vars, &agreeing, true) {
            agreeing.into_iter().for_each(|item| self.add(id, vars, item));
        }
        group.into_iter().for_each(|item| self.group(id, vars, vec![item]));
    }

    /// Says whether the group can be factored, along with all the states that this makes. The
    /// result is added to `id` if it can and `keep` is set. Otherwise nothing changes.
    fn try_group(
        &mut self,
        id: NonterminalId,
        vars: &mut Variables,
        group: &[Production],
        keep: bool,
    ) -> bool {
        let mut ignored = TokenSet::default();
        for _ in 0..=MAX_RETRIES {
            let size: usize = group.iter().map(|item| item.steps.len() + 1).sum();
            // A small allowance is left for each group, so that one with no conflict always passes.
            let budget = if self.exhausted() {
                size
            } else {
                self.policy.effort.trial + WORK_PER_STEP * size
            };
            let (states, jobs) = (self.states.nonterminals.len(), self.states.todo.len());
            let owner = &self.states.nonterminals[id];
            let (productions, labels) = (owner.productions.len(), owner.labels.len());
            self.trial = Trial { ignored, budget, ..Trial::default() };
            let settled = self.factor_all(id, vars, group, jobs).is_ok();
            let trial = std::mem::take(&mut self.trial);
            self.work += trial.work;
            if settled && keep {
                self.log.rewrites.extend(trial.log.rewrites);
                self.log.inlined.extend(trial.log.inlined);
                return true;
            }
            self.failed_work += trial.work;
            self.states.truncate(states);
            if !settled {
                let inlined = trial.log.inlined.iter().map(|it| self.all.nonterminals[it.0].rule);
                self.log
                    .undone
                    .insert(inlined.chain([self.states.nonterminals[id].rule]).collect());
            }
            if trial.work > trial.budget {
                self.log.unfinished.insert(self.states.nonterminals[id].rule);
            }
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
}
