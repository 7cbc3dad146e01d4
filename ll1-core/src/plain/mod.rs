//! A grammar of plain productions with names: the form that the workbench shows to people.
//!
//! `flatten` makes one from the written grammar, and `transform` makes one that is LL(1). Its sets
//! and its table come from the code that makes parsers, by way of [`Plain::productions`].

pub(crate) mod flatten;
pub(crate) mod numbered;

use crate::diagnostic::Span;
use crate::grammar::{AltId, Lookahead, RuleId, TokenId, Type};
use crate::ids::IdVec;
use crate::productions::{
    Nonterminal, NonterminalId, Origin, Production, Productions, Role, Step, StepKind,
};
use crate::sets::Sets;
use crate::table::check::{self, Conflict};
use crate::token_set::TokenSet;

/// A part of a plain production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(NonterminalId),
}

/// A written rule or a helper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlainRule {
    /// A helper has none until it is given one.
    pub name: String,
    /// The written rule that it is, or is a helper of.
    pub of: RuleId,
    pub role: Role,
    pub alternatives: Vec<Vec<Symbol>>,
    /// The tokens on which it goes on where it could also end.
    pub greedy: TokenSet,
    /// How far it must read ahead, if one token does not decide.
    pub lookahead: Option<Lookahead>,
}

/// Rules with nothing in them but tokens and rules. Some may be out of use.
#[derive(Clone, Debug, Default)]
pub struct Plain {
    pub rules: IdVec<NonterminalId, PlainRule>,
    pub entries: Vec<NonterminalId>,
}

impl Symbol {
    /// The symbols that a production matches.
    pub(crate) fn all_of(production: &Production) -> Vec<Self> {
        let symbol = |step: &Step| match step.kind {
            StepKind::Token(token) => Some(Self::Token(token)),
            _ => step.callee().map(Self::Rule),
        };
        production.steps.iter().filter_map(symbol).collect()
    }

    /// The rule that it is.
    pub fn rule(self) -> Option<NonterminalId> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Token(_) => None,
        }
    }

    fn step(self) -> Step {
        Step::bare(match self {
            Self::Token(token) => StepKind::Token(token),
            Self::Rule(rule) => StepKind::Call(rule),
        })
    }
}

impl PlainRule {
    pub(crate) fn new(name: String, of: RuleId, role: Role) -> Self {
        Self {
            name,
            of,
            role,
            alternatives: Vec::new(),
            greedy: TokenSet::default(),
            lookahead: None,
        }
    }
}

impl Plain {
    /// The rules in use: those of the start rule first, and each helper after its written rule.
    pub fn order(&self) -> Vec<NonterminalId> {
        let used = self.productions().reachable();
        let start = self.entries.first().map(|&entry| self.rules[entry].of);
        let mut order: Vec<_> = self.rules.ids().filter(|&id| used[id]).collect();
        order.sort_by_key(|&id| {
            let rule = &self.rules[id];
            (Some(rule.of) != start, rule.of, rule.role != Role::Rule)
        });
        order
    }

    /// The same as productions, with the same ids and no heed to `greedy`.
    pub(crate) fn productions(&self) -> Productions {
        let nonterminals = self.rules.map(|rule| {
            let origin =
                Origin { alternative: AltId { rule: rule.of, index: 0 }, span: Span::default() };
            let production = |symbols: &Vec<Symbol>| {
                let steps = symbols.iter().map(|symbol| symbol.step()).collect();
                Production { steps, result: None, origin }
            };
            let productions = rule.alternatives.iter().map(production).collect();
            Nonterminal { productions, ..Nonterminal::new(rule.of, rule.role, vec![], Type::Unit) }
        });
        Productions { nonterminals, entries: self.entries.clone(), ..Productions::default() }
    }

    /// The productions of the rules in use, and their sets.
    pub(crate) fn analyse(&self) -> (Productions, Sets) {
        let mut productions = self.productions();
        productions.empty_unreachable();
        let sets = Sets::new(&productions);
        (productions, sets)
    }

    /// The conflicts of the rules in use, with no heed to `greedy`.
    pub(crate) fn conflicts(&self) -> Vec<Conflict> {
        let (productions, sets) = self.analyse();
        check::conflicts(&productions, &sets)
    }
}
