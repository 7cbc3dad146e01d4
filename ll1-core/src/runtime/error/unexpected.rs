//! Says what was expected, given the state just after the last token that a parse took.

use super::error::{self, Error, ErrorKind};
use super::prelude::{String, Vec, format};
use super::program::{Op, Row, Verdict};
use super::snippet::is_unprintable;
use super::state::{State, Syntax};
use super::token::{Lexeme, Token};
use super::words::lookup;

/// How many characters of a token a message quotes.
const QUOTED: usize = 32;

/// The error for `found`, which `state` cannot take and the message calls `shown`.
pub fn unexpected(syntax: Syntax<'_>, state: &State, found: Lexeme, shown: &str) -> Error {
    if state.is_exhausted() || (found.token == Token::END && state.takes(syntax, Token::END)) {
        return error::too_much_lookahead(found.start);
    } // Only with Lookahead.
    let kind = match found.token {
        Token::END => ErrorKind::UnexpectedEnd,
        Token::INVALID => ErrorKind::InvalidToken,
        _ => ErrorKind::UnexpectedToken,
    };
    let tokens = state.expected(syntax);
    let message = match summary(syntax, state, &tokens).split_last() {
        None => format!("unexpected {shown}"),
        Some((only, [])) => format!("expected {only}, found {shown}"),
        Some((last, others)) => format!("expected {} or {last}, found {shown}", others.join(", ")),
    };
    let mut error = error::new(kind, found.start..found.end, message);
    if lookup(&syntax.vocabulary.reserved, found.token).is_some_and(|name| tokens.contains(name)) {
        error.0.message += ", which is a keyword";
    } // Only with Keywords.
    error.0.incomplete = found.token == Token::END;
    for &token in &tokens {
        error.0.expected.extend(lookup(&syntax.vocabulary.names, token).cloned());
    }
    error.0.expected.dedup();
    error
}

/// The names of `expected`, with the label of a rule in place of the tokens that start it.
fn summary<'t>(syntax: Syntax<'t>, state: &State, expected: &[Token]) -> Vec<&'t str> {
    let expected = &without_soft_keywords(syntax, expected)[..]; // Only with SoftKeywords.
    let rows = next_rows(syntax, state); // Only with Labels.
    let mut names: Vec<&str> = Vec::new();
    let mut labelled: Vec<Token> = Vec::new(); // Only with Labels.
    for label in syntax.vocabulary.labels.iter() {
        let is_left = |token: &&Token| expected.contains(token) && !labelled.contains(token);
        let is_worth_it = label.tokens.iter().filter(is_left).count() >= label.least;
        if is_worth_it && rows.iter().any(|row| label.rows.contains(&row.0)) {
            labelled.extend(label.tokens.iter());
            names.extend(Some(&label.name[..]).filter(|name| !names.contains(name)));
        }
    } // Only with Labels.
    for (token, name) in syntax.vocabulary.names.iter() {
        let is_left = expected.contains(token);
        let is_left = is_left && !labelled.contains(token); // Only with Labels.
        if is_left && !names.contains(&&name[..]) {
            names.push(name);
        }
    }
    names
}

/// Leaves out each soft keyword whose name is among `tokens`.
fn without_soft_keywords(syntax: Syntax<'_>, tokens: &[Token]) -> Vec<Token> {
    let is_implied = |token| syntax.program.soft_name(token).is_some_and(|it| tokens.contains(&it));
    tokens.iter().copied().filter(|&token| !is_implied(token)).collect()
} // Only with SoftKeywords.

/// The nonterminals that the productions under way can call without reading a token.
pub fn next_rows(syntax: Syntax<'_>, state: &State) -> Vec<Row> {
    let mut rows = Vec::new();
    for mut pc in state.frontier(syntax) {
        loop {
            let op = syntax.program.op(pc);
            match op {
                Op::Run(_) | Op::Refuse(_) => {}
                Op::Take(_) | Op::Return | Op::Accept => break,
                Op::Fork(_) => break, // Only with Lookahead.
                Op::Call(row) | Op::Nest(row) | Op::Jump(row) => {
                    rows.push(row);
                    let verdict = syntax.program.row_verdict(row, Token::INVALID);
                    if verdict != Verdict::Passes || op == Op::Jump(row) {
                        break;
                    }
                }
            }
            pc = pc.next();
        }
    }
    rows
}

/// `text` in backticks, on one line and cut short.
pub fn quoted(text: &str) -> String {
    let mut out = String::from("`");
    for (count, c) in text.chars().enumerate() {
        if count == QUOTED {
            out.push_str("...");
            break;
        } else if is_unprintable(c) || (c != ' ' && c.is_whitespace()) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out + "`"
}
