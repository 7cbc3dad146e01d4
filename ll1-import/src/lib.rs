//! Reads the grammars of other tools and of specifications, for the `ll1` command. It is no stable
//! interface.
//!
//! The reader of each notation makes a `Draft`, which is written as text in the grammar language.
//! ll1's own reader then reads that text, so a file that is used directly means the same as what
//! `ll1 import` writes for it. Last, every span is led back to the file as it was written.

mod codes;
mod draft;
mod names;
mod origins;
mod regex;
mod remarks;
mod write;

// The readers.
mod abnf;
mod antlr;
mod ebnf;
mod textbook;
mod yacc;

use ll1_codegen::{Backend, cli};
use ll1_core::{Diagnostic, Grammar, Span};

use crate::draft::Draft;
pub use crate::names::identifier;
use crate::write::Ahead;

/// What a reader gives: at least one error, if not a draft.
type Outcome<T> = Result<T, Vec<Diagnostic>>;

/// Gives the text of a file that a grammar names, such as `CalcLexer.g4`, or says why it cannot.
pub type Loader<'a> = &'a mut dyn FnMut(&str) -> Result<String, String>;

/// A notation that this crate reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// That of ANTLR 4.
    Antlr,
    /// That of yacc and Bison.
    Yacc,
    /// That of RFC 5234 and RFC 7405.
    Abnf,
    /// The EBNF of the W3C's specifications.
    W3c,
}

/// A grammar that has been read from another notation.
#[derive(Debug)]
pub struct Imported {
    draft: Draft,
    /// The text of each file, the first being the one that was asked for.
    texts: Vec<String>,
}

/// Whether a text is in the W3C's EBNF, and not in a notation that the textbook reader takes.
pub fn is_w3c(text: &str) -> bool {
    ebnf::is_w3c(text)
}

impl Imported {
    /// Reads a text that names no other. A parse starts at the rule `start`, or else where the
    /// notation says.
    pub fn read(notation: Notation, text: &str, start: Option<&str>) -> Outcome<Self> {
        Self::read_with(notation, text, start, &mut |_| Err("there are no other files".to_owned()))
    }

    /// The same for any text. The files that `load` gives are numbered from 1, in that order.
    pub fn read_with(
        notation: Notation,
        text: &str,
        start: Option<&str>,
        load: Loader<'_>,
    ) -> Outcome<Self> {
        let mut texts = vec![text.to_owned()];
        let draft = match notation {
            Notation::Antlr => antlr::read(&mut texts, start, load),
            Notation::Yacc => yacc::read(text),
            Notation::Abnf => abnf::read(text, start),
            Notation::W3c => ebnf::read(text, start),
        };
        Self::new(draft?, texts, start)
    }

    /// Takes a grammar that the textbook reader has made of `text`.
    pub fn from_textbook(grammar: &Grammar, text: &str) -> Outcome<Self> {
        Self::new(textbook::draft(grammar, text), vec![text.to_owned()], None)
    }

    fn new(mut draft: Draft, texts: Vec<String>, start: Option<&str>) -> Outcome<Self> {
        if draft.rules_mut().next().is_none() {
            return Err(vec![Diagnostic::new(
                codes::NO_RULES,
                Span::default(),
                "there are no rules",
            )]);
        }
        let start = start.map(names::identifier);
        if draft.rules_mut().any(|rule| Some(&rule.name.text) == start.as_ref()) {
            draft.rules_mut().for_each(|it| it.is_entry = Some(&it.name.text) == start.as_ref());
        }
        draft.rules_mut().for_each(draft::Rule::complete_precedence);
        draft.warnings.sort_by_key(|warning| warning.primary.span);
        Ok(Self { draft, texts })
    }

    /// The grammar, in which every rule may look ahead, and the warnings of reading it.
    pub fn grammar(&self) -> Outcome<(Grammar, Vec<Diagnostic>)> {
        let (text, origins) = self.write(&Ahead::Everywhere);
        let (mut grammar, warnings) = cli::read(&text).map_err(|all| origins.relocate(all))?;
        origins.relocate_grammar(&mut grammar);
        Ok((grammar, [self.draft.warnings.clone(), origins.relocate(warnings)].concat()))
    }

    /// The back end that [`Self::text`] asks for.
    pub fn backend(&self) -> Backend {
        if self.draft.is_large() { Backend::Table } else { Backend::Descent }
    }

    /// The grammar in the grammar language, with lookahead on the rules that need it. Long lines
    /// are not broken.
    pub fn text(&self) -> String {
        let needs = self.grammar().ok().and_then(|(grammar, _)| {
            let needs = ll1_core::attempt::needs(&grammar)?.into_iter();
            Some(needs.map(|(rule, how_far)| (grammar.rules[rule].name.clone(), how_far)).collect())
        });
        self.write(&needs.map_or(Ahead::Everywhere, Ahead::Rules)).0
    }

    fn write(&self, ahead: &Ahead) -> (String, origins::Origins) {
        write::text(&self.draft, &Vec::from_iter(self.texts.iter().map(String::as_str)), ahead)
    }
}
