//! What a textbook asks of a grammar: nullable, FIRST, FOLLOW, PREDICT, the table and its conflicts.
//!
//! In goes a [`Grammar`], which is taken as written: nothing is rewritten, precedence is not heeded,
//! and every rule counts, reachable or not. Symbols are known by their names. The end of the input is
//! `$`, a terminal spelled like another symbol is in quotes, and a group or a repetition is a rule
//! named by its text, such as `item*`. Lists of tokens are in the grammar's order, with `$` last.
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

mod flatten;
mod passes;
pub(crate) mod plain;
mod recursion;
mod sets;
mod table;
#[cfg(test)]
mod tests;
mod why;

use std::fmt;

pub use passes::PassRow;
pub use recursion::Cycle;
pub use table::{Conflict, ConflictKind};
pub use why::{Reason, Source};

use self::plain::{Number, Plain, Row, Symbol};
use self::sets::Sets;
use crate::diagnostic::Span;
use crate::grammar::{Grammar, TokenId};
use crate::ids::Id;
use crate::token_set::TokenSet;

/// The sets and the table of a grammar as written.
#[derive(Clone, Debug)]
pub struct Analysis {
    plain: Plain,
    sets: Sets,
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
    /// Analyses a grammar, in time linear in its size.
    pub fn new(grammar: &Grammar) -> Self {
        let plain = Plain::new(grammar);
        let mut analysis = Self { sets: Sets::new(&plain), plain, is_ll1: false };
        let no_clash = analysis.plain.rows.ids().all(|row| analysis.clashes(row).is_empty());
        analysis.is_ll1 = no_clash && analysis.knots().is_empty();
        analysis
    }

    /// Whether the grammar has no conflict and no left recursion.
    pub fn is_ll1(&self) -> bool {
        self.is_ll1
    }

    /// The start rule. If the grammar has several, this is the first, and `$` follows each.
    pub fn start(&self) -> &str {
        self.plain.entries.first().map_or("", |&row| &self.plain.rows[row])
    }

    /// The written rules, then those that stand for groups and repetitions.
    pub fn rules(&self) -> Vec<&str> {
        self.plain.rows.values().map(String::as_str).collect()
    }

    /// The terminals, without `$`.
    pub fn terminals(&self) -> Vec<&str> {
        self.plain.tokens.values().skip(1).filter_map(Option::as_deref).collect()
    }

    /// Whether `name` is a rule.
    pub fn is_rule(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The rules that can derive the empty string.
    pub fn nullable(&self) -> Vec<&str> {
        let rows = self.plain.rows.iter().filter(|&(row, _)| self.sets.nullable[row]);
        rows.map(|(_, name)| &**name).collect()
    }

    /// FIRST of a rule, which never holds ε. `None` if there is no such rule.
    pub fn first(&self, rule: &str) -> Option<Vec<&str>> {
        Some(self.names(&self.sets.first[self.find(rule)?]))
    }

    /// FOLLOW of a rule. `None` if there is no such rule.
    pub fn follow(&self, rule: &str) -> Option<Vec<&str>> {
        Some(self.names(&self.sets.follow[self.find(rule)?]))
    }

    /// The productions, in the order of their numbers.
    pub fn productions(&self) -> impl Iterator<Item = Production<'_>> {
        self.plain.productions.iter().map(|(id, production)| Production {
            number: number(id),
            lhs: &self.plain.rows[production.lhs],
            rhs: production.rhs.iter().map(|&symbol| self.plain.name(symbol)).collect(),
            predict: self.names(&self.sets.predict(&self.plain, id)),
            span: production.span,
        })
    }

    /// The name that a token has here. A skip has none.
    #[doc(hidden)]
    pub fn token(&self, token: TokenId) -> &str {
        self.plain.name(Symbol::Terminal(token))
    }

    fn find(&self, rule: &str) -> Option<Row> {
        self.plain.symbols.get(rule)?.row()
    }

    fn names(&self, tokens: &TokenSet) -> Vec<&str> {
        let mut names: Vec<_> = tokens.iter().map(|token| self.token(token)).collect();
        if tokens.contains(TokenId::END) {
            names.rotate_left(1);
        }
        names
    }
}

fn number(production: Number) -> usize {
    production.index() + 1
}
