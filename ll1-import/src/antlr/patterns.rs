//! Turns the body of a lexer rule into a regex, in which every other rule is a fragment.

use ll1_core::Diagnostic;

use super::ast::{Alternative, Atom, Element};
use super::characters;
use crate::codes;
use crate::regex::{Class, Member, Regex};

type Fallible<T> = Result<T, Box<Diagnostic>>;

pub(super) fn choice(alternatives: &[Alternative]) -> Fallible<Regex> {
    let sequence =
        |it: &Alternative| it.symbols().map(element).collect::<Fallible<_>>().map(Regex::sequence);
    alternatives.iter().map(sequence).collect::<Fallible<_>>().map(Regex::choice)
}

fn element(written: &Element) -> Fallible<Regex> {
    Ok(merged(match &written.atom {
        Atom::Token(name) if name.text == super::END => Regex::End,
        Atom::Token(name) | Atom::Rule(name, _) => Regex::Fragment(name.text.clone()),
        Atom::Literal(word) => characters::literal(word)?.map_or(Regex::NOTHING, Regex::Text),
        Atom::Range(first, last) => Regex::Class(characters::range(first, last)?),
        Atom::Set(word) => Regex::Class(characters::set(word)?),
        Atom::Any => Regex::Any,
        Atom::Not(inner) => {
            let members = members(&element(inner)?).ok_or_else(|| {
                Diagnostic::new(
                    codes::SYNTAX,
                    written.span,
                    "`~` takes only single characters and sets",
                )
            })?;
            Regex::Class(Class { negated: true, members })
        }
        Atom::Block(alternatives) => choice(alternatives)?,
        Atom::Repeat(inner, count) => Regex::Repeat(Box::new(element(inner)?), *count),
        Atom::Action | Atom::Predicate => Regex::Sequence(Vec::new()),
    }))
}

/// A choice between single characters as one class.
fn merged(regex: Regex) -> Regex {
    match members(&regex).filter(|_| matches!(regex, Regex::Choice(_))) {
        Some(members) => Regex::Class(Class { negated: false, members }),
        None => regex,
    }
}

/// The characters that a regex matches, if each match is one of them.
pub(super) fn members(regex: &Regex) -> Option<Vec<Member>> {
    match regex {
        Regex::Text(text) => text.parse().ok().map(|only| vec![Member::Range(only, only)]),
        Regex::Class(Class { negated: false, members }) => Some(members.clone()),
        Regex::Choice(parts) => {
            Some(parts.iter().map(members).collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
