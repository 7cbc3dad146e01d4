//! What a parser says about broken input.

use super::prelude::{Box, ErrorTrait, Range, String, ToString, Vec, fmt, format};
use super::snippet::{Position, Snippet};
use super::{Custom, Name};

/// Why and where the input could not be parsed.
#[derive(Clone, PartialEq)]
pub struct Error(pub(super) Box<Details>);

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(dead_code)]
pub enum ErrorKind {
    /// A token stands where the grammar cannot take it.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// Some text is no token, or the program's own lexer gave an error.
    InvalidToken,
    /// A string or a comment is never closed.
    Unterminated,
    /// The input is nested deeper than the parser's limit.
    TooDeep,
    /// The input is longer than a tree can hold.
    TooLong,
    /// An action gave an error.
    Action,
    /// Looking ahead takes more work than the parser's limit.
    TooMuchLookahead, // Only with Lookahead.
}

/// All that an error holds. It is boxed, so that a `Result` is hardly larger than its value.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Details {
    pub(super) kind: ErrorKind,
    pub(super) span: Range<usize>,
    pub(super) position: Position,
    pub(super) message: String,
    pub(super) expected: Vec<Name>,
    pub(super) found: Option<String>,
    pub(super) incomplete: bool,
    pub(super) related: Option<(Range<usize>, String)>,
    pub(super) help: Option<String>,
    pub(super) custom: Option<Custom>,
}

/// An error that has no line and column yet.
pub fn new(kind: ErrorKind, span: Range<usize>, message: String) -> Error {
    Error(Box::new(Details {
        kind,
        span,
        position: Position::UNKNOWN,
        message,
        expected: Vec::new(),
        found: None,
        incomplete: false,
        related: None,
        help: None,
        custom: None,
    }))
}

/// The error for input that nests too deeply at an offset.
pub fn too_deep(at: usize) -> Error {
    new(ErrorKind::TooDeep, at..at, String::from("nested too deeply"))
}

/// The error for a search that reached its limit, having got as far as this offset.
pub fn too_much_lookahead(at: usize) -> Error {
    new(ErrorKind::TooMuchLookahead, at..at, String::from("too many readings to try"))
} // Only with Lookahead.

/// The error for an action that failed on `span`.
pub fn action(span: Range<usize>, custom: Custom) -> Error {
    let mut error = new(ErrorKind::Action, span, ToString::to_string(&custom));
    error.0.custom = Some(custom);
    error
}

// A program may use few of these methods, and the type in `#![error(..)]` may be private.
#[allow(dead_code, private_interfaces)]
impl Error {
    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the input that are at fault. At the end of the input it is empty.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line of the span's start, from 1. Lines end at `\n`.
    ///
    /// A parser that is given tokens sees no text, and says 0 until [`locate`](Self::locate).
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column of the span's start, from 1, in characters. It is 0 when the line is.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// What is wrong, without the line and column.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Exactly the tokens that could have come here, sorted, with `end of input` last. It is empty
    /// if the error is not one of syntax.
    pub fn expected(&self) -> &[Name] {
        &self.0.expected
    }

    /// The text that came instead, or its token's name if the parser was given tokens. There is
    /// none at the end of the input, or if the error is not one of syntax.
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Whether the input only stops too soon, so that a REPL should read another line.
    pub fn is_incomplete(&self) -> bool {
        self.0.incomplete
    }

    /// Another place that bears on the error, such as a bracket that is still open, with a remark.
    pub fn related(&self) -> Option<(Range<usize>, &str)> {
        self.0.related.as_ref().map(|(span, remark)| (span.clone(), remark.as_str()))
    }

    /// What may have been meant.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The error that an action or the program's own lexer gave: of the type in `#![error(..)]`,
    /// or else as a message.
    pub fn custom(&self) -> Option<&Custom> {
        self.0.custom.as_ref()
    }

    /// The same as [`custom`](Self::custom), by value.
    pub fn into_custom(self) -> Option<Custom> {
        self.0.custom
    }

    /// Finds the line and column in `source`. Only a parser that is given tokens needs this.
    #[must_use]
    pub fn locate(mut self, source: impl AsRef<[u8]>) -> Self {
        self.0.position = Position::START.moved(source.as_ref(), self.0.span.start);
        self
    }

    /// The message, with the line of `source` that it is about and a caret under the fault.
    pub fn render(&self, file_name: impl fmt::Display, source: impl AsRef<[u8]>) -> String {
        self.draw(&file_name, source.as_ref())
    }

    fn draw(&self, file_name: &dyn fmt::Display, source: &[u8]) -> String {
        let fault = Snippet::new(source, self.span(), "");
        let related = self.related().map(|(span, remark)| Snippet::new(source, span, remark));
        let last_line = related.as_ref().map_or(0, |it| it.position.line).max(fault.position.line);
        let margin = " ".repeat(last_line.to_string().len());
        let Position { line, column, .. } = fault.position;
        let mut out =
            format!("error: {}\n{margin}--> {file_name}:{line}:{column}\n", self.message());
        fault.draw(&margin, '^', &mut out);
        if let Some(related) = related {
            related.draw(&margin, '-', &mut out);
        }
        if let Some(help) = self.help() {
            out += &format!("{margin} = help: {help}\n");
        }
        out
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line() {
            0 => write!(f, "{:?}: {}", self.0.span, self.message()),
            line => write!(f, "{line}:{}: {}", self.column(), self.message()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}: {self}", self.0.kind, self.0.span)
    }
}

impl ErrorTrait for Error {}
