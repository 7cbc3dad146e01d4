//! `ll1 check`.

use std::io::Write;

use clap::Args;
use ll1_core::productions::Purpose;

use crate::failure::Outcome;
use crate::load::{GrammarArgs, Loaded, Notation};
use crate::output::Output;

/// Say whether a parser can be generated, and what must be rewritten for it
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 check calc.ll1
  ll1 check --strict exercise.txt")]
pub(crate) struct Check {
    /// Fail unless the grammar is LL(1) as written
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Check {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let Loaded { source, notation, mut grammar } = self.grammar.load()?;
        grammar.strict |= self.strict;
        let purpose = if notation == Notation::Ll1 { Purpose::Values } else { Purpose::Recognise };
        let proof = ll1_core::proof::prove(&grammar, purpose).map_err(|all| source.reject(&all))?;
        source.report(&proof.warnings);
        let how = if proof.rewrites.is_empty() { "as written" } else { "after rewriting" };
        Ok(writeln!(out, "{} is LL(1) {how}", source.name)?)
    }
}
