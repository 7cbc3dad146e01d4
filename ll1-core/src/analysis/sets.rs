//! Nullable, FIRST, FOLLOW and PREDICT, in time linear in the size of the grammar.
//!
//! FIRST and FOLLOW are each a system of inclusions between sets. All sets on a cycle of inclusions
//! are equal, so one visit to each strongly connected component solves it.

use super::plain::{Number, Plain, Row, Symbol};
use crate::grammar::TokenId;
use crate::graph::{self, Graph};
use crate::ids::IdVec;
use crate::token_set::TokenSet;

#[derive(Clone, Debug)]
pub(super) struct Sets {
    pub(super) nullable: IdVec<Row, bool>,
    pub(super) first: IdVec<Row, TokenSet>,
    pub(super) follow: IdVec<Row, TokenSet>,
}

impl Sets {
    pub(super) fn new(plain: &Plain) -> Self {
        let none = || plain.rows.map(|_| TokenSet::default());
        let mut sets = Self { nullable: nullable(plain), first: none(), follow: none() };
        sets.solve_first(plain);
        sets.solve_follow(plain);
        sets
    }

    pub(super) fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.row().is_some_and(|row| self.nullable[row])
    }

    pub(super) fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The symbols that can come first: up to and including the first that cannot be empty.
    pub(super) fn corners<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        &symbols[..solid.map_or(symbols.len(), |at| at + 1)]
    }

    pub(super) fn can_start(&self, symbol: Symbol, token: TokenId) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => terminal == token,
            Symbol::Nonterminal(row) => self.first[row].contains(token),
        }
    }

    pub(super) fn first_of(&self, symbols: &[Symbol]) -> TokenSet {
        let mut first = TokenSet::default();
        for &symbol in self.corners(symbols) {
            self.add_first(&mut first, symbol);
        }
        first
    }

    pub(super) fn predict(&self, plain: &Plain, number: Number) -> TokenSet {
        let production = &plain.productions[number];
        let mut predict = self.first_of(&production.rhs);
        if self.all_nullable(&production.rhs) {
            predict.union_with(&self.follow[production.lhs]);
        }
        predict
    }

    /// For each nonterminal, those that can come first in it.
    pub(super) fn corner_graph(&self, plain: &Plain) -> Graph<Row> {
        plain.choices.map(|numbers| {
            let corners = numbers.iter().flat_map(|&it| self.corners(&plain.productions[it].rhs));
            corners.filter_map(|symbol| symbol.row()).collect()
        })
    }

    fn add_first(&self, set: &mut TokenSet, symbol: Symbol) {
        match symbol {
            Symbol::Terminal(token) => set.insert(token),
            Symbol::Nonterminal(row) => set.union_with(&self.first[row]),
        };
    }

    fn solve_first(&mut self, plain: &Plain) {
        for production in plain.productions.values() {
            if let Some(&Symbol::Terminal(token)) = self.corners(&production.rhs).last() {
                self.first[production.lhs].insert(token);
            }
        }
        close(&self.corner_graph(plain), &mut self.first);
    }

    fn solve_follow(&mut self, plain: &Plain) {
        let mut includes: Graph<Row> = plain.rows.map(|_| Vec::new());
        for &entry in &plain.entries {
            self.follow[entry].insert(TokenId::END);
        }
        for production in plain.productions.values() {
            let (mut after, mut can_end) = (TokenSet::default(), true);
            for &symbol in production.rhs.iter().rev() {
                if let Some(row) = symbol.row() {
                    self.follow[row].union_with(&after);
                    includes[row].extend(can_end.then_some(production.lhs));
                }
                if !self.is_nullable(symbol) {
                    (after, can_end) = (TokenSet::default(), false);
                }
                self.add_first(&mut after, symbol);
            }
        }
        close(&includes, &mut self.follow);
    }
}

/// Counts down, for each production, the symbols that are not yet known to be nullable.
fn nullable(plain: &Plain) -> IdVec<Row, bool> {
    let mut waiting = plain.productions.map(|production| production.rhs.len());
    let mut uses = plain.rows.map(|_| Vec::new());
    for (number, production) in plain.productions.iter() {
        for row in production.rhs.iter().filter_map(|symbol| symbol.row()) {
            uses[row].push(number);
        }
    }
    let mut nullable = plain.rows.map(|_| false);
    let mut ready: Vec<Number> = waiting.ids().filter(|&number| waiting[number] == 0).collect();
    while let Some(number) = ready.pop() {
        let row = plain.productions[number].lhs;
        if !std::mem::replace(&mut nullable[row], true) {
            for &user in &uses[row] {
                waiting[user] -= 1;
                ready.extend((waiting[user] == 0).then_some(user));
            }
        }
    }
    nullable
}

/// Adds to each set all that it includes, directly or not.
fn close(includes: &Graph<Row>, sets: &mut IdVec<Row, TokenSet>) {
    for component in graph::components(includes) {
        let mut all = TokenSet::default();
        for &row in component.iter().chain(component.iter().flat_map(|&row| &includes[row])) {
            all.union_with(&sets[row]);
        }
        for row in component {
            sets[row].clone_from(&all);
        }
    }
}
