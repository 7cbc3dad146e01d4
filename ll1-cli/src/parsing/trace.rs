//! A trace as a table and as JSON. A long stack or input is cut short, so that both are linear.

use std::io::{self, Write};

use ll1_core::interpreter::{Action, Step, Trace, Tree};
use serde_json::{Value, json};

use super::{Input, tree};
use crate::analysis::json::member;
use crate::output::Output;
use crate::view::{Block, Line, Style, Table};

/// How many symbols of the stack, and how many tokens, a step shows as text and in JSON.
const MAX_SHOWN: usize = 12;
const MAX_LISTED: usize = 100;
/// How many steps stand under one header. They are laid out together.
const PAGE: usize = 1000;

pub(crate) fn text(trace: &Trace<'_>, input: &Input, out: &mut Output) -> io::Result<()> {
    let terminal = out.terminal();
    let cited = |number| {
        let shown = Line::of(Style::Number, format!("({number})"));
        Some(vec![shown, production(trace, number, |_| Style::Prose)?])
    };
    if trace.is_rewritten() {
        let table = Table { header: Vec::new(), rows: (1..).map_while(cited).collect() };
        let heading = "The grammar was rewritten. The parser uses these productions:";
        terminal.write(&[Block::Heading(heading), Block::Table(table)], out)?;
        writeln!(out)?;
    }
    let mut steps = trace.steps().peekable();
    while steps.peek().is_some() {
        let row = |step: Step<'_>| {
            let action = match step.action() {
                Action::Predict(number) => {
                    cited(number).into_iter().flatten().chain(settled(step)).collect()
                }
                Action::Accept => Line::of(Style::Good, "accept"),
                Action::Error => Line::of(Style::Bad, "error"),
                _ => Line::visible(Style::Prose, &action(step)),
            };
            let words =
                |all: Vec<String>| all.iter().map(|it| Line::visible(Style::Prose, it)).collect();
            let [stack, rest] = state(step, input, MAX_SHOWN).map(words);
            vec![stack, rest, action]
        };
        let header = ["Stack", "Input", "Action"].map(Line::prose).into();
        let rows = steps.by_ref().take(PAGE).map(row).collect();
        terminal.write(&[Block::Table(Table { header, rows })], out)?;
    }
    Ok(())
}

pub(crate) fn json(
    trace: &Trace<'_>,
    parsed: Option<&Tree<'_>>,
    input: &Input,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, "{{\n  \"rewritten\": {}", trace.is_rewritten())?;
    let productions = (1..).map_while(|number| trace.production(number));
    member(
        "productions",
        ['[', ']'],
        productions.map(|(lhs, rhs)| json!({"lhs": lhs, "rhs": rhs})),
        out,
    )?;
    let steps = trace.steps().map(|step| {
        let [stack, rest] = state(step, input, MAX_LISTED);
        let action: Value = match step.action() {
            Action::Predict(number) => number.into(),
            _ => action(step).into(),
        };
        let mut entry = json!({"stack": stack, "input": rest, "action": action});
        if let rivals @ [_, ..] = &step.rivals()[..] {
            entry["rivals"] = rivals.into();
        }
        entry
    });
    member("steps", ['[', ']'], steps, out)?;
    write!(out, ",\n  \"tree\": ")?;
    match parsed {
        Some(parsed) => tree::json(parsed, input, out)?,
        None => write!(out, "null")?,
    }
    writeln!(out, "\n}}")
}

/// A production, in which `style` says how each symbol looks.
pub(crate) fn production(
    trace: &Trace<'_>,
    number: usize,
    style: impl Fn(&str) -> Style,
) -> Option<Line<'static>> {
    let (rule, symbols) = trace.production(number)?;
    let empty = symbols.is_empty().then(|| Line::of(Style::Sign, "ε"));
    let symbols = symbols.iter().map(|name| Line::visible(style(name), name)).chain(empty);
    Some(Line::visible(Style::Rule, rule).add(Style::Sign, "→").then(symbols.collect()))
}

/// The mark of a step at which the parser settled a crowded cell.
fn settled(step: Step<'_>) -> Option<Line<'static>> {
    let rivals = Vec::from_iter(step.rivals().iter().map(|number| format!("({number})")));
    (!rivals.is_empty()).then(|| Line::prose(&format!("[lookahead: not {}]", rivals.join(", "))))
}

/// In words, an action that is no prediction.
fn action(step: Step<'_>) -> String {
    match step.action() {
        Action::Match => format!("match {}", step.stack().next().unwrap_or_default()),
        Action::Accept => "accept".to_owned(),
        _ => "error".to_owned(),
    }
}

/// The stack from its top, and the tokens to come. Each ends in `$`, or in `…` after `limit`.
pub(crate) fn state(step: Step<'_>, input: &Input, limit: usize) -> [Vec<String>; 2] {
    let rest = step.remaining().iter().map(|span| input.excerpt(span)).chain(["$".to_owned()]);
    [cut(step.stack().map(str::to_owned), limit), cut(rest, limit)]
}

fn cut(mut words: impl Iterator<Item = String>, limit: usize) -> Vec<String> {
    let mut shown: Vec<_> = words.by_ref().take(limit).collect();
    shown.extend(words.next().map(|_| "…".to_owned()));
    shown
}
