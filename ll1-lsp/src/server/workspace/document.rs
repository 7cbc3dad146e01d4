//! One version of one file, and the protocol's positions in it.
//!
//! A position is a line and a count of UTF-16 units. A line ends at `\n`, `\r\n` or `\r`.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

use lsp_types::{Location, Position, TextEdit, Uri};

use super::paths;
use crate::server::index::Index;

pub(crate) struct Document {
    /// The same for every way to spell it.
    pub(crate) path: PathBuf,
    pub(crate) uri: Uri,
    /// The editor's number for this text. A file that is not open has none.
    pub(crate) version: Option<i32>,
    pub(crate) text: String,
    line_starts: Vec<usize>,
    may_include: bool,
    index: OnceLock<Index>,
}

impl Document {
    pub(crate) fn new(uri: Uri, version: Option<i32>, text: String) -> Self {
        let ends = text.match_indices(['\r', '\n']).map(|(at, _)| at);
        let ends = ends.filter(|&at| !text[at..].starts_with("\r\n"));
        let line_starts = [0].into_iter().chain(ends.map(|at| at + 1)).collect();
        let (path, may_include) = (paths::of_uri(&uri), text.contains("include"));
        Self { path, uri, version, text, line_starts, may_include, index: OnceLock::new() }
    }

    pub(in crate::server) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.text))
    }

    /// Each `include`: its string, and the file that it means.
    pub(crate) fn includes(&self) -> Vec<(Range<usize>, PathBuf)> {
        // Most files include nothing, and need not be parsed to learn that.
        let includes = if self.may_include { &self.index().includes[..] } else { &[] };
        let folder = self.path.parent().unwrap_or(&self.path);
        Vec::from_iter(
            includes.iter().map(|(at, name)| (at.clone(), paths::real(&folder.join(name)))),
        )
    }

    /// The line that holds a byte, without its end.
    pub(crate) fn line_at(&self, at: usize) -> Range<usize> {
        self.line(self.line_starts.partition_point(|&start| start <= at) - 1)
    }

    fn line(&self, number: usize) -> Range<usize> {
        let start_of = |number| self.line_starts.get(number).copied().unwrap_or(self.text.len());
        let (start, next) = (start_of(number), start_of(number + 1));
        start..start + self.text[start..next].trim_end_matches(['\r', '\n']).len()
    }

    /// A position beyond its line is the end of that line, and one inside a character its start.
    pub(crate) fn offset(&self, position: Position) -> usize {
        let (line, mut units) = (self.line(position.line as usize), 0);
        let past = self.text[line.clone()].char_indices().find(|(_, c)| {
            units += c.len_utf16();
            units > position.character as usize
        });
        past.map_or(line.end, |(at, _)| line.start + at)
    }

    pub(crate) fn position(&self, at: usize) -> Position {
        let at = (0..=at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at));
        let at = at.unwrap_or_default();
        let line = self.line_starts.partition_point(|&start| start <= at) - 1;
        Position::new(line as u32, units(&self.text[self.line_starts[line]..at]))
    }

    pub(crate) fn range(&self, bytes: &Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(bytes.start), self.position(bytes.end))
    }

    pub(crate) fn location(&self, bytes: &Range<usize>) -> Location {
        Location::new(self.uri.clone(), self.range(bytes))
    }

    pub(crate) fn edit(&self, bytes: &Range<usize>, text: impl Into<String>) -> TextEdit {
        TextEdit::new(self.range(bytes), text.into())
    }
}

/// The length of a text in UTF-16.
pub(crate) fn units(text: &str) -> u32 {
    (if text.is_ascii() { text.len() } else { text.encode_utf16().count() }) as u32
}
