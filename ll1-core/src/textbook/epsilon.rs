//! The ways to write the empty string.

use super::codes;
use super::lex::{Kind, Lexeme};
use super::log::Log;
use crate::diagnostic::Diagnostic;

/// These mean nothing else. The last is the epsilon of the Symbol font, as Word saves it.
const SIGNS: &[&str] =
    &["ε", "ϵ", "ɛ", "𝜀", "𝜖", "𝛆", "\\epsilon", "\\varepsilon", "%empty", "\u{F065}"];
/// These are the empty string where they stand alone, and terminals among other symbols.
const WORDS: &[&str] = &["λ", "Λ", "𝜆", "\\lambda", "\\Lambda", "eps", "epsilon"];
/// Some books mean the empty string by these, and others a terminal.
const DOUBTFUL: &[&str] = &[
    "e",
    "#",
    "^",
    "@",
    "null",
    "lambda",
    "nil",
    "empty",
    "nothing",
    "∅",
    "∈",
    "∊",
    "€",
    "є",
    "Є",
    "Ɛ",
    "ℇ",
    "Ε",
    "~",
    "&",
    "_",
    "?",
    "\\emptyset",
];

fn among(spellings: &[&str], text: &str) -> bool {
    spellings.iter().any(|it| *it == text || it.len() > 1 && it.eq_ignore_ascii_case(text))
}

/// Whether some author might mean the empty string by `text`.
pub(super) fn is_spelling(text: &str) -> bool {
    among(SIGNS, text) || among(WORDS, text) || among(DOUBTFUL, text)
}

/// Whether `lexeme`, which names no rule, is the empty string. `alone` says that it is all of its alternative, and
/// `chosen` are the spellings that the user named.
pub(super) fn is_empty(lexeme: &Lexeme, alone: bool, chosen: &[String], log: &mut Log) -> bool {
    let text = &*lexeme.text;
    if lexeme.kind == Kind::Quoted && !text.is_empty() {
        return false;
    }
    let is_word = among(WORDS, text) || lexeme.kind == Kind::Angled && among(&["empty"], text);
    let is_sign = text.is_empty() || among(SIGNS, text) || chosen.iter().any(|it| it == text);
    let is_empty = is_sign || is_word && alone;
    if is_empty {
        log.epsilon(if text.is_empty() { "''" } else { text });
    }
    if is_sign && !alone {
        log.once(
            Diagnostic::new(
                codes::MAYBE_TERMINAL,
                lexeme.span,
                "the empty string stands among other symbols, and was left out",
            )
            .help("separate alternatives with `|`, and put a terminal in quotes"),
        );
    } else if !is_empty && (is_word || alone && among(DOUBTFUL, text)) {
        log.once(
            Diagnostic::new(codes::MAYBE_EMPTY, lexeme.span, format!("`{text}` was read as a terminal"))
                .help(format!("if it is the empty string, write `ε` or pass `--epsilon '{text}'`; if not, write `'{text}'`")),
        );
    }
    is_empty
}
