//! FOLLOW, as the fixed point of a work list.

use std::collections::VecDeque;

use super::Sets;
use crate::grammar::TokenId;
use crate::graph;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions};
use crate::token_set::TokenSet;

impl Sets {
    /// FOLLOW: the tokens that can come after each nonterminal.
    pub fn follow(&self, productions: &Productions) -> IdVec<NonterminalId, TokenSet> {
        let mut follow = productions.nonterminals.map(|_| TokenSet::default());
        for &entry in &productions.entries {
            follow[entry].insert(TokenId::END);
        }
        // FOLLOW flows from callers to callees. In any other order, a long chain takes quadratic time.
        let calls = productions.calls();
        let mut queue: VecDeque<_> =
            graph::postorder(&calls, calls.ids()).into_iter().rev().collect();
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
