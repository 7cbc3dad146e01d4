//! The fast algorithm against the one done on paper, and against the parser's own sets.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::grammar::{Alternative, Builder, Item, ItemKind, Repeat, RuleId, Separator};
use crate::ids::Id;

use crate::lower;
use crate::table::check;

const SYMBOLS: &[&str] = &["A", "B", "C", "D", "E", "F", "a", "b", "c", "$"];

fn plain_grammar() -> impl Strategy<Value = Grammar> {
    let rhs = prop::collection::vec(prop::sample::select(SYMBOLS), 0..5);
    prop::collection::vec((prop::sample::select(&SYMBOLS[..6]), rhs), 1..14).prop_map(
        |productions| {
            let mut builder = Builder::new(productions[0].0);
            for (lhs, rhs) in &productions {
                builder.production(lhs, rhs);
            }
            builder.build()
        },
    )
}

/// Two rules over eight tokens, with every form of item.
fn nested_grammar() -> impl Strategy<Value = Grammar> {
    let item = |kind| Item::new(kind, Span::default());
    let alternative = |items| Alternative::new(items, Span::default());
    let leaf = prop_oneof![
        8 => (1..9usize).prop_map(|n| ItemKind::Literal(TokenId::new(n))),
        1 => Just(ItemKind::Rule(RuleId::new(1))),
    ];
    let nested =
        leaf.prop_map(item).prop_recursive(2, 6, 2, move |inner| {
            let separator = (inner.clone(), any::<bool>())
                .prop_map(|(item, trailing)| Separator { item, trailing });
            let repeat = (inner.clone(), any::<bool>(), prop::option::of(separator));
            let sequence = prop::collection::vec(inner.clone(), 1..3).prop_map(alternative);
            prop_oneof![
                inner.prop_map(|it| ItemKind::Optional(Box::new(it))),
                repeat.prop_map(|(item, at_least_one, separator)| ItemKind::Repeat(Box::new(
                    Repeat { item, at_least_one, separator }
                ))),
                prop::collection::vec(sequence, 1..3).prop_map(ItemKind::Group),
            ]
            .prop_map(item)
        });
    prop::collection::vec(nested, 1..3).prop_map(move |items| {
        let tokens = ["a", "b", "c", "d", "e", "f", "g", "h"];
        let mut grammar = Builder::new("S")
            .production("S", &tokens)
            .production("T", &["a", "T"])
            .production("T", &["h"])
            .build();
        grammar.rules[RuleId::new(0)].alternatives = vec![alternative(items)];
        grammar
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_fast_sets_are_those_of_the_last_pass(grammar in plain_grammar()) {
        let analysis = Analysis::new(&grammar);
        let nullable = BTreeSet::from_iter(analysis.nullable_passes().flatten());
        prop_assert_eq!(nullable, BTreeSet::from_iter(analysis.nullable()));
        for row in analysis.passes(Set::First).last().unwrap() {
            prop_assert_eq!(Some(row.tokens), analysis.first(row.rule));
        }
        for row in analysis.passes(Set::Follow).last().unwrap() {
            prop_assert_eq!(Some(row.tokens), analysis.follow(row.rule));
        }
    }

    #[test]
    fn every_member_of_a_set_has_a_chain_and_nothing_else_has(grammar in plain_grammar()) {
        let analysis = Analysis::new(&grammar);
        let productions: Vec<_> = analysis.productions().collect();
        for rule in analysis.rules() {
            for (set, members) in [(Set::First, analysis.first(rule)), (Set::Follow, analysis.follow(rule))] {
                for token in analysis.terminals().into_iter().chain(["$"]) {
                    let chain = analysis.why(set, rule, token);
                    prop_assert_eq!(chain.is_some(), members.as_ref().unwrap().contains(&token));
                    let mut claim = Source::Set(set, rule);
                    for link in chain.into_iter().flatten() {
                        prop_assert_eq!(claim, Source::Set(link.set, link.rule));
                        prop_assert!(link.production.is_none_or(|it| shows(&productions[it - 1], &link, token)));
                        claim = link.source;
                    }
                }
            }
        }
    }

    #[test]
    fn every_cycle_closes(grammar in plain_grammar()) {
        let analysis = Analysis::new(&grammar);
        let productions: Vec<_> = analysis.productions().collect();
        let cycles = analysis.left_recursion();
        let named = BTreeSet::from_iter(cycles.iter().flat_map(|cycle| &cycle.rules));
        prop_assert_eq!(named.len(), analysis.knots().concat().len());
        for cycle in &cycles {
            for (at, &number) in cycle.productions.iter().enumerate() {
                let Production { lhs, rhs, .. } = &productions[number - 1];
                let next = cycle.rules[(at + 1) % cycle.rules.len()];
                let first = rhs.iter().find(|&it| *it == next || !cycle.behind.contains(it));
                prop_assert_eq!((*lhs, first), (cycle.rules[at], Some(&next)));
            }
        }
    }

    #[test]
    fn helpers_change_no_set_and_no_verdict(grammar in nested_grammar()) {
        let analysis = Analysis::new(&grammar);
        let written = lower::as_written(&grammar);
        let sets = crate::sets::Sets::new(&written);
        let follow = sets.follow(&written);
        for (at, rule) in ["S", "T"].into_iter().enumerate() {
            let id = NonterminalId::new(at);
            prop_assert_eq!(analysis.first(rule).unwrap(), analysis.names(&sets.first[id].tokens));
            prop_assert_eq!(analysis.follow(rule).unwrap(), analysis.names(&follow[id]));
        }
        prop_assert_eq!(analysis.conflicts().next().is_none(), check::conflicts(&written, &sets).is_empty());
    }
}

/// Whether a production has the shape that a link says it has.
fn shows(production: &Production, link: &Reason, token: &str) -> bool {
    let rhs = &production.rhs;
    let stretch = |next: &[&str]| {
        let lead = (link.set == Set::Follow).then_some(link.rule);
        Vec::from_iter(
            lead.into_iter().chain(link.past.iter().chain(next).copied()).map(str::to_owned),
        )
    };
    let next = match link.source {
        Source::Set(Set::Follow, rule) => {
            let end = stretch(&[]);
            return production.lhs == rule
                && rhs.len() >= end.len()
                && rhs[rhs.len() - end.len()..] == end[..];
        }
        Source::Set(Set::First, rule) => stretch(&[rule]),
        Source::Token => stretch(&[token]),
    };
    match link.set {
        Set::First => production.lhs == link.rule && rhs[..next.len()] == next[..],
        Set::Follow => rhs.windows(next.len()).any(|window| *window == next[..]),
    }
}

#[test]
fn a_chain_of_many_rules_needs_no_stack() {
    let mut builder = Builder::new("R0");
    for n in 0..20_000 {
        builder.production(&format!("R{n}"), &[&format!("R{}", n + 1)]);
    }
    let grammar = builder.production("R20000", &["R0", "x"]).production("R20000", &[]).build();
    let analysis = Analysis::new(&grammar);
    assert_eq!(analysis.first("R0").unwrap(), ["x"]);
    assert_eq!(analysis.left_recursion()[0].rules.len(), 20_001);
    assert_eq!(analysis.why(Set::Follow, "R20000", "$").unwrap().len(), 20_001);
}

#[test]
fn a_long_run_of_nullable_symbols_is_not_walked_from_each() {
    let grammar = Builder::new("S")
        .production("S", &["A"; 50_000])
        .production("A", &["a"])
        .production("A", &[])
        .build();
    let analysis = Analysis::new(&grammar);
    assert_eq!(analysis.passes(Set::Follow).last().unwrap()[1].tokens, ["a", "$"]);
    assert_eq!(analysis.why(Set::Follow, "A", "a").unwrap().len(), 2);
    assert!(analysis.why(Set::Follow, "A", "$").unwrap()[0].past.is_empty());
}

#[test]
fn follow_goes_down_a_long_chain_that_is_written_from_its_end() {
    let mut builder = Builder::new("R0");
    for n in (0..5_000).rev() {
        let (rule, next) = (format!("R{n}"), format!("R{}", n + 1));
        builder.production(&rule, &["a", &next]).production(&rule, &[&next, &format!("t{n}")]);
    }
    let analysis = Analysis::new(&builder.production("R5000", &["b"]).build());
    assert_eq!(analysis.follow("R5000").unwrap().len(), 5_001);
}
