//! The values of strings. Most are descriptions that nobody reads, so they are worked out on demand.

use std::borrow::Cow;

const BLOCK_QUOTE: &str = r#"""""#;
const BLANKS: [char; 2] = [' ', '\t'];

/// A string or a block string as it was written, with its quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quoted<'a>(pub(crate) &'a str);

impl<'a> Quoted<'a> {
    /// Whether it stands in triple quotes.
    pub fn is_block(self) -> bool {
        self.0.starts_with(BLOCK_QUOTE)
    }

    /// What it stands for. Half a surrogate pair becomes U+FFFD.
    pub fn value(self) -> Cow<'a, str> {
        let quote = if self.is_block() { BLOCK_QUOTE.len() } else { 1 };
        let inside = &self.0[quote..self.0.len() - quote];
        if self.is_block() {
            block_value(inside).into()
        } else if inside.contains('\\') {
            unescaped(inside).into()
        } else {
            inside.into()
        }
    }
}

/// The scanner has seen to it that every escape is whole.
fn unescaped(mut rest: &str) -> String {
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).unwrap_or_default(), 5),
            b'b' => (8, 1),
            b'f' => (12, 1),
            b'n' => (10, 1),
            b'r' => (13, 1),
            b't' => (9, 1),
            other => (other.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    String::from_utf16_lossy(&units) + rest
}

/// The specification's `BlockStringValue`: the lines without their common indentation, and with no
/// blank line at either end.
fn block_value(raw: &str) -> String {
    let raw = raw.replace(r#"\""""#, BLOCK_QUOTE).replace("\r\n", "\n");
    let mut lines: Vec<_> = raw.split(['\n', '\r']).collect();
    let has_text = |line: &&str| !line.trim_start_matches(BLANKS).is_empty();
    let indent = |line: &str| line.len() - line.trim_start_matches(BLANKS).len();
    let common = lines[1..].iter().copied().filter(has_text).map(indent).min().unwrap_or(0);
    for line in &mut lines[1..] {
        *line = line.get(common..).unwrap_or_default();
    }
    let first = lines.iter().position(has_text).unwrap_or(0);
    let end = lines.iter().rposition(has_text).map_or(0, |last| last + 1);
    lines[first..end].join("\n")
}
