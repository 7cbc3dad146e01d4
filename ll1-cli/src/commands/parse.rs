//! `ll1 parse`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::failure::{Failure, Outcome};
use crate::load::GrammarArgs;
use crate::output::{self, Output};
use crate::parsing::{Input, trace, tree};
use crate::patterns::PatternArgs;
use crate::source;

/// Parse an input with no compile step, and print its tree in the written rules
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 parse json.ll1 data.json
  ll1 parse exercise.txt --input '3+4*5' --token 'num=[0-9]+' --trace
  ll1 parse calc.ll1 --input '1 + 2' --format dot | dot -Tsvg > tree.svg")]
pub(crate) struct Parse {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The file to parse [default: standard input]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
    /// Parse this text
    #[arg(long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    input: Option<String>,
    /// Show the stack, the remaining input and the action at each step
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    patterns: PatternArgs,
    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    /// For Graphviz
    Dot,
}

impl Parse {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let file = self.file.as_deref().unwrap_or(Path::new("-"));
        let reads_standard = self.input.is_none() && source::is_standard(file);
        if reads_standard && source::is_standard(&self.grammar.path) {
            let message = "the grammar is on standard input, so give a FILE or `--input TEXT`";
            return Err(Failure::Usage(message.to_owned()));
        }
        if self.trace && self.format == Format::Dot {
            return Err(Failure::Usage("`--trace` can be written as text or as JSON".to_owned()));
        }
        let mut loaded = self.grammar.load()?;
        self.patterns.apply(&mut loaded)?;
        let interpreter = self.patterns.interpreter(&loaded)?;
        let input = match self.input {
            Some(text) => Input::given(text),
            None => Input::read(file, &loaded.grammar)?,
        };
        let parsed = interpreter.parse(&input.bytes);
        let trace = self.trace.then(|| interpreter.trace(&input.bytes));
        if let (Some(trace), Format::Text) = (&trace, self.format) {
            trace::text(trace, &input, out)?;
            out.write_all(if parsed.is_ok() { b"\n" } else { b"" })?;
        }
        match (self.format, &trace, &parsed) {
            (Format::Json, Some(trace), _) => {
                trace::json(trace, parsed.as_ref().ok(), &input, out)?
            }
            (_, _, Err(_)) => {}
            (Format::Text, _, Ok(parsed)) => tree::text(parsed, &input, out)?,
            (Format::Dot, _, Ok(parsed)) => tree::dot(parsed, &input, out)?,
            (Format::Json, _, Ok(parsed)) => {
                tree::json(parsed, &input, out)?;
                writeln!(out)?;
            }
        }
        parsed.map(drop).map_err(|errors| {
            // The trace comes first on a terminal, and the input is at fault even if nobody reads it.
            let _ = out.flush();
            output::to_stderr(&input.describe(&errors, &loaded.grammar));
            Failure::Reported
        })
    }
}
