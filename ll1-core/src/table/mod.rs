//! The LL(1) table: for each nonterminal and next token, the production that a parser takes.
//!
//! In go productions and their FIRST sets. Out comes a [`Choice`] for each nonterminal, which both
//! back ends, the error replay and the interpreter read. `check` finds the cells in which FIRST and
//! FOLLOW put more than one production. In a grammar that may look ahead, `forks` says how a parser
//! decides in those cells. In any other, `faults` picks the ones to report.

pub mod check;
pub(crate) mod faults;
pub(crate) mod forks;
mod keywords;
pub(crate) mod pairs;
mod stacks;

use std::ops::Index;

use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, ProductionId, Productions};
use crate::sets::{First, Sets};
use crate::token_set::TokenSet;

/// The choice of each nonterminal.
#[derive(Clone, Debug)]
pub struct Table(IdVec<NonterminalId, Choice>);

/// One row of the table: how a nonterminal picks a production.
///
/// A textbook enters the production that can be empty under the tokens of FOLLOW. Here it is the
/// default for every token that starts no production. If such a token is wrong, a later step fails
/// on it, so the parser accepts the same inputs and the table is far smaller.
#[derive(Clone, Debug)]
pub struct Choice {
    /// FIRST of each production.
    first: Vec<First>,
    tokens: TokenSet,
    forks: Vec<Fork>,
}

/// Cells of one row that hold the same productions, and are decided in the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fork {
    pub tokens: TokenSet,
    /// The positions of the productions, in the order in which they are preferred.
    pub productions: Vec<usize>,
    /// How the tokens after the next one decide. With no peek, the parser searches.
    pub peek: Option<Peek>,
}

/// A decision tree over tokens that the parser has not reached yet.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Peek {
    /// Take the production at this position in the nonterminal.
    Take(usize),
    /// Look at one more token. If no branch has it, take the production `otherwise`.
    Look { branches: Vec<(TokenSet, Peek)>, otherwise: usize },
}

impl Peek {
    /// How many tokens decide, the next one included.
    pub fn tokens(&self) -> usize {
        match self {
            Self::Take(_) => 1,
            Self::Look { branches, .. } => {
                1 + branches.iter().map(|it| it.1.tokens()).max().unwrap_or(1)
            }
        }
    }
}

impl Table {
    pub fn new(all: &Productions, sets: &Sets) -> Self {
        let rows = all.nonterminals.iter().map(|(id, nonterminal)| Choice {
            first: nonterminal.productions.iter().map(|it| sets.of(all, &it.steps)).collect(),
            tokens: sets.first[id].tokens.clone(),
            forks: Vec::new(),
        });
        Self(rows.collect())
    }

    /// Every fork, with its nonterminal.
    pub fn forks(&self) -> impl Iterator<Item = (NonterminalId, &Fork)> {
        self.0.iter().flat_map(|(id, choice)| choice.forks.iter().map(move |fork| (id, fork)))
    }

    pub(crate) fn set_forks(&mut self, nonterminal: NonterminalId, forks: Vec<Fork>) {
        self.0[nonterminal].forks = forks;
    }

    /// The production that a parser takes for `nonterminal` when `token` is next, if that cell is
    /// no fork.
    pub fn choose(&self, nonterminal: NonterminalId, token: TokenId) -> Option<ProductionId> {
        let choice = &self[nonterminal];
        let starts = choice.first.iter().position(|it| it.tokens.contains(token));
        Some(ProductionId { nonterminal, index: starts.or_else(|| choice.default())? })
    }

    /// The tokens that a production can start with.
    pub fn starts(&self, id: ProductionId) -> &TokenSet {
        &self[id.nonterminal].first[id.index].tokens
    }
}

impl Index<NonterminalId> for Table {
    type Output = Choice;

    fn index(&self, id: NonterminalId) -> &Choice {
        &self.0[id]
    }
}

impl Choice {
    /// The tokens that some production can start with.
    pub fn tokens(&self) -> &TokenSet {
        &self.tokens
    }

    /// FIRST of each production, in their order.
    pub fn productions(&self) -> &[First] {
        &self.first
    }

    /// The position of the production that can be empty, which is taken on every other token.
    pub fn default(&self) -> Option<usize> {
        self.first.iter().position(First::nullable)
    }

    /// The cells that hold several productions.
    pub fn forks(&self) -> &[Fork] {
        &self.forks
    }

    /// The fork that `token` leads to.
    pub fn fork(&self, token: TokenId) -> Option<&Fork> {
        self.forks.iter().find(|fork| fork.tokens.contains(token))
    }

    /// Whether the nonterminal can match nothing.
    pub fn nullable(&self) -> bool {
        self.default().is_some()
    }
}
