//! Finds the soft keywords of a name: the literals that its pattern matches.

use super::Automaton;
use crate::grammar::{Grammar, ModeId, Token, TokenId};
use crate::token_set::TokenSet;

/// The literals of the mode of `name` that it also stands for. There are none if its pattern has an
/// error, which is reported when the whole scanner is built.
pub fn soft_keywords(grammar: &Grammar, name: TokenId) -> TokenSet {
    let name = &grammar.tokens[name];
    let mut alone =
        Grammar { input: grammar.input, fragments: grammar.fragments.clone(), ..Grammar::empty() };
    let bare = Token::new(&name.name, name.pattern.clone(), name.span);
    alone.tokens.push(Token { ignore_case: name.ignore_case, ..bare });
    let Ok(Automaton { dfa, .. }) = Automaton::new(&alone) else { return TokenSet::default() };
    let matches = |text: &str| {
        let last = dfa.path(ModeId::MAIN, text.as_bytes()).pop().unwrap_or_default();
        last.iter().any(|&state| !dfa.states[state].matches.is_empty())
    };
    let is_keyword = |token: &Token| {
        let is_plain = !(token.skip || token.is_extended()) && token.seen_as.is_none();
        let text = token.literal().filter(|_| is_plain && token.mode == name.mode);
        let in_other_case =
            |text: &str| matches(&text.to_lowercase()) || matches(&text.to_uppercase());
        text.is_some_and(|text| matches(text) || token.ignore_case && in_other_case(text))
    };
    let keywords = grammar.tokens.iter().filter(|(_, token)| !token.reserved && is_keyword(token));
    keywords.map(|(id, _)| id).collect()
}
