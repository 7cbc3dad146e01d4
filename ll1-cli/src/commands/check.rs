//! `ll1 check`.

use std::io::Write;

use clap::Args;
use ll1_codegen::cli::{self, Overrides};

use crate::analysis::rewrites;
use crate::failure::Outcome;
use crate::load::GrammarArgs;
use crate::output::Output;
use crate::view::Block;

/// Say whether a parser can be generated, and what must be rewritten for it
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 check calc.ll1
  ll1 check --strict exercise.txt")]
pub(crate) struct Check {
    /// Fail unless the grammar is LL(1) as written
    #[arg(long, conflicts_with = "lookahead")]
    strict: bool,
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Check {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let loaded = self.grammar.load_for_pipeline()?;
        let (source, overrides) = loaded.pipeline();
        let checked = cli::check(source, &Overrides { strict: self.strict, ..overrides })
            .map_err(|diagnostics| loaded.source.reject(&diagnostics))?;
        loaded.source.report(&checked.warnings);
        let name = &loaded.source.name;
        let skipped = loaded.skipped().map(|it| format!(" ({it})")).unwrap_or_default();
        if checked.rewrites.is_empty() {
            return Ok(writeln!(out, "{name} is LL(1) as written{skipped}")?);
        }
        writeln!(out, "{name} is LL(1) after rewriting{skipped}:")?;
        let list = Block::List(rewrites(&loaded.grammar, &checked.rewrites));
        Ok(out.terminal().write(&[list], out)?)
    }
}
