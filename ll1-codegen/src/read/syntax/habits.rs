//! Hints for those who write what lalrpop, pest, peg, yacc or a textbook would take.

use ll1_core::Diagnostic;
use proc_macro2::{Delimiter, Group};

use super::cursor::Cursor;
use crate::read::trees::Tree;

pub(super) const RULE_SHAPE: &str =
    "a rule is written `name = alternatives;` or `name -> Type = alternatives;`";
pub(super) const NO_BRACES: &str = "braces hold an action, not the alternatives: \
     write `name = a b | c;`";
pub(super) const NO_LOOKAHEAD: &str = "there are no lookahead predicates: the next token alone \
     decides; for one token but some, write `. - \"}\"` or `NAME - \"on\"`";
pub(crate) const NO_COUNTS: &str = "a repetition has no count: write the item that many times, or \
     write `x*` and check the length in a `{? }` action; a token's regex can count";

/// The error with a hint, if there is one.
pub(super) fn hinted(mut error: Box<Diagnostic>, hint: Option<&str>) -> Box<Diagnostic> {
    error.help = hint.map(str::to_owned).or(error.help);
    error
}

/// The error of a misplaced action, with a note if the action may be a count, as in `x{4}`.
pub(super) fn if_count(mut error: Diagnostic, action: &Group) -> Box<Diagnostic> {
    error.notes.extend(syn::parse2::<syn::LitInt>(action.stream()).map(|_| NO_COUNTS.to_owned()));
    error.into()
}

/// For what cannot start a statement.
pub(super) fn at_statement(cursor: Cursor<'_>) -> Option<&'static str> {
    if cursor.is_done() {
        Some("an attribute or a `///` comment stands before something; `//` is a plain comment")
    } else if cursor.at("%") {
        Some(
            "there are no `%` declarations: write `token NAME = r\"regex\";`, `pub` before the \
             start rule, and `#[left(\"+\")]` on the rule that has the operator",
        )
    } else if cursor.at("|") {
        Some("a `;` ends the whole rule: remove the one before this alternative")
    } else if cursor.at("<") {
        Some("a rule's name stands without angle brackets")
    } else {
        None
    }
}

/// For what follows a statement's first word, `first`, in place of `=`.
pub(super) fn after_name(first: &str, cursor: Cursor<'_>) -> &'static str {
    match first {
        "grammar" => "no `grammar` line is needed; parameters are declared by `context(name: T);`",
        "match" => "tokens are declared one by one: `token NAME = r\"regex\";`, `skip r\"\\s+\";`",
        "fn" | "struct" | "enum" | "impl" | "const" | "static" | "type" | "trait" | "mod"
            if cursor.is(Tree::is_name) =>
        {
            "a grammar holds no Rust items: define this outside it, and import it with `use`"
        }
        "rule" if cursor.is(Tree::is_name) => {
            "a rule has no keyword and no `()`: write `name -> Type = alternatives;`"
        }
        _ if cursor.at_group(Delimiter::Parenthesis) => {
            "parameters stand in angle brackets, as in `list<X> = X*;`"
        }
        _ if cursor.is(Tree::is_name) => {
            "a statement is a rule, or starts with `token`, `skip`, `more`, `fragment`, `mode`, \
             `extern`, `context`, `include` or `use`"
        }
        _ => RULE_SHAPE,
    }
}

/// For what cannot stand in an alternative.
pub(super) fn in_alternative(cursor: Cursor<'_>) -> Option<&'static str> {
    const CLASS: &str = "a class of characters is a token: `token NAME = r\"[a-z]+\";`";
    const AFTER_ITEM: &str = "an operator follows an item; a list with a separator must first \
         be put in parentheses";
    const HINTS: &[(&str, &str)] = &[
        ("*", AFTER_ITEM),
        ("+", AFTER_ITEM),
        ("?", AFTER_ITEM),
        ("=>?", "an action that can fail is written `{? code }`"),
        ("=>", "an action stands in braces, with no arrow: `n:NUMBER { n.len() }`"),
        ("~", "items follow one another with nothing between them: `a b`"),
        (",", "items follow one another with nothing between them; a comma to match is `\",\"`"),
        ("/", "alternatives are separated by `|`, and their order does not matter"),
        ("<", "an item is bound by `name:item`, with no angle brackets"),
        ("&", NO_LOOKAHEAD),
        ("@", "`@span` before an action binds the range of the whole alternative"),
        ("$", "a token gives its text when it is bound; `@span` before an action gives a range"),
        ("..", CLASS),
        (
            "-",
            "`-` stands between `.` or a token and what to leave out of it; a minus to match is `\"-\"`",
        ),
        ("^", "put `#[ignore_case]` on a token, or `#![ignore_case]` on the grammar"),
        ("%", "write `()` for the empty string, and precedence as `#[left(\"+\")]` on the rule"),
        ("'", "write a literal in double quotes"),
    ];
    if cursor.at_group(Delimiter::Bracket) {
        return Some("what is optional is written `( ... )?`; a class of characters is a token");
    }
    let known = HINTS.iter().find(|(punctuation, _)| cursor.at(punctuation));
    let quote = "punctuation that is to be matched stands in quotes";
    known.map(|&(_, hint)| hint).or(cursor.is(|tree| tree.punct().is_some()).then_some(quote))
}
