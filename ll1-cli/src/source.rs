//! The text of a grammar, with the name that diagnostics call it by.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use ll1_codegen::cli;
use ll1_core::{Diagnostic, Span};

use crate::failure::{Failure, Outcome};
use crate::output;

/// The most that is read of a grammar file, which may be a device that never ends.
const MAX_GRAMMAR_BYTES: u64 = 64 << 20;

pub(crate) struct Source {
    /// The path as it was given, or `<stdin>`.
    pub(crate) name: String,
    pub(crate) text: String,
    /// Whether every diagnostic is drawn in full, however many there are.
    draws_all: bool,
}

impl Source {
    /// Reads a file, or standard input for `-`, in any Unicode encoding.
    pub(crate) fn read(path: &Path, draws_all: bool) -> Outcome<Self> {
        let name = name_of(path);
        let bytes = read_at_most(path, MAX_GRAMMAR_BYTES)?
            .ok_or_else(|| Failure::Fault(format!("{name} is too large to be a grammar")))?;
        match ll1_core::source::decode(&bytes) {
            Ok(text) => Ok(Self { name, text, draws_all }),
            Err(cause) => Err(Failure::Fault(format!("{name}: {cause}"))),
        }
    }

    /// Prints diagnostics to standard error.
    pub(crate) fn report(&self, diagnostics: &[Diagnostic]) {
        let colour = output::takes_colour(&io::stderr());
        output::to_stderr(&self.render(diagnostics, &self.name, colour));
    }

    /// Prints diagnostics, among which is an error.
    pub(crate) fn reject(&self, diagnostics: &[Diagnostic]) -> Failure {
        self.report(diagnostics);
        Failure::Reported
    }

    /// The name without its folder, which is no business of those that a document is passed on to.
    pub(crate) fn file_name(&self) -> &str {
        self.name.rsplit(['/', std::path::MAIN_SEPARATOR]).next().unwrap_or_default()
    }

    /// The line and the column at which `span` starts, counted from 1.
    pub(crate) fn position(&self, span: Span) -> (usize, usize) {
        let before = self.text.get(..span.range().start).unwrap_or_default();
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// The diagnostics with their snippets, as plain text for a document.
    pub(crate) fn quote(&self, diagnostics: &[Diagnostic]) -> String {
        self.render(diagnostics, self.file_name(), false)
    }

    fn render(&self, diagnostics: &[Diagnostic], name: &str, colour: bool) -> String {
        let render = if self.draws_all { cli::render_all } else { cli::render };
        render(diagnostics, name, &self.text, colour)
    }
}

/// Whether a path stands for standard input or output.
pub(crate) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call a file.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`. `None` if there are more than `limit`.
pub(crate) fn read_at_most(path: &Path, limit: u64) -> Outcome<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    let read = open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes));
    let length = read.map_err(|cause| Failure::file("read", path, cause))?;
    Ok((length as u64 <= limit).then_some(bytes))
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if !is_standard(path) {
        return Ok(Box::new(std::fs::File::open(path)?));
    }
    if io::stdin().is_terminal() {
        output::to_stderr("Reading from the terminal. End with Ctrl-D, or on Windows Ctrl-Z.\n");
    }
    Ok(Box::new(io::stdin()))
}
