//! A grammar of plain productions with names, as it is shown to people.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Span;
use crate::grammar::{AltId, Grammar, Notation, RuleId, TokenId, Type};
use crate::ids::IdVec;
use crate::productions::{
    Nonterminal, NonterminalId, Origin, Production, Productions, Role, Step, StepKind,
};
use crate::sets::Sets;
use crate::table::check::{self, Conflict};
use crate::token_set::TokenSet;

/// How many primes a helper's name may add. After that, helpers are numbered.
const MAX_PRIMES: usize = 3;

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
}

/// Rules with nothing in them but tokens and rules. Some may be out of use.
#[derive(Clone, Debug, Default)]
pub struct Plain {
    pub rules: IdVec<NonterminalId, PlainRule>,
    pub entries: Vec<NonterminalId>,
}

impl Symbol {
    /// The symbol that a step matches, if any.
    pub(super) fn of(step: StepKind) -> Option<Self> {
        match step {
            StepKind::Token(token) => Some(Self::Token(token)),
            StepKind::Call(callee) => Some(Self::Rule(callee)),
            _ => None,
        }
    }

    /// The token that it is.
    pub fn token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) => Some(token),
            Self::Rule(_) => None,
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
    pub(super) fn new(of: RuleId, role: Role, alternatives: Vec<Vec<Symbol>>) -> Self {
        Self { name: String::new(), of, role, alternatives, greedy: TokenSet::default() }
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
    pub(super) fn conflicts(&self) -> Vec<Conflict> {
        let (productions, sets) = self.analyse();
        check::conflicts(&productions, &sets)
    }
}

/// Gives rules names that nothing else in the grammar has.
pub(super) struct Namer<'g> {
    grammar: &'g Grammar,
    taken: HashSet<String>,
    /// The last number that was put after each stem.
    numbers: HashMap<String, usize>,
}

impl<'g> Namer<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let rules = grammar.rules.values().map(|rule| rule.name.clone());
        let taken = rules.chain(grammar.tokens.values().map(|token| token.name.clone())).collect();
        Self { grammar, taken, numbers: HashMap::new() }
    }

    /// Names the rules in `order`, and tells the three kinds of helper of precedence apart.
    pub(super) fn name_all(&mut self, plain: &mut Plain, order: &[NonterminalId]) {
        let is_loop = |rule: &PlainRule| {
            rule.role == Role::Precedence && rule.alternatives.iter().any(Vec::is_empty)
        };
        let loops = plain.rules.values().filter(|rule| is_loop(rule));
        let operators: HashSet<_> = loops
            .flat_map(|rule| &rule.alternatives)
            .filter_map(|it| it.first().copied())
            .collect();
        for &id in order {
            let rule = &mut plain.rules[id];
            let suffix = match rule.role {
                Role::Precedence if is_loop(rule) => "more",
                Role::Precedence if operators.contains(&Symbol::Rule(id)) => "operator",
                role => suffix(role),
            };
            rule.name = self.fresh(rule.of, suffix);
        }
    }

    pub(super) fn name(&mut self, of: RuleId, role: Role) -> String {
        self.fresh(of, suffix(role))
    }

    /// With no suffix it is the written rule itself.
    fn fresh(&mut self, of: RuleId, suffix: &str) -> String {
        let written = &self.grammar.rules[of].name;
        let (stem, simple): (String, Vec<String>) = match self.grammar.notation {
            Notation::Textbook if suffix.is_empty() => return written.clone(),
            Notation::Textbook => {
                let primed = (1..=MAX_PRIMES).map(|primes| written.clone() + &"'".repeat(primes));
                (written.trim_end_matches('\'').to_owned(), primed.collect())
            }
            Notation::Language if suffix.is_empty() && !written.contains('<') => {
                return written.clone();
            }
            Notation::Language => {
                let words = written.split(|c: char| !c.is_alphanumeric() && c != '_');
                let words = words.chain([suffix]).filter(|word| !word.is_empty());
                let stem = words.collect::<Vec<_>>().join("_");
                (stem.clone(), vec![stem])
            }
        };
        let number = self.numbers.entry(stem.clone()).or_insert(1);
        let numbered = std::iter::repeat_with(|| {
            *number += 1;
            format!("{stem}_{number}")
        });
        let mut names = simple.into_iter().chain(numbered);
        names.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

fn suffix(role: Role) -> &'static str {
    match role {
        Role::Rule => "",
        Role::Item(_) | Role::Recovery => "part",
        Role::Loop(_) => "list",
        Role::Precedence => "operand",
        Role::Tail => "tail",
        Role::Rest => "rest",
    }
}
