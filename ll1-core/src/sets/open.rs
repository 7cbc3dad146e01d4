//! Open tokens: those on which a nonterminal could either end or go on.
//!
//! `x ("," x)*` has the open token `,`. A call is *open* if such a token can come right after it,
//! which would be a FIRST/FOLLOW conflict in the callee. An open call is replaced by the callee's
//! productions, so that the choice is made together with what follows.

use super::Sets;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions};
use crate::token_set::TokenSet;

/// The open tokens of each nonterminal, less those that `greedy` settles.
pub(crate) fn tokens(all: &Productions) -> IdVec<NonterminalId, TokenSet> {
    let (sets, yielding) = (Sets::new(all), Sets::yielding(all));
    let own = |id| yielding.first[id].passes(&sets.first[id].tokens);
    let mut open: IdVec<NonterminalId, TokenSet> = all.nonterminals.ids().map(own).collect();
    all.fixed_point(|id| {
        let mut found = TokenSet::default();
        for production in &all.nonterminals[id].productions {
            for (at, step) in production.steps.iter().enumerate().rev() {
                let after = yielding.of(all, &production.steps[at + 1..]);
                if !after.nullable() {
                    break;
                }
                if let Some(callee) = step.callee() {
                    found.union_with(&after.passes(&open[callee]));
                }
            }
        }
        open[id].union_with(&found)
    });
    open
}
