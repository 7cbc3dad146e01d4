//! Faults of a grammar that show before any choice is looked at.

use super::uses::Uses;
use super::{alternatives, as_written, codes, nonterminal};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Item, ItemKind, Notation, RuleId};
use crate::productions::Productions;
use crate::sets::Sets;
use crate::sort;

/// Errors and warnings about useless rules and empty repetitions. `written` is [`as_written`].
pub(crate) fn validate(grammar: &Grammar, written: &Productions) -> Vec<Diagnostic> {
    let mut found = useless(grammar, written, &grammar.entries);
    let sets = Sets::new(written);
    let used = Uses::new(grammar).reached_from(&grammar.entries);
    for (_, alternative) in grammar.alternatives().filter(|(id, _)| used[id.rule]) {
        for item in &alternative.items {
            item.walk(&mut |item| found.extend(empty_repeat(item, &sets)));
        }
    }
    found.extend(super::end::endless(grammar, written, &sets));
    found
}

/// A warning for each rule that derives no string or that no entry reaches.
pub fn useless_rules(grammar: &Grammar) -> Vec<Diagnostic> {
    useless(grammar, &as_written(grammar), &[])
}

/// The same, with an error for each of the `needed` rules that derives no string.
fn useless(grammar: &Grammar, written: &Productions, needed: &[RuleId]) -> Vec<Diagnostic> {
    let productive = written.productive();
    let productive = |rule| productive[nonterminal(rule)];
    let uses = Uses::new(grammar);
    let used = uses.reached_from(&grammar.entries);
    let mut found = uses.unused_rules();
    for (id, rule) in grammar.rules.iter().filter(|&(id, _)| used[id] && !productive(id)) {
        let code = if needed.contains(&id) { codes::NO_STRING } else { codes::UNPRODUCTIVE };
        let report = Diagnostic::new(code, rule.span, format!("`{}` derives no string", rule.name));
        found.push(endless(grammar, id, report, productive));
    }
    sort::by_key(&mut found, |it| it.primary.span);
    found
}

/// Shows why each alternative of `rule` never ends.
fn endless(
    grammar: &Grammar,
    rule: RuleId,
    mut report: Diagnostic,
    productive: impl Fn(RuleId) -> bool,
) -> Diagnostic {
    for id in alternatives(grammar, rule, false).into_iter().take(4) {
        let mut culprit = None;
        for item in &grammar.alternative(id).items {
            item.walk(&mut |item| match item.kind {
                ItemKind::Rule(used) if !productive(used) => {
                    culprit.get_or_insert((item.span, &grammar.rules[used].name));
                }
                _ => {}
            });
        }
        if let Some((span, name)) = culprit {
            report = report.also(span, format!("this needs `{name}`, which never ends"));
        }
    }
    if let Some(handler) = grammar.rules[rule].alternatives.iter().find(|it| it.recovery) {
        report =
            report.also(handler.span, "`!` is no predicate: this is taken only after an error");
    }
    let name = &grammar.rules[rule].name;
    let help = match grammar.notation {
        Notation::Language => "add an alternative that does not recurse".to_owned(),
        Notation::Textbook => format!(
            "add an alternative that does not recurse; where the name of a rule stands for a keyword, put it in quotes, as in `'{name}'`"
        ),
    };
    report.here("none of its alternatives can end").help(help)
}

fn empty_repeat(item: &Item, sets: &Sets) -> Option<Diagnostic> {
    let ItemKind::Repeat(repeat) = &item.kind else { return None };
    item.children().into_iter().all(|part| nullable(part, sets)).then(|| {
        Diagnostic::new(codes::EMPTY_REPEAT, item.span, "this repeats something that can be empty")
            .here("it could go round for ever without reading anything")
            .also(repeat.item.span, "this can match the empty string")
            .help("make what is repeated match at least one token")
    })
}

fn nullable(item: &Item, sets: &Sets) -> bool {
    match &item.kind {
        ItemKind::Empty | ItemKind::Optional(_) => true,
        ItemKind::Literal(_) | ItemKind::Token(_) | ItemKind::OneOf(_) => false,
        ItemKind::Rule(rule) => sets.first[nonterminal(*rule)].nullable(),
        ItemKind::Repeat(repeat) => !repeat.at_least_one || nullable(&repeat.item, sets),
        ItemKind::Group(alternatives) => {
            alternatives.iter().any(|it| it.items.iter().all(|item| nullable(item, sets)))
        }
    }
}
