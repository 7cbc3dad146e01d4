//! Reads the grammar language. It is no stable interface.
//!
//! In go [`Files`] or a macro's tokens. Out comes a [`Module`] with its warnings, or every
//! error that was found. The stages are, in order:
//!
//! 1. `text` splits a file into Rust tokens, and `pieces` leaves out the statements that are none.
//! 2. `trees` gives each token its place, and bounds how deep brackets nest.
//! 3. `syntax` parses them into an `ast`, follows `include`, and goes on after an error.
//! 4. `check` declares the tokens, resolves names and refuses what cannot work.
//! 5. `expand` makes a plain rule of each use of a rule with parameters.
//! 6. `exports` warns where a name of the parser hides one of the user's.
//! 7. `mistyped` warns of values that cannot have their rule's type.
//! 8. `quote` keeps the text of each action that stands in a file.

pub(crate) mod exports;
#[cfg_attr(not(feature = "build"), allow(unreachable_pub))]
pub(crate) mod files;
pub(crate) mod module;
pub(crate) mod rust;

mod ast;
mod check;
pub(crate) mod codes;
mod expand;
mod limits;
mod mistyped;
pub(crate) mod pieces;
mod quote;
pub(crate) mod report;
mod syntax;
pub(crate) mod text;
pub(crate) mod trees;

use ll1_core::Diagnostic;
use ll1_core::diagnostic::FileId;
use proc_macro2::TokenStream;

use self::files::Files;
use self::report::{Fallible, Report};
pub(crate) use self::syntax::FileTrees;
use self::syntax::{Includes, Split};
use self::trees::{Places, Tree};
use crate::read::module::Module;

/// A module with its warnings, or at least one error.
pub(crate) type Outcome = Result<(Module, Vec<Diagnostic>), Vec<Diagnostic>>;

/// Reads a grammar from files. Spans are bytes of their texts.
///
/// Inside a macro, proc-macro2 must be in its fallback mode, since only that knows byte positions.
pub(crate) fn files(files: &Files) -> Outcome {
    let (mut report, main) = (Report::default(), FileId::default());
    match split(files.text(main), main, &mut report) {
        Some(main) => module(main, files, split, &[], report),
        None => Err(report.finish()),
    }
}

/// The runs of statements that are no rules, with those of an included file in its place.
#[cfg(feature = "build")]
pub(crate) fn declarations(files: &Files) -> Vec<ll1_core::Span> {
    let (mut report, main) = (Report::default(), FileId::default());
    let (trees, _) = split(files.text(main), main, &mut report).unwrap_or_default();
    syntax::file(&trees, Some(&mut Includes::new(files, split)), &mut report).declarations
}

/// The body of a macro's module. Spans are positions in `spans`, which gains each token.
pub(crate) fn inline_trees(
    body: TokenStream,
    spans: &mut Vec<proc_macro2::Span>,
) -> Fallible<Vec<Tree>> {
    trees::place(body, &mut Places::Listed(spans), 0)
}

/// Splits a file into trees. It gives none if it has reported why it cannot.
pub(crate) fn split(source: &str, id: FileId, report: &mut Report) -> Option<FileTrees> {
    let tokens = report.take(pieces::tokens(&text::with_line_feeds(source), id))?;
    tokens.errors.into_iter().for_each(|error| report.add(error));
    Some((report.take(trees::place(tokens.stream, &mut Places::Bytes(id), 0))?, tokens.unread))
}

/// The names of the files that these trees include.
pub(crate) fn includes(trees: &[Tree]) -> Vec<String> {
    match trees.iter().any(|tree| tree.is_word("include")) {
        true => syntax::file(trees, None, &mut Report::default()).includes,
        false => Vec::new(),
    }
}

fn included_names(source: &str, id: FileId) -> Vec<String> {
    includes(&split(source, id, &mut Report::default()).unwrap_or_default().0)
}

/// Reads the trees of the first of `files`. For a macro, `spans` has the token at each position.
pub(crate) fn module(
    (mut trees, unread): FileTrees,
    files: &Files,
    split: Split,
    spans: &[proc_macro2::Span],
    mut report: Report,
) -> Outcome {
    let mut includes = Includes::new(files, split);
    let mut file = syntax::file(&trees, Some(&mut includes), &mut report);
    file.unread.extend(unread);
    trees.append(&mut includes.trees);
    let checked = check::file(&file, &mut report);
    if report.has_errors() {
        return Err(report.finish());
    }
    match expand::rules(checked, &mut report) {
        Some(mut module) if !report.has_errors() => {
            exports::warn_of_hiding(&module, &file, &trees, &mut report);
            mistyped::warn(&module, &mut report);
            module.spans = spans.to_vec();
            quote::actions(files, &mut module);
            Ok((module, report.finish()))
        }
        _ => Err(report.finish()),
    }
}
