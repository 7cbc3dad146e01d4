//! The grammar that `ll1 transform` prints and a trace runs on: its steps, its sets and its table.

use std::collections::{BTreeSet, HashMap};

use ll1_core::Grammar;
use ll1_core::analysis::Analysis;
use ll1_core::productions::Purpose;
use ll1_core::proof::{self, Attempt, Proof};
use ll1_core::transform::{self, Change, Transformed};

use super::{sets, table};
use crate::analysis::{SetArgs, Sheet};
use crate::view::html::{Html, element, escape, folded};
use crate::view::{Block, Line, Style, counted, visible};

/// More steps than this are folded away.
const MAX_OPEN: usize = 8;

/// How far rewriting gets with a grammar.
pub(super) struct Rewriting {
    pub(super) attempt: Attempt,
    /// The rules of the parser, if there is one.
    parser: Option<(Transformed, Analysis)>,
    /// What the two steps of the textbooks give, unless that is the rules of the parser.
    paper: Option<(Transformed, Analysis)>,
}

/// A rewritten grammar that differs from the written one.
pub(super) struct Rewritten<'a> {
    pub(super) sheet: Sheet<'a>,
    pub(super) html: Html<'a>,
    transformed: &'a Transformed,
    is_of_parser: bool,
}

impl Rewriting {
    pub(super) fn new(grammar: &Grammar) -> Option<Self> {
        let attempt = proof::attempt(grammar, Purpose::Recognise).ok()?;
        let analysed = |transformed: Transformed| {
            let analysis = Analysis::of_transformed(grammar, &transformed);
            (transformed, analysis)
        };
        let proof = attempt.conflicts.is_empty().then(|| Proof::from(attempt.clone()));
        let parser = proof.map(|proof| analysed(transform::transform(grammar, &proof)));
        let paper = transform::classic(grammar).map(analysed).filter(|(_, paper)| {
            parser.as_ref().is_none_or(|(_, parser)| productions(paper) != productions(parser))
        });
        Some(Self { attempt, parser, paper })
    }

    /// The rules that a trace runs on, if they are not the written ones.
    pub(super) fn of_parser<'a>(
        &'a self,
        written: &Sheet<'a>,
        args: &SetArgs,
    ) -> Option<Rewritten<'a>> {
        Rewritten::new(self.parser.as_ref()?, true, written, args)
    }

    /// An exercise often asks for the textbook's steps, so they are there even where ll1 takes others.
    pub(super) fn section(
        &self,
        parser: Option<&Rewritten>,
        written: &Sheet,
        args: &SetArgs,
    ) -> Option<String> {
        let paper = self.paper.as_ref().filter(|_| self.parser.is_none() || written.is_exercise());
        let paper = paper.and_then(|it| Rewritten::new(it, false, written, args));
        let paper = paper.map(|it| it.content());
        let Some(parser) = parser else { return paper };
        let title = "The steps of the textbooks, which are not enough here";
        Some(paper.map(|it| folded(title, &it)).unwrap_or_default() + &parser.content())
    }
}

fn productions(analysis: &Analysis) -> BTreeSet<(&str, Vec<&str>)> {
    analysis.productions().map(|it| (it.lhs, it.rhs)).collect()
}

impl<'a> Rewritten<'a> {
    /// There is nothing to show if the productions are the written ones, or too many to lay out.
    fn new(
        (transformed, analysis): &'a (Transformed, Analysis),
        is_of_parser: bool,
        written: &Sheet<'a>,
        args: &SetArgs,
    ) -> Option<Self> {
        if productions(analysis) == productions(written.analysis) {
            return None;
        }
        let sheet = Sheet::new(written.loaded, analysis, args).ok()?;
        let anchor = if is_of_parser { "rewritten" } else { "paper" };
        // A rule has no diagram here, so its name leads to its first production.
        let firsts =
            sheet.productions.iter().rev().map(|it| (it.lhs, format!("{anchor}-{}", it.number)));
        let html = Html { has_conflicts: false, ..sheet.html(anchor, HashMap::from_iter(firsts)) };
        Some(Self { sheet, html, transformed, is_of_parser })
    }

    fn content(&self) -> String {
        let Self { sheet, html, transformed, .. } = self;
        let lead = match (sheet.analysis.is_ll1(), self.is_of_parser) {
            (true, _) => Line::prose("These rules are").add(Style::Good, "LL(1)").say("."),
            (false, true) => Line::prose(
                "The parser uses these rules. It settles their crowded cells by looking ahead, or as the attributes of the written rules say.",
            ),
            (false, false) => Line::prose(
                "With left recursion removed and common prefixes factored out, the grammar is",
            )
            .add(Style::Bad, "still not LL(1)")
            .say("."),
        };
        let caveats = transformed.caveats(&sheet.loaded.grammar);
        let caveats = caveats.iter().map(|it| element("p", "", &escape(&format!("Note: {it}."))));
        let cards = transformed.changes.iter().zip(1..).map(|(it, number)| self.step(it, number));
        let mut steps = element("div", r#"class="steps""#, &String::from_iter(cards));
        if transformed.changes.len() > MAX_OPEN {
            steps = folded(&format!("All {}", counted(transformed.changes.len(), "step")), &steps);
        }
        let part =
            |title, content: String| element("div", "", &(element("h3", "", title) + &content));
        let pair =
            part("Sets", sets(sheet, html)) + &part("Productions", table::productions(sheet, html));
        html.blocks(&[Block::Paragraph(lead)])
            + &String::from_iter(caveats)
            + &steps
            + &element("div", r#"class="pair""#, &pair)
            + &part("Table", table::draw(sheet, html))
    }

    fn step(&self, change: &Change, number: usize) -> String {
        let Self { sheet, html, transformed, .. } = self;
        let mut content =
            element("h3", "", &escape(&format!("{number}. {}", visible(&change.title))));
        for (class, rules) in [("was", &change.before), ("now", &change.after)] {
            let lines = rules.iter().map(|rule| {
                let mut line = Line::of(Style::Rule, &rule.name);
                for (at, symbols) in rule.alternatives.iter().enumerate() {
                    line = line.add(Style::Sign, if at == 0 { "→" } else { "|" });
                    for &symbol in symbols {
                        let name = sheet.analysis.name_in(transformed, symbol);
                        line = match symbol.rule() {
                            Some(_) => line.add(Style::Rule, name),
                            None => line.add(Style::Terminal, sheet.label(name)),
                        };
                    }
                    if symbols.is_empty() {
                        line = line.add(Style::Sign, "ε");
                    }
                }
                Block::Paragraph(line)
            });
            if !rules.is_empty() {
                let lines = html.blocks(&Vec::from_iter(lines));
                content += &element("div", &format!(r#"class="{class}""#), &lines);
            }
        }
        element("div", r#"class="card""#, &content)
    }
}
