//! A deterministic automaton over classes of characters.

use crate::grammar::{ModeId, TokenId};
use crate::graph::{self, Graph};
use crate::ids::{Id, IdVec};
use crate::scanner::alphabet::{Alphabet, ClassId};

crate::ids! {
    /// A state of a [`Dfa`].
    pub struct StateId;
}

impl StateId {
    /// The state that matches nothing and leads nowhere.
    pub const DEAD: Self = Self(0);
}

/// One state.
#[derive(Clone, Debug)]
pub struct State {
    /// Where each class leads.
    pub next: IdVec<ClassId, StateId>,
    /// The tokens that match the text read so far, best first.
    pub matches: Vec<TokenId>,
}

/// The automaton of all modes.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// What it reads.
    pub alphabet: Alphabet,
    /// [`StateId::DEAD`] and the others.
    pub states: IdVec<StateId, State>,
    /// Where each mode starts.
    pub starts: IdVec<ModeId, StateId>,
}

impl Dfa {
    /// The live states that each state leads to, each once.
    pub fn graph(&self) -> Graph<StateId> {
        self.states.map(|state| {
            let mut next: Vec<_> = state.next.values().copied().collect();
            next.dedup();
            next.retain(|&next| next != StateId::DEAD);
            next.sort();
            next.dedup();
            next
        })
    }

    /// The state after each unit of `text`, when it is read from the start of `mode`.
    pub(crate) fn path(&self, mode: ModeId, text: &[u8]) -> Vec<StateId> {
        let units: Vec<u32> = match self.alphabet.is_text() {
            true => String::from_utf8_lossy(text).chars().map(u32::from).collect(),
            false => text.iter().copied().map(u32::from).collect(),
        };
        let step = |state: &mut StateId, unit| {
            *state = self.states[*state].next[self.alphabet.class(unit)];
            Some(*state)
        };
        units.into_iter().scan(self.starts[mode], step).collect()
    }

    /// For each state, the one token that it matches or can still match, if there is just one.
    pub(crate) fn sole_tokens(&self) -> IdVec<StateId, Option<TokenId>> {
        let graph = self.graph();
        // Two tokens are enough to know that there are several.
        let mut reached = self.states.map(|_| Vec::new());
        for component in graph::components(&graph) {
            let mut tokens = Vec::new();
            for &state in &component {
                tokens.extend(&self.states[state].matches);
                tokens.extend(graph[state].iter().flat_map(|&next| &reached[next]));
            }
            tokens.sort_by_key(|token: &TokenId| token.index());
            tokens.dedup();
            tokens.truncate(2);
            for state in component {
                reached[state].clone_from(&tokens);
            }
        }
        reached.map(|tokens| tokens.first().copied().filter(|_| tokens.len() == 1))
    }
}
