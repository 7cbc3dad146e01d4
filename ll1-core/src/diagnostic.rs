//! Errors and warnings about a grammar, as data. Drawing them is the caller's business.

use std::fmt;
use std::ops::Range;

/// One of the files of a grammar, by its position among them. The default is the first.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u16);

/// A stretch of a grammar's source: bytes of its text, or for a macro, positions among its tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    file: FileId,
    start: usize,
    end: usize,
}

impl Span {
    /// Where the span starts and ends.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

#[doc(hidden)]
impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        Self { file, start: range.start, end: range.end }
    }

    pub fn file(self) -> FileId {
        self.file
    }

    /// Whether all of `other` lies inside this span.
    pub fn contains(self, other: Self) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }

    /// The smallest span that covers both, or this one if they are in different files.
    pub fn to(self, other: Self) -> Self {
        if self.file != other.file {
            return self;
        }
        Self::new(self.file, self.start.min(other.start)..self.end.max(other.end))
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self::new(FileId::default(), range)
    }
}

/// Whether a diagnostic stops a parser from being generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not, but the grammar may not mean what its author thinks.
    Warning,
}

/// Names a kind of diagnostic. It displays as `E0301` or `W0302`, which `ll1 explain` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code {
    number: u16,
    severity: Severity,
}

#[doc(hidden)]
impl Code {
    pub const fn error(number: u16) -> Self {
        Self { number, severity: Severity::Error }
    }

    pub const fn warning(number: u16) -> Self {
        Self { number, severity: Severity::Warning }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = if self.severity == Severity::Error { 'E' } else { 'W' };
        write!(f, "{letter}{:04}", self.number)
    }
}

/// A remark on a stretch of the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// What the remark is about.
    pub span: Span,
    /// The remark. It may be empty.
    pub text: String,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// What is wrong, in one line.
    pub message: String,
    /// Where it is wrong.
    pub primary: Label,
    /// Other places that bear on it.
    pub secondary: Vec<Label>,
    /// Why it is wrong.
    pub notes: Vec<String>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.code.severity
    }

    /// Whether this stops a parser from being generated.
    pub fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }
}

#[doc(hidden)]
impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        let primary = Label { span, text: String::new() };
        let message = message.into();
        Self { code, message, primary, secondary: Vec::new(), notes: Vec::new(), help: None }
    }

    /// Whether this reports a conflict. The errors from E0330 to E0339 are kept for those.
    pub fn is_conflict(&self) -> bool {
        self.is_error() && (330..340).contains(&self.code.number)
    }

    /// Sets the remark at the primary span.
    pub fn here(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    pub fn also(mut self, span: Span, text: impl Into<String>) -> Self {
        self.secondary.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = if self.is_error() { "error" } else { "warning" };
        write!(f, "{severity}[{}]: {}", self.code, self.message)
    }
}

impl std::error::Error for Diagnostic {}
