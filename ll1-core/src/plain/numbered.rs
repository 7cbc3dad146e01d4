//! A plain grammar as a textbook prints it: every symbol has a name and every production a number.

use super::{Plain, Symbol};
use crate::diagnostic::Span;
use crate::grammar::TokenId;
use crate::ids::{Id, IdVec};
use crate::productions::{NonterminalId, ProductionId};

crate::ids! {
    /// A production, by its place in the order that people see.
    pub(crate) struct Number;
}

impl Number {
    /// People count productions from 1.
    pub(crate) fn shown(self) -> usize {
        self.index() + 1
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Numbered {
    pub(crate) plain: Plain,
    /// A skip has no name.
    pub(crate) tokens: IdVec<TokenId, Option<String>>,
    /// Each production, and where it is written.
    pub(crate) productions: IdVec<Number, (ProductionId, Span)>,
    /// The numbers of each rule's alternatives.
    pub(crate) choices: IdVec<NonterminalId, Vec<Number>>,
}

impl Numbered {
    /// The alternatives of any one rule must keep their order in `productions`.
    pub(crate) fn new(
        plain: Plain,
        tokens: IdVec<TokenId, Option<String>>,
        productions: IdVec<Number, (ProductionId, Span)>,
    ) -> Self {
        let mut choices = plain.rules.map(|_| Vec::new());
        for (number, (id, _)) in productions.iter() {
            choices[id.nonterminal].push(number);
        }
        Self { plain, tokens, productions, choices }
    }

    pub(crate) fn lhs(&self, number: Number) -> NonterminalId {
        self.productions[number].0.nonterminal
    }

    pub(crate) fn rhs(&self, number: Number) -> &[Symbol] {
        &self.plain.rules[self.lhs(number)].alternatives[self.productions[number].0.index]
    }

    pub(crate) fn rule_name(&self, rule: NonterminalId) -> &str {
        &self.plain.rules[rule].name
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => self.tokens[token].as_deref().unwrap_or_default(),
            Symbol::Rule(rule) => self.rule_name(rule),
        }
    }

    pub(crate) fn names(&self, symbols: &[Symbol]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.name(symbol)).collect()
    }

    /// For each rule, the productions that use it and its position in each.
    pub(crate) fn uses(&self) -> IdVec<NonterminalId, Vec<(Number, usize)>> {
        let mut uses = self.choices.map(|_| Vec::new());
        for number in self.productions.ids() {
            for (at, symbol) in self.rhs(number).iter().enumerate() {
                symbol.rule().into_iter().for_each(|rule| uses[rule].push((number, at)));
            }
        }
        uses
    }
}
