//! Reads the grammar language. It is no stable interface.
//!
//! In goes a file's text or a macro's tokens. Out comes a [`Module`] with its warnings, or every
//! error that was found. The stages are, in order:
//!
//! 1. `text` splits a file into Rust tokens, and `pieces` leaves out the statements that are none.
//! 2. `trees` gives each token its place, and bounds how deep brackets nest.
//! 3. `syntax` parses them into an `ast`, and goes on at the next `;` after an error.
//! 4. `check` declares the tokens, resolves names and refuses what cannot work.
//! 5. `expand` makes a plain rule of each use of a rule with parameters.
//! 6. `exports` warns where a name of the parser hides one of the user's.
//! 7. `mistyped` warns of values that cannot have their rule's type.

pub(crate) mod exports;
pub(crate) mod module;
pub(crate) mod rust;

mod ast;
mod check;
pub(crate) mod codes;
mod expand;
mod limits;
mod mistyped;
pub(crate) mod pieces;
mod report;
mod syntax;
pub(crate) mod text;
mod trees;

use ll1_core::Diagnostic;
use ll1_core::diagnostic::FileId;
use proc_macro2::TokenStream;

use self::report::{Fallible, Report};
use self::trees::{Places, Tree};
use crate::read::module::Module;

/// A module with its warnings, or at least one error.
pub(crate) type Outcome = Result<(Module, Vec<Diagnostic>), Vec<Diagnostic>>;

/// Reads a grammar file. Spans are bytes of `source`, and say that they are in the file `id`.
///
/// Inside a macro, proc-macro2 must be in its fallback mode, since only that knows byte positions.
pub(crate) fn file(source: &str, id: FileId) -> Outcome {
    let source = text::with_line_feeds(source);
    let mut report = Report::default();
    let (trees, unread) = file_trees(&source, id, &mut report).map_err(|error| vec![*error])?;
    let (mut module, warnings) = module(&trees, unread, report)?;
    text::quote_actions(&source, &mut module);
    Ok((module, warnings))
}

/// The runs of statements in a grammar file that are no rules, if it is made of Rust tokens.
#[cfg(feature = "build")]
pub(crate) fn declarations(source: &str) -> Option<Vec<ll1_core::Span>> {
    let (source, mut report) = (text::with_line_feeds(source), Report::default());
    let (trees, _) = file_trees(&source, FileId::default(), &mut report).ok()?;
    let rules = syntax::file(&trees, &mut report).rules;
    let in_rule = |tree: &Tree| {
        let start = tree.span.range().start;
        let next = rules.partition_point(|rule| rule.span.range().end <= start);
        rules.get(next).is_some_and(|rule| rule.span.range().contains(&start))
    };
    let ends_rule = |tree: &Tree| tree.punct() == Some(';');
    let runs =
        trees.split(in_rule).map(|run| &run[usize::from(run.first().is_some_and(ends_rule))..]);
    let runs = runs.filter(|run| !run.is_empty());
    Some(runs.map(|run| run[0].span.to(run[run.len() - 1].span)).collect())
}

/// Reads the body of a macro's module. Spans are positions in `spans`, which gains each token.
pub(crate) fn inline(body: TokenStream, spans: &mut Vec<proc_macro2::Span>) -> Outcome {
    let trees = trees::place(body, &mut Places::Listed(spans), 0).map_err(|error| vec![*error])?;
    let (mut module, warnings) = module(&trees, Vec::new(), Report::default())?;
    module.spans.clone_from(spans);
    Ok((module, warnings))
}

/// The trees of a file, and the words of the statements that had to be left out.
fn file_trees(source: &str, id: FileId, report: &mut Report) -> Fallible<(Vec<Tree>, Vec<String>)> {
    let pieces::Tokens { stream, errors, unread } = pieces::tokens(source, id)?;
    errors.into_iter().for_each(|error| report.add(error));
    Ok((trees::place(stream, &mut Places::Bytes(id), 0)?, unread))
}

fn module(trees: &[Tree], unread: Vec<String>, mut report: Report) -> Outcome {
    let mut file = syntax::file(trees, &mut report);
    file.unread.extend(unread);
    let checked = check::file(&file, &mut report);
    if report.has_errors() {
        return Err(report.finish());
    }
    match expand::rules(checked, &mut report) {
        Some(module) if !report.has_errors() => {
            exports::warn_of_hiding(&module, &file, trees, &mut report);
            mistyped::warn(&module, &mut report);
            Ok((module, report.finish()))
        }
        _ => Err(report.finish()),
    }
}
