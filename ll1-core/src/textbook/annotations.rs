//! Removes what authors write beside their rules: remarks in the margin, probabilities and actions.

use std::collections::HashSet;
use std::rc::Rc;

use super::layout::Definition;
use super::lex::{self, Kind, Lexeme, Line};
use super::log::Log;
use super::{codes, heads};
use crate::diagnostic::Diagnostic;

/// The most lexemes of a remark in the margin.
const MAX_REMARK: usize = 64;

/// Drops `<-- a remark` from the end of a rule's line. After a wide gap, it also drops a few plain
/// words that follow `#`, `--` or `←`, or stand in round brackets. `names` are those of the rules.
pub(super) fn drop_remarks(
    lines: &mut [Line],
    source: &str,
    names: &HashSet<Rc<str>>,
    log: &mut Log,
) {
    for line in lines {
        let mut starts = line.lexemes.len().saturating_sub(MAX_REMARK).max(2)..line.lexemes.len();
        let found =
            starts.find_map(|at| Some((at, remark(&line.lexemes[at - 1..], source, names)?)));
        let is_rule = || line.starts_with_bar() || heads::head(line).is_some();
        let Some((at, certainty)) = found.filter(|_| is_rule()) else { continue };
        let remark = lex::span_of(&line.lexemes.split_off(at));
        log.note("the remarks in the margin were left out");
        if certainty == Remark::Likely {
            log.once(
                Diagnostic::new(codes::MAYBE_TERMINAL, remark, "this was read as a remark")
                    .help("start a remark with `//`; if this is part of the rule, put the terminal that starts it in quotes"),
            );
        }
    }
}

#[derive(PartialEq, Eq)]
enum Remark {
    Sure,
    Likely,
}

/// Whether all but the first of the lexemes that end a line are a remark.
fn remark(lexemes: &[Lexeme], source: &str, names: &HashSet<Rc<str>>) -> Option<Remark> {
    let [before, first, after @ ..] = lexemes else { return None };
    if first.glued || !(first.is_one_of("<#-(") || first.is("←")) {
        return None;
    }
    let start = 2 + after.iter().take_while(|it| it.glued && !it.is_operand()).count();
    let text = heads::symbols(&lexemes[start..]);
    let words = text.iter().filter(|it| it.kind == Kind::Word && !names.contains(&it.text)).count();
    if words * 2 <= text.len() || lex::has(&text, Kind::Bar) {
        return None;
    }
    let gap = |at: usize| {
        let between = source.get(lexemes[at - 1].span.range().end..lexemes[at].span.range().start);
        between.unwrap_or_default().chars().map(|c| if c == '\t' { 4 } else { 1 }).sum::<usize>()
    };
    let is_apart = words > 1
        && before.kind != Kind::Bar
        && !heads::is_arrow(before)
        && gap(1) > gap(start) + 1;
    let is_closed = text[0].glued && text[text.len() - 1].is(")");
    match &*heads::spelling(&lexemes[1..start]) {
        sign if sign.starts_with("<--") => (words > 1 || gap(1) > 1).then_some(Remark::Sure),
        "#" | "--" | "<-" | "←" => (is_apart && !text[0].glued).then_some(Remark::Likely),
        "(" => (is_apart && gap(1) > 2 && is_closed).then_some(Remark::Likely),
        _ => None,
    }
}

/// Drops the probabilities, such as `[0.5]`, if every alternative ends with one.
pub(super) fn drop_weights(definitions: &mut [Definition], log: &mut Log) {
    let is_bar = |it: &Lexeme| it.kind == Kind::Bar;
    let mut has_fraction = false;
    for alternative in definitions.iter().flat_map(|it| it.body.split(is_bar)) {
        let Some(at) = weight(alternative) else { return };
        has_fraction |= alternative[at..].iter().any(|it| it.is("."));
    }
    if !has_fraction {
        return;
    }
    log.note("the probabilities of the alternatives were left out");
    for definition in definitions {
        let mut kept = Vec::new();
        for alternative in definition.body.split_inclusive(is_bar) {
            let bar = alternative.last().filter(|it| is_bar(it));
            let symbols = &alternative[..alternative.len() - usize::from(bar.is_some())];
            kept.extend(
                symbols[..weight(symbols).unwrap_or(symbols.len())].iter().chain(bar).cloned(),
            );
        }
        definition.body = kept;
    }
}

/// Where the number from 0 to 1 starts that ends an alternative, with any brackets round it.
fn weight(alternative: &[Lexeme]) -> Option<usize> {
    let at = match alternative.last()? {
        last if last.is_one_of(")]") => alternative.iter().rposition(|it| it.is_one_of("(["))?,
        _ => alternative.iter().rposition(|it| !it.glued).filter(|&at| at > 0)?,
    };
    let text = heads::spelling(&alternative[at..]);
    let number: f64 = text.trim_matches(['(', ')', '[', ']', ' ']).parse().ok()?;
    let is_bare = alternative[at..].iter().all(|it| it.kind != Kind::Quoted);
    (is_bare && (0.0..=1.0).contains(&number)).then_some(at)
}

/// Drops symbols such as `#push` and `@emit` if they are `unwanted`, and else points out the first.
pub(super) fn drop_actions(definitions: &mut [Definition], unwanted: bool, log: &mut Log) {
    for Definition { body, .. } in definitions {
        let is_action = |chunk: &&[Lexeme]| {
            chunk[0].is_one_of("#@")
                && heads::name(&chunk[1..]).is_some_and(|it| unwanted || it.text.len() > 2)
        };
        let chunks = || {
            body.chunk_by(|left, right| {
                right.glued && left.kind != Kind::Bar && right.kind != Kind::Bar
            })
        };
        let Some(first) = chunks().find(is_action) else { continue };
        if !unwanted {
            let message = format!(
                "`{}` was read as terminals, but looks like an action",
                heads::spelling(first)
            );
            return log.report(
                Diagnostic::new(codes::MAYBE_NOTATION, lex::span_of(first), message)
                    .help("pass `--action-symbols` to leave out every `#name` and `@name`; quotes confirm a terminal"),
            );
        }
        log.note("the action symbols were left out");
        *body = chunks().filter(|it| !is_action(it)).flatten().cloned().collect();
    }
}
