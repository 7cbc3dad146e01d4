//! Declares the tokens, resolves every name and refuses what cannot work.
//!
//! In go the statements. Out comes a module that has everything but its rules, and a [`Scope`] in
//! which, if no error was reported, every name and literal of every rule has a meaning.

mod bindings;
mod derived;
mod external;
mod rules;
mod scope;
mod settings;
mod tokens;
mod types;

use ll1_core::{Diagnostic, Grammar};

pub(super) use self::scope::{Scope, Symbol};
pub(super) use self::types::{Types, with_input_lifetime};
use super::ast::{Attribute, File, Property};
use super::codes;
use super::limits::MAX_TOKENS;
use super::report::{Report, duplicate};
use crate::read::module::Module;

/// A grammar whose rules are still as they were written.
pub(super) struct Checked<'a> {
    pub(super) file: &'a File,
    pub(super) module: Module,
    pub(super) scope: Scope,
    pub(super) types: Types,
}

pub(super) fn file<'a>(file: &'a File, report: &mut Report) -> Checked<'a> {
    let is_whole = !report.has_errors();
    let mut module = Module::new(Grammar::empty());
    module.uses.clone_from(&file.uses);
    let mut checker = Checker {
        file,
        module,
        scope: Scope::default(),
        types: Types::default(),
        ignore_case: false,
        report,
    };
    checker.context();
    checker.settings();
    checker.tokens();
    checker.external();
    checker.rules();
    checker.soft_keywords();
    if is_whole {
        checker.entries();
    }
    let Checker { module, scope, types, .. } = checker;
    if let Some(token) = module.grammar.tokens.values().nth(MAX_TOKENS + 1) {
        let message = format!("the grammar has more than {MAX_TOKENS} tokens");
        report.add(Diagnostic::new(codes::TOO_LARGE, token.span, message));
    }
    Checked { file, module, scope, types }
}

struct Checker<'a> {
    file: &'a File,
    module: Module,
    scope: Scope,
    types: Types,
    /// Whether the grammar says `#![ignore_case]`.
    ignore_case: bool,
    report: &'a mut Report,
}

impl Checker<'_> {
    /// Reports the attributes that `what` cannot have, and those that it has twice.
    fn attributes(
        &mut self,
        attributes: &[Attribute<Property>],
        what: &str,
        allows: impl Fn(&Property) -> bool,
    ) {
        let mut seen: Vec<&Attribute<Property>> = Vec::new();
        for attribute in attributes {
            let Attribute { name, meaning, span } = attribute;
            let changes_mode = |it: &Property| {
                matches!(it, Property::Push(_) | Property::Pop | Property::Switch(_))
            };
            let clashes = |first: &&&Attribute<Property>| match (&first.meaning, meaning) {
                (Property::Push(_), Property::Pop) => true,
                _ => first.name == *name && !changes_mode(meaning),
            };
            if matches!(meaning, Property::Doc(_) | Property::DocOptions(_)) {
                continue;
            }
            if !allows(meaning) {
                let place = match meaning {
                    Property::Level(..) | Property::Greedy(_) | Property::Lookahead(_) => {
                        "the rule that it decides"
                    }
                    Property::SoftKeywords => "a `token` that has a regex, and no `#[as]`",
                    Property::PrefixEntry => "a `pub` rule",
                    Property::Reserved => "a `token` that is a literal",
                    _ if what.starts_with("a token") => "a token that has a pattern",
                    _ => "a `token`",
                };
                let message = format!("{what} cannot have `#[{name}]`");
                let error = Diagnostic::new(codes::BAD_ATTRIBUTE, *span, message);
                self.report.add(error.help(format!("it stands before {place}")));
            } else if let Some(first) = seen.iter().find(clashes) {
                let message = match changes_mode(meaning) {
                    true => "a mode is entered only once the token has ended, so `#[pop]` undoes `#[push]`".to_owned(),
                    false => format!("`#[{name}]` is given twice"),
                };
                self.report.add(duplicate(message, *span, first.span));
            } else if !matches!(meaning, Property::Level(..) | Property::Greedy(_)) {
                seen.push(attribute);
            }
        }
    }
}

/// The label that the attributes give.
pub(super) fn label(attributes: &[Attribute<Property>]) -> Option<String> {
    attributes.iter().find_map(|attribute| match &attribute.meaning {
        Property::Label(label) => Some(label.clone()),
        _ => None,
    })
}

/// The doc comment that the attributes make up.
pub(super) fn doc(attributes: &[Attribute<Property>]) -> String {
    join_doc(attributes.iter().filter_map(|attribute| match &attribute.meaning {
        Property::Doc(text) => Some(text.as_str()),
        _ => None,
    }))
}

/// Gives lines with a line feed between them, each without the space that follows `///`.
fn join_doc<'a>(comments: impl Iterator<Item = &'a str>) -> String {
    let lines = comments.flat_map(without_stars);
    let lines = lines.map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end());
    lines.collect::<Vec<_>>().join("\n")
}

/// The lines of a comment. If all after the first start with a `*`, as is usual in `/** .. */`,
/// the stars are left out, since Markdown would make a list of them.
fn without_stars(comment: &str) -> Vec<&str> {
    let lines: Vec<_> = comment.split('\n').collect();
    let rest = lines[1..].iter().filter(|line| !line.trim().is_empty());
    match rest.map(|line| line.trim_start().strip_prefix('*')).collect::<Option<Vec<_>>>() {
        Some(rest) if !rest.is_empty() => Some(lines[0])
            .filter(|first| !first.trim().is_empty())
            .into_iter()
            .chain(rest)
            .collect(),
        _ => lines,
    }
}
