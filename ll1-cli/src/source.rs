//! The texts of a grammar, with the names that diagnostics call them by.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use ll1_codegen::cli::{self, Files};
use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};

use crate::failure::{Failure, Outcome};
use crate::output;

/// The most that is read of a grammar file, which may be a device that never ends.
const MAX_GRAMMAR_BYTES: u64 = 64 << 20;

pub(crate) struct Source {
    /// The path as it was given, or `<stdin>`.
    pub(crate) name: String,
    pub(crate) text: String,
    /// That text first, and then any others that the grammar is read from.
    pub(crate) files: Files,
    /// Gives the text of a file that the grammar names.
    pub(crate) load: fn(&Path) -> io::Result<String>,
    /// Whether every diagnostic is drawn in full, however many there are.
    pub(crate) draws_all: bool,
}

impl Source {
    /// Reads a file, or standard input for `-`, in any Unicode encoding.
    pub(crate) fn read(path: &Path, draws_all: bool) -> Outcome<Self> {
        let name = name_of(path);
        let bytes = read_at_most(path, MAX_GRAMMAR_BYTES)?
            .ok_or_else(|| Failure::Fault(format!("{name} is too large to be a grammar")))?;
        match ll1_core::source::decode(&bytes) {
            Ok(text) => Ok(Self { load: cli::from_disk, draws_all, ..Self::given(&name, text) }),
            Err(cause) => Err(Failure::Fault(format!("{name}: {cause}"))),
        }
    }

    /// A text that is in no file, and so has no others beside it.
    pub(crate) fn given(name: &str, text: String) -> Self {
        let load = |_: &Path| Err(io::Error::other("there are no other files here"));
        Self { name: name.to_owned(), files: Files::new(name, &text), text, load, draws_all: false }
    }

    /// Loads the files that a text in the grammar language includes.
    pub(crate) fn follow_includes(&mut self) {
        self.files = Files::gather(&self.name, &self.text, &self.load);
    }

    /// The paths of all files but the first.
    pub(crate) fn other_paths(&self) -> Vec<&Path> {
        self.files.iter().skip(1).map(|(path, _)| path).collect()
    }

    /// Prints diagnostics to standard error.
    pub(crate) fn report(&self, diagnostics: &[Diagnostic]) {
        let colour = output::takes_colour(&io::stderr());
        output::to_stderr(&self.render(diagnostics, &self.name, colour));
    }

    /// Prints diagnostics, among which is an error.
    pub(crate) fn reject(&self, diagnostics: &[Diagnostic]) -> Failure {
        self.report(diagnostics);
        Failure::Rejected(diagnostics.to_vec())
    }

    /// The name without its folder, which is no business of those that a document is passed on to.
    pub(crate) fn file_name(&self) -> &str {
        self.name.rsplit(['/', std::path::MAIN_SEPARATOR]).next().unwrap_or_default()
    }

    /// What to call a file, where the first is called `first`: its name, or its [`Self::file_name`].
    pub(crate) fn name_beside(&self, first: &str, file: FileId) -> String {
        let path = self.files.path(file);
        if file == FileId::default() {
            return first.to_owned();
        }
        let folder = Path::new(&self.name).parent().filter(|_| first != self.name);
        let below = folder.map(|it| path.strip_prefix(it).ok().or(path.file_name().map(Path::new)));
        below.flatten().unwrap_or(path).display().to_string()
    }

    /// The line and the column at which `span` starts, counted from 1.
    pub(crate) fn position(&self, span: Span) -> (usize, usize) {
        let before = self.files.text(span.file()).get(..span.range().start).unwrap_or_default();
        let line = before.rsplit('\n').next().unwrap_or_default();
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// The diagnostics with their snippets, as plain text for a document.
    pub(crate) fn quote(&self, diagnostics: &[Diagnostic]) -> String {
        self.render(diagnostics, self.file_name(), false)
    }

    fn render(&self, diagnostics: &[Diagnostic], name: &str, colour: bool) -> String {
        let files = (0..).map(FileId).zip(self.files.iter());
        let files = Vec::from_iter(files.map(|(id, (_, text))| (self.name_beside(name, id), text)));
        match self.draws_all {
            true => cli::render_all(diagnostics, &files, colour),
            false => cli::render_files(diagnostics, &files, colour),
        }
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
