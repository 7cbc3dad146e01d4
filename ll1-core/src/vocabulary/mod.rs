//! From a grammar and its proof to the tables that error messages and recovery read.

mod brackets;
mod labels;
mod plan;

use crate::grammar::{self, Grammar, Pattern, TokenId};
use crate::runtime::token::Token;
use crate::runtime::words::Vocabulary;
pub use plan::{field_number, plan};

use crate::lower;
use crate::proof::Proof;
use crate::sets::shortest::Shortest;

/// The vocabulary for the program that `proof` compiles to.
pub fn vocabulary(grammar: &Grammar, proof: &Proof) -> Vocabulary {
    let written = lower::as_written(grammar);
    let mut names = table(grammar, |token| (!token.skip).then(|| token.display()));
    names.sort_by(|a, b| (a.0 == Token::END, &a.1).cmp(&(b.0 == Token::END, &b.1)));
    Vocabulary {
        names,
        keywords: table(grammar, |token| keyword(token).map(str::to_owned)),
        delimited: table(grammar, delimited),
        brackets: brackets::brackets(grammar, &written),
        labels: labels::labels(grammar, &written, proof),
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

/// The noun after "unterminated", if the token takes almost anything up to a delimiter.
fn delimited(token: &grammar::Token) -> Option<String> {
    let regex = match &token.pattern {
        Pattern::Regex(regex) => regex.as_str(),
        _ => "",
    };
    let is_quoted = ['"', '\'', '`'].iter().any(|&quote| regex.matches(quote).count() >= 2);
    let is_open_ended = ["[^", "*?", "+?"].iter().any(|part| regex.contains(part));
    if !(token.hook || is_quoted || is_open_ended) {
        return None;
    }
    Some(match &token.label {
        Some(label) => {
            label.strip_prefix("a ").or(label.strip_prefix("an ")).unwrap_or(label).to_owned()
        }
        None if token.skip => "comment".to_owned(),
        None if is_quoted => "string".to_owned(),
        None => token.display(),
    })
}
