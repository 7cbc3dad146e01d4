//! A trace as a table and as JSON. A long stack or input is cut short, so that both are linear.

use std::io::{self, Write};

use ll1_core::interpreter::{Action, Step, Trace, Tree};
use serde_json::{Value, json};

use super::{Input, tree};
use crate::analysis::json::member;
use crate::output::Output;
use crate::view::{Block, Line, Style, Table, visible};

/// How many symbols of the stack, and how many tokens, a step shows as text and in JSON.
const MAX_SHOWN: usize = 12;
const MAX_LISTED: usize = 100;
/// How many steps stand under one header. They are laid out together.
const PAGE: usize = 1000;

pub(crate) fn text(trace: &Trace<'_>, input: &Input, out: &mut Output) -> io::Result<()> {
    let terminal = out.terminal();
    if trace.is_rewritten() {
        let row = |number| Some(vec![numbered(number), production(trace, number)?]);
        let table = Table { header: Vec::new(), rows: (1..).map_while(row).collect() };
        let heading = "The grammar was rewritten. The parser uses these productions:";
        terminal.write(&[Block::Heading(heading), Block::Table(table)], out)?;
        writeln!(out)?;
    }
    let words =
        |words: Vec<String>| words.into_iter().map(|it| Line::of(Style::Prose, it)).collect();
    let mut steps = trace.steps().peekable();
    while steps.peek().is_some() {
        let row = |step: Step<'_>| {
            let action = match step.action() {
                Action::Predict(number) => {
                    numbered(number).then(production(trace, number).unwrap_or_default())
                }
                Action::Accept => Line::of(Style::Good, "accept"),
                Action::Error => Line::of(Style::Bad, "error"),
                _ => Line::of(Style::Prose, visible(&action(step)).into_owned()),
            };
            let [stack, rest] = state(step, input, MAX_SHOWN)
                .map(|all| all.iter().map(|it| visible(it).into_owned()).collect());
            vec![words(stack), words(rest), action]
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
        json!({"stack": stack, "input": rest, "action": action})
    });
    member("steps", ['[', ']'], steps, out)?;
    write!(out, ",\n  \"tree\": ")?;
    match parsed {
        Some(parsed) => tree::json(parsed, input, out)?,
        None => write!(out, "null")?,
    }
    writeln!(out, "\n}}")
}

fn numbered(number: usize) -> Line<'static> {
    Line::of(Style::Number, format!("({number})"))
}

fn production(trace: &Trace<'_>, number: usize) -> Option<Line<'static>> {
    let (rule, symbols) = trace.production(number)?;
    let word = |style, name: &str| Line::of(style, visible(name).into_owned());
    let empty = symbols.is_empty().then(|| Line::of(Style::Sign, "ε"));
    let symbols = symbols.iter().map(|name| word(Style::Prose, name)).chain(empty).collect();
    Some(word(Style::Rule, rule).add(Style::Sign, "→").then(symbols))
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
