//! The LL(1) check. It is the proof that a parser is right: the rewriter is not trusted.

use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions};
use crate::sets::{First, Sets};
use crate::token_set::TokenSet;

/// How many productions of a nonterminal [`Checker::all_pairs`] pairs with all later ones.
const MAX_PAIRED: usize = 200;

/// Two productions of one nonterminal that the next token cannot tell apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub nonterminal: NonterminalId,
    /// The tokens on which both are predicted. For `BothEmpty` there may be none.
    pub tokens: TokenSet,
    /// Their positions. In a `FirstFollow` conflict the second is the one that can be empty.
    pub productions: [usize; 2],
    pub kind: ConflictKind,
}

/// Why both productions are predicted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ConflictKind {
    /// Both can start with the token.
    FirstFirst,
    /// One can start with it; the other can be empty, and the token can follow.
    FirstFollow,
    /// Both can be empty.
    BothEmpty,
}

/// The conflicts of `productions`. A production that collides with several earlier ones on a token
/// is listed with the first of them.
pub fn conflicts(productions: &Productions, sets: &Sets) -> Vec<Conflict> {
    let checker = Checker::new(productions, sets);
    productions.nonterminals.ids().flat_map(|id| checker.check(id, false)).collect()
}

/// Finds the conflicts of one nonterminal at a time.
pub(crate) struct Checker<'a> {
    productions: &'a Productions,
    sets: &'a Sets,
    yielding: Sets,
    /// FOLLOW, less the tokens that a greedy rule takes first.
    follow: IdVec<NonterminalId, TokenSet>,
}

impl<'a> Checker<'a> {
    pub(crate) fn new(productions: &'a Productions, sets: &'a Sets) -> Self {
        let yielding = Sets::yielding(productions);
        Self { productions, sets, follow: yielding.follow(productions), yielding }
    }

    /// A conflict for every two productions of `id` that share a cell.
    pub(crate) fn all_pairs(&self, id: NonterminalId) -> Vec<Conflict> {
        self.check(id, true)
    }

    fn check(&self, id: NonterminalId, all_pairs: bool) -> Vec<Conflict> {
        let mut found = Vec::new();
        let mut add = |kind, productions, tokens| {
            found.push(Conflict { nonterminal: id, tokens, productions, kind });
        };
        let all = &self.productions.nonterminals[id].productions;
        let first: Vec<First> =
            all.iter().map(|it| self.sets.of(self.productions, &it.steps)).collect();
        let mut seen = TokenSet::default();
        for (later, ours) in first.iter().enumerate() {
            let mut shared = ours.tokens.intersection(&seen);
            seen.union_with(&ours.tokens);
            for (earlier, theirs) in first[..later].iter().enumerate() {
                if shared.is_empty() {
                    break;
                }
                let tokens = shared.intersection(&theirs.tokens);
                if !tokens.is_empty() {
                    if !all_pairs || earlier >= MAX_PAIRED {
                        shared = shared.difference(&tokens);
                    }
                    add(ConflictKind::FirstFirst, [earlier, later], tokens);
                }
            }
        }
        let mut empties = (0..all.len()).filter(|&at| first[at].nullable());
        let Some(empty) = empties.next() else { return found };
        for other in empties {
            add(ConflictKind::BothEmpty, [empty, other], self.follow[id].clone());
        }
        let after = self.yielding.of(self.productions, &all[empty].steps).passes(&self.follow[id]);
        for (other, theirs) in first.iter().enumerate().filter(|&(other, _)| other != empty) {
            let tokens = after.intersection(&theirs.tokens);
            if !tokens.is_empty() {
                add(ConflictKind::FirstFollow, [other, empty], tokens);
            }
        }
        found
    }
}
