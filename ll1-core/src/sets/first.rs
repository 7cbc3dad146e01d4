//! FIRST and nullable, less the tokens that `Not` and `Greedy` steps forbid.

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
    /// The tokens on which some rule is greedy.
    pub(crate) greedy: TokenSet,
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
        let mut sets = Self { first, greedy: TokenSet::default(), yielding };
        for step in productions.all().flat_map(|(_, production)| &production.steps) {
            if let StepKind::Greedy(set) = step.kind {
                sets.greedy.union_with(&productions.token_sets[set]);
            }
        }
        productions.fixed_point(|id| {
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
        self.of_kinds(productions, steps.iter().map(|step| step.kind))
    }

    /// How a sequence of steps of these kinds can start.
    pub(crate) fn of_kinds(
        &self,
        productions: &Productions,
        steps: impl Iterator<Item = StepKind>,
    ) -> First {
        let mut first = First::nothing();
        for step in steps {
            let Some(banned) = &mut first.empty else { break };
            match step {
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
}
