//! The LL(1) table: for each nonterminal and next token, the production that a parser takes.
//!
//! In go productions and their FIRST sets. Out comes a [`Choice`] for each nonterminal, which both
//! back ends, the error replay and the interpreter read. `check` finds the cells in which FIRST and
//! FOLLOW put more than one production.

pub mod check;
pub(crate) mod faults;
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
}

impl Table {
    pub fn new(all: &Productions, sets: &Sets) -> Self {
        let rows = all.nonterminals.iter().map(|(id, nonterminal)| Choice {
            first: nonterminal.productions.iter().map(|it| sets.of(all, &it.steps)).collect(),
            tokens: sets.first[id].tokens.clone(),
        });
        Self(rows.collect())
    }

    /// The production that a parser takes for `nonterminal` when `token` is next.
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

    /// Whether the nonterminal can match nothing.
    pub fn nullable(&self) -> bool {
        self.default().is_some()
    }
}
