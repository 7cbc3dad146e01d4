//! Reads a grammar as textbooks, slides and students write it.
//!
//! In goes text such as `E' → + T E' | ε`, with any of the usual arrows, quotes, brackets and
//! spellings of the empty string, with or without spaces. Out comes a [`Grammar`] whose terminals
//! match their own spelling, with white space skipped. Wherever the text could have meant something
//! else, a warning says how it was read and how to ask for the other reading. A line that may
//! be part of a rule and is not understood is an error, so that no verdict is about another grammar.
//!
//! ```
//! use ll1_core::textbook::{Options, read};
//!
//! let (_grammar, warnings) = read("S -> a S b | e").unwrap();
//! assert_eq!(warnings[0].message, "`e` was read as a terminal");
//!
//! let reading = Options::new().epsilon("e").read("S -> a S b | e").unwrap();
//! assert!(reading.warnings.is_empty());
//! assert_eq!(reading.epsilons, ["e"]);
//! ```

mod annotations;
mod arrows;
mod assemble;
mod characters;
mod classes;
mod codes;
mod doubts;
mod ebnf_hint;
mod end_marker;
mod endings;
mod epsilon;
mod foreign;
mod heads;
mod iso;
mod items;
mod latex;
mod layout;
mod lex;
mod lines;
mod log;
mod lookalikes;
mod prose;
mod spell;
mod split;
mod stacked;
#[cfg(test)]
mod tests;
mod words;

#[doc(hidden)]
pub use spell::Speller;
#[doc(hidden)]
pub use {foreign::Foreign, lines::foreign};

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

const MAX_SOURCE_BYTES: usize = 4 << 20;
const MAX_SYMBOL_BYTES: usize = 1024;
const MAX_SYMBOLS: usize = 1_000_000;
const MAX_TERMINALS: usize = 10_000;
const MAX_ALTERNATIVES: usize = 100_000;
const MAX_NESTING: usize = 32;

/// Reads a grammar with the default [`Options`], and gives it with its warnings.
///
/// # Errors
///
/// Every error and warning, if there is an error. Their spans are bytes of `source`.
pub fn read(source: &str) -> Result<(Grammar, Vec<Diagnostic>), Vec<Diagnostic>> {
    Options::new().read(source).map(|reading| (reading.grammar, reading.warnings))
}

/// Where one symbol ends and the next begins, if no space says so.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Split {
    /// Judge by the whole grammar, and warn where it is in doubt.
    #[default]
    Auto,
    /// At the names of rules and at every other character: `idE` is `i d E`.
    Letters,
    /// At the names of rules and at punctuation: `idE` is `id E`.
    Words,
    /// Only at spaces, bars and quotes: `idE` is one terminal.
    Spaces,
}

/// The choices that the text of a grammar cannot make for itself.
#[derive(Clone, Debug, Default)]
pub struct Options {
    epsilons: Vec<String>,
    ebnf: bool,
    action_symbols: bool,
    split: Split,
}

/// A grammar, and how its text was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The grammar.
    pub grammar: Grammar,
    /// The places where the text may have meant something else, in the order of the text.
    pub warnings: Vec<Diagnostic>,
    /// What stood for the empty string. An alternative with nothing in it is listed as `""`.
    pub epsilons: Vec<String>,
    /// Sentences on what was taken as notation, such as a `;` after every rule.
    pub notes: Vec<String>,
    /// How many lines were no part of a rule, such as a title. Comments do not count.
    pub skipped_lines: usize,
}

impl Options {
    /// The defaults: no EBNF, [`Split::Auto`], and only the usual spellings of the empty string.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a spelling of the empty string, such as `e` or `#`.
    #[must_use]
    pub fn epsilon(mut self, spelling: impl Into<String>) -> Self {
        self.epsilons.push(spelling.into());
        self
    }

    /// Whether `{ }`, `[ ]`, `( )`, `*`, `+` and `?` are notation, not terminals. So are then
    /// character classes, ranges, and the forms of ISO EBNF.
    #[must_use]
    pub fn ebnf(self, ebnf: bool) -> Self {
        Self { ebnf, ..self }
    }

    /// Whether symbols such as `#push` and `@emit` stand for semantic actions, and are left out.
    #[must_use]
    pub fn action_symbols(self, action_symbols: bool) -> Self {
        Self { action_symbols, ..self }
    }

    /// How to divide symbols that have no space between them.
    #[must_use]
    pub fn split(self, split: Split) -> Self {
        Self { split, ..self }
    }

    /// Reads a grammar.
    ///
    /// # Errors
    ///
    /// Every error and warning, if there is an error. Their spans are bytes of `source`.
    pub fn read(&self, source: &str) -> Result<Reading, Vec<Diagnostic>> {
        let mut log = log::Log::default();
        let grammar = assemble::grammar(source, self, &mut log);
        let log::Log { mut diagnostics, epsilons, notes, skipped_lines, .. } = log;
        diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
        if let Some(grammar) = grammar {
            return Ok(Reading { grammar, warnings: diagnostics, epsilons, notes, skipped_lines });
        }
        let is_foreign = diagnostics.iter().any(|it| it.code == codes::FOREIGN);
        if !self.ebnf
            && !is_foreign
            && self.clone().ebnf(true).read(source).is_ok()
            && let Some(error) = diagnostics.iter_mut().find(|it| it.is_error())
        {
            error.notes.push("if the grammar is in EBNF, pass `--ebnf`".to_owned());
        }
        Err(diagnostics)
    }
}
