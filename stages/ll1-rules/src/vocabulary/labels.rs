//! Finds where each `#[label]` of a rule may stand in for the tokens that start the rule.

use std::cmp::Reverse;

use ll1_base::grammar::{Grammar, RuleId};
use ll1_base::graph::{self, Graph};
use ll1_base::ids::Id;
use ll1_base::lean::{CollectVec, Order};
use ll1_base::runtime::program::Row;
use ll1_base::runtime::words::Label;

use crate::productions::{NonterminalId, Productions, Sets, StepKind};
use crate::proof::Proof;

pub(super) fn labels(grammar: &Grammar, written: &Productions, proof: &Proof) -> Vec<Label> {
    if grammar.rules.values().all(|rule| rule.label.is_none()) {
        return Vec::new();
    }
    let sets = Sets::new(written);
    let started = graph::reversed(&left_corners(proof));
    let mut standing_for = grammar.rules.map(|_| Vec::new());
    for (id, nonterminal) in proof.productions.nonterminals.iter() {
        nonterminal.labels.iter().for_each(|&rule| standing_for[rule].push(id));
    }
    let label = |rule: RuleId| {
        let name = grammar.rules[rule].label.clone()?;
        let mut rows = graph::postorder(&started, standing_for[rule].iter().copied());
        rows.order();
        let first = &sets.first[NonterminalId::new(rule.index())].tokens;
        let rows = rows.into_iter().map(|id| Row::from(id).0).collect_vec();
        Some(Label { name, rows, tokens: first.iter().map(Into::into).collect_vec() })
    };
    let mut labels = grammar.rules.ids().filter_map(label).collect_vec();
    labels.retain(|label| !label.rows.is_empty());
    // A rule has all the tokens of a rule that starts it, and starts in fewer places.
    labels.order_by_key(|label| (Reverse(label.tokens.len()), label.rows.len()));
    labels
}

/// The nonterminals that each one can call before it has read a token.
pub(crate) fn left_corners(proof: &Proof) -> Graph<NonterminalId> {
    proof.productions.nonterminals.map(|nonterminal| {
        let mut corners = Vec::new();
        for production in &nonterminal.productions {
            for step in production.steps.iter().filter(|step| step.is_symbol()) {
                let StepKind::Call(callee) = step.kind else { break };
                corners.push(callee);
                if !proof.sets.first[callee].nullable() {
                    break;
                }
            }
        }
        corners
    })
}
