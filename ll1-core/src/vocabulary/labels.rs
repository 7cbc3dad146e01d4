//! Finds where each `#[label]` of a rule may stand in for the tokens that start the rule.

use std::cmp::Reverse;

use crate::grammar::{Grammar, RuleId};
use crate::graph;
use crate::ids::Id;
use crate::productions::{NonterminalId, Productions};
use crate::proof::Proof;
use crate::runtime::program::Row;
use crate::runtime::words::Label;
use crate::sets::{First, Sets, corners};
use crate::sort;
use crate::token_set::TokenSet;

/// A `.` that leaves no more tokens than this is not worth a label.
const MAX_LISTED: usize = 4;

/// The label for `.`, which applies where all the tokens of one of its uses can come next.
pub(super) fn for_any_token(grammar: &Grammar, proof: &Proof) -> Option<Label> {
    let listed = |set: &TokenSet| grammar.without_soft_keywords(set);
    let mut uses = grammar.uses_of_any();
    uses.retain(|set| listed(set).len() > MAX_LISTED);
    let least = uses.iter().map(|set| listed(set).len()).min()?;
    let starts_one = |first: &First| uses.iter().any(|set| set.is_subset(&first.tokens));
    let rows = proof.sets.first.iter().filter(|(_, first)| starts_one(first));
    let rows = rows.map(|(id, _)| Row::from(id).0).collect();
    let tokens = listed(&grammar.matched_by(None)).iter().map(Into::into).collect();
    Some(Label { name: "another token".to_owned(), rows, tokens, least })
}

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
        sort::ascending(&mut rows);
        let first =
            grammar.without_soft_keywords(&sets.first[NonterminalId::new(rule.index())].tokens);
        let rows: Vec<_> = rows.into_iter().map(|id| Row::from(id).0).collect();
        Some(Label { name, rows, tokens: first.iter().map(Into::into).collect(), least: 1 })
    };
    let mut labels: Vec<_> = grammar.rules.ids().filter_map(label).collect();
    labels.retain(|label| !label.rows.is_empty());
    // A rule has all the tokens of a rule that starts it, and starts in fewer places.
    sort::by_key(&mut labels, |label| (Reverse(label.tokens.len()), label.rows.len()));
    labels
}
