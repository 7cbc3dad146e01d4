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
    let mut states = dfa.path(ModeId::MAIN, BYTE_ORDER_MARK);
    states.extend(graph::postorder(&dfa.graph(), states.last().copied()));
    states.iter().flat_map(|&state| &dfa.states[state].matches).copied().collect()
}

/// The skips, and the tokens that some entry can start with.
fn first_lexemes(grammar: &Grammar) -> TokenSet {
    let written = lower::as_written(grammar);
    let sets = Sets::new(&written);
    let tokens = written.entries.iter().flat_map(|&entry| sets.first[entry].tokens.iter());
    tokens.chain(grammar.tokens.ids().filter(|&id| grammar.tokens[id].skip)).collect()
}
