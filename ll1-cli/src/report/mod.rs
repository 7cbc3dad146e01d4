//! A grammar as sections of HTML, which `ll1 report` puts on one page and the playground on tabs.
//!
//! The page needs no other file and no network. All of it can be read without its script, which
//! only steps through the trace.

mod ambiguity;
mod conflicts;
mod diagram;
mod rewritten;
mod rules;
mod run;
mod table;
mod tree;

use ll1_codegen::cli::{self, Checked};
use ll1_core::Diagnostic;
use ll1_core::analysis::Analysis;
use ll1_core::interpreter::Interpreter;

use self::rewritten::Rewriting;
use self::run::Run;
use crate::analysis::{SetArgs, Sheet, Steps};
use crate::failure::Outcome;
use crate::load::Loaded;
use crate::parsing::Input;
use crate::view::html::{Html, element, escape, preformatted};
use crate::view::{self, Line, counted};

/// Whether a parser can be generated.
pub(crate) struct Verdict {
    checked: Result<Checked, Vec<Diagnostic>>,
    /// Those of reading come first.
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Verdict {
    pub(crate) fn new(loaded: &Loaded) -> Self {
        let (source, overrides) = loaded.pipeline();
        let mut checked = cli::check(source, &overrides);
        let later = checked.as_ref().map_or_else(|all| &all[..], |checked| &checked.warnings);
        let later = later.iter().filter(|it| !it.is_error() && !loaded.warnings.contains(it));
        let warnings = loaded.warnings.iter().chain(later).cloned().collect();
        if let Err(all) = &mut checked {
            all.retain(Diagnostic::is_error);
        }
        Self { checked, warnings }
    }

    pub(crate) fn errors(&self) -> &[Diagnostic] {
        self.checked.as_ref().err().map_or(&[], |all| all)
    }
}

/// All that is shown of a grammar.
pub(crate) struct Report {
    /// The verdict and a few counts.
    pub(crate) summary: String,
    pub(crate) sections: Vec<Section>,
    /// Why the input was not parsed, as plain text.
    pub(crate) refusal: Option<String>,
}

pub(crate) struct Section {
    /// Its title in lower case is its id.
    pub(crate) title: &'static str,
    pub(crate) html: String,
}

impl Section {
    pub(crate) fn new(title: &'static str, class: &str, content: &str) -> Self {
        let attributes = format!(r#"id="{}" class="{class}""#, title.to_lowercase());
        Self { title, html: element("section", &attributes, &(element("h2", "", title) + content)) }
    }
}

impl Report {
    pub(crate) fn new(
        loaded: &Loaded,
        verdict: &Verdict,
        args: &SetArgs,
        input: Option<&Input>,
    ) -> Outcome<Self> {
        let analysis = Analysis::new(&loaded.grammar);
        let sheet = Sheet::new(loaded, &analysis, args)?;
        let rules = analysis.rules().into_iter().take(loaded.grammar.rules.len());
        let cards = rules.zip(1..).map(|(rule, number)| (rule, format!("rule-{number}")));
        let html = sheet.html("production", cards.collect());

        let rewriting = Rewriting::new(&loaded.grammar);
        let rewritten = rewriting.as_ref().and_then(|it| it.of_parser(&sheet, args));
        let interpreter = input.map(|_| Interpreter::new(&loaded.grammar));
        let run = input.zip(interpreter.as_ref()).map(|(input, it)| Run::new(input, loaded, it));
        let parse = run.as_ref().map(|run| match &rewritten {
            Some(rewritten) => run.section(&rewritten.sheet, &rewritten.html),
            None => run.section(&sheet, &html),
        });

        let attempt = rewriting.as_ref().map(|it| &it.attempt);
        let warnings = &verdict.warnings;
        let sections = [
            ("Conflicts", conflicts::section(&sheet, &html, verdict, attempt)),
            ("Lookahead", conflicts::lookahead(&sheet, verdict)),
            ("Warnings", warnings.first().map(|_| preformatted(&loaded.source.quote(warnings)))),
            ("Rules", Some(rules::cards(&sheet, &html))),
            ("Tokens", Some(rules::tokens(&sheet, &html))),
            ("Sets", Some(sets(&sheet, &html))),
            ("Productions", Some(table::productions(&sheet, &html))),
            ("Table", Some(table::draw(&sheet, &html))),
            (
                "Rewritten",
                rewriting.as_ref().and_then(|it| it.section(rewritten.as_ref(), &sheet, args)),
            ),
            ("Parse", parse),
        ];
        let size = if sheet.is_exercise() { "exercise" } else { "language" };
        let sections = sections
            .into_iter()
            .filter_map(|(title, content)| Some(Section::new(title, size, &content?)));
        Ok(Self {
            summary: summary(&sheet, &html, verdict),
            sections: sections.collect(),
            refusal: run.and_then(|run| run.tree.err()),
        })
    }

    pub(crate) fn page(&self, title: &str) -> String {
        let link = |Section { title, .. }: &Section| {
            element("a", &format!(r##"href="#{}""##, title.to_lowercase()), title)
        };
        let script = concat!(include_str!("stepper.js"), "stepThrough(document);\n");
        let parse = self.sections.iter().find(|section| section.title == "Parse");
        format!(
            include_str!("page.html"),
            title = escape(&view::visible(title)),
            style = include_str!("style.css"),
            summary = self.summary,
            links = String::from_iter(self.sections.iter().map(link)),
            main = Vec::from_iter(self.sections.iter().map(|it| &*it.html)).join("\n"),
            version = env!("CARGO_PKG_VERSION"),
            script =
                parse.map(|_| element("script", r#"type="module""#, script)).unwrap_or_default(),
        )
    }
}

fn summary(sheet: &Sheet, html: &Html, verdict: &Verdict) -> String {
    let Sheet { analysis, loaded, productions, .. } = sheet;
    let (class, verdict) = match (&verdict.checked, analysis.is_ll1()) {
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
        html.line(&Line::prose("starts at").then(sheet.symbol(analysis.start()))),
    ];
    let facts = facts.into_iter().chain(loaded.skipped());
    let facts = String::from_iter(facts.map(|fact| element("span", "", &fact)));
    element("strong", &format!(r#"class="badge {class}""#), verdict) + &facts
}

/// The sets, and for an exercise the passes that find them.
fn sets(sheet: &Sheet, html: &Html) -> String {
    let mut content = html.table(&sheet.sets(), "list sets", None);
    if let Some(Ok(steps)) = sheet.is_exercise().then(|| Steps::new(sheet.analysis)) {
        let passes = html.blocks(&sheet.steps(&steps));
        content += &view::html::folded("How the sets are found, pass by pass", &passes);
    }
    content
}
