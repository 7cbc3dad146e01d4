//! Says what is wrong with a regex, and points at the part of it that is at fault.

use regex_syntax::{ast, hir};

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Input, Notation};
use crate::scanner::codes;

/// The regex of a token or of a fragment, as it is written.
pub(super) struct Regex<'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) text: &'g str,
    pub(super) span: Span,
    /// What messages call the token or the fragment.
    pub(super) owner: String,
}

impl Regex<'_> {
    pub(super) fn syntax_error(&self, error: &ast::Error) -> Diagnostic {
        let invalid = self.invalid(error.span(), error.kind());
        match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => self.look_around(error.span()),
            ast::ErrorKind::UnsupportedBackreference => {
                invalid.help("match the opener alone, and let a hook find the end: `with function`")
            }
            ast::ErrorKind::ClassUnclosed
            | ast::ErrorKind::GroupUnclosed
            | ast::ErrorKind::GroupUnopened
            | ast::ErrorKind::RepetitionCountDecimalEmpty
            | ast::ErrorKind::RepetitionCountUnclosed
            | ast::ErrorKind::RepetitionMissing => invalid.help(
                "to match one of `()[]{}*+?` itself, put `\\` before it, or write the token as a literal, with no `r`",
            ),
            _ => invalid,
        }
    }

    pub(super) fn meaning_error(&self, error: &hir::Error) -> Diagnostic {
        let invalid = self.invalid(error.span(), error.kind());
        match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed if self.grammar.input == Input::Bytes => invalid.help(
                "with `#![input(bytes)]` a class holds bytes; put it in `(?u:...)` to match characters in UTF-8",
            ),
            hir::ErrorKind::InvalidUtf8 => invalid.help("to match any bytes, add `#![input(bytes)]`"),
            _ => invalid,
        }
    }

    fn invalid(&self, span: &ast::Span, cause: &impl ToString) -> Diagnostic {
        let message = format!("the regex of {} is invalid: {}", self.owner, cause.to_string());
        self.pointing(Diagnostic::new(codes::BAD_REGEX, self.span, message), span)
    }

    /// The error for an anchor or a look-around that a token cannot have.
    pub(super) fn look_around(&self, span: &ast::Span) -> Diagnostic {
        let found = &self.text[span.start.offset..span.end.offset];
        let help = match found {
            "^" => {
                "a token starts where the last one ended, so leave it out; `(?m:^)` is the start of a line, and `\\^` matches the sign"
            }
            "$" => "nothing can follow the end of the input; `\\$` matches the sign",
            "\\<" | "\\>" => "this is a word boundary; the sign itself needs no `\\`",
            _ if found.starts_with('\\') => {
                "with `#![input(bytes)]` a word boundary is between bytes; take it out of `(?u:...)`"
            }
            _ => {
                "a token can look ahead with `(?=...)` and `(?!...)`; for what comes before it, use `(?m:^)`, `\\b`, `#[contextual]` or a mode"
            }
        };
        let message = format!("`{found}` cannot be used in the regex of {}", self.owner);
        self.pointing(Diagnostic::new(codes::LOOK_AROUND, self.span, message).help(help), span)
    }

    /// Narrows the error to a part of the regex, or where spans are too coarse for that, quotes it.
    pub(super) fn pointing(&self, mut error: Diagnostic, part: &ast::Span) -> Diagnostic {
        let (whole, start) = (self.span.range(), part.start.offset);
        let next = self.text[start..].chars().next().map_or(0, char::len_utf8);
        let end = part.end.offset.max(start + next);
        // Around the regex stand `r`, two quotes, and on either side the same number of `#`.
        let hashes = whole.len().checked_sub(self.text.len() + 3);
        match hashes.filter(|hashes| hashes % 2 == 0 && self.grammar.notation == Notation::Language)
        {
            Some(hashes) => {
                let offset = whole.start + 2 + hashes / 2;
                let file = error.primary.span.file();
                error.primary.span = Span::new(file, offset + start..offset + end);
                error
            }
            None => {
                let column = self.text[..start].chars().count() + 1;
                error.note(format!(
                    "see `{}`, at character {column} of the regex",
                    &self.text[start..end]
                ))
            }
        }
    }
}
