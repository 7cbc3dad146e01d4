//! `ll1 report`.

use std::path::PathBuf;

use clap::Args;

use crate::analysis::SetArgs;
use crate::destination::Destination;
use crate::failure::{Failure, Outcome};
use crate::load::GrammarArgs;
use crate::notation::Notation;
use crate::output::{self, Output};
use crate::parsing::Input;
use crate::patterns::PatternArgs;
use crate::report::{self, Verdict};

/// Write one HTML page with railroad diagrams, the sets, the table and the conflicts
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 report lua.ll1 -o lua.html
  ll1 report exercise.txt -o exercise.html --input '3+4*5' --token 'num=[0-9]+'")]
pub(crate) struct Report {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also draw the tree of this text, with its trace to step through
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    #[command(flatten)]
    sets: SetArgs,
    #[command(flatten)]
    patterns: PatternArgs,
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl Report {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let destination = Destination::new(self.output.as_deref(), &[&self.grammar.path])?;
        let mut loaded = self.grammar.load_for_pipeline()?;
        destination.spares(&loaded.source.other_paths())?;
        self.patterns.apply(&mut loaded)?;
        let verdict = Verdict::new(&loaded);
        let printed = if loaded.notation == Notation::Ll1 { 0 } else { loaded.warnings.len() };
        loaded.source.report(&verdict.warnings[printed..]);

        let input = self.input.map(Input::given);
        let report = report::Report::new(&loaded, &verdict, &self.sets, input.as_ref())?;
        destination.write(&report.page(loaded.source.file_name()), out)?;
        report.refusal.map_or(Ok(()), |errors| {
            output::to_stderr(&errors);
            Err(Failure::Reported)
        })
    }
}
