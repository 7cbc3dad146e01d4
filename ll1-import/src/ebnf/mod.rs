//! Reads the EBNF of the W3C's specifications. ABNF is a kind of EBNF too, so its reader makes the
//! same [`Definitions`], and [`rules`] turns them into a draft for both.
//!
//! A grammar such as XML's describes every character of its text. One such as Turtle's has
//! terminals, which become tokens, and leaves out what stands between them.

mod alphabet;
mod customs;
mod definitions;
mod detect;
mod difference;
mod exceptions;
pub(crate) mod expression;
mod partition;
pub(crate) mod rules;
mod syntax;
mod terminals;

use ll1_core::ids::Id;
use ll1_core::{Diagnostic, Span};

pub(crate) use self::alphabet::class;
pub(crate) use self::definitions::{Definition, Definitions, defined_twice, too_deep};
pub(crate) use self::detect::is_w3c;
use self::exceptions::Remover;
use self::expression::{Expression, Kind, contains, set_of};
use self::rules::{Plan, Unit};
use self::terminals::Roles;
use crate::draft::{Draft, Pattern, Role, Statement, Token};
use crate::names::Names;
use crate::regex::{Count, Regex};
use crate::{Outcome, codes};

const MAX_FILE_BYTES: usize = 2 << 20;

pub(crate) fn read(text: &str, start: Option<&str>) -> Outcome<Draft> {
    let text = &prepared(text)?;
    let file = syntax::parse(text)?;
    let mut draft =
        Draft { comments: file.comments, warnings: file.diagnostics, ..Draft::default() };
    let pass_span = file.passes.first().map(|it| it.span);
    let mut pass = pass_span.map(|span| Expression::choice(file.passes, span));
    let mut definitions = Definitions::new(file.definitions, pass.as_ref())?;
    let terminals = match file.terminals {
        Some((rules, _)) => Some(definitions.all.ids().map(|id| id.index() >= rules).collect()),
        None => Some(terminals::in_capitals(&definitions))
            .filter(|it| pass.is_some() || terminals::are_tokens(&definitions, it)),
    };
    let mut remover = Remover::new(&mut draft.warnings);
    remover.exceptions(&mut definitions, |id| terminals.as_ref().is_some_and(|it| !it[id]));
    let (entries, end) =
        (definitions.entries(start.and_then(|it| definitions.find(it))), end_of(text));
    let mut plan = Plan { rules: entries.map(|_| true), entries, unit: Unit::Character, end };
    let mut names = Names::default();
    if let Some(terminals) = terminals {
        pass.iter_mut().for_each(|it| remover.exceptions_in(it, &definitions, false));
        let roles = Roles::new(&definitions, &terminals, pass.as_ref())?;
        remover.empty_tokens(&mut definitions, &roles.tokens, pass.as_mut());
        draft.statements = roles.statements(&definitions, &mut names);
        if let Some(pass) = pass {
            let pattern = Pattern::Regex(terminals::regex(&pass, &mut names));
            draft.statements.push(Statement::Token(Token::new(
                Role::Skip,
                None,
                pattern,
                pass.span,
            )));
        } else {
            let first = definitions.all.iter().find(|it| terminals[it.0]).map(|it| it.1.span);
            let place = file.terminals.map(|it| it.1).or(first).unwrap_or(end);
            customs::assume(&mut definitions, &roles, place, end, &mut draft);
        }
        (plan.rules, plan.unit) = (roles.rules, Unit::Token);
    } else {
        definitions.all.values_mut().for_each(|it| it.body.rewrite(&mut spell_out));
        draft.warnings.extend(no_white_space(&definitions));
    }
    refuse_errors(&draft.warnings)?;
    rules::add(&definitions, &plan, &mut names, &mut draft)?;
    draft.statements.sort_by_key(|statement| match statement {
        Statement::Rule(it) => it.name.span,
        Statement::Token(it) => it.span,
        Statement::Fragment(name, _) | Statement::Mode(name, _) => name.span,
    });
    Ok(draft)
}

fn spell_out(expression: &mut Expression) {
    if let Kind::Text(text) = &expression.kind {
        *expression = Expression::spelled(text, false, expression.span);
    }
}

/// The author of a grammar that has no space anywhere may expect that to be skipped.
fn no_white_space(definitions: &Definitions) -> Option<Diagnostic> {
    let mut parts = definitions.all.values().flat_map(|it| it.body.walk());
    let has_space = parts.any(|it| matches!(&it.0.kind, Kind::Set(set) if contains(set, ' ')));
    let first = definitions.all.values().next().filter(|_| !has_space)?;
    let message = "no rule takes a space, and in the W3C's EBNF nothing is skipped";
    let help = "to skip white space, put `@terminals` before the rules that describe tokens, or pass `--ebnf` to read this as textbook notation";
    Some(Diagnostic::new(codes::NO_WHITE_SPACE, first.span, message).help(help))
}

/// The text of a file that is not too large, with a line feed for each carriage return that ends a
/// line alone. Every offset stays the same.
pub(crate) fn prepared(text: &str) -> Outcome<String> {
    if text.len() > MAX_FILE_BYTES {
        let message = format!("the file has more than {MAX_FILE_BYTES} bytes");
        return Err(vec![Diagnostic::new(codes::LIMIT, Span::default(), message)]);
    }
    Ok(Vec::from_iter(text.split("\r\n").map(|it| it.replace('\r', "\n"))).join("\r\n"))
}

/// The errors among the diagnostics, if there are any.
pub(crate) fn refuse_errors(diagnostics: &[Diagnostic]) -> Outcome<()> {
    let errors = Vec::from_iter(diagnostics.iter().filter(|it| it.is_error()).cloned());
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// The place of what a reader adds after all that is written.
pub(crate) fn end_of(text: &str) -> Span {
    Span::from(text.len()..text.len())
}

/// The pattern of the white space that no token starts with, unless there is none.
pub(crate) fn white_space(starts_token: impl Fn(char) -> bool) -> Option<Regex> {
    let set = set_of(" \t\r\n".chars().filter(|&c| !starts_token(c)));
    (!set.ranges().is_empty()).then(|| Regex::Repeat(Box::new(class(&set)), Count::ONE_OR_MORE))
}

pub(crate) fn no_character(span: Span) -> Diagnostic {
    Diagnostic::new(codes::MATCHES_NOTHING, span, "this matches no character").note(
        "a range must not end before it starts, and no character has a number from D800 to DFFF, or above 10FFFF",
    )
}
