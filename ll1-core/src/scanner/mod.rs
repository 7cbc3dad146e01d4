//! From the tokens of a grammar to the automaton that finds them. It is no stable interface.
//!
//! Each pattern is read, all are joined in one automaton over classes of characters, and that is
//! made deterministic and minimal. Keywords are left out of it and looked up after the match. The
//! longest match wins; on a tie a literal, and then the earlier declaration.

mod alphabet;
mod byte_order;
pub mod codes;
mod dfa;
mod examples;
mod keywords;
mod limits;
mod lints;
mod minimise;
mod modes;
mod nfa;
pub mod pattern;
mod shape;
mod soft;
mod subsets;
mod tables;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, Side, State, StateId, Test};
#[cfg(feature = "workbench")]
pub use examples::Speller;
pub(crate) use examples::Spelling;
use regex_syntax::hir::Hir;
pub use soft::soft_keywords;

use self::examples::Examples;
use self::limits::{MAX_TOKENS, TooLarge};
use self::nfa::Nfa;
use self::pattern::Fragments;
use self::tables::Arrays;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Input, TokenId};
use crate::ids::IdVec;
use crate::runtime::lexicon::Tables;

/// What finds the tokens of a grammar.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// What is doubtful about the tokens.
    pub warnings: Vec<Diagnostic>,
    /// The minimal automaton of all but the keywords. Of the tokens that match in a state, it lists
    /// those that can win: any contextual ones, and then at most one other.
    pub dfa: Dfa,
    /// For each keyword, the token that `dfa` matches it as.
    pub hosts: IdVec<TokenId, Option<TokenId>>,
    arrays: Arrays,
    examples: Examples,
}

impl Automaton {
    /// Builds the automaton, or says what is wrong with every token that is at fault.
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let (patterns, unused) = patterns(grammar)?;
        let mut automaton =
            Self::build(grammar, &patterns).map_err(|limit| vec![limit.diagnostic(grammar)])?;
        automaton.warnings.extend(unused);
        Ok(automaton)
    }

    fn build(grammar: &Grammar, patterns: &Patterns) -> Result<Self, TooLarge> {
        if let Some(token) = grammar.tokens.ids().nth(MAX_TOKENS + 1) {
            return Err(TooLarge(token));
        }
        let nfa = Nfa::new(patterns, grammar.input)?;
        let alphabet = Alphabet::new(&nfa, grammar.input)?;
        let full = subsets::determinise(grammar, &nfa, &alphabet, |_| true)?;
        let hosts = keywords::hosts(grammar, &full);
        let mut dfa = subsets::determinise(grammar, &nfa, &alphabet, |it| hosts[it].is_none())?;
        for state in dfa.states.values_mut() {
            let contextual = state.matches.iter().take_while(|&&it| grammar.tokens[it].contextual);
            state.matches.truncate(contextual.count() + 1);
        }
        let dfa = minimise::minimise(&dfa);
        let examples = Examples::new(grammar, full);
        let arrays = Arrays::new(grammar, &dfa, &hosts, byte_order::is_kept(grammar, &examples))?;
        let warnings = match grammar.input {
            Input::Tokens => Vec::new(),
            Input::Text | Input::Bytes => lints::warnings(grammar, &examples),
        };
        Ok(Self { warnings, dfa, hosts, arrays, examples })
    }

    /// The automaton as the table scanner reads it. It has no hooks, which are Rust: without one, a
    /// token ends with its pattern.
    pub fn tables(&self) -> Tables<'_> {
        self.arrays.tables()
    }

    /// A shortest text that is scanned as `token`, unless it never wins. With a hook or a closer,
    /// an opener.
    pub fn shortest(&self, token: TokenId) -> Option<Vec<u8>> {
        self.examples.shortest(token)
    }

    /// The texts of `token` that differ in which contextual tokens match them too.
    pub(crate) fn spellings(&self, grammar: &Grammar, token: TokenId) -> Vec<Spelling> {
        self.examples.spellings(grammar, token)
    }

    /// What gives random texts of `token`, unless it never wins. Making one walks the automaton.
    #[cfg(feature = "workbench")]
    pub fn speller(&self, token: TokenId) -> Option<Speller<'_>> {
        Speller::new(&self.examples, token)
    }

    /// One random text of `token`. For many, keep a [`Self::speller`].
    #[cfg(feature = "workbench")]
    pub fn random(&self, token: TokenId, below: &mut dyn FnMut(usize) -> usize) -> Option<Vec<u8>> {
        Some(self.speller(token)?.random(below))
    }
}

/// What each token matches.
type Patterns = IdVec<TokenId, Hir>;

/// The patterns, and the warnings about fragments.
fn patterns(grammar: &Grammar) -> Result<(Patterns, Vec<Diagnostic>), Vec<Diagnostic>> {
    let (mut patterns, mut fragments) = (IdVec::default(), Fragments::new(grammar));
    let mut diagnostics = Vec::from_iter(limits::too_many_modes(grammar));
    for token in grammar.tokens.values() {
        match pattern::read_with(&mut fragments, token) {
            Ok(hir) => drop(patterns.push(hir)),
            Err(error) => diagnostics.push(*error),
        }
        if fragments.is_spent() {
            break;
        }
    }
    // A token with an error may have uses of fragments that were never reached.
    let is_whole = diagnostics.is_empty();
    diagnostics.extend(fragments.unused().into_iter().filter(|it| is_whole || it.is_error()));
    // Each token that uses a faulty fragment has given the fragment's error.
    let mut seen = HashSet::new();
    diagnostics.retain(|it| seen.insert((it.primary.span, it.message.clone())));
    if diagnostics.iter().any(Diagnostic::is_error) {
        Err(diagnostics)
    } else {
        Ok((patterns, diagnostics))
    }
}
