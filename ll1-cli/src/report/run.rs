//! The parse of one input: its tree, and the trace to step through.

use std::collections::HashSet;

use ll1_core::Diagnostic;
use ll1_core::interpreter::{Action, Interpreter, Step, Trace, Tree};

use super::{errors, preformatted, tree};
use crate::load::Loaded;
use crate::parsing::Input;
use crate::parsing::trace::{production, state};
use crate::view::html::{Html, element};
use crate::view::{Line, Style, Table, visible};

/// The most steps of a trace, and nodes of a tree, that a page has.
const MAX_STEPS: usize = 3000;
/// The most symbols of the stack, and tokens of the input, that one step shows.
const MAX_SHOWN: usize = 20;

/// What came of parsing an input.
pub(crate) struct Run<'a> {
    input: &'a Input,
    /// Without a parser there is none.
    trace: Option<Trace<'a>>,
    /// The tree, or the errors as text.
    pub(crate) tree: Result<Tree<'a>, String>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        input: &'a Input,
        loaded: &Loaded,
        interpreter: &'a Result<Interpreter, Vec<Diagnostic>>,
    ) -> Self {
        let tree = match interpreter {
            Ok(it) => it.parse(&input.bytes).map_err(|all| input.describe(&all, &loaded.grammar)),
            Err(all) => Err(loaded.source.quote(&errors(all))),
        };
        Self { input, trace: interpreter.as_ref().ok().map(|it| it.trace(&input.bytes)), tree }
    }

    pub(super) fn section(&self, html: &Html) -> String {
        let errors = self.tree.as_ref().err().map(|it| preformatted(it)).unwrap_or_default();
        let Some(trace) = &self.trace else { return errors };
        let note =
            |holds: bool, text: &str| if holds { element("p", "", text) } else { String::new() };
        let rewritten =
            "The steps use the rules that ll1 transform prints. The tree is in the written rules.";
        let cut = format!("Only the first {MAX_STEPS} of {} steps are shown.", trace.steps().len());
        let notes =
            note(trace.is_rewritten(), rewritten) + &note(trace.steps().len() > MAX_STEPS, &cut);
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

    fn row(
        &self,
        trace: &Trace,
        rules: &HashSet<&str>,
        step: Step,
        number: usize,
    ) -> Vec<Line<'static>> {
        let style = |name: &str| if rules.contains(name) { Style::Rule } else { Style::Terminal };
        let symbol = |name: &str| Line::visible(style(name), name);
        let action = match step.action() {
            Action::Predict(number) => production(trace, number, style).unwrap_or_default(),
            Action::Match => Line::prose("match").then(step.stack().take(1).map(symbol).collect()),
            Action::Accept => Line::of(Style::Good, "accept"),
            _ => Line::of(Style::Bad, "error"),
        };
        let action =
            if step.rivals().is_empty() { action } else { action.add(Style::Sign, "[lookahead]") };
        let [stack, rest] = state(step, self.input, MAX_SHOWN);
        let stack = stack.iter().map(|name| symbol(name)).collect();
        let rest = rest.iter().map(|text| Line::visible(Style::Terminal, text)).collect();
        vec![Line::prose(&number.to_string()), stack, rest, action]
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
                let step = matches.next().unwrap_or(after_match);
                let (name, text) = (node.name(), self.input.excerpt(&node.span()));
                let label = if name == text { text } else { format!("{name} {text}") };
                add(depth, visible(&label).into_owned(), "terminal", step);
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
