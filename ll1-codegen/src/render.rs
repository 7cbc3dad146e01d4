//! Draws diagnostics as rustc does, with the lines of the grammar that they are about.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Label, Span};

use crate::read::files::Files;
use crate::read::text::{line_starts, with_line_feeds};

/// Drawing takes time in all the text that it is given, so it is given no more than this.
const MAX_EXCERPT_BYTES: usize = 32 << 10;

/// The most diagnostics that are drawn at once. Each takes a pass over the text.
const MAX_DIAGNOSTICS: usize = 100;

/// How many conflicts are drawn. Each of the others gets one line.
const MAX_CONFLICTS: usize = 4;

/// The diagnostics of the grammar `text`, from a file called `name`, each followed by an empty line.
/// Where there are very many, the later ones are only listed or counted.
pub fn render(diagnostics: &[Diagnostic], name: &str, text: &str, colour: bool) -> String {
    render_files(diagnostics, &[(name, text)], colour)
}

/// The same for a grammar in several files. `files` has the name and the text of each [`FileId`].
pub fn render_files(
    diagnostics: &[Diagnostic],
    files: &[(impl AsRef<str>, &str)],
    colour: bool,
) -> String {
    let files = File::all(files);
    let mut conflicts = 0;
    let (mut drawn, listed): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|it| {
        conflicts += usize::from(it.is_conflict());
        !it.is_conflict() || conflicts <= MAX_CONFLICTS
    });
    let more = drawn.len().saturating_sub(MAX_DIAGNOSTICS);
    if more > 0 {
        drawn.sort_by_key(|it| it.severity());
        drawn.truncate(MAX_DIAGNOSTICS);
    }
    let mut out = draw(drawn, &files, colour);
    if !listed.is_empty() {
        out.extend(listed.into_iter().map(|it| one_line(it, &files)));
        out += &format!(
            "\nThe first {MAX_CONFLICTS} of {conflicts} conflicts are shown in full. `ll1 check --all` shows them all.\n\n"
        );
    }
    if more > 0 {
        out += &format!("... and {more} more\n");
    }
    out
}

/// The same as [`render_files`], with every diagnostic drawn in full.
pub fn render_all(
    diagnostics: &[Diagnostic],
    files: &[(impl AsRef<str>, &str)],
    colour: bool,
) -> String {
    draw(diagnostics, &File::all(files), colour)
}

/// The same as [`render_files`] with no colour, for files that are called by their paths.
pub(crate) fn plain(diagnostics: &[Diagnostic], files: &Files) -> String {
    let named = files.iter().map(|(path, text)| (path.display().to_string(), text));
    render_files(diagnostics, &named.collect::<Vec<_>>(), false)
}

/// `files` has the file of each [`FileId`].
fn draw<'a>(
    diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    files: &'a [File<'a>],
    colour: bool,
) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    diagnostics.into_iter().map(|it| renderer.render(&[group(it, files)]) + "\n\n").collect()
}

/// A diagnostic as `file:line:column: error[code]: message`, which editors can follow.
fn one_line(diagnostic: &Diagnostic, files: &[File<'_>]) -> String {
    let span = diagnostic.primary.span;
    let file = &files[usize::from(span.file().0)];
    let (line, column) = file.position(span);
    let text = format!("{}:{line}:{column}: {diagnostic}", file.name);
    text.replace(char::is_control, "\u{FFFD}") + "\n"
}

type Remark<'a> = (AnnotationKind, &'a Label);

fn group<'a>(diagnostic: &'a Diagnostic, files: &'a [File<'a>]) -> Group<'a> {
    let secondary = diagnostic.secondary.iter().map(|label| (AnnotationKind::Context, label));
    let primary = (AnnotationKind::Primary, &diagnostic.primary);
    let mut remarks: Vec<_> = [primary].into_iter().chain(secondary).collect();
    let file = |remark: &Remark<'_>| remark.1.span.file();
    remarks.sort_by_key(|remark| (file(remark) != file(&primary), file(remark)));
    let places = remarks.chunk_by(|a, b| file(a) == file(b)).flat_map(|remarks| {
        let FileId(number) = file(&remarks[0]);
        let file = &files[usize::from(number)];
        match file.excerpt(remarks) {
            Some(together) => vec![together],
            None => remarks.iter().flat_map(|&remark| file.alone(remark)).collect(),
        }
    });
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    level
        .primary_title(&diagnostic.message)
        .id(diagnostic.code.to_string())
        .elements(places)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)))
}

struct File<'a> {
    name: &'a str,
    text: String,
    line_starts: Vec<usize>,
}

impl<'a> File<'a> {
    fn all(files: &'a [(impl AsRef<str>, &str)]) -> Vec<Self> {
        files.iter().map(|(name, text)| Self::new(name.as_ref(), text)).collect()
    }

    fn new(name: &'a str, text: &str) -> Self {
        let text = with_line_feeds(text);
        Self { name, line_starts: line_starts(&text), text }
    }

    /// The lines from the first remark to the last, unless they are too long.
    fn excerpt(&'a self, remarks: &[Remark<'a>]) -> Option<Element<'a>> {
        let whole = remarks.iter().map(|(_, label)| label.span).reduce(Span::to)?;
        let whole = within(whole, &self.text);
        // The end of the text is shown on its last line, even after a line feed.
        let first = self.line(whole.start.min(self.text.len().saturating_sub(1)));
        let start = self.line_starts[first];
        let end = *self.line_starts.get(self.line(whole.end) + 1).unwrap_or(&self.text.len());
        let annotations = remarks.iter().map(|(kind, label)| {
            let range = within(label.span, &self.text);
            let text = Some(&*label.text).filter(|text| !text.is_empty());
            kind.span(range.start - start..range.end - start).label(text)
        });
        let snippet = Snippet::source(&self.text[start..end]).path(self.name).line_start(first + 1);
        (end - start <= MAX_EXCERPT_BYTES).then(|| snippet.annotations(annotations).into())
    }

    /// One remark with its lines, or else with only its position.
    fn alone(&'a self, remark: Remark<'a>) -> Vec<Element<'a>> {
        if let Some(excerpt) = self.excerpt(&[remark]) {
            return vec![excerpt];
        }
        let Label { span, text, .. } = remark.1;
        let (line, column) = self.position(*span);
        let origin = Origin::path(self.name).line(line).char_column(column);
        let note = (!text.is_empty()).then(|| Level::NOTE.message(text).into());
        [origin.into()].into_iter().chain(note).collect()
    }

    /// The line and the column at which a span starts, from 1.
    fn position(&self, span: Span) -> (usize, usize) {
        let start = within(span, &self.text).start;
        let line = self.line(start);
        (line + 1, self.text[self.line_starts[line]..start].chars().count() + 1)
    }

    /// The line of a byte, from 0.
    fn line(&self, byte: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= byte) - 1
    }
}

/// The span, widened to whole characters of `text`.
fn within(span: Span, text: &str) -> Range<usize> {
    let Range { start, end } = span.range();
    let start = (0..=start.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    start..(end.max(start)..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_label_is_drawn_from_its_own_file() {
        let load = |_: &std::path::Path| Ok("\n\nc = (\"x\" ~);".to_owned());
        let files = Files::gather("main.ll1", "pub a = b;\ninclude \"lib.ll1\";", &load);
        let errors = crate::read::files(&files).err().unwrap();
        let drawn = plain(&[errors[1].clone().also(errors[0].primary.span, "wanted here")], &files);
        let places = "
 --> lib.ll1:3:10
  |
3 | c = (\"x\" ~);
  |          ^
  |
 ::: main.ll1:1:9
  |
1 | pub a = b;
  |         - wanted here
";
        assert!(drawn.contains(places), "{drawn}");
    }
}
