//! Random sentences of a grammar's language.
//!
//! In go a [`Grammar`] and a seed. Out come sentences with real text for every token, which between
//! them use every alternative as soon as they can. Each has been scanned back to its tokens, and
//! parsed if the grammar can be interpreted. Hooks and actions are Rust, and are not run.
//!
//! ```
//! use ll1_core::Builder;
//! use ll1_core::sample::Sampler;
//!
//! let mut grammar = Builder::new("list")
//!     .production("list", &["number", ",", "list"])
//!     .production("list", &["number"])
//!     .build();
//! assert!(grammar.set_pattern("number", "[1-9][0-9]"));
//!
//! let mut sampler = Sampler::new(&grammar, 7).unwrap();
//! let sentence = String::from_utf8(sampler.sentence().unwrap()).unwrap();
//! assert!(sentence.split(" , ").all(|number| number.parse::<u8>().is_ok()));
//! assert!(sampler.is_covered());
//! ```

mod codes;
mod derive;
mod random;
mod sources;
mod spell;

use std::collections::{BTreeSet, HashSet, VecDeque};

use self::derive::{Deriver, MAX_STEPS, Wish};
use self::random::Random;
use self::sources::Sources;
use self::spell::Writer;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Input};
use crate::interpreter::Interpreter;
use crate::plain::flatten::flatten;
use crate::plain::numbered::Number;
use crate::scanner::Automaton;

/// How many derivations are tried for one sentence. The second half are as short as can be.
const ATTEMPTS: usize = 64;
/// How many alternatives a warning names.
const MAX_WARNINGS: usize = 20;
/// The most free choices in one sentence.
const MAX_FUEL: usize = 60;
/// How many of the latest sentences a new one should differ from, and how often it may try to.
const REMEMBERED: usize = 32;
const RETRIES: usize = 8;

/// A source of sentences, which are the same for the same grammar and seed.
#[derive(Debug)]
pub struct Sampler<'g> {
    grammar: &'g Grammar,
    writer: Writer<'g>,
    deriver: Deriver,
    interpreter: Option<Interpreter<'g>>,
    random: Random,
    uncovered: BTreeSet<Number>,
    /// The productions that every attempt failed to use.
    abandoned: Vec<Number>,
    latest: VecDeque<Vec<u8>>,
}

impl<'g> Sampler<'g> {
    /// Prepares to sample from the grammar's start rule. The grammar need not be LL(1).
    ///
    /// # Errors
    ///
    /// What is wrong with its tokens, or that it has no sentence of a reasonable length.
    pub fn new(grammar: &'g Grammar, seed: u64) -> Result<Self, Vec<Diagnostic>> {
        let automaton = Automaton::new(grammar)?;
        let sources = Sources::new(grammar, &automaton);
        let can_spell = |token| grammar.input == Input::Tokens || !sources.of(token).is_empty();
        let deriver = Deriver::new(flatten(grammar).0, can_spell);
        if deriver.reachable.is_empty() {
            let note = format!("it derives no string, or none in fewer than {MAX_STEPS} steps");
            return Err(vec![no_sentence(grammar).note(note)]);
        }
        Ok(Self {
            grammar,
            writer: Writer::new(grammar, automaton, sources),
            uncovered: deriver.reachable.clone(),
            deriver,
            interpreter: Interpreter::new(grammar).ok(),
            random: Random(seed),
            abandoned: Vec::new(),
            latest: VecDeque::new(),
        })
    }

    /// The next sentence. It is UTF-8 unless the grammar reads bytes. For a grammar with a lexer of
    /// its own, it is the names of the tokens.
    ///
    /// # Errors
    ///
    /// If no sentence that was tried could be read back, as when tokens run together.
    pub fn sentence(&mut self) -> Result<Vec<u8>, Box<Diagnostic>> {
        let mut found = None;
        while found.is_none()
            && let Some(&target) = self.uncovered.first()
        {
            found = self.search(Some(target));
            if self.uncovered.remove(&target) {
                self.abandoned.push(target);
            }
        }
        for _ in 0..RETRIES {
            if found.as_ref().is_none_or(|text| self.latest.contains(text)) {
                found = self.search(None).or(found);
            }
        }
        // A sentence that has been seen before is better than none.
        let sentence = found.or_else(|| self.latest.back().cloned()).ok_or_else(|| {
            no_sentence(self.grammar)
                .note(READ_OTHERWISE)
                .help("skip white space, so that tokens can stand apart")
        })?;
        self.latest.truncate(REMEMBERED - 1);
        self.latest.push_front(sentence.clone());
        Ok(sentence)
    }

    /// Whether the sentences so far use every alternative that a sentence can use.
    pub fn is_covered(&self) -> bool {
        self.uncovered.is_empty()
    }

    /// A warning for each alternative that no sentence could be found for.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut seen = HashSet::new();
        let spans = self.abandoned.iter().map(|&it| self.deriver.grammar.productions[it].1);
        let warn = |span| {
            Diagnostic::new(codes::NOT_SAMPLED, span, "no sentence was found that uses this")
                .note(READ_OTHERWISE)
        };
        spans.filter(|&span| seen.insert(span)).take(MAX_WARNINGS).map(warn).collect()
    }

    fn search(&mut self, through: Option<Number>) -> Option<Vec<u8>> {
        let nothing = BTreeSet::new();
        (0..ATTEMPTS).find_map(|attempt| {
            let is_bold = attempt < ATTEMPTS / 2;
            let wish = Wish {
                through,
                uncovered: if is_bold { &self.uncovered } else { &nothing },
                fuel: self.random.below(if is_bold { MAX_FUEL } else { 4 }),
            };
            let derivation = self.deriver.derive(&wish, &mut self.random)?;
            let text = self.writer.text(&derivation.tokens, attempt % 4 != 3, &mut self.random)?;
            self.interpreter.as_ref().is_none_or(|it| it.accepts(&text)).then(|| {
                derivation.used.iter().for_each(|number| _ = self.uncovered.remove(number));
                text
            })
        })
    }
}

const READ_OTHERWISE: &str =
    "in every sentence that was tried, tokens ran together or the parser read them otherwise";

fn no_sentence(grammar: &Grammar) -> Diagnostic {
    let start = grammar.entries.first().map(|&rule| &grammar.rules[rule]);
    let (name, span) = start.map_or(("", Span::default()), |rule| (&rule.name, rule.span));
    Diagnostic::new(codes::NO_SENTENCE, span, format!("no sentence of `{name}` was found"))
}
