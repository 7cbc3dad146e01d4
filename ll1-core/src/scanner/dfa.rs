//! A deterministic automaton over classes of characters.
//!
//! Look-around makes some states *tests*. A test reads nothing and matches nothing. It runs another
//! part of the same automaton on the text beside it, and goes on in one of two states.

use std::collections::BTreeSet;

use crate::grammar::{ModeId, TokenId};
use crate::graph::{self, Graph};
use crate::ids::{Id, IdVec};
use crate::scanner::alphabet::{Alphabet, ClassId};
use crate::sort;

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
    /// If there is one, every class leads to the dead state.
    pub test: Option<Test>,
}

/// Which way a test looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// At any start of the text that follows.
    Ahead,
    /// At the one unit before.
    Behind,
}

/// A choice between two states, by the text around.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    /// Where it looks.
    pub side: Side,
    /// Whether it looks from before the last unit that was read. The tests at the start of a token
    /// are put off in this way, so that a scanner can always begin by branching on a byte.
    pub is_late: bool,
    /// The state to read that text from. The pattern is found if this leads to [`Dfa::found`].
    pub pattern: StateId,
    /// Where to go on if it is found, and where if not.
    pub next: [StateId; 2],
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
    /// Where the pattern of a test has matched, if any can.
    pub found: Option<StateId>,
}

impl Dfa {
    /// The live states that each state leads to, each once.
    pub fn graph(&self) -> Graph<StateId> {
        self.states.map(|state| {
            let mut next: Vec<_> = state.next.values().copied().collect();
            next.dedup();
            next.extend(state.test.iter().flat_map(|test| test.next));
            next.retain(|&next| next != StateId::DEAD);
            sort::ascending(&mut next);
            next.dedup();
            next
        })
    }

    /// The states that one of `classes` can lead to from one of `states`, however the tests come out.
    pub(crate) fn after(&self, states: &[StateId], classes: &[ClassId]) -> Vec<StateId> {
        let steps =
            states.iter().flat_map(|&at| classes.iter().map(move |&it| self.states[at].next[it]));
        let (mut pending, mut reached) = (Vec::from_iter(steps), BTreeSet::new());
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                pending.extend(self.states[state].test.iter().flat_map(|test| test.next));
            }
        }
        reached.into_iter().filter(|&state| self.states[state].test.is_none()).collect()
    }

    /// The possible states after each unit of `text`, when it is read from the start of `mode`.
    pub(crate) fn path(&self, mode: ModeId, text: &[u8]) -> Vec<Vec<StateId>> {
        let units: Vec<u32> = match self.alphabet.is_text() {
            true => String::from_utf8_lossy(text).chars().map(u32::from).collect(),
            false => text.iter().copied().map(u32::from).collect(),
        };
        let step = |states: &mut Vec<StateId>, unit| {
            *states = self.after(states, &[self.alphabet.class(unit)]);
            Some(states.clone())
        };
        units.into_iter().scan(vec![self.starts[mode]], step).collect()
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
            sort::by_key(&mut tokens, |token: &TokenId| token.index());
            tokens.dedup();
            tokens.truncate(2);
            for state in component {
                reached[state].clone_from(&tokens);
            }
        }
        reached.map(|tokens| tokens.first().copied().filter(|_| tokens.len() == 1))
    }
}
