//! The shortest match of each nonterminal, by which recovery ends what is unfinished.

use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions, StepKind};

/// The length of a match, and its first token unless it is empty.
pub(crate) type Match = (u64, Option<TokenId>);

/// A shortest match of each nonterminal that has any.
pub(crate) struct Shortest(pub(crate) IdVec<NonterminalId, Option<Match>>);

impl Shortest {
    pub(crate) fn new(all: &Productions) -> Self {
        let mut best = Self(all.nonterminals.map(|_| None));
        all.fixed_point(|id| {
            let new = all.nonterminals[id].productions.iter().filter_map(|it| best.of(it)).min();
            std::mem::replace(&mut best.0[id], new) != new
        });
        best
    }

    pub(crate) fn of(&self, production: &Production) -> Option<Match> {
        production.steps.iter().try_fold((0, None), |(length, first): Match, step| {
            let (more, token) = match step.kind {
                StepKind::Token(token) => (1, Some(token)),
                StepKind::Call(callee) => self.0[callee]?,
                _ => (0, None),
            };
            Some((length.saturating_add(more), first.or(token)))
        })
    }
}
