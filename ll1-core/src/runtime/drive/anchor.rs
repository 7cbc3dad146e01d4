//! Decides where an empty match lies in the skipped text between two tokens, so that its span is
//! inside that of its parent.

/// The start of the last token that was known, before it was read, to continue an open alternative.
pub struct Anchor(pub usize);

impl Anchor {
    /// Where a span starts. The next token starts at `next`, and `goes_on` says whether it continues
    /// the innermost alternative. The last token ended at `end`, which is 0 if there was none.
    #[inline]
    pub fn span_start(&mut self, goes_on: bool, next: usize, end: usize) -> usize {
        if goes_on {
            self.0 = next;
        }
        if self.0 == next || end == 0 { next } else { end }
    }
}
