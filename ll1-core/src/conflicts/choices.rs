//! Lists the choices that look ahead, in the words of the written grammar.

use std::collections::BTreeMap;

use super::derivation::chart::ChartParser;
use super::order::Order;
use super::search::Search;
use super::{line, readings};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, RuleId};
use crate::productions::Productions;
use crate::sets::Sets;
use crate::table::Table;
use crate::table::check::{Conflict, ConflictKind};
use crate::token_set::TokenSet;

/// How many searches for an input with two readings a grammar gets, and how many one choice gets.
const MAX_SEARCHES: usize = 60;
const SEARCHES_PER_CHOICE: usize = 3;
/// How many states one search may make.
const MAX_STATES: usize = 3_000;

/// A choice that the next token does not decide.
#[derive(Clone, Debug)]
pub struct Choice {
    pub rule: RuleId,
    /// Where the first of the competing alternatives is written.
    pub span: Span,
    /// The next tokens on which it looks ahead.
    pub tokens: TokenSet,
    pub decision: Decision,
    /// Whether only the parser that builds trees has to make it.
    pub is_for_tree: bool,
}

/// How a choice is made. A greater value costs more, or says more.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Decision {
    /// Two alternatives match nothing, and the earlier is taken. No example was found.
    FirstEmpty,
    /// This many tokens decide.
    Peek(usize),
    /// The parser searches. No input with two readings was found.
    Search,
    /// An input has two readings, and the parser prefers `winner` to `loser`.
    Ambiguous { winner: String, loser: String },
}

/// The choices at which these conflicts were settled, in written order.
pub(crate) fn choices(
    grammar: &Grammar,
    all: &Productions,
    sets: &Sets,
    table: &Table,
    settled: &[Conflict],
) -> Vec<Choice> {
    if settled.is_empty() {
        return Vec::new();
    }
    let parser = ChartParser::new(grammar);
    let order = Order::new(&parser.productions);
    let origins = |conflict: &Conflict| {
        let productions = &all.nonterminals[conflict.nonterminal].productions;
        conflict.productions.map(|at| productions[at].origin)
    };
    let ambiguity = |conflict: &Conflict| {
        let example = Search::new(grammar, all, sets, conflict).run(MAX_STATES);
        let example = example.filter(|it| it.is_ambiguous())?;
        let rule = all.nonterminals[conflict.nonterminal].rule;
        let both =
            readings::readings(grammar, &parser, &example, rule, conflict.kind, origins(conflict));
        let mut lines = line::both(grammar, &both);
        lines.swap(0, order.winner(&both, conflict));
        let [winner, loser] = lines;
        Some(Decision::Ambiguous { winner, loser })
    };
    let (mut found, mut searches) = (BTreeMap::new(), MAX_SEARCHES);
    for conflicts in settled.chunk_by(|a, b| a.nonterminal == b.nonterminal) {
        let id = conflicts[0].nonterminal;
        let forks = table[id].forks();
        let rule = all.nonterminals[id].rule;
        let span = conflicts.iter().flat_map(origins).map(|it| it.span).min().unwrap_or_default();
        // Rewriting can copy a written choice, and the copies are listed as one.
        let choice = found.entry((span, rule)).or_insert(Choice {
            rule,
            span,
            tokens: TokenSet::default(),
            decision: Decision::FirstEmpty,
            is_for_tree: false,
        });
        conflicts.iter().for_each(|it| _ = choice.tokens.union_with(&it.tokens));
        if matches!(choice.decision, Decision::Ambiguous { .. }) {
            continue;
        }
        let is_open = |conflict: &&Conflict| {
            conflict.kind == ConflictKind::BothEmpty
                || forks
                    .iter()
                    .any(|it| it.peek.is_none() && it.tokens.intersects(&conflict.tokens))
        };
        let open = conflicts.iter().filter(is_open).take(SEARCHES_PER_CHOICE.min(searches));
        let shown = open.inspect(|_| searches -= 1).find_map(ambiguity);
        let peeks = forks.iter().map(|fork| fork.peek.as_ref());
        let costs = peeks.map(|it| it.map_or(Decision::Search, |it| Decision::Peek(it.tokens())));
        choice.decision = costs.chain(shown).fold(choice.decision.clone(), Decision::max);
    }
    found.into_values().collect()
}
