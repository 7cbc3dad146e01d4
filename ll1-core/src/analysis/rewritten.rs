//! The analysis of what `transform` makes of a grammar, which is what a trace runs on.

use std::collections::HashMap;

use super::Analysis;
use crate::diagnostic::Span;
use crate::grammar::{Alternative, Grammar, Item, ItemKind, Rule, RuleId};
use crate::ids::Id;
use crate::plain::Symbol;
use crate::transform::Transformed;

#[doc(hidden)]
impl Analysis {
    /// Analyses the rules that `written` was transformed to. They keep its tokens.
    pub fn of_transformed(written: &Grammar, transformed: &Transformed) -> Self {
        let (plain, span) = (&transformed.plain, Span::default());
        let order = plain.order();
        let ids: HashMap<_, _> = order.iter().copied().zip((0..).map(RuleId::new)).collect();
        let item = |symbol: &Symbol| match symbol {
            Symbol::Rule(rule) => Item::new(ItemKind::Rule(ids[rule]), span),
            Symbol::Token(token) => Item::new(ItemKind::Token(*token), span),
        };
        let alternative = |it: &Vec<_>| Alternative::new(it.iter().map(item).collect(), span);
        let rules = order.iter().map(|&id| Rule {
            alternatives: plain.rules[id].alternatives.iter().map(alternative).collect(),
            ..Rule::new(&plain.rules[id].name, span)
        });
        let entries = plain.entries.iter().map(|entry| ids[entry]).collect();
        Self::new(&Grammar { rules: rules.collect(), entries, ..written.clone() })
    }

    /// The name of a symbol in one of the changes of `transformed`.
    pub fn name_in<'a>(&'a self, transformed: &'a Transformed, symbol: Symbol) -> &'a str {
        match symbol {
            Symbol::Rule(rule) => &transformed.plain.rules[rule].name,
            Symbol::Token(token) => self.token(token),
        }
    }
}
