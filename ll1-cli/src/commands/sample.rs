//! `ll1 sample`.

use std::io::Write;

use clap::Args;
use ll1_core::sample::Sampler;

use crate::failure::Outcome;
use crate::load::GrammarArgs;
use crate::output::Output;
use crate::patterns::PatternArgs;

/// The fewest sentences that are printed without `-n`.
const DEFAULT_COUNT: usize = 10;

/// Print random sentences of the language
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 sample json.ll1
  ll1 sample exercise.txt -n 100 --seed 7 --token 'id=[a-z]+'")]
pub(crate) struct Sample {
    /// How many [default: 10, or as many as it takes to use every alternative]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// End each sentence with a zero byte, for languages whose sentences have several lines
    #[arg(short = '0', long)]
    null: bool,
    #[command(flatten)]
    patterns: PatternArgs,
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Sample {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let mut loaded = self.grammar.load()?;
        self.patterns.apply(&mut loaded)?;
        let source = &loaded.source;
        let mut sampler =
            Sampler::new(&loaded.grammar, self.seed).map_err(|all| source.reject(&all))?;
        let mut printed = 0;
        while self
            .count
            .map_or(printed < DEFAULT_COUNT || !sampler.is_covered(), |count| printed < count)
        {
            let sentence = sampler.sentence().map_err(|error| source.reject(&[*error]))?;
            out.write_all(&sentence)?;
            out.write_all(if self.null { b"\0" } else { b"\n" })?;
            printed += 1;
        }
        out.flush()?;
        source.report(&sampler.warnings());
        Ok(())
    }
}
