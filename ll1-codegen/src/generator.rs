//! The interface for build scripts and other programs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, process};

use ll1_core::{Diagnostic, source};

use crate::error::Error;
use crate::pipeline::{self, Overrides, Source};
use crate::read::files::{Files, from_disk};
use crate::read::module::{Backend, Lexer};
use crate::render;
use crate::write::{is_same_file, write_atomically};

/// Generates the parser for a grammar file from a build script.
///
/// For `src/json.ll1` it writes `$OUT_DIR/json.rs`, and tells Cargo to run the script again when the
/// grammar or a file that it includes changes. On an error it prints the diagnostics and ends the
/// process, which fails the build. [`Generator::build`] is the same with options and a `Result`.
///
/// ```no_run
/// ll1_codegen::build("src/json.ll1");
/// ```
pub fn build(grammar: impl AsRef<Path>) {
    if let Err(error) = Generator::new().build(grammar) {
        eprintln!("{error}");
        process::exit(1);
    }
}

/// Generates parsers, with options that take the place of a grammar's own.
///
/// ```
/// use ll1_codegen::{Backend, Generator};
///
/// let generator = Generator::new().backend(Backend::Table);
/// let module = generator.generate(r#"pub list = "[" list* "]";"#)?;
/// assert!(module.code().contains("pub fn parse_list"));
///
/// let error = generator.generate(r#"pub list = "[" lsit* "]";"#).unwrap_err();
/// assert_eq!(error.diagnostics()[0].help.as_deref(), Some("did you mean `list`?"));
/// # Ok::<(), ll1_codegen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Generator {
    overrides: Overrides,
    out_dir: Option<PathBuf>,
}

impl Generator {
    /// A generator that does as each grammar says.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the back end, whatever `#![backend]` says.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.overrides.backend = Some(backend);
        self
    }

    /// Chooses the lexer, whatever `#![lexer]` says.
    pub fn lexer(mut self, lexer: Lexer) -> Self {
        self.overrides.lexer = Some(lexer);
        self
    }

    /// With `true`, forbids rewriting as `#![strict]` does.
    pub fn strict(mut self, strict: bool) -> Self {
        self.overrides.strict = strict;
        self
    }

    /// With `true`, lets the choices of every rule read ahead as `#![lookahead]` does.
    pub fn lookahead(mut self, lookahead: bool) -> Self {
        self.overrides.lookahead = lookahead;
        self
    }

    /// Makes this rule the only entry point.
    pub fn start(mut self, rule: impl Into<String>) -> Self {
        self.overrides.start = Some(rule.into());
        self
    }

    /// Has [`build`](Self::build) write to this folder in place of `$OUT_DIR`, and make it if need be.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Generates a module from the text of a grammar. It touches no file and prints nothing, so
    /// the grammar can have no `include`.
    ///
    /// # Errors
    ///
    /// If the grammar has errors.
    pub fn generate(&self, grammar: &str) -> Result<Generated, Error> {
        self.generate_from(&Files::new("<grammar>", grammar))
    }

    /// Generates a module from a grammar file and writes it to `output`. It prints nothing.
    ///
    /// The old `output` is replaced at once or not at all, and is left alone if it is current.
    ///
    /// # Errors
    ///
    /// If the grammar has errors, if a file cannot be read or written, or if `output` is the grammar.
    pub fn generate_file(
        &self,
        grammar: impl AsRef<Path>,
        output: impl AsRef<Path>,
    ) -> Result<Generated, Error> {
        self.write(&load(grammar.as_ref())?, output.as_ref())
    }

    /// Does what [`build`](crate::build) does, and gives the path of the module. Warnings go to Cargo.
    ///
    /// # Errors
    ///
    /// As [`generate_file`](Self::generate_file); if there is no folder to write to; and if another
    /// grammar with the same file name has been built into that folder.
    pub fn build(&self, grammar: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let grammar = grammar.as_ref();
        println!("cargo:rerun-if-changed={}", grammar.display());
        let folder = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            Error::other(
                "OUT_DIR is not set: outside a build script, use `Generator::generate_file`",
            )
        })?;
        fs::create_dir_all(&folder).map_err(|error| cannot("make", &folder, error))?;
        let output =
            folder.join(grammar.file_name().unwrap_or("grammar".as_ref())).with_extension("rs");
        claim(&output, grammar)?;
        let files = load(grammar)?;
        for (included, _) in files.iter().skip(1) {
            println!("cargo:rerun-if-changed={}", included.display());
        }
        for line in self.write(&files, &output)?.drawn_warnings.trim_end().lines() {
            println!("cargo:warning={line}");
        }
        Ok(output)
    }

    fn write(&self, files: &Files, output: &Path) -> Result<Generated, Error> {
        if let Some((grammar, _)) = files.iter().find(|(path, _)| is_same_file(path, output)) {
            let name = grammar.display();
            return Err(Error::other(format!("the module would overwrite its grammar, {name}")));
        }
        let generated = self.generate_from(files)?;
        write_atomically(output, &generated.code)
            .map_err(|error| cannot("write", output, error))?;
        Ok(generated)
    }

    fn generate_from(&self, files: &Files) -> Result<Generated, Error> {
        let (code, checked) = pipeline::generate(Source::Files(files), &self.overrides)
            .map_err(|diagnostics| Error::in_grammar(diagnostics, files))?;
        let drawn_warnings = render::plain(&checked.warnings, files);
        Ok(Generated { code, warnings: checked.warnings, drawn_warnings })
    }
}

/// A generated module.
#[derive(Clone, Debug)]
pub struct Generated {
    code: String,
    warnings: Vec<Diagnostic>,
    drawn_warnings: String,
}

impl Generated {
    /// Its Rust, formatted. The same grammar and options always give the same text.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The warnings about its grammar.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

fn load(grammar: &Path) -> Result<Files, Error> {
    let bytes = fs::read(grammar).map_err(|error| cannot("read", grammar, error))?;
    let text = source::decode(&bytes).map_err(|error| cannot("read", grammar, error))?;
    Ok(Files::gather(grammar, text, &from_disk))
}

fn cannot(verb: &str, path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::other(format!("cannot {verb} {}: {cause}", path.display()))
}

/// Keeps `a/expr.ll1` and `b/expr.ll1` from silently sharing one module.
fn claim(output: &Path, grammar: &Path) -> Result<(), Error> {
    static GRAMMARS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut grammars = GRAMMARS.lock().unwrap_or_else(PoisonError::into_inner);
    let first = grammars.entry(output.to_owned()).or_insert_with(|| grammar.to_owned());
    if first == grammar || is_same_file(first, grammar) {
        return Ok(());
    }
    let (first, second, output) = (first.display(), grammar.display(), output.display());
    Err(Error::other(format!(
        "{first} and {second} would both be written to {output}: rename one, or use `out_dir`"
    )))
}
