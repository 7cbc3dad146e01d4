//! The algorithm that is done on paper: go through the productions until nothing changes.
//!
//! It shares no code with the fast one in `sets`, which it is the oracle of.

use super::plain::{Plain, Row, Symbol};
use super::{Analysis, Set};
use crate::grammar::TokenId;
use crate::ids::IdVec;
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
        let mut paper = Paper::new(&self.plain);
        until_still(move || {
            let found = paper.nullable_pass();
            (!found.is_empty(), found.into_iter().map(|row| &*self.plain.rows[row]).collect())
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
        let mut paper = Paper::new(&self.plain);
        while !paper.nullable_pass().is_empty() {}
        while set == Set::Follow && paper.first_pass() {}
        let mut before = self.plain.rows.map(|_| TokenSet::default());
        until_still(move || {
            let (changed, after) = match set {
                Set::First => (paper.first_pass(), &paper.first),
                Set::Follow => (paper.follow_pass(), &paper.follow),
            };
            let rows = after.iter().map(|(row, tokens)| PassRow {
                rule: &self.plain.rows[row],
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
    plain: &'a Plain,
    nullable: IdVec<Row, bool>,
    first: IdVec<Row, TokenSet>,
    follow: IdVec<Row, TokenSet>,
}

impl<'a> Paper<'a> {
    fn new(plain: &'a Plain) -> Self {
        let first = plain.rows.map(|_| TokenSet::default());
        let mut follow = first.clone();
        for &entry in &plain.entries {
            follow[entry].insert(TokenId::END);
        }
        Self { plain, nullable: plain.rows.map(|_| false), first, follow }
    }

    /// What `symbols` are so far known to start with, and whether they are known to be nullable.
    fn start(&self, symbols: &[Symbol]) -> (TokenSet, bool) {
        let mut tokens = TokenSet::default();
        let nullable = symbols.iter().all(|&symbol| match symbol {
            Symbol::Terminal(token) => {
                tokens.insert(token);
                false
            }
            Symbol::Nonterminal(row) => {
                tokens.union_with(&self.first[row]);
                self.nullable[row]
            }
        });
        (tokens, nullable)
    }

    fn nullable_pass(&mut self) -> Vec<Row> {
        let mut found = Vec::new();
        for production in self.plain.productions.values() {
            if !self.nullable[production.lhs] && self.start(&production.rhs).1 {
                self.nullable[production.lhs] = true;
                found.push(production.lhs);
            }
        }
        found
    }

    fn first_pass(&mut self) -> bool {
        let mut changed = false;
        for production in self.plain.productions.values() {
            let (tokens, _) = self.start(&production.rhs);
            changed |= self.first[production.lhs].union_with(&tokens);
        }
        changed
    }

    fn follow_pass(&mut self) -> bool {
        let mut changed = false;
        for production in self.plain.productions.values() {
            // What can start the rest after each symbol, and whether the rest can be empty.
            let mut rests = vec![(TokenSet::default(), true)];
            for symbol in production.rhs.iter().skip(1).rev() {
                let (mut tokens, nullable) = self.start(std::slice::from_ref(symbol));
                let later = rests.last().filter(|_| nullable);
                later.into_iter().for_each(|(more, _)| _ = tokens.union_with(more));
                rests.push((tokens, later.is_some_and(|&(_, can_end)| can_end)));
            }
            for (symbol, (mut tokens, can_end)) in
                production.rhs.iter().zip(rests.into_iter().rev())
            {
                let Some(row) = symbol.row() else { continue };
                if can_end {
                    tokens.union_with(&self.follow[production.lhs]);
                }
                changed |= self.follow[row].union_with(&tokens);
            }
        }
        changed
    }
}
