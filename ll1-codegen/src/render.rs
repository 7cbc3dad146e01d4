//! Draws diagnostics as rustc does, with the lines of the grammar that they are about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use ll1_core::{Diagnostic, Label, Span};

/// The diagnostics of the grammar `text`, from a file called `name`, each followed by an empty line.
pub fn render(diagnostics: &[Diagnostic], name: &str, text: &str, colour: bool) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let text = crate::read::with_line_feeds(text);
    let draw = |diagnostic| renderer.render(&[group(diagnostic, name, &text)]) + "\n\n";
    diagnostics.iter().map(draw).collect()
}

fn group<'a>(diagnostic: &'a Diagnostic, name: &'a str, text: &'a str) -> Group<'a> {
    let annotation = |kind: AnnotationKind, label: &'a Label| {
        let remark = Some(&*label.text).filter(|remark| !remark.is_empty());
        kind.span(within(label.span, text)).label(remark)
    };
    let secondary = diagnostic.secondary.iter().map(|it| annotation(AnnotationKind::Context, it));
    let snippet = Snippet::source(text)
        .path(name)
        .annotation(annotation(AnnotationKind::Primary, &diagnostic.primary))
        .annotations(secondary);
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    level
        .primary_title(&diagnostic.message)
        .id(diagnostic.code.to_string())
        .element(snippet)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)))
}

/// The span, widened to whole characters of `text`.
fn within(span: Span, text: &str) -> Range<usize> {
    let Range { start, end } = span.range();
    let start = (0..=start.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    start..(end.max(start)..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}
