//! Names for the helpers that a transformation adds, such as `E'` or `expr_tail`.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, Notation, RuleId};
use crate::plain::{Plain, PlainRule, Symbol};
use crate::productions::{NonterminalId, Role};

/// How many primes a helper's name may add. After that, helpers are numbered.
const MAX_PRIMES: usize = 3;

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
        Role::Set => "token",
        Role::Precedence => "operand",
        Role::Tail => "tail",
        Role::Rest => "rest",
    }
}
