//! Makes choices deterministic, by factoring and expansion.
//!
//! The productions of a nonterminal fall into groups that the next token tells apart. A group is
//! settled whole or not at all. What is left for the check to find is therefore close to what was
//! written, and a conflict in one place does not show as conflicts in others.

mod settle;

use std::collections::{BTreeMap, HashMap};

use super::items::{self, Frame};
use super::prefix::Facts;
use super::states::{Job, States};
use super::{Log, RewriteKind, corners, endings};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// How many steps may be handled in vain, over the whole grammar, before only prefixes are factored.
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
        let items: Vec<_> = job.productions.iter().map(|it| frame.load(&self.all, it)).collect();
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
}
