//! Finds where each `#[label]` of a rule may stand in for the tokens that start the rule.

use std::cmp::Reverse;

use crate::grammar::{Grammar, RuleId};
use crate::graph;
use crate::ids::Id;
use crate::productions::{NonterminalId, Productions};
use crate::proof::Proof;
use crate::runtime::program::Row;
use crate::runtime::words::Label;
use crate::sets::{Sets, corners};

pub(super) fn labels(grammar: &Grammar, written: &Productions, proof: &Proof) -> Vec<Label> {
    if grammar.rules.values().all(|rule| rule.label.is_none()) {
        return Vec::new();
    }
    let sets = Sets::new(written);
    let started = graph::reversed(&corners::graph(&proof.productions, &proof.sets));
    let mut standing_for = grammar.rules.map(|_| Vec::new());
    for (id, nonterminal) in proof.productions.nonterminals.iter() {
        nonterminal.labels.iter().for_each(|&rule| standing_for[rule].push(id));
    }
    let label = |rule: RuleId| {
        let name = grammar.rules[rule].label.clone()?;
        let mut rows = graph::postorder(&started, standing_for[rule].iter().copied());
        rows.sort();
        let first = &sets.first[NonterminalId::new(rule.index())].tokens;
        let rows: Vec<_> = rows.into_iter().map(|id| Row::from(id).0).collect();
        Some(Label { name, rows, tokens: first.iter().map(Into::into).collect(), least: 1 })
    };
    let mut labels: Vec<_> = grammar.rules.ids().filter_map(label).collect();
    labels.retain(|label| !label.rows.is_empty());
    // A rule has all the tokens of a rule that starts it, and starts in fewer places.
    labels.sort_by_key(|label| (Reverse(label.tokens.len()), label.rows.len()));
    labels
}
