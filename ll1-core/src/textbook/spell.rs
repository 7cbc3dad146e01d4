//! Writes symbols so that the reader takes them back as they are.

use super::epsilon;
use super::lex::is_letter;
use super::words::{MAX_INNER_NAME, Names};
use crate::grammar::RuleId;
use crate::ids::Id;

/// Spells the symbols of one grammar. Put a space between symbols, and `ε` for no symbols.
pub struct Speller {
    names: Names,
    /// Whether some rule needs angle brackets, so that `<` and `>` need quotes.
    angled: bool,
}

impl Speller {
    /// Takes the name of every rule, since a terminal must not seem to hold one.
    pub fn new<'a>(rules: impl IntoIterator<Item = &'a str>) -> Self {
        let mut speller = Self { names: Names::default(), angled: false };
        for (index, name) in rules.into_iter().enumerate() {
            speller.names.insert(name, RuleId::new(index));
            speller.angled |= !is_bare_name(name);
        }
        speller
    }

    /// The name of a rule, in angle brackets if it needs them.
    pub fn rule(&self, name: &str) -> String {
        if is_bare_name(name) { name.to_owned() } else { format!("<{name}>") }
    }

    /// A terminal, in quotes unless it is safe without.
    pub fn terminal(&self, text: &str) -> String {
        let is_word = text.chars().all(|c| is_letter(c) && !c.is_uppercase())
            && text.len() <= MAX_INNER_NAME
            && matches!(self.names.cut(text)[..], [(_, None)]);
        let is_sign = [
            "+", "-", "*", "/", "(", ")", "[", "]", "{", "}", ",", "=", "!", ":", ":=", "==", "!=",
        ]
        .contains(&text)
            || !self.angled && ["<", ">", "<=", ">="].contains(&text);
        if (is_word || is_sign) && !epsilon::is_spelling(text) {
            return text.to_owned();
        }
        let quote = if text.contains('\'') { '"' } else { '\'' };
        let mut quoted = String::from(quote);
        for c in text.chars() {
            match c {
                '\\' | '\n' | '\r' | '\t' => quoted.extend(c.escape_default()),
                _ if c == quote => quoted.extend(['\\', c]),
                _ if c.is_control() || c.is_whitespace() && c != ' ' => {
                    quoted.extend(c.escape_unicode())
                }
                _ => quoted.push(c),
            }
        }
        quoted.push(quote);
        quoted
    }
}

fn is_bare_name(name: &str) -> bool {
    let is_word = |word: &str| {
        let stem = word.trim_end_matches('\'');
        !stem.is_empty() && stem.chars().all(is_letter)
    };
    name.split(['-', '.']).all(is_word)
}
