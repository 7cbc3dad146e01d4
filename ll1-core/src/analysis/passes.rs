//! The algorithm that is done on paper: go through the productions until nothing changes.
//!
//! This second solver is kept for two reasons. Its passes are the working that students see, and
//! since it shares no code with `crate::sets`, the tests use it as the oracle of that solver.

use super::{Analysis, Set};
use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::plain::Symbol;
use crate::plain::numbered::Numbered;
use crate::productions::NonterminalId;
use crate::token_set::TokenSet;

/// The sets of one rule after one pass over the productions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PassRow<'a> {
    /// The rule.
    pub rule: &'a str,
    /// All that its set holds now.
    pub tokens: Vec<&'a str>,
    /// Those of them that this pass added.
    pub added: Vec<&'a str>,
}

impl Analysis {
    /// The rules that each pass finds to be nullable, down to the pass that finds none.
    pub fn nullable_passes(&self) -> impl Iterator<Item = Vec<&str>> {
        let mut paper = Paper::new(&self.grammar);
        until_still(move || {
            let found = paper.nullable_pass();
            (!found.is_empty(), found.into_iter().map(|row| self.grammar.rule_name(row)).collect())
        })
    }

    /// FIRST or FOLLOW after each pass, down to the pass that changes nothing.
    ///
    /// Productions are taken in written order, and what one adds is seen at once by the next.
    ///
    /// ```
    /// use ll1_core::analysis::{Analysis, Set};
    ///
    /// let (grammar, _) = ll1_core::textbook::read("S -> A b \n A -> a").unwrap();
    /// let analysis = Analysis::new(&grammar);
    /// let first_of_s: Vec<_> = analysis.passes(Set::First).map(|rows| rows[0].tokens.len()).collect();
    /// assert_eq!(first_of_s, [0, 1, 1]);
    /// ```
    pub fn passes(&self, set: Set) -> impl Iterator<Item = Vec<PassRow<'_>>> {
        let mut paper = Paper::new(&self.grammar);
        while !paper.nullable_pass().is_empty() {}
        while set == Set::Follow && paper.first_pass() {}
        let mut before = self.grammar.choices.map(|_| TokenSet::default());
        until_still(move || {
            let (changed, after) = match set {
                Set::First => (paper.first_pass(), &paper.first),
                Set::Follow => (paper.follow_pass(), &paper.follow),
            };
            let rows = after.iter().map(|(row, tokens)| PassRow {
                rule: self.grammar.rule_name(row),
                tokens: self.names(tokens),
                added: self.names(&tokens.difference(&before[row])),
            });
            let rows = rows.collect();
            before.clone_from(after);
            (changed, rows)
        })
    }
}

/// Every result of `pass`, up to and including the first that changed nothing.
fn until_still<T>(mut pass: impl FnMut() -> (bool, T)) -> impl Iterator<Item = T> {
    let mut going = true;
    std::iter::from_fn(move || {
        let (changed, result) = going.then(&mut pass)?;
        going = changed;
        Some(result)
    })
}

struct Paper<'a> {
    grammar: &'a Numbered,
    nullable: IdVec<NonterminalId, bool>,
    first: IdVec<NonterminalId, TokenSet>,
    follow: IdVec<NonterminalId, TokenSet>,
}

impl<'a> Paper<'a> {
    fn new(grammar: &'a Numbered) -> Self {
        let first = grammar.choices.map(|_| TokenSet::default());
        let mut follow = first.clone();
        for &entry in &grammar.plain.entries {
            follow[entry].insert(TokenId::END);
        }
        Self { grammar, nullable: grammar.choices.map(|_| false), first, follow }
    }

    fn productions(&self) -> impl Iterator<Item = (NonterminalId, &'a [Symbol])> + use<'a> {
        let grammar = self.grammar;
        grammar.productions.ids().map(|number| (grammar.lhs(number), grammar.rhs(number)))
    }

    /// What `symbols` are so far known to start with, and whether they are known to be nullable.
    fn start(&self, symbols: &[Symbol]) -> (TokenSet, bool) {
        let mut tokens = TokenSet::default();
        let nullable = symbols.iter().all(|&symbol| match symbol {
            Symbol::Token(token) => {
                tokens.insert(token);
                false
            }
            Symbol::Rule(row) => {
                tokens.union_with(&self.first[row]);
                self.nullable[row]
            }
        });
        (tokens, nullable)
    }

    fn nullable_pass(&mut self) -> Vec<NonterminalId> {
        let mut found = Vec::new();
        for (lhs, rhs) in self.productions() {
            if !self.nullable[lhs] && self.start(rhs).1 {
                self.nullable[lhs] = true;
                found.push(lhs);
            }
        }
        found
    }

    fn first_pass(&mut self) -> bool {
        let mut changed = false;
        for (lhs, rhs) in self.productions() {
            let (tokens, _) = self.start(rhs);
            changed |= self.first[lhs].union_with(&tokens);
        }
        changed
    }

    fn follow_pass(&mut self) -> bool {
        let mut changed = false;
        for (lhs, rhs) in self.productions() {
            // What can start the rest after each symbol, and whether the rest can be empty.
            let mut rests = vec![(TokenSet::default(), true)];
            for symbol in rhs.iter().skip(1).rev() {
                let (mut tokens, nullable) = self.start(std::slice::from_ref(symbol));
                let later = rests.last().filter(|_| nullable);
                later.into_iter().for_each(|(more, _)| _ = tokens.union_with(more));
                rests.push((tokens, later.is_some_and(|&(_, can_end)| can_end)));
            }
            for (symbol, (mut tokens, can_end)) in rhs.iter().zip(rests.into_iter().rev()) {
                let Some(row) = symbol.rule() else { continue };
                if can_end {
                    tokens.union_with(&self.follow[lhs]);
                }
                changed |= self.follow[row].union_with(&tokens);
            }
        }
        changed
    }
}
