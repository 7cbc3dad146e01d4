//! Finds the literals that need no states of their own.
//!
//! If a pattern matches all that a literal does, leaving the literal out changes the length of no
//! match. It is enough to look at the text afterwards, and the automaton is far smaller.

use crate::grammar::{Grammar, TokenId};
use crate::ids::IdVec;
use crate::scanner::dfa::{Dfa, StateId};

/// For each literal that can be left out of `full`, the token that it is then matched as.
pub(crate) fn hosts(grammar: &Grammar, full: &Dfa) -> IdVec<TokenId, Option<TokenId>> {
    grammar.tokens.ids().map(|token| host(grammar, full, token)).collect()
}

fn host(grammar: &Grammar, full: &Dfa, id: TokenId) -> Option<TokenId> {
    let token = &grammar.tokens[id];
    let text = token.literal().filter(|text| text.is_ascii() || !token.ignore_case)?;
    let units: Vec<char> = match full.alphabet.is_text() {
        true => text.chars().collect(),
        false => text.bytes().map(char::from).collect(),
    };
    let mut states = vec![full.starts[token.mode]];
    for unit in units {
        let cases = match token.ignore_case {
            true => [unit.to_ascii_lowercase(), unit.to_ascii_uppercase()],
            false => [unit; 2],
        };
        let classes = cases.map(|unit| full.alphabet.class(unit.into()));
        states = full.after(&states, &classes);
    }
    let host = *full.states[states[0]].matches.get(1)?;
    let is_next_best = states.iter().all(|&at| full.states[at].matches.starts_with(&[id, host]));
    let always_matches = !grammar.tokens[host].contextual;
    // A sign that a catch-all such as `.` matches too is found sooner by a state than by a look-up.
    let goes_on = |at: StateId| {
        full.states[at].next.values().any(|&to| full.states[to].matches.contains(&host))
    };
    let is_sign = matches!(text.as_bytes(), [sign] if sign.is_ascii_punctuation() && *sign != b'_');
    let is_worth_it = !is_sign || goes_on(states[0]);
    let is_pattern = grammar.tokens[host].literal().is_none();
    (is_next_best && always_matches && is_pattern && is_worth_it).then_some(host)
}
