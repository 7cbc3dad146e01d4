//! Splits a file into Rust tokens, and goes on after a bracket or a string that is never closed.
//!
//! Such a fault hides where its statement ends, so the layout has to say. The text is cut into
//! pieces at the lines that look like the start of a statement. A piece that is not made of Rust
//! tokens, alone or with those after it, is reported and left out. A file with no such fault is
//! never cut, so its layout cannot change its meaning.

use std::ops::Range;

use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};
use proc_macro2::TokenStream;

use crate::read::codes;
use crate::read::limits::MAX_DIAGNOSTICS;
use crate::read::report::Fallible;
use crate::read::text::tokenise;

/// How many of the next pieces are always tried as the end of a piece that is left open.
const NEAR: usize = 16;
/// How many bytes may be split into tokens in the search for such ends.
const MAX_TRIED_BYTES: usize = 4 << 20;

/// A file as Rust tokens, without the statements that are not made of them.
#[derive(Default)]
pub(crate) struct Tokens {
    pub(crate) stream: TokenStream,
    /// One for each piece that was left out.
    pub(crate) errors: Vec<Diagnostic>,
    /// The words of those pieces, among which are the names that they declare.
    pub(crate) unread: Vec<String>,
}

/// Fails only if the file is too large, or has too many faults to look for each.
pub(crate) fn tokens(source: &str, file: FileId) -> Fallible<Tokens> {
    let first = match tokenise(source, file) {
        Ok(stream) => return Ok(Tokens { stream, ..Tokens::default() }),
        Err(error) if error.code == codes::TOO_LARGE => return Err(error),
        Err(error) => error,
    };
    let Some(pieces) = pieces(source) else { return Err(first) };
    let (mut tokens, mut mended) = (Tokens::default(), String::new());
    for Piece { range, error } in pieces {
        let text = &source[range.clone()];
        let Some(mut error) = error else {
            mended += text;
            continue;
        };
        let inside = error.primary.span.range();
        error.primary.span = Span::new(file, range.start + inside.start..range.start + inside.end);
        tokens.errors.push(*error);
        tokens.unread.extend(text.split(|c| !is_in_word(c)).map(str::to_owned));
        // Spaces keep every other token at its byte.
        mended += &" ".repeat(text.len());
    }
    Ok(Tokens { stream: tokenise(&mended, file)?, ..tokens })
}

/// One statement or a few, as the layout suggests.
pub(crate) struct Piece {
    pub(crate) range: Range<usize>,
    /// Why it is not made of Rust tokens, at a place that is counted from its start.
    error: Option<Box<Diagnostic>>,
}

/// Pieces that make up the whole text. `None` if finding them would take too long.
pub(crate) fn pieces(source: &str) -> Option<Vec<Piece>> {
    let error = |range: Range<usize>| tokenise(&source[range], FileId::default()).err();
    let cuts = cuts(source);
    let alone = Vec::from_iter(cuts.windows(2).map(|it| error(it[0]..it[1]).is_none()));
    let (mut pieces, mut at, mut tried, mut faults) = (Vec::new(), 0, 0, 0);
    while at < alone.len() {
        // A string, a comment or brackets may hold lines that look like statements.
        let may_close = |&last: &usize| {
            last <= at + NEAR || !alone[last] || source[cuts[last]..cuts[last + 1]].contains("*/")
        };
        let mut last = alone[at].then_some(at);
        let mut ends = (at + 1..alone.len()).filter(may_close);
        while let (None, Some(end)) = (last, ends.next()) {
            tried += cuts[end + 1] - cuts[at];
            if tried > MAX_TRIED_BYTES {
                return None;
            }
            last = error(cuts[at]..cuts[end + 1]).is_none().then_some(end);
        }
        faults += usize::from(last.is_none());
        if faults > MAX_DIAGNOSTICS {
            return None;
        }
        let next = last.unwrap_or(at) + 1;
        let range = cuts[at]..cuts[next];
        pieces.push(Piece { error: last.map_or_else(|| error(range.clone()), |_| None), range });
        at = next;
    }
    Some(pieces)
}

/// The start of the text, each line that looks like the start of a statement, and the end.
fn cuts(source: &str) -> Vec<usize> {
    let (mut cuts, mut start) = (vec![0], 0);
    // The indentation of the piece so far, and its last line of code.
    let (mut margin, mut before) = (None, "");
    for line in source.split_inclusive('\n') {
        let code = line.trim();
        let indent = line.len() - line.trim_start().len();
        if !code.is_empty() && !code.starts_with("//") {
            let is_attribute = before.starts_with("#[") && before.ends_with(']');
            let follows_end = before.ends_with(';') && code.starts_with(is_in_word);
            if margin.is_some_and(|margin| indent <= margin)
                && !is_attribute
                && (follows_end || is_head(code))
            {
                cuts.push(start);
                margin = None;
            }
            (margin, before) = (margin.or(Some(indent)), code);
        }
        start += line.len();
    }
    cuts.push(source.len());
    cuts
}

/// Whether a line starts with an attribute, a comment, a keyword, or a name that is being defined.
fn is_head(line: &str) -> bool {
    let keywords = ["use ", "context", "include ", "skip ", "more ", "token ", "mode ", "extern "];
    let rest = line.trim_start_matches(|c| is_in_word(c) || " \t<,>#".contains(c));
    line.starts_with('#')
        || line.starts_with("/*")
        || keywords.iter().any(|keyword| line.starts_with(keyword))
        || line.starts_with(is_in_word) && (rest.starts_with('=') || rest.starts_with("->"))
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
