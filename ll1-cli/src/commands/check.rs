//! `ll1 check`.

use std::io::Write;

use clap::{Args, ValueEnum};
use ll1_codegen::cli::{self, Checked, Overrides};
use serde_json::json;

use crate::analysis::json::member;
use crate::analysis::rewrites;
use crate::choices;
use crate::failure::Outcome;
use crate::load::{GrammarArgs, Loaded};
use crate::output::Output;
use crate::view::{Block, counted};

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
    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
}

impl Check {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let loaded = self.grammar.load_for_pipeline()?;
        let (source, overrides) = loaded.pipeline();
        let checked = cli::check(source, &Overrides { strict: self.strict, ..overrides })
            .map_err(|diagnostics| loaded.source.reject(&diagnostics))?;
        loaded.source.report(&checked.warnings);
        match self.format {
            Format::Text => text(&loaded, &checked, out),
            Format::Json => json(&loaded, &checked, out),
        }
    }
}

fn text(loaded: &Loaded, checked: &Checked, out: &mut Output) -> Outcome {
    let name = &loaded.source.name;
    let skipped = loaded.skipped().map(|it| format!(" ({it})")).unwrap_or_default();
    match (&checked.choices[..], &checked.rewrites[..]) {
        ([], []) => writeln!(out, "{name} is LL(1) as written{skipped}")?,
        ([], _) => writeln!(out, "{name} is LL(1) after rewriting{skipped}:")?,
        (all, rewrites) => {
            let count = counted(all.len(), "choice");
            writeln!(out, "{name} has a parser that looks ahead at {count}{skipped}:")?;
            for choice in all {
                write!(out, "  {}", choices::text(loaded, name, choice))?;
            }
            if !rewrites.is_empty() {
                writeln!(out, "These rules are rewritten:")?;
            }
        }
    }
    if !checked.rewrites.is_empty() {
        let list = Block::List(rewrites(&loaded.grammar, &checked.rewrites));
        out.terminal().write(&[list], out)?;
    }
    Ok(())
}

fn json(loaded: &Loaded, checked: &Checked, out: &mut Output) -> Outcome {
    write!(out, "{{\n  \"looks_ahead\": {}", !checked.choices.is_empty())?;
    let mut rewrites = checked.rewrites.clone();
    rewrites.sort();
    let rewrites = rewrites.iter().map(
        |it| json!({"rule": loaded.grammar.rules[it.rule].name, "change": it.kind.describe()}),
    );
    member("rewrites", ['[', ']'], rewrites, out)?;
    member("choices", ['[', ']'], checked.choices.iter().map(|it| choices::json(loaded, it)), out)?;
    Ok(writeln!(out, "\n}}")?)
}
