//! `ll1 report`.

use std::path::PathBuf;

use clap::Args;
use ll1_codegen::cli;
use ll1_core::analysis::Analysis;
use ll1_core::interpreter::Interpreter;

use crate::analysis::{SetArgs, Sheet};
use crate::destination::Destination;
use crate::failure::{Failure, Outcome};
use crate::load::GrammarArgs;
use crate::output::{self, Output};
use crate::parsing::Input;
use crate::patterns::PatternArgs;
use crate::report::{self, Run};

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
        let (source, overrides) = loaded.pipeline();
        let checked = cli::check(source, &overrides);
        let later = checked.as_ref().map_or_else(|all| &all[..], |checked| &checked.warnings);
        let printed = if loaded.is_textbook() { loaded.warnings.len() } else { 0 };
        let mut warnings = loaded.warnings.clone();
        warnings.extend(
            later.iter().filter(|it| !it.is_error() && !loaded.warnings.contains(it)).cloned(),
        );
        loaded.source.report(&warnings[printed..]);

        let parse = self.input.map(|text| (Input::given(text), Interpreter::new(&loaded.grammar)));
        let run = parse.as_ref().map(|(input, interpreter)| Run::new(input, &loaded, interpreter));
        let errors = run.as_ref().and_then(|run| run.tree.as_ref().err().cloned());

        let analysis = Analysis::new(&loaded.grammar);
        let sheet = Sheet::new(&loaded, &analysis, &self.sets)?;
        let report = report::Report { sheet: &sheet, checked: &checked, warnings: &warnings, run };
        destination.write(&report.page(), out)?;
        errors.map_or(Ok(()), |errors| {
            output::to_stderr(&errors);
            Err(Failure::Reported)
        })
    }
}
