//! Sorts the units of the input into classes that no pattern tells apart.

use std::collections::HashMap;

use crate::grammar::{Input, TokenId};
use crate::ids::Interner;
use crate::ids::{Id, IdVec};
use crate::scanner::limits::{MAX_STATES, MAX_STEPS, TooLarge};
use crate::scanner::nfa::{Nfa, Node};
use crate::scanner::shape::SetId;
use crate::sort;

crate::ids! {
    /// A class of characters, or of bytes.
    pub struct ClassId;
}

/// The class of every unit.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The first unit of each range, in order from 0, with its class.
    starts: Vec<(u32, ClassId)>,
    /// One more than the last unit.
    end: u32,
    classes: usize,
}

/// The classes that make up each set of an automaton.
pub(crate) type Members = IdVec<SetId, Vec<ClassId>>;

impl Alphabet {
    pub(crate) fn new(nfa: &Nfa, input: Input) -> Result<(Self, Members), TooLarge> {
        let end = if input == Input::Bytes { 256 } else { u32::from(char::MAX) + 1 };
        let sets = nfa.sets.all();
        let bounds = sets.values().flatten().flat_map(|&(first, last)| [first, last + 1]);
        let mut cuts: Vec<u32> = bounds.chain([0]).filter(|&cut| cut < end).collect::<Vec<_>>();
        sort::ascending(&mut cuts);
        cuts.dedup();
        let piece = |unit: u32| cuts.partition_point(|&cut| cut < unit);
        let pieces = |set: SetId| sets[set].iter().flat_map(|it| piece(it.0)..piece(it.1 + 1));

        // Each set splits the groups that it cuts through.
        let mut groups = vec![0; cuts.len()];
        let mut steps = 0;
        for set in sets.ids() {
            let mut inside = HashMap::new();
            for piece in pieces(set) {
                steps += 1;
                groups[piece] = *inside.entry(groups[piece]).or_insert(steps);
            }
            if steps > MAX_STEPS / 8 || set.index() > MAX_STATES / 2 {
                return Err(TooLarge(owner(nfa, set)));
            }
        }
        let mut numbers = Interner::<ClassId, usize>::default();
        let classes: Vec<_> = groups.into_iter().map(|group| numbers.intern(group)).collect();
        if numbers.all().len() > MAX_STATES {
            let most_ragged = sets.ids().max_by_key(|&set| sets[set].len());
            return Err(TooLarge(owner(nfa, most_ragged.expect("a class comes of a set"))));
        }
        let members = sets.ids().map(|set| {
            let mut members: Vec<_> = pieces(set).map(|piece| classes[piece]).collect();
            sort::ascending(&mut members);
            members.dedup();
            members
        });
        let members = members.collect();
        let starts: Vec<_> = cuts.iter().copied().zip(classes).collect();
        Ok((Self { starts, end, classes: numbers.all().len() }, members))
    }

    /// The alphabet in which each class has become the one that `merged` gives it.
    pub(crate) fn merged(&self, merged: &IdVec<ClassId, ClassId>) -> Self {
        let mut starts: Vec<_> = self.starts.iter().map(|&(at, old)| (at, merged[old])).collect();
        starts.dedup_by_key(|start| start.1);
        let classes = merged.values().max().map_or(0, |last| last.index() + 1);
        Self { starts, end: self.end, classes }
    }

    /// Every class.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = ClassId> + Clone + use<> {
        (0..self.classes).map(ClassId::new)
    }

    /// The class of a code point or a byte.
    pub fn class(&self, unit: u32) -> ClassId {
        self.starts[self.starts.partition_point(|start| start.0 <= unit) - 1].1
    }

    /// How many units are a single byte: all of them for bytes, and ASCII for text.
    pub fn narrow(&self) -> u32 {
        if self.is_text() { 128 } else { 256 }
    }

    /// Whether the units are code points.
    pub fn is_text(&self) -> bool {
        self.end > 256
    }

    /// The first and last unit of every range, in order, with its class.
    pub fn ranges(&self) -> impl Iterator<Item = (u32, u32, ClassId)> {
        let ends = self.starts.iter().skip(1).map(|start| start.0).chain([self.end]);
        self.starts.iter().zip(ends).map(|(&(first, class), end)| (first, end - 1, class))
    }

    /// The ranges of the units that are longer than a byte.
    pub fn wide_ranges(&self) -> impl Iterator<Item = (u32, u32, ClassId)> {
        let narrow = self.narrow();
        let wide = self.ranges().filter(move |range| range.1 >= narrow);
        wide.map(move |(first, last, class)| (first.max(narrow), last, class))
    }
}

/// The first token that reads this set or a later one.
fn owner(nfa: &Nfa, set: SetId) -> TokenId {
    let reads = |node: &Node| matches!(node, Node::Step(read, _) if *read >= set);
    let first = nfa.nodes.iter().find(|(_, node)| reads(node));
    first.map_or(TokenId::new(nfa.starts.len() - 1), |(node, _)| nfa.owners[node])
}
