//! Takes out of the text of an RFC what is no ABNF: the headers and footers of its pages, and the
//! paragraphs between its rules.

use ll1_core::{Diagnostic, Span};

use crate::codes;

/// The text with spaces in place of all that, so that every offset stays the same, and a warning if
/// there were paragraphs. Those are looked for only in a text that shows itself to be an RFC's.
pub(super) fn rules_only(text: &str) -> (String, Option<Diagnostic>) {
    let is_rfc =
        text.lines().any(|it| is_margin(it.trim()) || it.starts_with("Request for Comments:"));
    let (mut kept, mut prose) = (String::with_capacity(text.len()), Vec::new());
    // How far the rule that is being read is indented.
    let mut rule: Option<usize> = None;
    let mut starts_paragraph = true;
    for line in text.split_inclusive('\n') {
        let content = line.trim_start_matches('\u{FEFF}').trim_start();
        let (indent, words) = (line.len() - content.len(), content.trim_end());
        let is_gap = words.is_empty() || is_margin(words);
        if is_head(words) && (starts_paragraph || rule.is_some()) {
            rule = Some(indent);
        } else if !is_gap && starts_paragraph && !words.starts_with([';', '/', ')', ']']) {
            rule = rule.filter(|&head| indent > head);
        }
        let is_comment = words.starts_with(';');
        let is_prose = is_rfc && !is_gap && !is_comment && rule.is_none();
        let start = kept.len() + indent;
        prose.extend(is_prose.then(|| Span::from(start..start + words.len())));
        match is_gap || is_prose {
            true => kept.extend(line.bytes().map(|it| if it == b'\n' { '\n' } else { ' ' })),
            false => kept.push_str(line),
        }
        starts_paragraph = is_gap || is_comment && starts_paragraph;
    }
    let warning = prose.first().map(|&first| {
        let lines = match prose.len() - 1 {
            0 => "this line is".to_owned(),
            more => format!("this line and {more} more are"),
        };
        let message =
            format!("{lines} taken for prose; if a rule is among them, the language may differ");
        Diagnostic::new(codes::MAY_DIFFER, first, message)
    });
    (kept, warning)
}

/// Whether a line is the footer or the header of a page.
fn is_margin(line: &str) -> bool {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let page = line.strip_suffix(']').and_then(|it| it.rsplit_once("[Page "));
    let is_dated = || line.rsplit(' ').next().is_some_and(|it| it.len() == 4 && is_number(it));
    let is_titled = match line.strip_prefix("RFC ") {
        Some(rest) => rest.split_once("  ").is_some_and(|it| is_number(it.0)),
        None => line.starts_with("Internet-Draft  "),
    };
    !line.contains(['=', ';'])
        && (page.is_some_and(|it| is_number(it.1)) || is_titled && is_dated())
}

/// Whether a line starts with a name and `=`.
fn is_head(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "-_".contains(c));
    line.starts_with(char::is_alphabetic) && rest.trim_start().starts_with('=')
}
