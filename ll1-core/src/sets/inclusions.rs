//! Solves a system of inclusions between sets of tokens. FIRST and FOLLOW are each such a system.
//!
//! All sets on a cycle of inclusions are equal, so one visit to each strongly connected component
//! is enough. Only a component in which a guard holds some tokens back needs a work list.

use std::collections::{HashMap, VecDeque};

use crate::graph::{self, Graph};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions};
use crate::token_set::TokenSet;

pub(super) struct Inclusions {
    /// The tokens that each set is known to hold.
    pub(super) sets: IdVec<NonterminalId, TokenSet>,
    /// The sets that each set includes.
    parts: Graph<NonterminalId>,
    /// The tokens that a set does not take from one of its parts, which is given by its position.
    guards: HashMap<(NonterminalId, usize), TokenSet>,
}

impl Inclusions {
    /// One empty set for each nonterminal.
    pub(super) fn new(productions: &Productions) -> Self {
        let sets = productions.nonterminals.map(|_| TokenSet::default());
        Self { parts: sets.map(|_| Vec::new()), sets, guards: HashMap::new() }
    }

    /// Records that `whole` holds every token of `part` that is not `banned`.
    pub(super) fn include(&mut self, whole: NonterminalId, part: NonterminalId, banned: &TokenSet) {
        if !banned.is_empty() {
            self.guards.insert((whole, self.parts[whole].len()), banned.clone());
        }
        self.parts[whole].push(part);
    }

    /// The smallest sets that satisfy every inclusion.
    pub(super) fn solve(mut self) -> IdVec<NonterminalId, TokenSet> {
        for component in graph::components(&self.parts) {
            if self.is_guarded(&component) {
                self.iterate(&component);
                continue;
            }
            let mut all = TokenSet::default();
            component.iter().for_each(|&id| self.gather(id, &mut all));
            for &id in &component[1..] {
                self.sets[id] = all.clone();
            }
            self.sets[component[0]] = all;
        }
        self.sets
    }

    /// Whether a guard stands between two sets of a component, which is sorted.
    fn is_guarded(&self, component: &[NonterminalId]) -> bool {
        component.iter().any(|&id| {
            self.parts[id].iter().enumerate().any(|(at, part)| {
                self.guards.contains_key(&(id, at)) && component.binary_search(part).is_ok()
            })
        })
    }

    /// Adds to `all` what the set `id` holds now, and what it takes from its parts.
    fn gather(&self, id: NonterminalId, all: &mut TokenSet) {
        all.union_with(&self.sets[id]);
        for (at, &part) in self.parts[id].iter().enumerate() {
            match self.guards.get(&(id, at)) {
                Some(banned) => all.union_with(&self.sets[part].difference(banned)),
                None => all.union_with(&self.sets[part]),
            };
        }
    }

    /// Updates the sets of a component until none grows.
    fn iterate(&mut self, component: &[NonterminalId]) {
        let mut wholes = vec![Vec::new(); component.len()];
        for (whole, &id) in component.iter().enumerate() {
            let inner = self.parts[id].iter().filter_map(|it| component.binary_search(it).ok());
            inner.for_each(|part| wholes[part].push(whole));
        }
        let mut queue = VecDeque::from_iter(0..component.len());
        let mut queued = vec![true; component.len()];
        while let Some(at) = queue.pop_front() {
            queued[at] = false;
            let mut all = TokenSet::default();
            self.gather(component[at], &mut all);
            if self.sets[component[at]].union_with(&all) {
                let waiting = wholes[at].iter().copied();
                queue.extend(waiting.filter(|&it| !std::mem::replace(&mut queued[it], true)));
            }
        }
    }
}
