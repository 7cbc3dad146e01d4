//! Finds which of the runtime's optional statements a grammar needs.

use ll1_core::compile::deferred;
use ll1_core::grammar::Token;
use ll1_core::graph;
use ll1_core::proof::Proof;
use ll1_core::runtime::Feature;
use ll1_core::runtime::words::Vocabulary;
use ll1_core::scanner::{Automaton, StateId};

use crate::read::module::Module;

pub(super) fn of_messages(module: &Module, vocabulary: &Vocabulary) -> Vec<Feature> {
    // Panic mode reads the open brackets even if there can be none.
    let has_brackets = !vocabulary.brackets.is_empty() || module.grammar.recovers();
    present([
        (Feature::Brackets, has_brackets),
        (Feature::Labels, !vocabulary.labels.is_empty()),
        (Feature::SoftKeywords, !module.grammar.soft_keywords.is_empty()),
        (Feature::Words, !vocabulary.keywords.is_empty()),
    ])
}

pub(super) fn of_parser(proof: &Proof) -> Vec<Feature> {
    present([
        (Feature::RightRecursion, !deferred(&proof.productions).is_empty()),
        (Feature::Fallbacks, !proof.productions.fallbacks.is_empty()),
    ])
}

pub(super) fn of_scanner(module: &Module, automaton: &Automaton) -> Vec<Feature> {
    let may_fail = |&state: &StateId| {
        let mut matches = automaton.dfa.states[state].matches.iter();
        matches.all(|&token| module.grammar.tokens[token].contextual)
    };
    // The edges into the states in which a search may stop without a match.
    let edges = automaton.dfa.graph().map(|next| next.iter().copied().filter(may_fail).collect());
    let may_overrun = graph::components(&edges).iter().any(|it| graph::is_cycle(&edges, it));
    let (tables, has_hooks) = (automaton.tables(), !module.hooks.is_empty());
    let any = |has: fn(&Token) -> bool| module.grammar.tokens.values().any(has);
    let goes_on = any(|token| token.is_extended() || token.more);
    present([
        // The answers of tests are kept with the overruns.
        (Feature::Overruns, may_overrun || !tables.tests.is_empty()),
        (Feature::LookAround, !tables.tests.is_empty()),
        (Feature::Aliases, any(|token| token.seen_as.is_some())),
        (Feature::More, any(|token| token.more)),
        (Feature::Nesting, !tables.nests.is_empty()),
        (Feature::Unfinished, goes_on || edges.values().any(|next| !next.is_empty())),
        (Feature::Contextual, any(|token| token.contextual)),
        (Feature::Conditions, !module.conditions.is_empty()),
        (Feature::Hooks, has_hooks),
        (Feature::Keywords, automaton.hosts.values().any(Option::is_some)),
        (Feature::Modes, !tables.changes.is_empty()),
    ])
}

fn present<const N: usize>(all: [(Feature, bool); N]) -> Vec<Feature> {
    all.into_iter().filter_map(|(feature, is_present)| is_present.then_some(feature)).collect()
}
