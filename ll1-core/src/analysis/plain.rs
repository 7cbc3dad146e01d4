//! The written grammar as a textbook would have it: numbered productions of named symbols.

use std::collections::HashMap;

use super::flatten;
use crate::diagnostic::Span;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::ids::{Id, IdVec};

crate::ids! {
    /// A nonterminal, which is a row of the table. Row `i` is rule `i`, and helpers come after.
    pub(crate) struct Row;
    /// A production, in written order.
    pub(crate) struct Number;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Terminal(TokenId),
    Nonterminal(Row),
}

#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub(crate) lhs: Row,
    pub(crate) rhs: Vec<Symbol>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Plain {
    /// No two symbols have the same name.
    pub(crate) symbols: HashMap<String, Symbol>,
    pub(crate) rows: IdVec<Row, String>,
    /// Skips have no name.
    pub(crate) tokens: IdVec<TokenId, Option<String>>,
    pub(crate) productions: IdVec<Number, Production>,
    pub(crate) choices: IdVec<Row, Vec<Number>>,
    pub(crate) entries: Vec<Row>,
}

impl Symbol {
    pub(crate) fn row(self) -> Option<Row> {
        match self {
            Self::Nonterminal(row) => Some(row),
            Self::Terminal(_) => None,
        }
    }
}

impl From<RuleId> for Row {
    fn from(rule: RuleId) -> Self {
        Self::new(rule.index())
    }
}

impl Plain {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut plain = Self::default();
        plain.symbols.insert("$".to_owned(), Symbol::Terminal(TokenId::END));
        for rule in grammar.rules.values() {
            plain.add_row(rule.name.clone());
        }
        plain.name_tokens(grammar);
        plain.entries = grammar.entries.iter().map(|&rule| rule.into()).collect();
        flatten::productions(grammar, &mut plain);
        plain
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(token) => self.tokens[token].as_deref().unwrap_or_default(),
            Symbol::Nonterminal(row) => &self.rows[row],
        }
    }

    pub(super) fn add(&mut self, production: Production) {
        let row = production.lhs;
        self.choices[row].push(self.productions.push(production));
    }

    pub(super) fn add_row(&mut self, wanted: String) -> Row {
        let row = self.choices.push(Vec::new());
        let mut name = wanted.clone();
        if self.symbols.contains_key(&name) {
            name = format!("{wanted}#{}", row.index() + 1);
        }
        self.symbols.insert(name.clone(), Symbol::Nonterminal(row));
        self.rows.push(name)
    }

    /// A terminal spelled like another symbol is put in quotes. Declared names choose first.
    fn name_tokens(&mut self, grammar: &Grammar) {
        self.tokens = grammar.tokens.map(|_| None);
        self.tokens[TokenId::END] = Some("$".to_owned());
        let mut tokens: Vec<_> = grammar.tokens.iter().skip(1).filter(|(_, it)| !it.skip).collect();
        tokens.sort_by_key(|(_, token)| !token.named);
        for (id, token) in tokens {
            let mut name = token.name.clone();
            while self.symbols.contains_key(&name) {
                name = format!("'{name}'");
            }
            self.symbols.insert(name.clone(), Symbol::Terminal(id));
            self.tokens[id] = Some(name);
        }
    }
}
