//! From the arguments that every command shares to a grammar, in either notation.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use ll1_core::{Grammar, textbook};

use crate::failure::{Failure, Outcome};
use crate::source::Source;

#[derive(Args)]
pub(crate) struct GrammarArgs {
    /// A .ll1 file, a grammar in textbook notation, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub(crate) path: PathBuf,
    /// Start at this rule
    #[arg(long, value_name = "RULE", help_heading = "Reading the grammar")]
    pub(crate) start: Option<String>,
    /// The notation, whatever the file is called
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<Notation>,
    /// Textbook: this also stands for the empty string
    #[arg(long, value_name = "SYMBOL", help_heading = "Reading the grammar")]
    epsilon: Vec<String>,
    /// Textbook: { } [ ] ( ) * + ? are notation, not terminals
    #[arg(long, help_heading = "Reading the grammar")]
    ebnf: bool,
    /// Textbook: where to divide symbols that have no space between them [default: auto]
    #[arg(long, value_name = "AT", help_heading = "Reading the grammar")]
    split: Option<Split>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Notation {
    Ll1,
    Textbook,
}

#[derive(Clone, Copy, ValueEnum)]
enum Split {
    Auto,
    Letters,
    Words,
    Spaces,
}

/// A grammar that was read without an error.
pub(crate) struct Loaded {
    pub(crate) source: Source,
    pub(crate) notation: Notation,
    /// It starts where `--start` says.
    pub(crate) grammar: Grammar,
}

impl GrammarArgs {
    /// Reads the grammar, and prints what reading has to say about it.
    pub(crate) fn load(&self) -> Outcome<Loaded> {
        let source = Source::read(&self.path)?;
        let is_ll1 = self.path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ll1"));
        let notation =
            self.notation.unwrap_or(if is_ll1 { Notation::Ll1 } else { Notation::Textbook });
        let reading =
            self.textbook_options().read(&source.text).map_err(|all| source.reject(&all))?;
        source.report(&reading.warnings);
        let mut grammar = reading.grammar;
        if let Some(start) = &self.start
            && !grammar.set_start(start)
        {
            return Err(Failure::Usage(format!("{} has no rule `{start}`", source.name)));
        }
        Ok(Loaded { source, notation, grammar })
    }

    fn textbook_options(&self) -> textbook::Options {
        let split = match self.split.unwrap_or(Split::Auto) {
            Split::Auto => textbook::Split::Auto,
            Split::Letters => textbook::Split::Letters,
            Split::Words => textbook::Split::Words,
            Split::Spaces => textbook::Split::Spaces,
        };
        let options = textbook::Options::new().ebnf(self.ebnf).split(split);
        self.epsilon.iter().fold(options, textbook::Options::epsilon)
    }
}
