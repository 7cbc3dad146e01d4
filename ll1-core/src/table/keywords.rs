//! Finds the large sets of tokens that many choices treat alike, such as SQL's keywords that may be names.
//!
//! Tables and code that list such a set at every choice grow with the product of the tokens and the
//! rules. Both can instead say how a choice differs from the set.

use std::collections::BTreeMap;

use super::Table;
use crate::grammar::TokenId;
use crate::ids::{Id, IdVec};
use crate::productions::{NonterminalId, Productions};
use crate::sort;
use crate::token_set::TokenSet;

/// A set is worth a name if it has this many tokens, and saves the listing of `MIN_SAVED`.
const MIN_TOKENS: usize = 48;
const MIN_SAVED: usize = 2_000;
const MAX_SETS: usize = 6;
/// Only this many of the sets are compared with all others, the most frequent first.
const MAX_CANDIDATES: usize = 200;

impl Table {
    /// The sets that save the most, best first, each with a nonterminal that has a production which
    /// starts with it.
    pub fn common_sets(&self) -> Vec<(NonterminalId, TokenSet)> {
        let mut counts: BTreeMap<&TokenSet, (NonterminalId, usize)> = BTreeMap::new();
        for (id, set) in self.large_sets() {
            counts.entry(set).or_insert((id, 0)).1 += 1;
        }
        let mut sets =
            Vec::from_iter(counts.into_iter().map(|(set, (id, count))| (set, id, count)));
        sort::by_key(&mut sets, |&(.., count)| std::cmp::Reverse(count));
        // How many tokens it takes to spell each set, with the names so far.
        let mut costs = Vec::from_iter(sets.iter().map(|it| it.0.len()));
        let mut common = Vec::new();
        while common.len() < MAX_SETS {
            let saved = |named: &TokenSet| -> usize {
                let each = sets.iter().zip(&costs);
                each.map(|((set, _, count), cost)| count * cost.saturating_sub(set.distance(named)))
                    .sum()
            };
            let best =
                sets.iter().take(MAX_CANDIDATES).map(|&(set, id, _)| (saved(set), id, set)).max();
            let Some((_, id, named)) = best.filter(|it| it.0 >= MIN_SAVED + it.2.len()) else {
                break;
            };
            for ((set, ..), cost) in sets.iter().zip(&mut costs) {
                *cost = set.distance(named).min(*cost);
            }
            common.push((id, named.clone()));
        }
        common
    }

    /// [`Productions::fallbacks`] for the tokens of the best common set. It is empty if there is none.
    pub fn common_fallbacks(&self, all: &Productions) -> IdVec<TokenId, Option<TokenId>> {
        let Some((_, common)) = self.common_sets().into_iter().next() else {
            return IdVec::default();
        };
        let most = TokenId::new(all.token_values.len());
        all.token_values.ids().map(|token| common.contains(token).then_some(most)).collect()
    }

    fn large_sets(&self) -> impl Iterator<Item = (NonterminalId, &TokenSet)> {
        let all = self
            .0
            .iter()
            .flat_map(|(id, choice)| choice.first.iter().map(move |it| (id, &it.tokens)));
        all.filter(|(_, set)| set.len() >= MIN_TOKENS)
    }
}
