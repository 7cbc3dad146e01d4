//! Writes tokens with the white space that the layout asks for, and every comment in its place.
//!
//! A comment that follows a token on its line stays there, and any other starts a line. The layout
//! never deals with comments: it tries to write something on one line, and learns whether that worked.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::syntax::{self, Node};

const WIDTH: usize = 100;

/// The white space before a token. Of two that are asked for, the greater is written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
    /// A new line, after a blank one if the source has any there.
    Paragraph,
}

pub(super) struct Printer<'t> {
    source: &'t str,
    comments: Vec<Range<usize>>,
    text: String,
    state: State,
}

/// What a failed attempt puts back.
#[derive(Clone, Copy)]
struct State {
    /// How much of the source has been written.
    done: usize,
    column: usize,
    gap: Gap,
    /// The column at which a new line starts.
    indent: usize,
    /// Whether, in this attempt, no line has been started and none has grown too long.
    fits: bool,
}

impl<'t> Printer<'t> {
    pub(super) fn new(root: Node<'t>) -> Self {
        let comments = root.walk().filter(|&it| syntax::is_comment(it)).map(Node::span).collect();
        let state = State { done: 0, column: 0, gap: Gap::None, indent: 0, fits: true };
        Self { source: root.text(), comments, text: String::new(), state }
    }

    pub(super) fn finish(mut self) -> String {
        self.start(Gap::Paragraph, 0);
        self.comments_before(self.source.len());
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text
    }

    pub(super) fn gap(&mut self, gap: Gap) {
        self.state.gap = self.state.gap.max(gap);
    }

    /// Asks for a gap, and says where this line and later ones start.
    pub(super) fn start(&mut self, gap: Gap, indent: usize) {
        self.gap(gap);
        self.state.indent = indent;
    }

    pub(super) fn column(&self) -> usize {
        self.state.column
    }

    /// Writes a token, or Rust code, as it is in the source.
    pub(super) fn copy(&mut self, node: Node<'_>) {
        self.write_as(node, node.text());
    }

    pub(super) fn write_as(&mut self, node: Node<'_>, text: &str) {
        self.insert_before(node, text);
        self.state.done = node.span().end;
    }

    /// Writes a sign that the source lacks, after the comments that come before `next`.
    pub(super) fn insert_before(&mut self, next: Node<'_>, sign: &str) {
        self.comments_before(next.span().start);
        self.write(next.span().start, sign);
    }

    /// Writes a sign that the source lacks, directly after the last token.
    pub(super) fn append(&mut self, sign: &str) {
        self.write(self.state.done, sign);
    }

    /// Keeps what `write` writes, from the node `first` on, only if it stays on one line and leaves
    /// `spare` columns free. Of Rust code that spans lines, only the first line must fit.
    pub(super) fn attempt(
        &mut self,
        first: Node<'_>,
        spare: usize,
        write: impl FnOnce(&mut Self),
    ) -> bool {
        let (before, length) = (self.state, self.text.len());
        self.insert_before(first, "");
        self.state.fits = true;
        write(self);
        let fits = self.state.fits && self.state.column + spare <= WIDTH;
        if !fits {
            self.state = before;
            self.text.truncate(length);
        }
        fits
    }

    /// Whether the source has a line break between what has been written and `node`.
    pub(super) fn starts_line(&self, node: Node<'_>) -> bool {
        self.breaks_before(node.span().start) > 0
    }

    /// Whether a comment stands between what has been written and `end`.
    pub(super) fn has_comment_before(&self, end: usize) -> bool {
        self.next_comment().is_some_and(|comment| comment.start < end)
    }

    pub(super) fn comments_before(&mut self, end: usize) {
        while let Some(comment) = self.next_comment().filter(|comment| comment.start < end) {
            let (text, asked) = (self.source[comment.clone()].trim_end(), self.state.gap);
            let is_alone = self.text.is_empty() || self.breaks_before(comment.start) > 0;
            self.state.gap = if is_alone { asked.max(Gap::Line) } else { Gap::Space };
            self.write(comment.start, text);
            self.state.done = comment.end;
            let rest = self.source[comment.end..]
                .trim_start_matches(|c| c != '\n' && char::is_whitespace(c));
            self.state.gap = asked.max(match (rest.starts_with('\n'), is_alone) {
                (true, true) => Gap::Paragraph,
                (true, false) => Gap::Line,
                (false, _) => Gap::Space,
            });
        }
    }

    fn next_comment(&self) -> Option<Range<usize>> {
        let at = self.comments.partition_point(|comment| comment.start < self.state.done);
        self.comments.get(at).cloned()
    }

    fn breaks_before(&self, at: usize) -> usize {
        self.source[self.state.done..at].matches('\n').count()
    }

    /// Writes the gap, and then `text`, which stands for the source at `at`.
    fn write(&mut self, at: usize, text: &str) {
        let is_blank = self.state.gap == Gap::Paragraph && self.breaks_before(at) > 1;
        let State { column, gap, indent, fits, .. } = &mut self.state;
        match std::mem::replace(gap, Gap::None) {
            _ if self.text.is_empty() => {}
            Gap::None => {}
            Gap::Space => {
                self.text.push(' ');
                *column += 1;
            }
            Gap::Line | Gap::Paragraph => {
                self.text.push_str(if is_blank { "\n\n" } else { "\n" });
                self.text.extend(std::iter::repeat_n(' ', *indent));
                (*column, *fits) = (*indent, false);
            }
        }
        self.text.push_str(text);
        *column += text.split('\n').next().unwrap_or_default().width();
        *fits &= *column <= WIDTH;
        if let Some((_, last)) = text.rsplit_once('\n') {
            *column = last.width();
        }
    }
}
