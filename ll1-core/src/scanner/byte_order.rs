//! Decides whether a byte-order mark at the start of the input is the grammar's to read.
//!
//! Bytes need not be text, so there the mark is kept if a token that may come first can match it.
//! In text, a class such as `[^,]` is not meant to match it, so a token must ask for it.

use crate::grammar::{Grammar, Input, ModeId, TokenId};
use crate::graph;
use crate::lower;
use crate::runtime::lexicon::BYTE_ORDER_MARK;
use crate::scanner::examples::Examples;
use crate::sets::Sets;
use crate::token_set::TokenSet;

pub(crate) fn is_kept(grammar: &Grammar, examples: &Examples) -> bool {
    let asks_for_it = |&token: &TokenId| {
        !grammar.tokens[token].skip
            && examples.shortest(token).is_some_and(|text| text.starts_with(BYTE_ORDER_MARK))
    };
    let readers = match grammar.input {
        Input::Bytes => readers(examples),
        Input::Text | Input::Tokens => grammar.tokens.ids().filter(asks_for_it).collect(),
    };
    !readers.is_empty() && readers.intersects(&first_lexemes(grammar))
}

/// The tokens and skips that match the first bytes of the mark, or all of it and maybe more.
fn readers(examples: &Examples) -> TokenSet {
    let dfa = &examples.full;
    let path = dfa.path(ModeId::MAIN, BYTE_ORDER_MARK);
    let mut states = path.concat();
    states.extend(graph::postorder(&dfa.graph(), path.last().into_iter().flatten().copied()));
    states.iter().flat_map(|&state| &dfa.states[state].matches).copied().collect()
}

/// The skips, and the tokens that some entry can start with.
fn first_lexemes(grammar: &Grammar) -> TokenSet {
    let written = lower::as_written(grammar);
    let sets = Sets::new(&written);
    let first = written.entries.iter().flat_map(|&entry| sets.first[entry].tokens.iter());
    let first: TokenSet = first.map(|id| grammar.tokens[id].told_from.unwrap_or(id)).collect();
    let tokens = grammar.tokens.iter();
    tokens
        .filter(|(id, it)| it.skip || first.contains(it.seen_as.unwrap_or(*id)))
        .map(|it| it.0)
        .collect()
}
