//! States: the new nonterminals that stand for what remains of a group after a common prefix.
//!
//! As in the subset construction, equal sets of items are one state, so factoring a repetition ends
//! in a loop. If the items of each new state are longer than those of the last, it would never end,
//! and rewriting gives up.

use std::collections::{BTreeSet, HashMap};

use super::items::Variables;
use super::prefix::Symbols;
use crate::grammar::{RuleId, Type};
use crate::ids::{Id, IdVec};
use crate::productions::{
    Mark, Nonterminal, NonterminalId, Operand, Production, Productions, Role, Step, StepKind, Var,
};
use crate::sort;

/// Rewriting gives up if a step occurs this much more often in an item than in any production.
const MAX_REPEATS: usize = 8;

/// Rewriting gave up on a choice.
pub(super) struct Stuck;

/// A nonterminal whose productions are still to be factored.
pub(super) struct Job {
    pub(super) id: NonterminalId,
    pub(super) productions: Vec<Production>,
}

/// What makes two states the same.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    rule: RuleId,
    params: Vec<Type>,
    result: Type,
    items: Vec<(Vec<Step>, Operand)>,
}

/// The nonterminals that are being made: those that were written, then the states.
pub(super) struct States {
    pub(super) nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub(super) todo: Vec<Job>,
    known: HashMap<Key, NonterminalId>,
    /// How often each step stands in one written production, at most.
    written: HashMap<StepKind, usize>,
    /// Whether the same items in another order are another state.
    keeps_order: bool,
}

impl States {
    pub(super) fn new(all: &Productions, keeps_order: bool) -> Self {
        let mut nonterminals = all.nonterminals.clone();
        let job = |id| Job { id, productions: std::mem::take(&mut nonterminals[id].productions) };
        let todo: Vec<_> = all.nonterminals.ids().rev().map(job).collect();
        let mut written = HashMap::new();
        for (kind, count) in all.all().flat_map(|(_, production)| counts(all, production)) {
            let most = written.entry(kind).or_insert(0);
            *most = count.max(*most);
        }
        Self { nonterminals, todo, known: HashMap::new(), written, keeps_order }
    }

    /// Forgets the states from number `len` on, and their jobs.
    pub(super) fn truncate(&mut self, len: usize) {
        if len < self.nonterminals.len() {
            self.nonterminals.truncate(len);
            self.known.retain(|_, id| id.index() < len);
            self.todo.retain(|job| job.id.index() < len);
        }
    }

    /// A call of the state of `items`, which are what remains of productions of `owner`.
    pub(super) fn call(
        &mut self,
        (all, symbols): (&Productions, &Symbols<'_>),
        vars: &mut Variables,
        owner: NonterminalId,
        mut items: Vec<Production>,
    ) -> Result<Step, Stuck> {
        let grown = |(kind, count)| count > MAX_REPEATS + self.written.get(&kind).unwrap_or(&0);
        if items.iter().flat_map(|item| counts(all, item)).any(grown) {
            return Err(Stuck);
        }
        let mut order: Vec<usize> = (0..items.len()).collect();
        if !self.keeps_order {
            order.sort_by_cached_key(|&at| symbols.shape(&items[at]));
        }
        let params = free_variables(order.iter().map(|&at| &items[at]));
        items.iter_mut().for_each(|item| item.renumber(&params));
        let Nonterminal { rule, result, .. } = &self.nonterminals[owner];
        let key = Key {
            rule: *rule,
            params: params.iter().map(|&var| vars.type_of(var).clone()).collect(),
            result: result.clone(),
            items: order.iter().map(|&at| (items[at].steps.clone(), items[at].result)).collect(),
        };
        let out = vars.operand(key.result.clone());
        let id = *self.known.entry(key).or_insert_with_key(|key| {
            let state =
                Nonterminal::new(key.rule, Role::Rest, key.params.clone(), key.result.clone());
            let id = self.nonterminals.push(state);
            self.todo.push(Job { id, productions: items });
            id
        });
        Ok(Step { kind: StepKind::Call(id), args: params.into_iter().map(Some).collect(), out })
    }
}

/// How often each step occurs in a production. Marks that are the same in all rules do not count.
fn counts(all: &Productions, production: &Production) -> Vec<(StepKind, usize)> {
    let telling = |step: &&Step| match all.mark(step) {
        Some(mark) => !matches!(mark, Mark::Start | Mark::End | Mark::Join | Mark::Field(_)),
        None => true,
    };
    let mut kinds: Vec<_> = production.steps.iter().filter(telling).map(|step| step.kind).collect();
    sort::ascending(&mut kinds);
    kinds.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect()
}

/// The variables that the items read and do not set, in the order of their first use.
fn free_variables<'a>(items: impl Iterator<Item = &'a Production>) -> Vec<Var> {
    let mut free = Vec::new();
    for item in items {
        let set: BTreeSet<Var> = item.steps.iter().filter_map(|step| step.out).collect();
        for var in item.steps.iter().flat_map(Step::reads).chain(item.result) {
            if !set.contains(&var) && !free.contains(&var) {
                free.push(var);
            }
        }
    }
    free
}
