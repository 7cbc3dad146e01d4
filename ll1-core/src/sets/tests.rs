//! The solver against passes over all productions, on grammars that have guards.

use proptest::prelude::*;

use super::{First, Sets};
use crate::grammar::{Builder, TokenId};
use crate::ids::Id;
use crate::lower;
use crate::productions::{Productions, Step, StepKind};
use crate::token_set::TokenSet;

const SYMBOLS: &[&str] = &["A", "B", "C", "D", "E", "a", "b", "c"];

/// Random productions, each of which may have a `Not` step somewhere.
fn guarded() -> impl Strategy<Value = Productions> {
    let rhs = prop::collection::vec(prop::sample::select(SYMBOLS), 0..4);
    let rules = prop::collection::vec((prop::sample::select(&SYMBOLS[..5]), rhs), 1..14);
    let guards = prop::collection::vec(prop::option::of((0..4usize, 1..4usize)), 14);
    (rules, guards).prop_map(|(rules, guards)| {
        let mut builder = Builder::new(rules[0].0);
        rules.iter().for_each(|(lhs, rhs)| _ = builder.production(lhs, rhs));
        let mut all = lower::as_written(&builder.build());
        let productions = all.nonterminals.values_mut().flat_map(|it| &mut it.productions);
        for (production, guard) in productions.zip(guards) {
            let Some((at, token)) = guard else { continue };
            let set = all.token_sets.intern(TokenSet::from_iter([TokenId::new(token)]));
            production.steps.insert(at.min(production.steps.len()), Step::bare(StepKind::Not(set)));
        }
        all
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn guards_on_cycles_give_the_sets_of_the_passes(all in guarded()) {
        let sets = Sets::new(&all);
        let mut slow = sets.clone();
        slow.first = sets.first.map(|_| First::default());
        let mut follow = sets.first.map(|_| TokenSet::default());
        follow[all.entries[0]].insert(TokenId::END);
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (id, production) in all.all() {
                let first = slow.of(&all, &production.steps);
                grew |= slow.first[id.nonterminal].merge(first);
                for (at, step) in production.steps.iter().enumerate() {
                    let Some(callee) = step.callee() else { continue };
                    let rest = slow.of(&all, &production.steps[at + 1..]);
                    let passed = rest.passes(&follow[id.nonterminal]);
                    grew |= follow[callee].union_with(&rest.tokens);
                    grew |= follow[callee].union_with(&passed);
                }
            }
        }
        prop_assert_eq!(&sets.first, &slow.first);
        prop_assert_eq!(sets.follow(&all), follow);
    }
}
