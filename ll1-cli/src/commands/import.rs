//! `ll1 import`.

use std::path::PathBuf;

use clap::Args;

use crate::destination::Destination;
use crate::failure::Outcome;
use crate::load::GrammarArgs;
use crate::output::Output;

/// Write a grammar of ANTLR, yacc, ABNF, EBNF or a textbook in the grammar language
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 import SQLiteParser.g4 --start parse -o sqlite.ll1
  ll1 import rfc8259.abnf -o json.ll1

Whatever cannot be carried over is a warning, and a comment at that place.")]
pub(crate) struct Import {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Import {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let destination = Destination::new(self.output.as_deref(), &[&self.grammar.path])?;
        let (source, imported) = self.grammar.import()?;
        destination.spares(&source.other_paths())?;
        let text = imported.text();
        // The formatter takes whatever the reader does, and the reader has just taken this text.
        destination.write(&ll1_lsp::format(&text).unwrap_or(text), out)
    }
}
