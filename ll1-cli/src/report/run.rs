//! The parse of one input: its tree, and the trace to step through.

use ll1_core::Diagnostic;
use ll1_core::ids::Id;
use ll1_core::interpreter::{Action, Interpreter, Step, Trace, Tree};

use super::table;
use super::tree::{self, Kind, Node};
use crate::analysis::Sheet;
use crate::load::Loaded;
use crate::parsing::Input;
use crate::parsing::trace::{production, state};
use crate::view::html::{Html, element, preformatted};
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
            Err(all) => {
                let errors = all.iter().filter(|it| it.is_error()).cloned();
                Err(loaded.source.quote(&Vec::from_iter(errors)))
            }
        };
        Self { input, trace: interpreter.as_ref().ok().map(|it| it.trace(&input.bytes)), tree }
    }

    /// `sheet` is that of the rules which the trace runs on.
    pub(super) fn section(&self, sheet: &Sheet, html: &Html) -> String {
        let errors = self.tree.as_ref().err().map(|it| preformatted(it)).unwrap_or_default();
        let Some(trace) = &self.trace else {
            return element("p", "", "No input can be parsed with this grammar:") + &errors;
        };
        let note =
            |holds: bool, text: &str| if holds { element("p", "", text) } else { String::new() };
        let rewritten =
            "The steps and the table use the rewritten rules. The tree is in the written ones.";
        let cut = format!("Only the first {MAX_STEPS} of {} steps are shown.", trace.steps().len());
        let notes =
            note(trace.is_rewritten(), rewritten) + &note(trace.steps().len() > MAX_STEPS, &cut);
        let steps = trace.steps().take(MAX_STEPS).zip(1..);
        let steps = Table {
            header: ["Step", "Stack, top first", "Input", "Cell", "Action"].map(Line::prose).into(),
            rows: steps.map(|(step, number)| self.row(trace, sheet, step, number)).collect(),
        };
        let drawing = self.tree.as_ref().ok().map(|tree| match tree.walk().nth(MAX_STEPS) {
            None => element(
                "div",
                r#"class="card scroll" tabindex="0""#,
                &tree::draw(&self.nodes(tree, trace), "The parse tree"),
            ),
            Some(_) => {
                element("p", "", &format!("The tree has over {MAX_STEPS} nodes, and is not drawn."))
            }
        });
        let steps = html.table(&steps, "list trace", Some("step"));
        let panes = element("div", r#"class="panes""#, &(drawing.unwrap_or_default() + &steps));
        let table = table::grid(sheet, html).unwrap_or_default();
        errors + &notes + &format!(include_str!("stepper.html"), table = table) + &panes
    }

    fn row<'s>(&self, trace: &Trace, sheet: &'s Sheet, step: Step, number: usize) -> Vec<Line<'s>> {
        let is_rule = |name: &str| sheet.analysis.is_rule(name);
        let style = |name: &str| if is_rule(name) { Style::Rule } else { Style::Terminal };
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
        // Text that is no token has no column.
        let token =
            Some(step.next_token()).filter(|it| it.index() < sheet.loaded.grammar.tokens.len());
        let cell = step
            .stack()
            .next()
            .filter(|top| is_rule(top) && step.action() != Action::Match)
            .zip(token)
            .map(|(rule, token)| {
                Line::of(Style::Sign, "M[")
                    .glue(Line::of(Style::Rule, rule.to_owned()))
                    .glue(Line::of(Style::Sign, ","))
                    .then(sheet.symbol(sheet.analysis.token(token)))
                    .glue(Line::of(Style::Sign, "]"))
            });
        vec![Line::prose(&number.to_string()), stack, rest, cell.unwrap_or_default(), action]
    }

    fn nodes(&self, tree: &Tree, trace: &Trace) -> Vec<Node> {
        let matches = trace.steps().enumerate().filter(|(_, step)| step.action() == Action::Match);
        let mut matches = matches.map(|(at, _)| at);
        // With plain productions as written, each step but the last makes one node.
        let is_in_step = !trace.is_rewritten() && tree.walk().count() + 1 == trace.steps().len();
        let (mut nodes, mut after_match) = (Vec::new(), 0);
        for (at, (depth, node)) in tree.walk().enumerate() {
            let mut add = |depth, label: &str, kind, step| {
                nodes.push(Node::new(depth, label, kind).at_step(step))
            };
            if node.is_token() {
                let step = matches.next().unwrap_or(after_match);
                let (name, text) = (node.name(), self.input.excerpt(&node.span()));
                let label = if name == text { text } else { format!("{name} {text}") };
                add(depth, &visible(&label), Kind::Token, step);
                after_match = step + 1;
            } else {
                let step = if is_in_step { at } else { after_match };
                add(depth, &visible(node.name()), Kind::Rule, step);
                if node.children().next().is_none() {
                    add(depth + 1, "ε", Kind::Empty, step);
                }
            }
        }
        nodes
    }
}
