//! Lines and columns, and a line of source with a caret under it. Any bytes and any offsets will
//! do: what is not UTF-8 or would disturb a terminal is replaced, and a long line is cut.

use super::prelude::{Range, String, format};

/// How many bytes of a long line are shown on either side of a span's start.
const CONTEXT: usize = 72;

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// An offset with its line and column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const UNKNOWN: Self = Self { offset: 0, line: 0, column: 0 };
    pub const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// The position of `offset`. Going forward, it reads only the text in between.
    #[must_use]
    pub fn moved(self, source: &[u8], offset: usize) -> Self {
        let offset = boundary(source, offset);
        let Self { offset: from, mut line, mut column } =
            if offset < self.offset { Self::START } else { self };
        let between = &source[from..offset];
        let last_line = &between[line_start(between, from == 0)..];
        for _ in between.iter().filter(|&&byte| byte == b'\n') {
            (line, column) = (line + 1, 1);
        }
        column += String::from_utf8_lossy(last_line).chars().count();
        Self { offset, line, column }
    }
}

/// Where the last line of `text` starts. A byte-order mark is no part of a file's first line.
fn line_start(text: &[u8], starts_file: bool) -> usize {
    match text.iter().rposition(|&byte| byte == b'\n') {
        Some(at) => at + 1,
        None if starts_file && text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
        None => 0,
    }
}

/// The last offset up to `offset` that is in `source` and not inside a character.
fn boundary(source: &[u8], offset: usize) -> usize {
    let offset = offset.min(source.len());
    let mut at = offset;
    while at > 0 && offset - at < 3 && source.get(at).is_some_and(|byte| byte & 0xc0 == 0x80) {
        at -= 1;
    }
    // A lead byte has as many leading ones as its character has bytes.
    let length = source.get(at).map_or(0, |byte| byte.leading_ones() as usize);
    if at + length > offset { at } else { offset }
}

/// The part of a line around a span, ready to print.
pub struct Snippet<'a> {
    pub position: Position,
    before: String,
    marked: String,
    after: String,
    remark: &'a str,
}

impl<'a> Snippet<'a> {
    pub fn new(source: &[u8], span: Range<usize>, remark: &'a str) -> Self {
        let position = Position::START.moved(source, span.start);
        let start = position.offset;
        let first = line_start(&source[..start], true);
        let mut last = start;
        while !matches!(source[last..], [] | [b'\n', ..] | [b'\r', b'\n', ..]) {
            last += 1;
        }
        let from = boundary(source, start.saturating_sub(CONTEXT)).max(first);
        let to = boundary(source, start + CONTEXT).max(start).min(last);
        let end = boundary(source, span.end).max(start).min(to);
        let dots = |cut: bool| if cut { "..." } else { "" };
        Self {
            position,
            before: format!("{}{}", dots(from > first), printable(&source[from..start])),
            marked: printable(&source[start..end]),
            after: format!("{}{}", printable(&source[end..to]), dots(to < last)),
            remark,
        }
    }

    /// Appends the line, and under it a row of `mark` with the remark.
    pub fn draw(&self, margin: &str, mark: char, out: &mut String) {
        let Self { position, before, marked, after, remark } = self;
        let text = format!("{:1$} | {before}{marked}{after}", position.line, margin.len());
        let marks = String::from(mark).repeat(width(marked).max(1));
        let under = format!("{margin} | {}{marks} {remark}", " ".repeat(width(before)));
        *out += &format!("{margin} |\n{}\n{}\n", text.trim_end(), under.trim_end());
    }
}

/// Whether `c` is a control character, or one that breaks or reorders a line.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

fn printable(bytes: &[u8]) -> String {
    let mut out = String::new();
    for c in String::from_utf8_lossy(bytes).chars() {
        match c {
            '\t' => out.push_str("    "),
            _ if is_unprintable(c) => out.push('\u{fffd}'),
            _ => out.push(c),
        }
    }
    out
}

/// How many cells of a terminal `text` fills. Only the large blocks of wide and of combining
/// characters are listed, since Unicode's whole table would be larger than the parser.
fn width(text: &str) -> usize {
    let mut cells = 0;
    for c in text.chars() {
        cells += match u32::from(c) {
            0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x200b..=0x200f => 0,
            0x20d0..=0x20ff | 0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfe20..=0xfe2f => 0,
            0x1100..=0x115f | 0x2705 | 0x2728 | 0x274c | 0x2b50 | 0x2e80..=0xa4cf => 2,
            0xac00..=0xd7a3 | 0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 => 2,
            0xffe0..=0xffe6 | 0x1_f300..=0x1_f64f | 0x1_f680..=0x1_f6ff => 2,
            0x1_f7e0..=0x1_f7ff | 0x1_f900..=0x1_faff | 0x2_0000..=0x3_fffd => 2,
            _ => 1,
        };
    }
    cells
}
