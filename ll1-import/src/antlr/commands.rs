//! Reads what follows `->` in a lexer rule.

use ll1_core::Diagnostic;

use super::ast::{Command, Rule, Word};
use crate::codes;
use crate::draft::{ModeChange, Role};

/// What the commands of a rule do together.
pub(super) struct Effect<'a> {
    pub(super) role: Role,
    /// The token that the parser sees, if it sees one.
    pub(super) seen_as: &'a Word,
    pub(super) changes: Vec<ModeChange>,
}

pub(super) fn of(rule: &Rule) -> Result<Effect<'_>, Box<Diagnostic>> {
    let mut effect = Effect { role: Role::Token, seen_as: &rule.name, changes: Vec::new() };
    let mut is_hidden = false;
    for Command { name, argument } in rule.alternatives.iter().flat_map(|it| &it.commands) {
        match (&*name.text, argument) {
            ("skip", None) => effect.role = Role::Skip,
            ("more", None) => effect.role = Role::More,
            ("type", Some(token)) => (effect.role, effect.seen_as) = (Role::Token, token),
            ("channel", Some(it)) => {
                is_hidden = !["DEFAULT_TOKEN_CHANNEL", "0"].contains(&&*it.text)
            }
            ("popMode", None) => effect.changes.push(ModeChange::Pop),
            ("pushMode", Some(mode)) => effect.changes.push(ModeChange::Push(mode_name(mode))),
            ("mode", Some(mode)) => effect.changes.push(ModeChange::Replace(mode_name(mode))),
            _ => {
                let error = Diagnostic::new(codes::SYNTAX, name.span, "this is no lexer command");
                return Err(error
                    .help("there are `skip`, `more`, `popMode`, `type(..)`, `channel(..)`, `mode(..)` and `pushMode(..)`")
                    .into());
            }
        }
    }
    if is_hidden && effect.role == Role::Token {
        effect.role = Role::Skip;
    }
    Ok(effect)
}

/// A mode as the grammar language calls it.
pub(super) fn mode_name(mode: &Word) -> String {
    match &*mode.text {
        super::DEFAULT_MODE | "0" => "main".to_owned(),
        "main" => "main_mode".to_owned(),
        other => other.to_owned(),
    }
}
