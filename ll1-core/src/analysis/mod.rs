//! What a textbook asks of a grammar: nullable, FIRST, FOLLOW, PREDICT, the table and its conflicts.
//!
//! In goes a [`Grammar`], which is taken as written: nothing is rewritten, precedence is not heeded,
//! and every rule counts, reachable or not. Symbols are known by their names. The end of the input is
//! `$`, a terminal spelled like another symbol is in quotes, and a group or a repetition is a rule
//! named by its text, such as `item*`. Lists of tokens are in the grammar's order, with `$` last.
//!
//! The sets and the table come from the code that makes parsers. [`Analysis::passes`] works them out
//! again in the way that is done on paper.
//!
//! ```
//! use ll1_core::Builder;
//! use ll1_core::analysis::Analysis;
//!
//! let grammar = Builder::new("S")
//!     .production("S", &["X", "b"])
//!     .production("X", &["a"])
//!     .production("X", &[])
//!     .build();
//! let analysis = Analysis::new(&grammar);
//!
//! assert!(analysis.is_ll1());
//! assert_eq!(analysis.nullable(), ["X"]);
//! assert_eq!(analysis.first("S").unwrap(), ["b", "a"]);
//! assert_eq!(analysis.follow("X").unwrap(), ["b"]);
//! assert_eq!(analysis.row("X").unwrap(), [("b", vec![3]), ("a", vec![2])]);
//! ```

mod passes;
mod recursion;
mod rewritten;
mod table;
#[cfg(test)]
mod tests;
mod why;

use std::collections::HashMap;
use std::fmt;

pub use passes::PassRow;
pub use recursion::Cycle;
pub use table::{Conflict, ConflictKind};
pub use why::{Reason, Source};

use crate::diagnostic::Span;
use crate::grammar::{Grammar, TokenId};
use crate::ids::IdVec;
use crate::plain::Symbol;
use crate::plain::flatten::flatten;
use crate::plain::numbered::{Number, Numbered};
use crate::productions::NonterminalId;
use crate::sets::{First, Sets};
use crate::table::Table;
use crate::token_set::TokenSet;

/// The sets and the table of a grammar as written.
#[derive(Clone, Debug)]
pub struct Analysis {
    grammar: Numbered,
    symbols: HashMap<String, Symbol>,
    table: Table,
    nullable: IdVec<NonterminalId, bool>,
    follow: IdVec<NonterminalId, TokenSet>,
    is_ll1: bool,
}

/// One of the two sets that a rule has. It displays as `FIRST` or `FOLLOW`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Set {
    /// The tokens that the rule can start with.
    First,
    /// The tokens that can come right after it.
    Follow,
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::First { "FIRST" } else { "FOLLOW" })
    }
}

/// A production, with the tokens on which a parser takes it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production<'a> {
    /// Its number: from 1, in written order.
    pub number: usize,
    /// Its rule.
    pub lhs: &'a str,
    /// Its symbols.
    pub rhs: Vec<&'a str>,
    /// FIRST of its symbols, and if they can all be empty, FOLLOW of its rule.
    pub predict: Vec<&'a str>,
    /// Where it is written.
    pub span: Span,
}

impl Analysis {
    /// Analyses a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let (grammar, symbols) = flatten(grammar);
        let productions = grammar.plain.productions();
        let sets = Sets::new(&productions);
        let (table, follow) = (Table::new(&productions, &sets), sets.follow(&productions));
        let nullable = sets.first.map(First::nullable);
        let mut analysis = Self { grammar, symbols, table, nullable, follow, is_ll1: false };
        let no_clash = analysis.grammar.choices.ids().all(|row| analysis.clashes(row).is_empty());
        analysis.is_ll1 = no_clash && analysis.knots().is_empty();
        analysis
    }

    /// Whether the grammar has no conflict and no left recursion.
    pub fn is_ll1(&self) -> bool {
        self.is_ll1
    }

    /// The start rule. If the grammar has several, this is the first, and `$` follows each.
    pub fn start(&self) -> &str {
        self.grammar.plain.entries.first().map_or("", |&row| self.grammar.rule_name(row))
    }

    /// The written rules, then those that stand for groups and repetitions.
    pub fn rules(&self) -> Vec<&str> {
        self.grammar.plain.rules.values().map(|rule| &*rule.name).collect()
    }

    /// The terminals, without `$`.
    pub fn terminals(&self) -> Vec<&str> {
        self.grammar.tokens.values().skip(1).filter_map(Option::as_deref).collect()
    }

    /// Whether `name` is a rule.
    pub fn is_rule(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The rules that can derive the empty string.
    pub fn nullable(&self) -> Vec<&str> {
        let rules = self.grammar.plain.rules.iter().filter(|&(id, _)| self.nullable[id]);
        rules.map(|(_, rule)| &*rule.name).collect()
    }

    /// FIRST of a rule, which never holds ε. `None` if there is no such rule.
    pub fn first(&self, rule: &str) -> Option<Vec<&str>> {
        Some(self.names(self.table[self.find(rule)?].tokens()))
    }

    /// FOLLOW of a rule. `None` if there is no such rule.
    pub fn follow(&self, rule: &str) -> Option<Vec<&str>> {
        Some(self.names(&self.follow[self.find(rule)?]))
    }

    /// The productions, in the order of their numbers.
    pub fn productions(&self) -> impl Iterator<Item = Production<'_>> {
        self.grammar.productions.iter().map(|(number, &(id, span))| Production {
            number: number.shown(),
            lhs: self.grammar.rule_name(id.nonterminal),
            rhs: self.grammar.names(self.grammar.rhs(number)),
            predict: self.names(&self.predict(number)),
            span,
        })
    }

    /// The name that a token has here. A skip has none.
    #[doc(hidden)]
    pub fn token(&self, token: TokenId) -> &str {
        self.grammar.name(Symbol::Token(token))
    }

    fn find(&self, rule: &str) -> Option<NonterminalId> {
        self.symbols.get(rule)?.rule()
    }

    fn names(&self, tokens: &TokenSet) -> Vec<&str> {
        let mut names: Vec<_> = tokens.iter().map(|token| self.token(token)).collect();
        if tokens.contains(TokenId::END) {
            names.rotate_left(1);
        }
        names
    }

    fn predict(&self, number: Number) -> TokenSet {
        let (id, _) = self.grammar.productions[number];
        let first = &self.table[id.nonterminal].productions()[id.index];
        let mut predict = first.passes(&self.follow[id.nonterminal]);
        predict.union_with(&first.tokens);
        predict
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.rule().is_some_and(|rule| self.nullable[rule])
    }

    /// The left corners of a sequence: its symbols up to the first that cannot be empty.
    fn left_corners<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        &symbols[..solid.map_or(symbols.len(), |at| at + 1)]
    }
}
