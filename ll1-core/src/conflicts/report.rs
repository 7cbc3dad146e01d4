//! Puts a finding into words: the headline, the two sides marked (1) and (2), and the example.

use super::cause::Cause;
use super::finding::Finding;
use super::line::{self, word};
use super::readings::Reading;
use super::search::Example;
use super::{codes, help, offer};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Lookahead, RuleId};
use crate::table::check::ConflictKind;

/// How many tokens a headline names, and how many further alternatives are pointed at.
const MAX_LISTED: usize = 4;
/// If both sides can read this many equal tokens after the choice, a note shows them.
const ALIKE: usize = 8;

pub(super) fn diagnostic(grammar: &Grammar, finding: &Finding<'_>) -> Diagnostic {
    let code = match finding.cause {
        Cause::Strict => codes::STRICT,
        Cause::Operators(_) => codes::OPERATORS,
        Cause::Dangling(_) => codes::DANGLING,
        Cause::Ambiguous => codes::AMBIGUOUS,
        Cause::Actions => codes::ACTIONS,
        Cause::Lookahead | Cause::Unexamined => codes::LOOKAHEAD,
    };
    let mut report = Diagnostic::new(code, finding.places()[0], headline(grammar, finding));
    for (span, text) in labels(grammar, finding) {
        let mut known = std::iter::once(&mut report.primary).chain(&mut report.secondary);
        match known.find(|label| label.span == span) {
            Some(label) if label.text.is_empty() => label.text = text,
            Some(label) => label.text += &format!("; {text}"),
            None => report = report.also(span, text),
        }
    }
    match &finding.found {
        Some((example, readings)) => {
            report.notes = notes(grammar, finding, example, readings);
        }
        None if finding.cause == Cause::Unexamined => {}
        None => report.notes.push("no short input was found that gets here".to_owned()),
    }
    report.help(help::help(grammar, finding))
}

/// The error for a rule on which the rewriter ran out of work.
pub(super) fn limit(grammar: &Grammar, rule: RuleId) -> Diagnostic {
    let offer = offer::offer(grammar, rule, Lookahead::Unbounded);
    let rule = &grammar.rules[rule];
    let message = format!("rewriting `{}` takes more work than ll1 allows", rule.name);
    Diagnostic::new(codes::LIMIT, rule.span, message)
        .here("left factoring was stopped in this rule")
        .note("this is a limit of ll1: no fault was found in the grammar")
        .help(format!("factor the common prefixes of its alternatives by hand\n{offer}"))
}

fn headline(grammar: &Grammar, finding: &Finding<'_>) -> String {
    let rule = &grammar.rules[finding.rule].name;
    let tokens = listed(grammar, finding);
    let choice = match finding.conflict.kind {
        ConflictKind::FirstFirst => format!("two choices can go on with {tokens}"),
        ConflictKind::FirstFollow => format!("it can both go on with {tokens} and stop before it"),
        ConflictKind::BothEmpty => "two choices can both match nothing".to_owned(),
    };
    match finding.cause {
        Cause::Operators(operand) => {
            format!(
                "`{}` is ambiguous: nothing says how its operators group",
                grammar.rules[operand].name
            )
        }
        Cause::Dangling(_) | Cause::Ambiguous => format!("`{rule}` is ambiguous: {choice}"),
        Cause::Strict => format!("`{rule}` is not LL(1) as written: {choice}"),
        Cause::Actions | Cause::Lookahead | Cause::Unexamined => {
            format!("`{rule}` could not be rewritten to LL(1): {choice}")
        }
    }
}

/// The tokens of the conflict, that of the example first.
fn listed(grammar: &Grammar, finding: &Finding<'_>) -> String {
    let first = finding.token();
    let shown = grammar.without_soft_keywords(&finding.tokens);
    let tokens = [first].into_iter().chain(shown.iter().filter(|&it| it != first));
    let mut names: Vec<_> = tokens.map(|it| grammar.tokens[it].display()).collect();
    if names.len() > MAX_LISTED {
        let more = names.drain(MAX_LISTED - 1..).count();
        names.push(format!("{more} other tokens"));
    }
    help::joined(names, "or")
}

fn labels(grammar: &Grammar, finding: &Finding<'_>) -> Vec<(Span, String)> {
    let token = grammar.tokens[finding.token()].display();
    let [one, other] = finding.places();
    let mut labels = match finding.conflict.kind {
        ConflictKind::FirstFirst if one == other => {
            vec![(one, format!("this can take {token} in two ways, (1) and (2)"))]
        }
        ConflictKind::FirstFirst => {
            vec![(one, format!("(1) this can take {token}")), (other, "(2) so can this".to_owned())]
        }
        ConflictKind::BothEmpty => vec![
            (one, "(1) this can end with nothing more read".to_owned()),
            (other, "(2) so can this".to_owned()),
        ],
        ConflictKind::FirstFollow => {
            let reading = finding.found.as_ref().map(|(_, [_, ending])| ending);
            let ending = reading.and_then(|it| it.ending().next());
            let ending = ending.map_or(finding.origins[1].span, |it| it.span);
            let subject = if ending == one { "it" } else { "this" };
            let mut labels = vec![
                (one, format!("(1) this can take {token}")),
                (ending, format!("(2) {subject} can end before {token}")),
            ];
            let taker = reading.and_then(|it| it.taker).filter(|it| ![one, ending].contains(it));
            labels.extend(taker.map(|span| (span, format!("after (2), this takes {token}"))));
            labels
        }
    };
    let others = finding.others.iter().filter(|it| ![one, other].contains(it)).take(MAX_LISTED);
    labels.extend(others.map(|&span| (span, "and this".to_owned())));
    labels
}

fn notes(
    grammar: &Grammar,
    finding: &Finding<'_>,
    example: &Example,
    readings: &[Reading; 2],
) -> Vec<String> {
    let [one, other] = line::both(grammar, readings);
    let start = &grammar.rules[grammar.entries[example.entry]].name;
    let intro = match example.is_ambiguous() {
        true => format!("this input for `{start}` can be read in two ways, which part at •"),
        false => format!("these inputs for `{start}` cannot be told apart at •"),
    };
    let mut notes = vec![format!("{intro}\n(1) {one}\n(2) {other}")];
    if !example.is_ambiguous() && finding.cause != Cause::Strict {
        if example.alike.len() >= ALIKE {
            let run: Vec<_> = example.alike[..ALIKE].iter().map(|&it| word(grammar, it)).collect();
            notes.push(format!("both can go on alike for a long way: • {} …", run.join(" ")));
        }
        notes.push(match finding.cause {
            Cause::Actions => "ll1 could put off the choice, but it would have to hold back ever more actions and values until then",
            _ => "no input with two readings was found, but rewriting cannot put off the choice for long enough",
        }.to_owned());
    }
    notes
}
