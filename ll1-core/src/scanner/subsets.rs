//! Makes the automaton deterministic, by the subset construction.
//!
//! A state of the result lists every token that matches there, hidden ones too: literals first,
//! and otherwise in the order of their declarations.
//!
//! A pattern with a lazy quantifier matches as in the regex crate. Its nodes stand in a state in the
//! order in which a backtracking matcher would try them, and those that come after a match are dropped.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, TokenId};
use crate::ids::Interner;
use crate::ids::{Id, IdVec};
use crate::scanner::alphabet::{Alphabet, ClassId, Members};
use crate::scanner::dfa::{Dfa, State, StateId};
use crate::scanner::limits::{MAX_STATES, MAX_STEPS, TooLarge};
use crate::scanner::nfa::{Nfa, Node, NodeId};

/// The automaton of the tokens that are `included`.
pub(crate) fn determinise(
    grammar: &Grammar,
    nfa: &Nfa,
    (alphabet, members): &(Alphabet, Members),
    included: impl Fn(TokenId) -> bool,
) -> Result<Dfa, TooLarge> {
    let mut subsets = Subsets {
        nfa,
        all: Interner::default(),
        by_seeds: HashMap::new(),
        visits: nfa.nodes.map(|_| 0),
        steps: 0,
    };
    subsets.all.intern(Vec::new());
    let mut seeds = grammar.modes.map(|_| Vec::new());
    for (id, token) in grammar.tokens.iter().skip(1).filter(|(id, _)| included(*id)) {
        seeds[token.mode].push(nfa.starts[id]);
    }
    let starts = seeds.map(|seeds| subsets.state(seeds));

    let mut states = IdVec::default();
    let mut seeds: IdVec<ClassId, _> = alphabet.classes().map(|_| Vec::new()).collect();
    while states.len() < subsets.all.all().len() {
        let mut matches = Vec::new();
        for &node in &subsets.all[StateId::new(states.len())] {
            match nfa.nodes[node] {
                Node::Step(set, next) if subsets.steps <= MAX_STEPS => {
                    members[set].iter().for_each(|&class| seeds[class].push(next));
                    subsets.steps += members[set].len();
                }
                Node::Match => matches.push(nfa.owners[node]),
                _ => {}
            }
        }
        matches.sort_by_key(|&token| grammar.tokens[token].literal().is_none());
        let next = seeds.map(|seeds| subsets.state(seeds));
        seeds.values_mut().for_each(Vec::clear);
        states.push(State { next, matches });
        if subsets.all.all().len() > MAX_STATES || subsets.steps > MAX_STEPS {
            return Err(TooLarge(subsets.culprit()));
        }
    }
    Ok(Dfa { alphabet: alphabet.clone(), states, starts })
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    /// The steps and matches of each state, token by token.
    all: Interner<StateId, Vec<NodeId>>,
    by_seeds: HashMap<Vec<NodeId>, StateId>,
    /// For each node, the number of the last closure that held it.
    visits: IdVec<NodeId, usize>,
    steps: usize,
}

impl Subsets<'_> {
    /// The state of all that `seeds` reach without reading.
    fn state(&mut self, seeds: &[NodeId]) -> StateId {
        self.steps += 1;
        if seeds.is_empty() || self.steps > MAX_STEPS {
            return StateId::DEAD;
        }
        if let Some(&known) = self.by_seeds.get(seeds) {
            return known;
        }
        let closure = self.closure(seeds);
        let state = self.all.intern(closure);
        self.by_seeds.insert(seeds.to_vec(), state);
        state
    }

    fn closure(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        let (nfa, visit) = (self.nfa, self.by_seeds.len() + 1);
        let mut pending: Vec<_> = seeds.iter().rev().copied().collect();
        let (mut closure, mut ended) = (Vec::new(), None);
        while let Some(node) = pending.pop() {
            // Sorting and hashing make a node here cost as much as several elsewhere.
            self.steps += 4;
            let token = nfa.owners[node];
            if ended == Some(token) || std::mem::replace(&mut self.visits[node], visit) == visit {
                continue;
            }
            match &nfa.nodes[node] {
                Node::Split(next) => pending.extend(next.iter().rev()),
                Node::Match if nfa.lazy[token] => {
                    ended = Some(token);
                    closure.push(node);
                }
                _ => closure.push(node),
            }
        }
        // The sort is stable, so the nodes of a lazy pattern keep their order.
        closure.sort_by_key(|&node| {
            let token = nfa.owners[node];
            if nfa.lazy[token] { nfa.starts[token] } else { node }
        });
        closure
    }

    /// The token whose own part of the latest states varies the most, and is the largest.
    fn culprit(&self) -> TokenId {
        const SAMPLE: usize = 1000;
        let owners = &self.nfa.owners;
        let mut weights = self.nfa.starts.map(|_| 0);
        let mut seen = HashSet::new();
        for subset in self.all.all().values().rev().take(SAMPLE) {
            for part in subset.chunk_by(|&a, &b| owners[a] == owners[b]) {
                if seen.insert(part) {
                    weights[owners[part[0]]] += part.len();
                }
            }
        }
        weights.ids().max_by_key(|&token| weights[token]).unwrap_or(TokenId::END)
    }
}
