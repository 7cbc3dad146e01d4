//! Divides the characters of some sets into the fewest disjoint blocks of which each set is a union.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use ll1_core::ids::IdVec;
use regex_syntax::hir::ClassUnicode;

use super::expression::range;

ll1_core::ids! {
    /// Characters that none of the sets tells apart.
    pub struct BlockId;
}

/// The most stretches into which the ends of all ranges may cut the characters.
pub(super) const MAX_STRETCHES: usize = 4_000;

#[derive(Debug)]
pub(super) struct Partition {
    /// In the order of their first characters.
    pub(super) blocks: IdVec<BlockId, ClassUnicode>,
    /// The number of the character at which each stretch starts, and last, that at which all end.
    cuts: Vec<u32>,
    /// A stretch that is in none of the sets has no block.
    block_of: Vec<Option<BlockId>>,
}

impl Partition {
    /// `None` if there would be too many stretches.
    pub(super) fn new(sets: &[&ClassUnicode]) -> Option<Self> {
        let ends = sets.iter().flat_map(|set| numbers(set)).flat_map(|it| [it.start, it.end]);
        let cuts = Vec::from_iter(BTreeSet::from_iter(ends));
        if cuts.len() > MAX_STRETCHES {
            return None;
        }
        let mut this = Self { blocks: IdVec::default(), cuts, block_of: Vec::new() };
        // Two stretches have the same colour while they have been in the same sets.
        let (mut colours, mut last_colour) = (vec![0_usize; this.cuts.len().saturating_sub(1)], 0);
        for set in BTreeSet::from_iter(sets.iter().map(|set| set.ranges())) {
            let mut recoloured = HashMap::new();
            for stretch in this.stretches(&ClassUnicode::new(set.iter().copied())) {
                colours[stretch] = *recoloured.entry(colours[stretch]).or_insert_with(|| {
                    last_colour += 1;
                    last_colour
                });
            }
        }
        let mut by_colour = HashMap::new();
        for (&colour, ends) in colours.iter().zip(this.cuts.windows(2)) {
            let characters = range(ends[0], ends[1] - 1).filter(|_| colour != 0);
            this.block_of.push(characters.map(|characters| {
                let new = || this.blocks.push(ClassUnicode::empty());
                let block = *by_colour.entry(colour).or_insert_with(new);
                this.blocks[block].push(characters);
                block
            }));
        }
        Some(this)
    }

    /// The blocks that make up one of the sets.
    pub(super) fn members(&self, set: &ClassUnicode) -> BTreeSet<BlockId> {
        self.stretches(set).filter_map(|stretch| self.block_of[stretch]).collect()
    }

    fn stretches(&self, set: &ClassUnicode) -> impl Iterator<Item = usize> {
        let position = |number: u32| self.cuts.partition_point(|&cut| cut < number);
        numbers(set).flat_map(move |it| position(it.start)..position(it.end))
    }
}

fn numbers(set: &ClassUnicode) -> impl Iterator<Item = Range<u32>> {
    set.iter().map(|it| u32::from(it.start())..u32::from(it.end()) + 1)
}
