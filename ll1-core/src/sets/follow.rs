//! FOLLOW, as a system of inclusions.

use super::Sets;
use super::inclusions::Inclusions;
use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions, StepKind};
use crate::token_set::TokenSet;

impl Sets {
    /// FOLLOW: the tokens that can come after each nonterminal.
    pub fn follow(&self, productions: &Productions) -> IdVec<NonterminalId, TokenSet> {
        let mut follow = Inclusions::new(productions);
        for &entry in &productions.entries {
            follow.sets[entry].insert(TokenId::END);
        }
        // Each production is read backwards. `next` is FIRST of the steps that have been passed.
        let mut next = TokenSet::default();
        for (id, production) in productions.all() {
            next.clear();
            // While those steps can all read nothing, this has the tokens that they forbid.
            let mut at_end = Some(TokenSet::default());
            for step in production.steps.iter().rev() {
                if let Some(callee) = step.callee() {
                    follow.sets[callee].union_with(&next);
                    if let Some(banned) = &at_end {
                        follow.include(callee, id.nonterminal, banned);
                    }
                }
                match self.bans(productions, step.kind) {
                    Some(more) if more.is_empty() => {}
                    Some(more) => {
                        next = next.difference(more);
                        at_end.iter_mut().for_each(|banned| _ = banned.union_with(more));
                    }
                    None => {
                        next.clear();
                        at_end = None;
                    }
                }
                match step.kind {
                    StepKind::Token(token) => _ = next.insert(token),
                    StepKind::Call(callee) => _ = next.union_with(&self.first[callee].tokens),
                    _ => {}
                }
            }
        }
        follow.solve()
    }
}
