//! An analysis as JSON, with one rule, production or conflict to a line. Sets are sorted.

use std::io::{self, Write};

use ll1_core::analysis::{Analysis, PassRow, Source};
use serde_json::{Map, Value, json};

use super::why::Answers;
use super::{Question, Steps};

pub(crate) fn analysis(
    analysis: &Analysis,
    steps: Option<&Steps>,
    out: &mut impl Write,
) -> io::Result<()> {
    let rules = analysis.rules();
    let (start, nullable) = (json!(analysis.start()), json!(analysis.nullable()));
    write!(
        out,
        "{{\n  \"start\": {start},\n  \"ll1\": {},\n  \"nullable\": {nullable}",
        analysis.is_ll1()
    )?;
    let by_rule = |value: &dyn Fn(&str) -> Value, name, out: &mut _| {
        member(
            name,
            ['{', '}'],
            rules.iter().map(|rule| format!("{}: {}", json!(rule), value(rule))),
            out,
        )
    };
    by_rule(&|rule| set(analysis.first(rule).unwrap_or_default()), "first", out)?;
    by_rule(&|rule| set(analysis.follow(rule).unwrap_or_default()), "follow", out)?;
    let productions = analysis
        .productions()
        .map(|it| json!({"lhs": it.lhs, "rhs": it.rhs, "predict": set(it.predict)}));
    member("productions", ['[', ']'], productions, out)?;
    let row = |rule: &str| analysis.row(rule).into_iter().flatten().collect();
    by_rule(&row, "table", out)?;
    let conflicts = analysis.conflicts().map(|it| {
        json!({"rule": it.rule, "token": it.token, "kind": it.kind.to_string(), "productions": it.productions})
    });
    member("conflicts", ['[', ']'], conflicts, out)?;
    let cycles = analysis.left_recursion();
    if !cycles.is_empty() {
        let cycles = cycles.iter().map(
            |it| json!({"cycle": it.rules, "productions": it.productions, "behind": it.behind}),
        );
        member("left_recursion", ['[', ']'], cycles, out)?;
    }
    if let Some(Steps { first, follow, .. }) = steps {
        let lists = [("first", first), ("follow", follow)].map(|(name, passes)| {
            let passes = Vec::from_iter(passes.iter().map(|rows| pass(rows).to_string()));
            format!("\"{name}\": [\n      {}\n    ]", passes.join(",\n      "))
        });
        member("steps", ['{', '}'], lists.into_iter(), out)?;
    }
    writeln!(out, "\n}}")
}

pub(crate) fn why(question: &Question, answers: &Answers, out: &mut impl Write) -> io::Result<()> {
    write!(out, "{{\n  \"set\": \"{}\",\n  \"rule\": {}", question.set, json!(question.rule))?;
    let chains = answers.iter().map(|(token, chain)| {
        let links = chain.iter().flatten().map(|link| {
            let from = match link.source {
                Source::Set(set, rule) => json!({"set": set.to_string(), "rule": rule}),
                _ => Value::Null,
            };
            json!({"set": link.set.to_string(), "rule": link.rule, "production": link.production, "past": link.past, "from": from})
        });
        format!("{}: {}", json!(token), if chain.is_some() { links.collect() } else { Value::Null })
    });
    member("tokens", ['{', '}'], chains, out)?;
    writeln!(out, "\n}}")
}

/// Writes a member that is not the first of the outermost object.
pub(crate) fn member(
    name: &str,
    [open, close]: [char; 2],
    entries: impl Iterator<Item = impl std::fmt::Display>,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, ",\n  \"{name}\": {open}")?;
    let mut any = false;
    for entry in entries {
        write!(out, "{}\n    {entry}", if any { "," } else { "" })?;
        any = true;
    }
    write!(out, "{}{close}", if any { "\n  " } else { "" })
}

fn set(mut tokens: Vec<&str>) -> Value {
    tokens.sort_unstable();
    json!(tokens)
}

fn pass(rows: &[PassRow]) -> Value {
    Map::from_iter(rows.iter().map(|row| (row.rule.to_owned(), set(row.tokens.clone())))).into()
}
