//! FIRST and FOLLOW of productions, with what `Not` and `Greedy` steps take away from them.

use std::collections::VecDeque;

use crate::grammar::TokenId;
use crate::graph::{self, Graph};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions, Step, StepKind};
use crate::token_set::TokenSet;

/// How a sequence of steps can start.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct First {
    /// The tokens that it can read first.
    pub tokens: TokenSet,
    /// If it can read nothing, the tokens that may then not come next.
    pub empty: Option<TokenSet>,
}

impl First {
    fn nothing() -> Self {
        Self { tokens: TokenSet::default(), empty: Some(TokenSet::default()) }
    }

    pub fn nullable(&self) -> bool {
        self.empty.is_some()
    }

    /// The tokens of `next` that can come next once the sequence has read nothing.
    pub fn passes(&self, next: &TokenSet) -> TokenSet {
        self.empty.as_ref().map(|banned| next.difference(banned)).unwrap_or_default()
    }

    /// Of the ways to start a nonterminal, the position of the one that a parser takes when `token`
    /// is next: the one that can start with it, or else the one that can be empty.
    pub fn choose(all: &[Self], token: TokenId) -> Option<usize> {
        let starts = all.iter().position(|it| it.tokens.contains(token));
        starts.or_else(|| all.iter().position(Self::nullable))
    }

    /// Adds another way to start, and says whether anything was new.
    pub(crate) fn merge(&mut self, other: Self) -> bool {
        let empty = match (&self.empty, other.empty) {
            (Some(ours), Some(theirs)) => Some(ours.intersection(&theirs)),
            (ours, theirs) => theirs.or_else(|| ours.clone()),
        };
        let grew = self.tokens.union_with(&other.tokens) | (empty != self.empty);
        self.empty = empty;
        grew
    }
}

/// FIRST of every nonterminal.
#[derive(Clone, Debug)]
pub struct Sets {
    pub first: IdVec<NonterminalId, First>,
    /// Whether `Greedy` steps count as `Not` steps.
    yielding: bool,
}

impl Sets {
    /// What the parser can really read first.
    pub fn new(productions: &Productions) -> Self {
        Self::solve(productions, false)
    }

    /// What can be read first without giving way to a greedy rule. Only these tokens can be in
    /// conflict with a choice that comes before.
    pub fn yielding(productions: &Productions) -> Self {
        Self::solve(productions, true)
    }

    fn solve(productions: &Productions, yielding: bool) -> Self {
        let first = productions.nonterminals.map(|_| First::default());
        let mut sets = Self { first, yielding };
        productions.settle(|id| {
            let mut grew = false;
            for production in &productions.nonterminals[id].productions {
                let first = sets.of(productions, &production.steps);
                grew |= sets.first[id].merge(first);
            }
            grew
        });
        sets
    }

    /// How `steps` can start.
    pub fn of(&self, productions: &Productions, steps: &[Step]) -> First {
        let mut first = First::nothing();
        for step in steps {
            let Some(banned) = &mut first.empty else { break };
            match step.kind {
                StepKind::Token(token) => {
                    if !banned.contains(token) {
                        first.tokens.insert(token);
                    }
                    first.empty = None;
                }
                StepKind::Call(callee) => {
                    let callee = &self.first[callee];
                    first.tokens.union_with(&callee.tokens.difference(banned));
                    match &callee.empty {
                        Some(more) => drop(banned.union_with(more)),
                        None => first.empty = None,
                    }
                }
                StepKind::Greedy(_) if !self.yielding => {}
                StepKind::Not(set) | StepKind::Greedy(set) => {
                    banned.union_with(&productions.token_sets[set]);
                }
                StepKind::Mark(_) => {}
            }
        }
        first
    }

    /// How each production can start.
    pub fn of_productions(&self, productions: &Productions) -> IdVec<NonterminalId, Vec<First>> {
        productions.nonterminals.map(|nonterminal| {
            nonterminal
                .productions
                .iter()
                .map(|it| self.of(productions, &it.steps))
                .collect::<Vec<_>>()
        })
    }

    /// The tokens that can come after each nonterminal.
    pub fn follow(&self, productions: &Productions) -> IdVec<NonterminalId, TokenSet> {
        let mut follow = productions.nonterminals.map(|_| TokenSet::default());
        for &entry in &productions.entries {
            follow[entry].insert(TokenId::END);
        }
        let mut queue: VecDeque<_> = productions.nonterminals.ids().collect();
        let mut queued = follow.map(|_| true);
        while let Some(id) = queue.pop_front() {
            queued[id] = false;
            let nonterminal = &productions.nonterminals[id];
            let mut add = |follow: &mut IdVec<_, TokenSet>, to: NonterminalId, next: &TokenSet| {
                if follow[to].union_with(next) && !std::mem::replace(&mut queued[to], true) {
                    queue.push_back(to);
                }
            };
            for production in &nonterminal.productions {
                let mut next = follow[id].clone();
                for step in production.steps.iter().rev() {
                    if let Some(callee) = step.callee() {
                        add(&mut follow, callee, &next);
                    }
                    let first = self.of(productions, std::slice::from_ref(step));
                    next = first.passes(&next);
                    next.union_with(&first.tokens);
                }
            }
        }
        follow
    }
}

impl Productions {
    /// The nonterminals that each one calls.
    pub fn calls(&self) -> Graph<NonterminalId> {
        self.nonterminals.map(|nonterminal| {
            let steps = nonterminal.productions.iter().flat_map(|production| &production.steps);
            steps.filter_map(Step::callee).collect::<Vec<_>>()
        })
    }

    /// Calls `update` on every nonterminal, and again on the callers of each for which it says that
    /// something changed, until nothing does.
    pub fn settle(&self, mut update: impl FnMut(NonterminalId) -> bool) {
        let calls = self.calls();
        let callers = graph::reversed(&calls);
        let mut queue = VecDeque::from(graph::postorder(&calls, calls.ids()));
        let mut queued = calls.map(|_| true);
        while let Some(id) = queue.pop_front() {
            queued[id] = false;
            if update(id) {
                for &caller in &callers[id] {
                    if !std::mem::replace(&mut queued[caller], true) {
                        queue.push_back(caller);
                    }
                }
            }
        }
    }
}
