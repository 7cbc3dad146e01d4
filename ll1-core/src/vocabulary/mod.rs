//! From a grammar and its proof to the tables that error messages and recovery read.

mod brackets;
mod delimited;
mod labels;
mod operators;
mod plan;

use crate::grammar::{self, Grammar, TokenId};
use crate::runtime::token::Token;
use crate::runtime::words::Vocabulary;
use crate::sort;
pub use plan::{field_number, plan};

use crate::lower;
use crate::proof::Proof;
use crate::scanner::Automaton;
use crate::sets::shortest::Shortest;

/// The vocabulary for the program that `proof` compiles to. With the user's own lexer there is no
/// automaton.
pub fn vocabulary(grammar: &Grammar, proof: &Proof, automaton: Option<&Automaton>) -> Vocabulary {
    let written = lower::as_written(grammar);
    let mut names = table(grammar, |token| (!token.skip).then(|| token.display()));
    sort::by(&mut names, |a, b| (a.0 == Token::END, &a.1).cmp(&(b.0 == Token::END, &b.1)));
    let hosts = automaton.iter().flat_map(|automaton| automaton.hosts.iter());
    let hosts = hosts.filter(|&(id, _)| keyword(&grammar.tokens[id]).is_some());
    let mut labels = Vec::from_iter(labels::for_any_token(grammar, proof));
    labels.extend(labels::labels(grammar, &written, proof));
    labels.extend(operators::label(grammar, proof));
    Vocabulary {
        names,
        keywords: table(grammar, |token| keyword(token).map(str::to_owned)),
        reserved: hosts.filter_map(|(id, &host)| Some((id.into(), host?.into()))).collect(),
        delimited: table(grammar, |token| delimited::noun(grammar, token)),
        brackets: brackets::brackets(grammar, &written),
        labels,
    }
}

/// For each row, the first token of a shortest match, or [`Token::INVALID`] if that is empty.
pub fn shortest(proof: &Proof) -> Vec<Token> {
    let shortest = Shortest::new(&proof.productions).0;
    shortest.values().map(|it| it.and_then(|it| it.1).map_or(Token::INVALID, Token::from)).collect()
}

fn table(
    grammar: &Grammar,
    entry: impl Fn(&grammar::Token) -> Option<String>,
) -> Vec<(Token, String)> {
    let row = |(id, token): (TokenId, _)| Some((id.into(), entry(token)?));
    grammar.tokens.iter().filter_map(row).collect()
}

/// The spelling of a literal that is a word.
fn keyword(token: &grammar::Token) -> Option<&str> {
    let is_word = |text: &&str| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    token.literal().filter(is_word).filter(|_| !token.skip)
}
