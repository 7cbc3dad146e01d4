//! The call graph of the productions, and fixed points over it.

use std::collections::VecDeque;

use super::{NonterminalId, Productions, Step};
use crate::graph::{self, Graph};

impl Productions {
    /// The nonterminals that each one calls.
    pub fn calls(&self) -> Graph<NonterminalId> {
        self.nonterminals.map(|nonterminal| {
            let steps = nonterminal.productions.iter().flat_map(|production| &production.steps);
            steps.filter_map(Step::callee).collect()
        })
    }

    /// Computes a fixed point. It calls `update` on every nonterminal. Whenever that reports a
    /// change, it is called again on the callers of that nonterminal.
    pub fn fixed_point(&self, mut update: impl FnMut(NonterminalId) -> bool) {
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
