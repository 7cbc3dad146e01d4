//! FIRST and nullable, less the tokens that `Not` and `Greedy` steps forbid.

use super::inclusions::Inclusions;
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
        productions.fixed_point(|id| {
            let mut grew = false;
            for production in &productions.nonterminals[id].productions {
                let steps = production.steps.iter().map(|step| step.kind);
                let empty = sets.left_corners(productions, steps, |_, _| {});
                grew |= sets.first[id].merge(First { tokens: TokenSet::default(), empty });
            }
            grew
        });
        // Now that nullable is known, so are the symbols that each production can start with.
        let mut first = Inclusions::new(productions);
        for (id, production) in productions.all() {
            let steps = production.steps.iter().map(|step| step.kind);
            sets.left_corners(productions, steps, |step, banned| match step {
                StepKind::Token(token) if !banned.contains(token) => {
                    first.sets[id.nonterminal].insert(token);
                }
                StepKind::Call(callee) => first.include(id.nonterminal, callee, banned),
                _ => {}
            });
        }
        for (first, tokens) in sets.first.values_mut().zip(first.solve().values_mut()) {
            first.tokens = std::mem::take(tokens);
        }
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
        let mut tokens = TokenSet::default();
        let empty = self.left_corners(productions, steps, |step, banned| match step {
            StepKind::Token(token) if !banned.contains(token) => _ = tokens.insert(token),
            StepKind::Call(callee) if banned.is_empty() => {
                tokens.union_with(&self.first[callee].tokens);
            }
            StepKind::Call(callee) => {
                tokens.union_with(&self.first[callee].tokens.difference(banned));
            }
            _ => {}
        });
        First { tokens, empty }
    }

    /// Visits each step that can come before anything is read, with the tokens that the steps before
    /// it forbid. If all the steps can read nothing, it gives the tokens that they forbid together.
    fn left_corners(
        &self,
        productions: &Productions,
        steps: impl Iterator<Item = StepKind>,
        mut visit: impl FnMut(StepKind, &TokenSet),
    ) -> Option<TokenSet> {
        let mut banned = TokenSet::default();
        for step in steps {
            visit(step, &banned);
            banned.union_with(self.bans(productions, step)?);
        }
        Some(banned)
    }

    /// If `step` can read nothing, the tokens that may then not come next.
    pub(super) fn bans<'a>(
        &'a self,
        productions: &'a Productions,
        step: StepKind,
    ) -> Option<&'a TokenSet> {
        match step {
            StepKind::Token(_) => None,
            StepKind::Call(callee) => self.first[callee].empty.as_ref(),
            StepKind::Greedy(_) if !self.yielding => Some(TokenSet::EMPTY),
            StepKind::Not(set) | StepKind::Greedy(set) => Some(&productions.token_sets[set]),
            StepKind::Mark(_) => Some(TokenSet::EMPTY),
        }
    }
}
