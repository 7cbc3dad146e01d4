//! Tests of the automaton, through the table scanner.

mod around;
mod diagnostics;
mod linear;
mod matching;
mod oracle;
mod vector;

use super::Automaton;
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Pattern, Token, TokenId};
use crate::ids::Id;
use crate::runtime::scan::TableScanner;
use crate::runtime::token::{self, Lexeme};

fn literal(text: &str) -> Token {
    Token::new(text, Pattern::Literal(text.to_owned()), Span::default())
}

fn regex(name: &str, regex: &str) -> Token {
    Token { named: true, ..Token::new(name, Pattern::Regex(regex.to_owned()), Span::default()) }
}

fn blanks() -> Token {
    Token { skip: true, ..regex("BLANKS", r"\s+") }
}

fn contextual(token: Token) -> Token {
    Token { contextual: true, ..token }
}

fn grammar(tokens: impl IntoIterator<Item = Token>) -> Grammar {
    let mut grammar = Grammar::empty();
    for token in tokens {
        grammar.tokens.push(token);
    }
    grammar
}

fn lexemes(scanner: &mut TableScanner<'_>, takes: impl Fn(token::Token) -> bool) -> Vec<Lexeme> {
    let all = std::iter::repeat_with(|| scanner.next_token(&takes));
    all.take_while(|lexeme| lexeme.token != token::Token::END).collect()
}

/// Each lexeme as `NAME(text)`, or for a literal, as its name alone.
fn shown(grammar: &Grammar, input: &[u8], lexemes: &[Lexeme]) -> String {
    let show = |lexeme: &Lexeme| {
        let text = String::from_utf8_lossy(&input[lexeme.start..lexeme.end]);
        if lexeme.token == token::Token::INVALID {
            return format!("INVALID({text})");
        }
        let token = &grammar.tokens[TokenId::new(lexeme.token.0.into())];
        if token.named { format!("{}({text})", token.name) } else { token.name.clone() }
    };
    Vec::from_iter(lexemes.iter().map(show)).join(" ")
}

/// The tokens of `input` where the parser takes every contextual one.
fn scan(grammar: &Grammar, input: impl AsRef<[u8]>) -> String {
    let (automaton, input) = (Automaton::new(grammar).unwrap(), input.as_ref());
    shown(grammar, input, &lexemes(&mut TableScanner::new(&automaton.tables(), input), |_| true))
}
