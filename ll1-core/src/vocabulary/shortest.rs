//! Finds the quickest way through each nonterminal, by which recovery ends what is unfinished.

use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, StepKind};
use crate::proof::Proof;
use crate::runtime::token::Token;

/// The length of a match, and its first token.
type Match = (u64, Token);

/// For each row, the first token of a shortest match, or [`Token::INVALID`] if that is empty.
pub fn shortest(proof: &Proof) -> Vec<Token> {
    let all = &proof.productions;
    let mut best: IdVec<NonterminalId, Option<Match>> = all.nonterminals.map(|_| None);
    all.fixed_point(|id| {
        let matches = all.nonterminals[id].productions.iter().filter_map(|it| quickest(it, &best));
        let new = matches.min();
        std::mem::replace(&mut best[id], new).map(|old| old.0) != new.map(|new| new.0)
    });
    best.values().map(|best| best.map_or(Token::INVALID, |(_, token)| token)).collect()
}

fn quickest(production: &Production, best: &IdVec<NonterminalId, Option<Match>>) -> Option<Match> {
    production.steps.iter().try_fold((0, Token::INVALID), |(length, first): Match, step| {
        let (more, token) = match step.kind {
            StepKind::Token(token) => (1, token.into()),
            StepKind::Call(callee) => best[callee]?,
            _ => (0, Token::INVALID),
        };
        Some((length.saturating_add(more), if length == 0 { token } else { first }))
    })
}
