//! The comments of an imported grammar: those of its source, and one for each warning.

use std::collections::VecDeque;

use ll1_core::Span;

use crate::draft::{Draft, Statement};

/// A comment that is ready to be written.
#[derive(Debug)]
pub(crate) struct Remark {
    /// Each is to stand after `// `.
    pub(crate) lines: Vec<String>,
    pub(crate) span: Span,
    /// Whether it stands after something else on its line.
    pub(crate) is_trailing: bool,
}

/// The remarks that head the first file, such as its licence, and the others of each file in order.
pub(crate) fn of(draft: &Draft, sources: &[&str]) -> (Vec<Remark>, Vec<VecDeque<Remark>>) {
    let comments = draft.comments.iter().map(|comment| Remark {
        lines: lines(&comment.text),
        span: comment.span,
        is_trailing: !line_before(sources, comment.span).trim().is_empty(),
    });
    let warnings = draft.warnings.iter().map(|warning| Remark {
        lines: lines(&format!("{}: {}", warning.code, warning.message)),
        span: warning.primary.span,
        is_trailing: !line_before(sources, warning.primary.span).trim().is_empty(),
    });
    let mut all: Vec<Remark> = comments.chain(warnings).filter(|it| !it.lines.is_empty()).collect();
    all.sort_by_key(|remark| remark.span);
    let mut by_file: Vec<VecDeque<Remark>> = sources.iter().map(|_| VecDeque::new()).collect();
    for remark in all {
        by_file[usize::from(remark.span.file().0)].push_back(remark);
    }
    // What stands directly above the first statement is about that statement.
    let first = draft.statements.iter().map(Statement::span).min().unwrap_or_default();
    let before = by_file[0].iter().map(|it| it.span).take_while(|&span| span < first);
    let starts: Vec<Span> = before.chain([first]).collect();
    let length = starts.iter().rposition(|&span| follows_blank_line(sources, span)).unwrap_or(0);
    (by_file[0].drain(..length).collect(), by_file)
}

/// Whether the line on which `span` starts is the first of its file, or comes after a blank one.
pub(crate) fn follows_blank_line(sources: &[&str], span: Span) -> bool {
    let mut earlier = text_before(sources, span).rsplit('\n').skip(1);
    earlier.next().is_none_or(|line| line.trim().is_empty())
}

fn line_before<'a>(sources: &[&'a str], span: Span) -> &'a str {
    text_before(sources, span).rsplit('\n').next().unwrap_or_default()
}

fn text_before<'a>(sources: &[&'a str], span: Span) -> &'a str {
    sources[usize::from(span.file().0)].get(..span.range().start).unwrap_or_default()
}

/// The lines of a comment, without the margin of spaces or stars that they share.
fn lines(text: &str) -> Vec<String> {
    // rustc refuses a comment that changes the direction of text, or that has a bare carriage return.
    let is_refused = |c: char| {
        matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
            || (c.is_control() && c != '\n')
    };
    let text = text.replace('\t', "    ").replace(is_refused, "");
    let mut lines: Vec<&str> = text.lines().map(str::trim_end).collect();
    let Some((first, rest)) = lines.split_first_mut() else { return Vec::new() };
    *first = first.trim_start();
    let is_starred = rest.iter().all(|line| line.is_empty() || line.trim_start().starts_with('*'));
    if is_starred {
        rest.iter_mut().for_each(|line| *line = line.trim_start().get(1..).unwrap_or_default());
    }
    let indent = |line: &&str| line.len() - line.trim_start_matches(' ').len();
    let margin = rest.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    rest.iter_mut().for_each(|line| *line = line.get(margin..).unwrap_or_default());
    let from = lines.iter().position(|line| !line.is_empty()).unwrap_or(0);
    let to = lines.iter().rposition(|line| !line.is_empty()).map_or(1, |last| last + 1);
    lines[from..to].iter().map(|&line| line.to_owned()).collect()
}
