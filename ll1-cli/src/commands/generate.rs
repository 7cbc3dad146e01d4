//! `ll1 generate`.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use ll1_codegen::cli::{self, Overrides};

use crate::destination::Destination;
use crate::failure::{Failure, Outcome};
use crate::load::GrammarArgs;
use crate::output::Output;

/// Write the parser of a grammar as a Rust module that needs no crate
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 generate calc.ll1 -o src/calc.rs
  ll1 generate calc.ll1 -o src/calc.rs --check

A grammar in textbook notation gives a recogniser.")]
pub(crate) struct Generate {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, and fail unless FILE is current
    #[arg(long, requires = "output")]
    check: bool,
    /// Recursive descent is faster; a table nests deeper [default: the grammar's, or descent]
    #[arg(long)]
    backend: Option<Backend>,
    /// What splits the input into tokens [default: the grammar's, or builtin]
    #[arg(long)]
    lexer: Option<Lexer>,
    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Backend {
    Descent,
    Table,
}

#[derive(Clone, Copy, ValueEnum)]
enum Lexer {
    Builtin,
    Logos,
}

impl Generate {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let destination = Destination::new(self.output.as_deref(), &[&self.grammar.path])?;
        let loaded = self.grammar.load_for_pipeline()?;
        destination.spares(&loaded.source.other_paths())?;
        let backend = self.backend.map(|backend| match backend {
            Backend::Descent => ll1_codegen::Backend::Descent,
            Backend::Table => ll1_codegen::Backend::Table,
        });
        let lexer = self.lexer.map(|lexer| match lexer {
            Lexer::Builtin => ll1_codegen::Lexer::Builtin,
            Lexer::Logos => ll1_codegen::Lexer::Logos,
        });
        let (source, overrides) = loaded.pipeline();
        let backend = backend.or(overrides.backend);
        let (module, checked) = cli::generate(source, &Overrides { backend, lexer, ..overrides })
            .map_err(|diagnostics| loaded.source.reject(&diagnostics))?;
        loaded.source.report(&checked.warnings);
        match (self.check, destination.file()) {
            (true, Some(path)) => compare(path, &module, out),
            (true, None) => Err(Failure::Usage("`--check` needs a file after `-o`".to_owned())),
            (false, _) => destination.write(&module, out),
        }
    }
}

fn compare(path: &Path, module: &str, out: &mut Output) -> Outcome {
    // Git on Windows may have changed the line ends, which changes nothing for rustc.
    let state = match fs::read(path) {
        Ok(old) if String::from_utf8_lossy(&old).lines().eq(module.lines()) => {
            return Ok(writeln!(out, "{} is current", path.display())?);
        }
        Ok(_) => "is out of date",
        Err(cause) if cause.kind() == ErrorKind::NotFound => "does not exist",
        Err(cause) => return Err(Failure::file("read", path, cause)),
    };
    Err(Failure::Fault(format!("{} {state}; run this again without `--check`", path.display())))
}
