//! Tells from its first tokens where a statement starts, and of which kind it is.

use proc_macro2::Delimiter;

use super::cursor::Cursor;
use crate::read::trees::Tree;

/// The kinds of statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Statement {
    Setting,
    Use,
    Include,
    Context,
    Token,
    Fragment,
    Mode,
    Extern,
    Rule,
}

impl Statement {
    /// The kind of the statement at `cursor`, which is past its attributes.
    pub(super) fn at(mut cursor: Cursor<'_>) -> Self {
        if cursor.at("#!") {
            return Self::Setting;
        }
        if cursor.at_word("pub") && !names_rule(cursor.ahead(1)) {
            cursor.advance(1);
            cursor.eat_group(Delimiter::Parenthesis);
        }
        if cursor.at_word("context") && cursor.ahead(1).at("<") && !defines(cursor) {
            return Self::Context;
        }
        let keywords = [
            ("use", Self::Use),
            ("include", Self::Include),
            ("context", Self::Context),
            ("token", Self::Token),
            ("skip", Self::Token),
            ("more", Self::Token),
            ("fragment", Self::Fragment),
            ("mode", Self::Mode),
            ("extern", Self::Extern),
        ];
        let keyword = keywords.into_iter().find(|(word, _)| cursor.at_word(word));
        keyword.filter(|_| !names_rule(cursor.ahead(1))).map_or(Self::Rule, |(_, kind)| kind)
    }

    /// Whether what is at `cursor` could not go on an alternative, and looks like a statement.
    pub(super) fn surely_starts(cursor: Cursor<'_>) -> bool {
        let second = cursor.ahead(1);
        let declares =
            ["pub", "token", "skip", "more", "fragment"].iter().any(|word| cursor.at_word(word));
        cursor.at("#!")
            || cursor.at_attribute()
            || defines(cursor)
            || declares && defines(second)
            || (cursor.at_word("skip") || cursor.at_word("more")) && second.is(Tree::is_raw_string)
            || cursor.at_word("use") && second.ahead(1).at("::")
    }
}

/// Whether a name is next, and then what only follows it where it is defined.
fn defines(cursor: Cursor<'_>) -> bool {
    let after = past_parameters(cursor.ahead(1));
    cursor.is(Tree::is_name) && (after.at("->") || after.at("=") && !after.at("=>"))
}

/// Whether the word before `cursor` is the name of a rule that is being defined.
pub(super) fn names_rule(cursor: Cursor<'_>) -> bool {
    cursor.at("=") || cursor.at("->") || cursor.at("<") && cursor.ahead(1).is(Tree::is_name)
}

/// The cursor past `<A, B>`, if that is next.
fn past_parameters(cursor: Cursor<'_>) -> Cursor<'_> {
    let mut next = cursor;
    if next.eat("<") {
        while next.is(Tree::is_name) || next.at(",") {
            next.advance(1);
        }
    }
    if next.eat(">") { next } else { cursor }
}
