//! From the arguments that every command shares to a grammar, in any notation.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use ll1_codegen::cli::{self, Overrides};
use ll1_core::textbook::{self, Reading};
use ll1_core::{Diagnostic, Grammar};
use ll1_import::Imported;

use crate::failure::{Failure, Outcome};
use crate::neighbours;
use crate::notation::{self, Notation};
use crate::source::Source;

const MAX_NAMES_LISTED: usize = 12;

#[derive(Args)]
pub(crate) struct GrammarArgs {
    /// A grammar in any notation, or - for standard input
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
    /// ANTLR: a file that the grammar names, and that is not in or under its folder
    #[arg(long, value_name = "FILE", help_heading = "Reading the grammar")]
    with: Vec<PathBuf>,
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
    /// The back end that suits an imported grammar.
    backend: Option<ll1_codegen::Backend>,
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
        if loaded.notation != Notation::Ll1 {
            loaded.source.report(&loaded.warnings);
        }
        Ok(loaded)
    }

    fn read(&self) -> Outcome<Loaded> {
        self.read_from(Source::read(&self.path, self.all)?)
    }

    /// Reads the grammar in `source`, and prints only its errors.
    pub(crate) fn read_from(&self, mut source: Source) -> Outcome<Loaded> {
        let notation = self.notation(&source.text);
        source.draws_all |= self.all;
        let (mut epsilons, mut notes, mut skipped_lines) = (Vec::new(), Vec::new(), 0);
        let mut backend = None;
        let (grammar, warnings) = match notation.imported() {
            Some(other) => {
                let imported = self.read_other(other, &mut source)?;
                backend = Some(imported.backend());
                imported.grammar().map_err(|all| source.reject(&all))?
            }
            None if notation == Notation::Ll1 => self.read_ll1(&mut source)?,
            None => {
                let reading = self.read_textbook(&source)?;
                (epsilons, notes, skipped_lines) =
                    (reading.epsilons, reading.notes, reading.skipped_lines);
                (reading.grammar, reading.warnings)
            }
        };
        let mut loaded = Loaded {
            source,
            notation,
            grammar,
            warnings,
            epsilons,
            notes,
            skipped_lines,
            start: None,
            backend,
        };
        // A file of yacc's may look ahead, whichever reader took it.
        loaded.grammar.lookahead |= self.notation.is_none()
            && notation == Notation::Textbook
            && Notation::of_name(&self.path) == Some(Notation::Yacc)
            && loaded.source.text.contains("%%");
        loaded.grammar.lookahead |= self.lookahead;
        if let Some(start) = &self.start {
            let is_rule = |name: &str| loaded.grammar.rules.values().any(|rule| rule.name == name);
            let start = loaded.rule_named(start, is_rule)?;
            loaded.start = loaded.grammar.set_start(&start).then_some(start);
        }
        Ok(loaded)
    }

    /// Reads a grammar to write it in the grammar language, and prints what reading has to say.
    #[cfg(feature = "editor")]
    pub(crate) fn import(&self) -> Outcome<(Source, Imported)> {
        let mut source = Source::read(&self.path, self.all)?;
        let is_yacc =
            self.notation.is_none() && Notation::of_text(&source.text) == Some(Notation::Yacc);
        let notation = if is_yacc { Notation::Yacc } else { self.notation(&source.text) };
        let imported = match notation.imported() {
            Some(other) => self.read_other(other, &mut source)?,
            None if notation == Notation::Ll1 => {
                return Err(Failure::Usage(format!(
                    "{} is in the grammar language already",
                    source.name
                )));
            }
            None => {
                let loaded = self.read_from(source)?;
                source = loaded.source;
                source.report(&loaded.warnings);
                Imported::from_textbook(&loaded.grammar, &source.text)
                    .map_err(|all| source.reject(&all))?
            }
        };
        let (grammar, warnings) = imported.grammar().map_err(|all| source.reject(&all))?;
        if let Some(start) = &self.start {
            rule_named(&grammar, &source, start, |name| {
                grammar.rules.values().any(|it| it.name == name)
            })?;
        }
        source.report(&warnings);
        Ok((source, imported))
    }

    /// The notation to read `text` in. What the textbook reader takes rightly is left to it.
    fn notation(&self, text: &str) -> Notation {
        let (by_name, by_text) = (Notation::of_name(&self.path), || Notation::of_text(text));
        match (self.notation, by_name) {
            (Some(given), _) => given,
            (None, Some(Notation::Ll1)) => Notation::Ll1,
            _ if self.has_textbook_options() => Notation::Textbook,
            _ => match by_name.or_else(by_text) {
                Some(Notation::Yacc) if notation::is_plain_yacc(text) => Notation::Textbook,
                // The file's name misleads, as that of `exercise.g4` with `S -> a S` in it does.
                Some(other)
                    if by_text().is_none()
                        && !is_imported(other, text)
                        && textbook::Options::new()
                            .read(text)
                            .is_ok_and(|it| it.skipped_lines == 0) =>
                {
                    Notation::Textbook
                }
                other => other.unwrap_or(Notation::Textbook),
            },
        }
    }

    fn has_textbook_options(&self) -> bool {
        self.ebnf || self.action_symbols || self.split.is_some() || !self.epsilon.is_empty()
    }

    fn refuse_textbook_options(&self) -> Outcome {
        let message = "`--epsilon`, `--ebnf`, `--action-symbols` and `--split` are for textbook notation only";
        if self.has_textbook_options() { Err(Failure::Usage(message.to_owned())) } else { Ok(()) }
    }

    /// Reads another tool's notation, and adds to `source` the files that it names.
    fn read_other(&self, notation: ll1_import::Notation, source: &mut Source) -> Outcome<Imported> {
        self.refuse_textbook_options()?;
        let Source { text, files, load, .. } = source;
        let mut load = |name: &str| {
            let path = neighbours::find(name, &self.path, &self.with)?;
            let text = load(&path).map_err(|cause| cause.to_string())?;
            files.push(path, &text);
            Ok(text)
        };
        let imported = Imported::read_with(notation, text, self.start.as_deref(), &mut load);
        imported.map_err(|all| source.reject(&all))
    }

    fn read_ll1(&self, source: &mut Source) -> Outcome<(Grammar, Vec<Diagnostic>)> {
        self.refuse_textbook_options()?;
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

/// Whether the reader of another tool's notation takes a text.
fn is_imported(notation: Notation, text: &str) -> bool {
    notation.imported().is_some_and(|it| Imported::read(it, text, None).is_ok())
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
        let source = match self.notation {
            Notation::Ll1 => cli::Source::Files(&self.source.files),
            _ => cli::Source::Grammar(&self.grammar),
        };
        (
            source,
            Overrides {
                start: self.start.clone(),
                backend: self.backend,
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
        rule_named(&self.grammar, &self.source, typed, is_rule)
    }
}

fn rule_named(
    grammar: &Grammar,
    source: &Source,
    typed: &str,
    is_rule: impl Fn(&str) -> bool,
) -> Outcome<String> {
    let bare = typed.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(typed);
    let plain = bare.trim_start_matches("r#").replace(['’', '′'], "'");
    [typed.to_owned(), plain, ll1_import::identifier(bare)]
        .into_iter()
        .find(|name| is_rule(name))
        .ok_or_else(|| {
            let rules = grammar.rules.values().map(|rule| &*rule.name);
            let mut names = Vec::from_iter(rules.take(MAX_NAMES_LISTED));
            names.extend((grammar.rules.len() > MAX_NAMES_LISTED).then_some("..."));
            let (file, names) = (&source.name, names.join(", "));
            Failure::Usage(format!("{file} has no rule `{typed}`; it has {names}"))
        })
}
