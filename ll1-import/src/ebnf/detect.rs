//! Tells the W3C's EBNF from the notations of the textbook reader, which also have `::=`.

use std::collections::HashSet;

use super::expression::{Expression, Kind};
use super::syntax::{self, File};

/// A text is in the W3C's EBNF if it has a mark that only that notation has. It is also if it can be
/// read so with every name defined, and has something that would otherwise be misread as terminals.
pub(crate) fn is_w3c(text: &str) -> bool {
    let Some(Ok(text)) = &text.contains("::=").then(|| super::prepared(text)) else { return false };
    let Ok(file) = syntax::parse(text) else { return text.lines().any(has_own_mark) };
    let parts = || file.definitions.iter().flat_map(|it| it.body.walk()).map(|it| it.0);
    let written = |it: &Expression| &text[it.span.range()];
    let has_number =
        parts().any(|it| matches!(it.kind, Kind::Set(_)) && written(it).contains("#x"));
    let has_terminal = parts().any(|it| matches!(it.kind, Kind::Set(_) | Kind::Text(_)));
    has_number
        || file.terminals.is_some()
        || !file.passes.is_empty()
        || has_terminal && is_complete(&file) && is_notation(text, parts)
}

/// Whether a line could only be the W3C's, even if the file has a mistake.
fn has_own_mark(line: &str) -> bool {
    let is_number = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
    let body = line.split_once("::=").unwrap_or_default().1;
    ["@terminals", "@pass", "<?TOKENS?>"].iter().any(|it| line.trim_start().starts_with(it))
        || body.split("#x").skip(1).any(is_number)
}

fn is_complete(file: &File) -> bool {
    let defined: HashSet<&str> = file.definitions.iter().map(|it| &*it.name).collect();
    defined.len() == file.definitions.len()
        && file.definitions.iter().flat_map(|it| it.body.names()).all(|it| defined.contains(it.0))
}

/// Whether some suffix or class looks like notation, and no bracket like Wirth's option.
fn is_notation<'a, I: Iterator<Item = &'a Expression>>(text: &str, parts: impl Fn() -> I) -> bool {
    let class = |it: &Expression| {
        let inside = text[it.span.range()].split_once('[')?.1.split(']').next();
        inside.filter(|_| matches!(it.kind, Kind::Set(_)))
    };
    let has_range = |inside: &str| {
        let is_run = |it: &[u8]| it[1] == b'-' && it[0].is_ascii_alphanumeric() && it[0] < it[2];
        inside.starts_with('^') || inside.as_bytes().windows(3).any(is_run)
    };
    let is_option = |inside: &str| {
        let is_quoted =
            |quote| inside.trim_start().starts_with(quote) && inside.matches(quote).count() > 1;
        let is_letter = |it: &&u8| it.is_ascii_lowercase();
        let has_word =
            inside.as_bytes().windows(4).any(|it| it.iter().filter(is_letter).count() == 4);
        is_quoted('"') || is_quoted('\'') || has_word && !inside.contains(['\\', '^', '"'])
    };
    // In `E ::= E * T` and `E ::= E*T` the star is a terminal.
    let is_suffix = |it: &Expression| {
        let (written, after) = text.split_at(it.span.range().end);
        matches!(it.kind, Kind::Repeat(..))
            && !written[..written.len() - 1].ends_with(char::is_whitespace)
            && after.chars().next().is_none_or(|c| c.is_whitespace() || ")|".contains(c))
    };
    !parts().filter_map(class).any(is_option)
        && (parts().filter_map(class).any(has_range) || parts().any(is_suffix))
}
