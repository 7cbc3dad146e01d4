//! Divides the items of a group that start with a set of tokens.
//!
//! Replacing a set by its productions would make an item for each token. But the tokens that the
//! same items can start with go the same way, so each such block needs only one item:
//!
//! ```text
//! name x | "on" y    ->    Not("on") name x | "on" x | "on" y
//! ```

use super::Factoring;
use crate::productions::{NonterminalId, Production, Step, StepKind};
use crate::rewrite::states::Stuck;
use crate::token_set::TokenSet;

/// Tokens that the same items can start with, and a set that has them all.
struct Block {
    tokens: TokenSet,
    set: NonterminalId,
}

impl Factoring<'_> {
    /// The items, so divided that any two start with the same symbol or share no first token. Each
    /// must start with a token or a set. It fails if there is nothing to divide.
    pub(super) fn divide(&mut self, group: &[Production]) -> Result<Vec<Production>, Stuck> {
        let starts: Vec<_> = group.iter().map(|item| self.start(item)).collect();
        let mut blocks: Vec<Block> = Vec::new();
        let mut seen = TokenSet::default();
        for (tokens, set) in starts.iter().filter_map(|(tokens, set)| Some((tokens, (*set)?))) {
            blocks.push(Block { tokens: tokens.difference(&seen), set });
            seen.union_with(tokens);
        }
        for (tokens, _) in &starts {
            let mut outside = Vec::new();
            for block in blocks.iter_mut().filter(|block| block.tokens.intersects(tokens)) {
                outside.push(Block { tokens: block.tokens.difference(tokens), set: block.set });
                block.tokens = block.tokens.intersection(tokens);
            }
            blocks.extend(outside);
            blocks.retain(|block| !block.tokens.is_empty());
        }
        let mut divided = Vec::new();
        for (item, (tokens, set)) in group.iter().zip(&starts) {
            if set.is_none() {
                divided.push(item.clone());
                continue;
            }
            for block in blocks.iter().filter(|block| block.tokens.is_subset(tokens)) {
                divided.push(self.narrowed(item, block));
            }
        }
        if divided == group { Err(Stuck) } else { Ok(divided) }
    }

    /// The tokens that an item can start with, and the set that it calls first.
    fn start(&self, item: &Production) -> (TokenSet, Option<NonterminalId>) {
        let set = item.head().and_then(|at| item.steps[at].callee());
        (self.symbols.sets.of(&self.all, &item.steps).tokens, set)
    }

    /// The item, which starts with a set, for only the tokens of `block`.
    fn narrowed(&mut self, item: &Production, block: &Block) -> Production {
        let (mut item, mut at) = (item.clone(), item.head().unwrap_or_default());
        at -= item.steps.extract_if(..at, |step| matches!(step.kind, StepKind::Not(_))).count();
        if let Some(only) = block.tokens.iter().next().filter(|_| block.tokens.len() == 1) {
            item.steps[at].kind = StepKind::Token(only);
            return item;
        }
        item.steps[at].kind = StepKind::Call(block.set);
        let others = self.symbols.sets.first[block.set].tokens.difference(&block.tokens);
        if !others.is_empty() {
            item.steps.insert(at, Step::bare(StepKind::Not(self.all.token_sets.intern(others))));
        }
        item
    }
}
