//! One HTML page about a grammar, which needs no other file and no network.
//!
//! All of it can be read without its script, which only steps through the trace.

mod diagram;
mod rules;
mod run;
mod tree;

use ll1_codegen::cli::Checked;
use ll1_core::Diagnostic;
pub(crate) use run::Run;

use crate::analysis::{Sheet, Steps, rewrites};
use crate::choices;
use crate::view::html::{Html, element, escape};
use crate::view::{self, Block, Line, counted};

/// Up to this many productions, the table spells them out and the passes are shown.
const MAX_EXERCISE: usize = 40;

/// What a page is made from.
pub(crate) struct Report<'a> {
    pub(crate) sheet: &'a Sheet<'a>,
    /// Whether a parser can be generated.
    pub(crate) checked: &'a Result<Checked, Vec<Diagnostic>>,
    pub(crate) warnings: &'a [Diagnostic],
    pub(crate) run: Option<Run<'a>>,
}

impl Report<'_> {
    pub(crate) fn page(&self) -> String {
        let Self { sheet, .. } = self;
        let productions = sheet
            .productions
            .iter()
            .map(|it| sheet.production(it.number).join(|word| word.text.to_string()));
        let rules = sheet.analysis.rules().into_iter().take(sheet.loaded.grammar.rules.len());
        let html = Html { rules: rules.zip(1..).collect(), productions: productions.collect() };
        let is_exercise = sheet.productions.len() <= MAX_EXERCISE;
        let sections = [
            ("Warnings", (!self.warnings.is_empty()).then(|| self.diagnostics(self.warnings))),
            ("Rules", Some(rules::cards(sheet, &html))),
            ("Parse", self.run.as_ref().map(|run| run.section(&html))),
            ("Tokens", Some(rules::tokens(sheet, &html))),
            ("Sets", Some(self.sets(&html, is_exercise))),
            (
                "Productions",
                Some(html.table(&sheet.numbered_productions(), "list", Some("production"))),
            ),
            ("Table", Some(html.blocks(&[Block::Grid(sheet.table(is_exercise))]))),
            ("Lookahead", self.lookahead()),
            ("Conflicts", self.conflicts(&html)),
        ];
        let (mut links, mut main) = (String::new(), String::new());
        for (title, content) in sections {
            let (id, Some(content)) = (title.to_lowercase(), content) else { continue };
            links += &element("a", &format!(r##"href="#{id}""##), title);
            main += &element(
                "section",
                &format!(r#"id="{id}""#),
                &(element("h2", "", title) + &content),
            );
            main.push('\n');
        }
        format!(
            include_str!("page.html"),
            title = escape(&view::visible(sheet.loaded.source.file_name())),
            style = include_str!("style.css"),
            summary = self.summary(&html),
            size = if is_exercise { "exercise" } else { "language" },
            links = links,
            main = main,
            version = env!("CARGO_PKG_VERSION"),
            script = if self.run.is_some() {
                element("script", "", include_str!("stepper.js"))
            } else {
                String::new()
            },
        )
    }

    fn summary(&self, html: &Html) -> String {
        let Sheet { analysis, loaded, productions, .. } = self.sheet;
        let (class, verdict) = match (self.checked, analysis.is_ll1()) {
            (Ok(checked), _) if !checked.choices.is_empty() => ("fair", "Looks ahead"),
            (Ok(_), true) => ("good", "LL(1) as written"),
            (Ok(_), false) => ("fair", "LL(1) after rewriting"),
            (Err(_), true) => ("bad", "No parser"),
            (Err(_), false) => ("bad", "Not LL(1)"),
        };
        let facts = [
            counted(loaded.grammar.rules.len(), "rule"),
            counted(productions.len(), "production"),
            counted(analysis.terminals().len(), "token"),
            html.line(&Line::prose("starts at").then(self.sheet.symbol(analysis.start()))),
        ];
        let facts = facts.into_iter().chain(loaded.skipped());
        let facts = String::from_iter(facts.map(|fact| element("span", "", &fact)));
        element("strong", &format!(r#"class="badge {class}""#), verdict) + &facts
    }

    fn sets(&self, html: &Html, is_exercise: bool) -> String {
        let mut content = html.table(&self.sheet.sets(), "list", None);
        if let Some(Ok(steps)) = is_exercise.then(|| Steps::new(self.sheet.analysis)) {
            let summary = element("summary", "", "How the sets are found, pass by pass");
            content +=
                &element("details", "", &(summary + &html.blocks(&self.sheet.steps(&steps))));
        }
        content
    }

    fn lookahead(&self) -> Option<String> {
        let (loaded, all) = (self.sheet.loaded, &self.checked.as_ref().ok()?.choices);
        let lines = all.iter().map(|it| choices::text(loaded, loaded.source.file_name(), it));
        let lead = element("p", "", "The next token does not decide these choices:");
        (!all.is_empty()).then(|| lead + &preformatted(&String::from_iter(lines)))
    }

    fn conflicts(&self, html: &Html) -> Option<String> {
        let Self { sheet, checked, .. } = self;
        if sheet.analysis.is_ll1() && checked.is_ok() {
            return None;
        }
        let mut content = html.blocks(&[Block::Paragraph(sheet.verdict())]);
        content += &match checked {
            Ok(checked) => {
                let list = rewrites(&sheet.loaded.grammar, &checked.rewrites);
                let lead = Line::prose(match (checked.choices.is_empty(), list.is_empty()) {
                    (true, true) => "A parser needs none of the rules at fault.",
                    (true, false) => {
                        "ll1 generates a parser all the same, by rewriting these rules:"
                    }
                    (false, true) => "ll1 generates a parser all the same, by looking ahead.",
                    (false, false) => {
                        "ll1 generates a parser all the same, by looking ahead and by rewriting these rules:"
                    }
                });
                element(
                    "div",
                    r#"class="card mended""#,
                    &html.blocks(&[Block::Paragraph(lead), Block::List(list)]),
                )
            }
            Err(all) => {
                element("p", "", "No parser can be generated, even with rewriting:")
                    + &self.diagnostics(&errors(all))
            }
        };
        let cycles = sheet.analysis.left_recursion();
        let cycles = cycles
            .iter()
            .map(|cycle| element("div", r#"class="card""#, &html.blocks(&sheet.cycle(cycle))));
        let clashes = sheet.clashes.iter().zip(1..).map(|(clash, number)| {
            element(
                "div",
                &format!(r#"class="card" id="conflict-{number}""#),
                &html.blocks(&sheet.clash(clash)),
            )
        });
        Some(
            content
                + &element("div", r#"class="faults""#, &String::from_iter(cycles.chain(clashes))),
        )
    }

    fn diagnostics(&self, diagnostics: &[Diagnostic]) -> String {
        preformatted(&self.sheet.loaded.source.quote(diagnostics))
    }
}

fn preformatted(text: &str) -> String {
    element("pre", r#"class="card" tabindex="0""#, &escape(text.trim_end()))
}

/// The warnings have a section of their own.
fn errors(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    diagnostics.iter().filter(|it| it.is_error()).cloned().collect()
}
