//! The parse of one input: its tree, and the trace to step through.

use std::collections::HashSet;
use std::ops::Range;

use ll1_core::interpreter::{Action, Step, Trace, Tree};

use super::{preformatted, tree};
use crate::view::html::{Html, element};
use crate::view::{Line, Style, Table, visible};

/// The most steps of a trace, and nodes of a tree, that a page has.
const MAX_STEPS: usize = 3000;
/// The most symbols of the stack, and tokens of the input, that one step shows.
const MAX_SHOWN: usize = 20;
/// The most characters of a token that are shown.
const MAX_TEXT: usize = 24;

/// What came of parsing an input.
pub(crate) struct Run<'a> {
    pub(crate) input: &'a [u8],
    /// Without a parser there is none.
    pub(crate) trace: Option<Trace<'a>>,
    /// The tree, or the errors as text.
    pub(crate) tree: Result<Tree<'a>, String>,
}

impl Run<'_> {
    pub(super) fn section(&self, html: &Html) -> String {
        let errors =
            self.tree.as_ref().err().map(|errors| preformatted(errors)).unwrap_or_default();
        let Some(trace) = &self.trace else { return errors };
        let mut notes = String::new();
        if trace.is_rewritten() {
            notes += &element(
                "p",
                "",
                "The steps are those of the rewritten grammar. The tree is in the rules as written.",
            );
        }
        if trace.steps().len() > MAX_STEPS {
            notes += &element(
                "p",
                "",
                &format!("Only the first {MAX_STEPS} of {} steps are shown.", trace.steps().len()),
            );
        }
        let rules = (1..).map_while(|number| Some(trace.production(number)?.0)).collect();
        let rows = trace
            .steps()
            .take(MAX_STEPS)
            .zip(1..)
            .map(|(step, number)| self.row(trace, &rules, step, number));
        let table = Table {
            header: ["Step", "Stack, top first", "Input", "Action"].map(Line::prose).to_vec(),
            rows: rows.collect(),
        };
        let drawing = self.tree.as_ref().ok().map(|tree| match tree.walk().nth(MAX_STEPS) {
            None => element(
                "div",
                r#"class="card scroll" tabindex="0""#,
                &tree::draw(&self.nodes(tree, trace)),
            ),
            Some(_) => {
                element("p", "", &format!("The tree has over {MAX_STEPS} nodes, and is not drawn."))
            }
        });
        let steps = html.table(&table, "list trace", Some("step"));
        let panes = element("div", r#"class="panes""#, &(drawing.unwrap_or_default() + &steps));
        errors + &notes + include_str!("stepper.html") + &panes
    }

    fn text(&self, span: Range<usize>) -> String {
        let whole = String::from_utf8_lossy(&self.input[span]);
        let mut text: String = whole.chars().take(MAX_TEXT).collect();
        text.extend((text.len() < whole.len()).then_some('…'));
        visible(&text).into_owned()
    }

    fn row<'s>(
        &self,
        trace: &'s Trace,
        rules: &HashSet<&str>,
        step: Step<'s>,
        number: usize,
    ) -> Vec<Line<'s>> {
        let symbol = |name: &'s str| {
            Line::of(
                if rules.contains(name) { Style::Rule } else { Style::Terminal },
                visible(name),
            )
        };
        let rest =
            step.remaining().iter().map(|span| self.text(span.clone())).chain(["$".to_owned()]);
        let action = match step.action() {
            Action::Predict(number) => {
                let (lhs, rhs) = trace.production(number).unwrap_or_default();
                let empty = rhs.is_empty().then(|| Line::of(Style::Sign, "ε"));
                symbol(lhs)
                    .add(Style::Sign, "→")
                    .then(rhs.into_iter().map(symbol).chain(empty).collect())
            }
            Action::Match => Line::prose("match").then(step.stack().take(1).map(symbol).collect()),
            Action::Accept => Line::of(Style::Good, "accept"),
            _ => Line::of(Style::Bad, "error"),
        };
        let rest = rest.map(|text| Line::of(Style::Terminal, text));
        vec![
            Line::prose(&number.to_string()),
            clipped(step.stack().map(symbol)),
            clipped(rest),
            action,
        ]
    }

    fn nodes(&self, tree: &Tree, trace: &Trace) -> Vec<tree::Node> {
        let matches = trace.steps().enumerate().filter(|(_, step)| step.action() == Action::Match);
        let mut matches = matches.map(|(at, _)| at);
        // With plain productions as written, each step but the last makes one node.
        let is_in_step = !trace.is_rewritten() && tree.walk().count() + 1 == trace.steps().len();
        let (mut nodes, mut after_match) = (Vec::new(), 0);
        for (at, (depth, node)) in tree.walk().enumerate() {
            let mut add =
                |depth, label, kind, step| nodes.push(tree::Node { depth, label, kind, step });
            if node.is_token() {
                let (step, text) = (matches.next().unwrap_or(after_match), self.text(node.span()));
                let name = visible(node.name());
                add(
                    depth,
                    if name == text { text } else { format!("{name} {text}") },
                    "terminal",
                    step,
                );
                after_match = step + 1;
            } else {
                let step = if is_in_step { at } else { after_match };
                add(depth, visible(node.name()).into_owned(), "nonterminal", step);
                if node.children().next().is_none() {
                    add(depth + 1, "ε".to_owned(), "empty", step);
                }
            }
        }
        nodes
    }
}

fn clipped<'a>(mut symbols: impl Iterator<Item = Line<'a>>) -> Line<'a> {
    let shown: Line = symbols.by_ref().take(MAX_SHOWN).collect();
    if symbols.next().is_some() { shown.add(Style::Sign, "…") } else { shown }
}
