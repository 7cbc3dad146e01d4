//! From the arguments that every command shares to a grammar, in either notation.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use ll1_codegen::cli::{self, Overrides};
use ll1_core::textbook::{self, Reading};
use ll1_core::{Diagnostic, Grammar};

use crate::failure::{Failure, Outcome};
use crate::source::Source;

const MAX_NAMES_LISTED: usize = 12;

#[derive(Args)]
pub(crate) struct GrammarArgs {
    /// A .ll1 file, a grammar in textbook notation, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub(crate) path: PathBuf,
    /// Show every conflict, error and warning in full, however many there are
    #[arg(long)]
    all: bool,
    /// Start at this rule
    #[arg(long, value_name = "RULE", help_heading = "Reading the grammar")]
    pub(crate) start: Option<String>,
    /// Let every choice read as far ahead as it needs
    #[arg(long, help_heading = "Reading the grammar")]
    pub(crate) lookahead: bool,
    /// The notation, whatever the file is called
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<Notation>,
    /// Textbook: this also stands for the empty string
    #[arg(long, value_name = "SYMBOL", help_heading = "Reading the grammar")]
    epsilon: Vec<String>,
    /// Textbook: { } [ ] ( ) * + ?, classes and ranges are notation, not terminals
    #[arg(long, help_heading = "Reading the grammar")]
    ebnf: bool,
    /// Textbook: symbols such as #push and @emit are semantic actions, and are left out
    #[arg(long, help_heading = "Reading the grammar")]
    action_symbols: bool,
    /// Textbook: where to divide symbols that have no space between them [default: auto]
    #[arg(long, value_name = "AT", help_heading = "Reading the grammar")]
    split: Option<Split>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Notation {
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
    /// It starts where `--start` says.
    pub(crate) grammar: Grammar,
    /// What reading had to say about it.
    pub(crate) warnings: Vec<Diagnostic>,
    /// In textbook notation, what stood for the empty string.
    pub(crate) epsilons: Vec<String>,
    /// In textbook notation, what else was taken as notation.
    pub(crate) notes: Vec<String>,
    /// In textbook notation, how many lines were no part of a rule.
    skipped_lines: usize,
    /// The rule that `--start` names.
    start: Option<String>,
}

impl GrammarArgs {
    /// Reads the grammar, and prints what reading has to say about it.
    pub(crate) fn load(&self) -> Outcome<Loaded> {
        let loaded = self.read()?;
        loaded.source.report(&loaded.warnings);
        Ok(loaded)
    }

    /// The same for [`Loaded::pipeline`], which reads the grammar language again and warns then.
    pub(crate) fn load_for_pipeline(&self) -> Outcome<Loaded> {
        let loaded = self.read()?;
        if loaded.is_textbook() {
            loaded.source.report(&loaded.warnings);
        }
        Ok(loaded)
    }

    fn read(&self) -> Outcome<Loaded> {
        self.read_from(Source::read(&self.path, self.all)?)
    }

    /// Reads the grammar in `source`, and prints only its errors.
    pub(crate) fn read_from(&self, mut source: Source) -> Outcome<Loaded> {
        let is_ll1 = self.path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ll1"));
        let by_name = if is_ll1 { Notation::Ll1 } else { Notation::Textbook };
        let (mut epsilons, mut notes, mut skipped_lines) = (Vec::new(), Vec::new(), 0);
        let (grammar, warnings) = match self.notation.unwrap_or(by_name) {
            Notation::Ll1 => self.read_ll1(&mut source)?,
            Notation::Textbook => {
                let reading = self.read_textbook(&source)?;
                (epsilons, notes, skipped_lines) =
                    (reading.epsilons, reading.notes, reading.skipped_lines);
                (reading.grammar, reading.warnings)
            }
        };
        let mut loaded =
            Loaded { source, grammar, warnings, epsilons, notes, skipped_lines, start: None };
        loaded.grammar.lookahead |= self.lookahead;
        if let Some(start) = &self.start {
            let is_rule = |name: &str| loaded.grammar.rules.values().any(|rule| rule.name == name);
            let start = loaded.rule_named(start, is_rule)?;
            loaded.start = loaded.grammar.set_start(&start).then_some(start);
        }
        Ok(loaded)
    }

    fn read_ll1(&self, source: &mut Source) -> Outcome<(Grammar, Vec<Diagnostic>)> {
        if self.ebnf || self.action_symbols || self.split.is_some() || !self.epsilon.is_empty() {
            let message = "`--epsilon`, `--ebnf`, `--action-symbols` and `--split` are for textbook notation only";
            return Err(Failure::Usage(message.to_owned()));
        }
        source.follow_includes();
        cli::read_files(&source.files).map_err(|mut diagnostics| {
            let is_textbook = || !is_grammar_language(&source.text) && textbook::read(&source.text).is_ok();
            if self.notation.is_none() && !source.text.contains(';') && is_textbook() {
                diagnostics.retain(Diagnostic::is_error);
                diagnostics.truncate(1);
                let help = "this looks like textbook notation: pass `--notation textbook`, or rename the file";
                diagnostics.iter_mut().for_each(|error| error.help = Some(help.to_owned()));
            }
            source.reject(&diagnostics)
        })
    }

    fn read_textbook(&self, source: &Source) -> Outcome<Reading> {
        if self.notation.is_none()
            && is_grammar_language(&source.text)
            && cli::read_files(&cli::Files::gather(&source.name, &source.text, &source.load))
                .is_ok()
        {
            let name = &source.name;
            return Err(Failure::Usage(format!(
                "{name} is in the grammar language, but its name does not end in `.ll1`: pass `--notation ll1`"
            )));
        }
        let split = match self.split.unwrap_or(Split::Auto) {
            Split::Auto => textbook::Split::Auto,
            Split::Letters => textbook::Split::Letters,
            Split::Words => textbook::Split::Words,
            Split::Spaces => textbook::Split::Spaces,
        };
        let options = textbook::Options::new()
            .ebnf(self.ebnf)
            .action_symbols(self.action_symbols)
            .split(split);
        let options = self.epsilon.iter().fold(options, textbook::Options::epsilon);
        options.read(&source.text).map_err(|all| source.reject(&all))
    }
}

/// Whether a text has what every grammar in the grammar language has, and no textbook does.
fn is_grammar_language(text: &str) -> bool {
    text.split_whitespace().any(|word| word == "pub")
}

impl Loaded {
    pub(crate) fn is_textbook(&self) -> bool {
        self.grammar.notation == ll1_core::grammar::Notation::Textbook
    }

    /// What a verdict must add if it is not about all of the text, such as `2 lines were skipped`.
    pub(crate) fn skipped(&self) -> Option<String> {
        match self.skipped_lines {
            0 => None,
            1 => Some("1 line was skipped".to_owned()),
            lines => Some(format!("{lines} lines were skipped")),
        }
    }

    /// What ll1-codegen takes to check the grammar or generate its parser.
    pub(crate) fn pipeline(&self) -> (cli::Source<'_>, Overrides) {
        let source = match self.is_textbook() {
            false => cli::Source::Files(&self.source.files),
            true => cli::Source::Grammar(&self.grammar),
        };
        (
            source,
            Overrides {
                start: self.start.clone(),
                lookahead: self.grammar.lookahead,
                ..Overrides::default()
            },
        )
    }

    /// The rule that a user means by `typed`, which may have angle brackets and any kind of prime.
    pub(crate) fn rule_named(
        &self,
        typed: &str,
        is_rule: impl Fn(&str) -> bool,
    ) -> Outcome<String> {
        let bare = typed.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(typed);
        let plain = bare.trim_start_matches("r#").replace(['’', '′'], "'");
        [typed.to_owned(), plain].into_iter().find(|name| is_rule(name)).ok_or_else(|| {
            let rules = self.grammar.rules.values().map(|rule| &*rule.name);
            let mut names = Vec::from_iter(rules.take(MAX_NAMES_LISTED));
            names.extend((self.grammar.rules.len() > MAX_NAMES_LISTED).then_some("..."));
            let (file, names) = (&self.source.name, names.join(", "));
            Failure::Usage(format!("{file} has no rule `{typed}`; it has {names}"))
        })
    }
}
