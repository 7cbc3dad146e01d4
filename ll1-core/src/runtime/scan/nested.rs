//! Finds the end of a token whose opener and closer nest, as in `/* a /* b */ c */`.

use super::prelude::Cow;
use super::token::{Lexeme, Token};

/// A token that is declared with `nested`.
#[derive(Clone, Debug)]
pub struct Nest {
    pub token: Token,
    pub closer: Cow<'static, str>,
    pub ignore_case: bool,
}

impl Nest {
    /// `opener` with all up to its closer. If there is none, the rest of the input is `INVALID`.
    pub fn extend(&self, opener: Lexeme, bytes: &[u8]) -> Lexeme {
        let (open, close) = (&bytes[opener.start..opener.end], self.closer.as_bytes());
        let is_at = |at: usize, text: &[u8]| {
            let is_alike = |it: &[u8]| self.ignore_case && it.eq_ignore_ascii_case(text);
            bytes[at].eq_ignore_ascii_case(&text[0])
                && bytes.get(at..at + text.len()).is_some_and(|it| it == text || is_alike(it))
        };
        let (mut depth, mut end) = (1_usize, opener.end);
        while depth > 0 && end < bytes.len() {
            // Where one is the start of the other, the longer wins.
            (depth, end) = match (is_at(end, open), is_at(end, close)) {
                (opens, true) if !opens || close.len() >= open.len() => {
                    (depth - 1, end + close.len())
                }
                (true, _) => (depth + 1, end + open.len()),
                (false, _) => (depth, end + 1),
            };
        }
        Lexeme {
            token: if depth == 0 { opener.token } else { Token::INVALID },
            start: opener.start,
            end,
        }
    }
}
