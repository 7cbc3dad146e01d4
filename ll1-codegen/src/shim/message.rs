//! Diagnostics as tokens that make rustc print them.
//!
//! On stable Rust a macro can give an error one span and no more, and has no warnings. So further
//! labels become lines of the message, and a warning becomes the use of something deprecated.

use ll1_core::diagnostic::FileId;
use ll1_core::runtime::snippet::Snippet;
use ll1_core::{Diagnostic, Label};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::file;
use crate::read::files::Files;

/// A diagnostic of an inline grammar, whose spans are positions in `spans`, or bytes of the files
/// that it includes.
pub(super) fn on_tokens(diagnostic: &Diagnostic, spans: &[Span], files: &Files) -> TokenStream {
    let is_in_file = |label: &Label| label.span.file() != FileId::default();
    let ends = |label: &Label| {
        let range = if is_in_file(label) { 0..0 } else { label.span.range() };
        let at = |position| *spans.get(position).unwrap_or(&spans[0]);
        (at(range.start), at(range.end.saturating_sub(1).max(range.start)))
    };
    let mut text = format!("{} [{}]", diagnostic.message, diagnostic.code);
    if is_in_file(&diagnostic.primary) {
        draw(&diagnostic.primary, '^', files, &mut text);
    } else if !diagnostic.primary.text.is_empty() {
        text += &format!("\nhere: {}", diagnostic.primary.text);
    }
    for label in &diagnostic.secondary {
        if is_in_file(label) {
            draw(label, '-', files, &mut text);
            continue;
        }
        let start = ends(label).0.start();
        text += &format!("\nat line {}, column {}", start.line, start.column + 1);
        if let Some(source) = spans.get(label.span.range()).and_then(source_text) {
            text += &format!(", `{source}`");
        }
        if !label.text.is_empty() {
            text += &format!(": {}", label.text);
        }
    }
    let (first, last) = ends(&diagnostic.primary);
    tokens(diagnostic, &(text + &remarks(diagnostic)), first, last)
}

/// What the user wrote, if it is short.
fn source_text(spans: &[Span]) -> Option<String> {
    const LONGEST: usize = 60;
    let mut text = String::new();
    let mut end = None;
    for span in spans {
        // The two tokens of a lifetime, or those of a doc comment, have one span.
        if end == Some(span.end()) {
            continue;
        }
        if end.is_some_and(|end| end != span.start()) {
            text.push(' ');
        }
        text += &span.source_text()?;
        end = Some(span.end());
        if text.len() > LONGEST || text.contains('\n') {
            return None;
        }
    }
    (!text.is_empty()).then_some(text)
}

/// The text of a diagnostic of a grammar file, which rustc knows nothing of.
pub(super) fn in_files(diagnostic: &Diagnostic, files: &Files) -> String {
    let mut text = format!("{} [{}]", diagnostic.message, diagnostic.code);
    let secondary = diagnostic.secondary.iter().map(|label| (label, '-'));
    for (label, mark) in [(&diagnostic.primary, '^')].into_iter().chain(secondary) {
        draw(label, mark, files, &mut text);
    }
    text + &remarks(diagnostic)
}

/// Appends the line that a label is about, underlined with `mark`.
fn draw(label: &Label, mark: char, files: &Files, text: &mut String) {
    let (path, source) = (files.path(label.span.file()), files.text(label.span.file()));
    let path = path.strip_prefix(file::folder()).unwrap_or(path).display();
    let snippet = Snippet::new(source.as_bytes(), label.span.range(), &label.text);
    *text += &format!("\n--> {path}:{}:{}\n", snippet.position.line, snippet.position.column);
    snippet.draw(&" ".repeat(snippet.position.line.to_string().len()), mark, text);
    text.truncate(text.trim_end().len());
}

fn remarks(diagnostic: &Diagnostic) -> String {
    let notes = diagnostic.notes.iter().map(|note| ("note", note));
    let remarks = notes.chain(diagnostic.help.iter().map(|help| ("help", help)));
    remarks.map(|(kind, text)| format!("\n{kind}: {}", text.replace('\n', "\n      "))).collect()
}

/// An item that makes rustc show `text` from the token at `first` to that at `last`.
pub(super) fn tokens(diagnostic: &Diagnostic, text: &str, first: Span, last: Span) -> TokenStream {
    if diagnostic.is_error() {
        return error(text, first, last);
    }
    let (declared, used) =
        (quote_spanned!(first=> ll1_warning), quote_spanned!(first=> ll1_warning!();));
    quote! {
        const _: () = {
            #[deprecated = #text]
            macro_rules! #declared { () => {} }
            #used
        };
    }
}

pub(super) fn error(text: &str, first: Span, last: Span) -> TokenStream {
    let argument = quote_spanned!(last=> { #text });
    quote_spanned!(first=> compile_error! #argument)
}
