//! The edges of the automaton as code can test them: by byte, and only beyond ASCII by class.

use std::collections::BTreeMap;

use ll1_core::scanner::{ClassId, Dfa, StateId, Test};
use ll1_core::sort;

use super::bytes::ByteSet;

/// The ways out of one state.
#[derive(Clone, Debug, Default)]
pub(super) struct Edges {
    /// The bytes that lead back to the state. They are passed in a loop of their own.
    pub(super) run: ByteSet,
    /// The other bytes that are a whole step, by where they lead.
    pub(super) narrow: BTreeMap<StateId, ByteSet>,
    /// The classes of the longer characters, by where they lead.
    pub(super) wide: BTreeMap<StateId, Vec<ClassId>>,
    /// The bytes that those characters start with.
    pub(super) leads: ByteSet,
    /// The test that the state is. It then has no other way out.
    pub(super) test: Option<Test>,
}

impl Edges {
    /// All edges of `state`, with none in `run`.
    pub(super) fn all(dfa: &Dfa, state: StateId) -> Self {
        let (mut edges, next) =
            (Self { test: dfa.states[state].test, ..Self::default() }, &dfa.states[state].next);
        let narrow = dfa.alphabet.narrow();
        for (first, last, class) in dfa.alphabet.ranges().filter(|it| next[it.2] != StateId::DEAD) {
            if first < narrow {
                let set = edges.narrow.entry(next[class]).or_default();
                set.add_range(first as u8, last.min(narrow - 1) as u8);
            }
            if last >= narrow {
                edges.wide.entry(next[class]).or_default().push(class);
                edges.leads.add_range(lead(first.max(narrow)), lead(last));
            }
        }
        for (_, classes) in edges.wide.iter_mut() {
            sort::ascending(classes);
            classes.dedup();
        }
        edges
    }

    pub(super) fn of(dfa: &Dfa, state: StateId) -> Self {
        let mut edges = Self::all(dfa, state);
        edges.run = edges.narrow.remove(&state).unwrap_or_default();
        let next = &dfa.states[state].next;
        // Text is valid UTF-8, so where every long character goes on, none need be decoded.
        if dfa.alphabet.is_text() && dfa.alphabet.wide_ranges().all(|it| next[it.2] == state) {
            edges.run.add_range(0x80, 0xFF);
            edges.wide = BTreeMap::new();
        }
        edges
    }

    /// Where each edge leads that is not in `run`.
    pub(super) fn targets(&self) -> impl Iterator<Item = StateId> {
        let outcomes =
            self.test.iter().flat_map(|test| test.next).filter(|&to| to != StateId::DEAD);
        self.narrow.keys().chain(self.wide.keys()).copied().chain(outcomes)
    }

    /// The bytes that those edges start with.
    pub(super) fn first_bytes(&self) -> ByteSet {
        let mut bytes = self.leads;
        self.narrow.values().for_each(|&set| bytes.add(set));
        bytes
    }
}

/// The first byte in UTF-8 of a code point beyond ASCII.
fn lead(code: u32) -> u8 {
    match code {
        ..0x800 => 0xC0 | (code >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (code >> 12) as u8,
        _ => 0xF0 | (code >> 18) as u8,
    }
}
