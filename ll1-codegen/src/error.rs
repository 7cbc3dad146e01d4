//! Why a parser could not be generated.

use std::fmt;

use ll1_core::Diagnostic;

use crate::read::files::Files;

/// Why a parser could not be generated.
///
/// It displays as the command line prints it, with the lines of the grammar. So does its `Debug`,
/// which is what `?` in `main` and `unwrap` show.
#[derive(Clone)]
pub struct Error {
    text: String,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    pub(crate) fn in_grammar(diagnostics: Vec<Diagnostic>, files: &Files) -> Self {
        let text = crate::render::plain(&diagnostics, files).trim_end().to_owned();
        Self { text, diagnostics }
    }

    pub(crate) fn other(message: impl fmt::Display) -> Self {
        Self { text: format!("error: {message}"), diagnostics: Vec::new() }
    }

    /// What is wrong with the grammar. It is empty if a file could not be read or written.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // What prints it has put something on the line before it.
        write!(f, "\n{}", self.text)
    }
}

impl std::error::Error for Error {}
