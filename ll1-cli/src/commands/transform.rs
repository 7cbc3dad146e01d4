//! `ll1 transform`.

use std::io::Write;

use clap::Args;
use ll1_core::grammar::Notation;
use ll1_core::productions::Purpose;
use ll1_core::proof;
use ll1_core::transform::{self, Listing};

use crate::failure::Outcome;
use crate::load::{GrammarArgs, Loaded};
use crate::output::{self, Output};

/// Print an LL(1) grammar for the same language, in the same notation
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 'E -> E + T | T' | ll1 transform - --steps
  ll1 transform calc.ll1 > plain.ll1")]
pub(crate) struct Transform {
    /// First name each step, in comments
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Transform {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let Loaded { source, mut grammar, .. } = self.grammar.load()?;
        grammar.strict = false;
        let proof = match proof::prove(&grammar, Purpose::Recognise) {
            Ok(proof) => proof,
            Err(diagnostics) => {
                // An exercise often asks for the two steps, and then why they are not enough.
                let tried = self.steps.then(|| transform::classic(&grammar)).flatten();
                if let Some(tried) = tried.filter(|it| !it.changes.is_empty()) {
                    write!(out, "{}", Listing::new(&grammar, &tried).steps())?;
                    out.flush()?;
                }
                return Err(source.reject(&diagnostics));
            }
        };
        source.report(&proof.warnings);
        let transformed = transform::transform(&grammar, &proof);
        for caveat in transformed.caveats(&grammar) {
            output::to_stderr(&format!("warning: {caveat}\n"));
        }
        let listing = Listing::new(&grammar, &transformed);
        if self.steps {
            writeln!(out, "{}", listing.steps())?;
        }
        let declarations = match grammar.notation {
            Notation::Language => ll1_codegen::cli::declarations(&source.files),
            Notation::Textbook => Vec::new(),
        };
        let texts = Vec::from_iter(source.files.iter().map(|(_, text)| text));
        Ok(write!(out, "{}", listing.text(&texts, &declarations))?)
    }
}
