//! The LL(1) check. It is the proof that a parser is right: the rewriter is not trusted.

use crate::productions::{NonterminalId, Productions};
use crate::sets::{First, Sets};
use crate::token_set::TokenSet;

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
    let yielding = Sets::yielding(productions);
    let follow = yielding.follow(productions);
    let mut found = Vec::new();
    for (id, nonterminal) in productions.nonterminals.iter() {
        let mut add = |kind, productions, tokens| {
            found.push(Conflict { nonterminal: id, tokens, productions, kind });
        };
        let all = &nonterminal.productions;
        let first: Vec<First> =
            all.iter().map(|it| sets.of(productions, &it.steps)).collect::<Vec<_>>();
        let mut seen = TokenSet::default();
        for (later, ours) in first.iter().enumerate() {
            let mut shared = ours.tokens.intersection(&seen);
            seen.union_with(&ours.tokens);
            for (earlier, theirs) in first.iter().enumerate() {
                if shared.is_empty() {
                    break;
                }
                let tokens = shared.intersection(&theirs.tokens);
                if !tokens.is_empty() {
                    shared = shared.difference(&tokens);
                    add(ConflictKind::FirstFirst, [earlier, later], tokens);
                }
            }
        }
        let mut empties = (0..all.len()).filter(|&at| first[at].nullable());
        let Some(empty) = empties.next() else { continue };
        for other in empties {
            add(ConflictKind::BothEmpty, [empty, other], follow[id].clone());
        }
        let after = yielding.of(productions, &all[empty].steps).passes(&follow[id]);
        for (other, theirs) in first.iter().enumerate().filter(|&(other, _)| other != empty) {
            let tokens = after.intersection(&theirs.tokens);
            if !tokens.is_empty() {
                add(ConflictKind::FirstFollow, [other, empty], tokens);
            }
        }
    }
    found
}
