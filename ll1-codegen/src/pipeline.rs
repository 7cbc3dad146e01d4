//! From a grammar and the choices that override its own to the text of its module.

use ll1_core::conflicts::Choice;
use ll1_core::proof::Rewrite;
use ll1_core::{Diagnostic, Grammar, Span};

use crate::emit::{self, Proven};
use crate::read::codes;
use crate::read::files::Files;
use crate::read::module::{Backend, Lexer, Module};
use crate::{output, worker};

/// What a parser is generated from.
#[derive(Clone, Copy, Debug)]
pub enum Source<'a> {
    /// Text in the grammar language, which can include nothing.
    Text(&'a str),
    /// A file in the grammar language, with those that it includes.
    Files(&'a Files),
    /// A grammar with no Rust in it, which gives a recogniser.
    Grammar(&'a Grammar),
}

/// Choices that take the place of the grammar's own.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    /// In place of `#![backend]`.
    pub backend: Option<Backend>,
    /// In place of `#![lexer]`.
    pub lexer: Option<Lexer>,
    /// Whether to forbid rewriting even without `#![strict]`.
    pub strict: bool,
    /// Whether to let every rule look ahead even without `#![lookahead]`.
    pub lookahead: bool,
    /// The rule to make the only entry point.
    pub start: Option<String>,
}

/// What is learnt of a grammar that a parser can be generated from.
#[derive(Clone, Debug)]
pub struct Checked {
    /// The warnings of every stage.
    pub warnings: Vec<Diagnostic>,
    /// What was rewritten. It is empty if the grammar is LL(1) as written.
    pub rewrites: Vec<Rewrite>,
    /// The choices that look ahead. Only [`check`] lists them, since their examples take time.
    pub choices: Vec<Choice>,
}

/// Reads the grammar language, and gives the grammar with its warnings.
pub fn read(text: &str) -> Result<(Grammar, Vec<Diagnostic>), Vec<Diagnostic>> {
    read_files(&Files::new("", text))
}

/// The same for a file with those that it includes.
pub fn read_files(files: &Files) -> Result<(Grammar, Vec<Diagnostic>), Vec<Diagnostic>> {
    worker::run(|| crate::read::files(files).map(|(module, warnings)| (module.grammar, warnings)))
}

/// The stretches of a grammar's files that hold everything but its rules and its `include`s.
pub fn declarations(files: &Files) -> Vec<Span> {
    worker::run(|| crate::read::declarations(files))
}

/// Cuts a text where its layout suggests that a statement starts, so that a bracket or a string
/// that is left open spoils only one part. It gives no parts if there are too many such faults.
pub fn pieces(text: &str) -> Vec<Span> {
    worker::run(|| {
        let pieces = crate::read::pieces::pieces(&crate::read::text::with_line_feeds(text));
        pieces.into_iter().flatten().map(|piece| piece.range.into()).collect()
    })
}

/// Gives the diagnostics of [`generate`], and emits no Rust.
pub fn check(source: Source<'_>, overrides: &Overrides) -> Result<Checked, Vec<Diagnostic>> {
    worker::run(|| {
        let (module, proven, checked) = prove(source, overrides)?;
        Ok(Checked { choices: choices(&module.grammar, &proven), ..checked })
    })
}

/// The choices of the parser that look ahead, and those that do so only for the tree.
fn choices(grammar: &Grammar, proven: &Proven) -> Vec<Choice> {
    let mut all = proven.proof.choices(grammar);
    for choice in proven.trees.iter().flat_map(|trees| trees.choices(grammar)) {
        if all.iter().all(|it| (it.rule, it.span) != (choice.rule, choice.span)) {
            all.push(Choice { is_for_tree: true, ..choice });
        }
    }
    all.sort_by_key(|choice| choice.span);
    all
}

/// Gives the text of the module.
pub fn generate(
    source: Source<'_>,
    overrides: &Overrides,
) -> Result<(String, Checked), Vec<Diagnostic>> {
    worker::run(|| {
        let (module, proven, checked) = prove(source, overrides)?;
        Ok((output::text::file(&module, &emit::module(&module, &proven))?, checked))
    })
}

fn prove(
    source: Source<'_>,
    overrides: &Overrides,
) -> Result<(Module, Proven, Checked), Vec<Diagnostic>> {
    let (mut module, mut warnings) = match source {
        Source::Text(text) => crate::read::files(&Files::new("", text))?,
        Source::Files(files) => crate::read::files(files)?,
        Source::Grammar(grammar) => (Module::new(grammar.clone()), Vec::new()),
    };
    apply(overrides, &mut module)?;
    let proven = emit::check(&module)?;
    warnings.extend(proven.warnings.iter().cloned());
    warnings.sort_by_key(|warning| warning.primary.span);
    let checked =
        Checked { warnings, rewrites: proven.proof.rewrites.clone(), choices: Vec::new() };
    Ok((module, proven, checked))
}

fn apply(overrides: &Overrides, module: &mut Module) -> Result<(), Vec<Diagnostic>> {
    let Module { grammar, options, external, .. } = module;
    options.backend = overrides.backend.unwrap_or(options.backend);
    options.lexer = overrides.lexer.unwrap_or(options.lexer);
    grammar.strict |= overrides.strict;
    grammar.lookahead |= overrides.lookahead;
    if let Some(external) = external.as_ref().filter(|_| options.lexer == Lexer::Logos) {
        let span = external.tokens.first().map_or(Span::default(), |it| grammar.tokens[it.id].span);
        let message = "a lexer cannot be chosen for a grammar with `extern` tokens";
        let error = Diagnostic::new(codes::INCOMPATIBLE, span, message);
        return Err(vec![error.here("this comes from your own lexer")]);
    }
    match &overrides.start {
        Some(start) if !grammar.set_start(start) => {
            let message = format!("there is no rule `{start}` to start at");
            Err(vec![Diagnostic::new(codes::UNDEFINED, Span::default(), message)])
        }
        _ => Ok(()),
    }
}
