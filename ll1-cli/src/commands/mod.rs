//! The commands. Each file has the arguments of one, with its help, and runs it.

mod analyze;
mod check;
mod completions;
mod explain;
#[cfg(feature = "editor")]
mod fmt;
mod generate;
#[cfg(feature = "editor")]
mod import;
#[cfg(feature = "editor")]
mod lsp;
mod parse;
mod report;
mod sample;
mod transform;

use clap::{Parser, Subcommand};

use crate::failure::Outcome;
use crate::output::Output;

/// Generate fast Rust parsers from grammars, and study grammars as a textbook would
#[derive(Parser)]
#[command(name = "ll1", bin_name = "ll1", version, arg_required_else_help = true, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

const EXAMPLES: &str = "\
Examples:
  ll1 generate calc.ll1 -o src/calc.rs
  echo 'S -> a S b | ε' | ll1 analyze -

A .ll1 file is in the grammar language. A .g4, .y or .abnf file is read as ANTLR, yacc or ABNF,
and any other as the W3C's EBNF or as textbook notation.
Exit status: 0 fine, 1 the grammar or the input is at fault, 2 wrong usage or an I/O error.";

#[derive(Subcommand)]
pub(crate) enum Command {
    Generate(generate::Generate),
    Check(check::Check),
    #[cfg(feature = "editor")]
    Import(import::Import),
    Analyze(analyze::Analyze),
    Transform(transform::Transform),
    Parse(parse::Parse),
    Sample(sample::Sample),
    Report(report::Report),
    #[cfg(feature = "editor")]
    Fmt(fmt::Fmt),
    #[cfg(feature = "editor")]
    Lsp(lsp::Lsp),
    Explain(explain::Explain),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self, out: &mut Output) -> Outcome {
        match self {
            Self::Generate(command) => command.run(out),
            Self::Check(command) => command.run(out),
            #[cfg(feature = "editor")]
            Self::Import(command) => command.run(out),
            Self::Analyze(command) => command.run(out),
            Self::Sample(command) => command.run(out),
            Self::Report(command) => command.run(out),
            Self::Transform(command) => command.run(out),
            Self::Parse(command) => command.run(out),
            #[cfg(feature = "editor")]
            Self::Fmt(command) => command.run(out),
            #[cfg(feature = "editor")]
            Self::Lsp(command) => command.run(out),
            Self::Explain(command) => command.run(out),
            Self::Completions(command) => command.run(out),
        }
    }
}
