//! Warns of an alternative that can never win, because earlier ones match all that it matches.
//!
//! Whether one language contains another is undecidable. So this looks for a short proof in the
//! written productions, and says nothing if it finds none.

use std::collections::{BTreeSet, HashSet};

use super::{codes, order};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::lower;
use crate::productions::{NonterminalId, Production, Productions, StepKind};
use crate::sets::{First, Sets};
use crate::sort;
use crate::token_set::TokenSet;

/// How many stacks the proof for one alternative may look at, and those for a whole grammar.
const MAX_WORK: usize = 500;
const SHARED_WORK: usize = 200_000;

/// The symbols that are left to match. The top is the last.
type Stack = Vec<StepKind>;

/// A warning for each alternative that is proven to be in no first reading.
pub(crate) fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut all = lower::as_written(grammar);
    all.drop_unproductive();
    all.empty_unreachable();
    let sets = Sets::new(&all);
    let mut opaque = order::left_recursive(&all, &sets);
    opaque.extend(all.nonterminals.ids().filter(|&id| {
        let rule = &grammar.rules[all.nonterminals[id].rule];
        rule.has_precedence()
            || !rule.greedy.is_empty()
            || rule.alternatives.iter().any(|it| it.recovery)
    }));
    // Before one of these tokens, `greedy` may forbid an earlier alternative to end.
    let greedy: TokenSet =
        grammar.rules.values().flat_map(|it| &it.greedy).map(|it| it.0).collect();
    let follow = sets.follow(&all);
    let mut prover = Prover { all: &all, sets: &sets, opaque: &opaque, goals: Vec::new(), work: 0 };
    let (mut warnings, mut shared) = (Vec::new(), SHARED_WORK);
    for (id, nonterminal) in all.nonterminals.iter() {
        if opaque.contains(&id) || follow[id].intersects(&greedy) {
            continue;
        }
        let (mut earlier, mut starts) = (BTreeSet::new(), TokenSet::default());
        for production in &nonterminal.productions {
            let (later, first) = (stacked(production), sets.of(&all, &production.steps));
            // The empty production of an option or a repetition is no written alternative.
            let is_written = !later.is_empty()
                || grammar.alternative(production.origin.alternative).items.is_empty();
            if is_written && first.tokens.is_subset(&starts) {
                let allowance = MAX_WORK.min(shared);
                prover.work = allowance;
                if prover.covers(&earlier, &later) {
                    warnings.push(warning(grammar, production));
                }
                shared -= allowance - prover.work;
            }
            starts.union_with(&first.tokens);
            earlier.insert(later);
        }
    }
    sort::by_key(&mut warnings, |it| it.primary.span);
    warnings.dedup_by_key(|it| it.primary.span);
    warnings
}

fn warning(grammar: &Grammar, production: &Production) -> Diagnostic {
    let rule = &grammar.rules[production.origin.alternative.rule].name;
    let message = format!("an alternative of `{rule}` can never win");
    Diagnostic::new(codes::NEVER_WINS, production.origin.span, message)
        .here("the alternatives before this one match all that it matches")
        .note("of several readings, the one with the earlier alternative wins")
        .help("move it before the others, or remove it")
}

fn stacked(production: &Production) -> Stack {
    let kinds = production.steps.iter().rev().map(|step| step.kind);
    kinds.filter(|kind| matches!(kind, StepKind::Token(_) | StepKind::Call(_))).collect()
}

struct Prover<'a> {
    all: &'a Productions,
    sets: &'a Sets,
    /// The nonterminals whose productions do not say exactly what they match, or in which order.
    opaque: &'a HashSet<NonterminalId>,
    /// What is being proven. By induction on the derivation, a goal that comes up again holds.
    goals: Vec<(BTreeSet<Stack>, Stack)>,
    work: usize,
}

impl Prover<'_> {
    /// Whether each string that `later` matches is proven to be matched by one of `earlier`.
    fn covers(&mut self, earlier: &BTreeSet<Stack>, later: &Stack) -> bool {
        if earlier.contains(later) || self.goals.iter().any(|it| (&it.0, &it.1) == (earlier, later))
        {
            return true;
        }
        if earlier.is_empty() || !self.spend(earlier.len()) {
            return false;
        }
        let Some((&top, rest)) = later.split_last() else {
            return !self.after(earlier, None).is_empty();
        };
        self.goals.push((earlier.clone(), later.clone()));
        let (after, all) = (self.after(earlier, Some(top)), self.all);
        let holds = self.covers(&after, &rest.to_vec())
            || matches!(top, StepKind::Call(callee) if all.nonterminals[callee]
                .productions
                .iter()
                .all(|it| self.covers(earlier, &[rest, &stacked(it)].concat())));
        self.goals.pop();
        holds
    }

    /// Some of what `stacks` can have left after `symbol`. With no symbol, they must match nothing.
    fn after(&mut self, stacks: &BTreeSet<Stack>, symbol: Option<StepKind>) -> BTreeSet<Stack> {
        let wanted = self.sets.of_kinds(self.all, symbol.into_iter()).tokens;
        let fits = |first: First| first.nullable() || first.tokens.intersects(&wanted);
        let (mut todo, mut after) = (Vec::from_iter(stacks.iter().cloned()), BTreeSet::new());
        while let Some(mut stack) = todo.pop().filter(|_| self.spend(1)) {
            match stack.pop() {
                top if top == symbol => _ = after.insert(stack),
                Some(StepKind::Call(callee)) if !self.opaque.contains(&callee) => {
                    let productions = self.all.nonterminals[callee].productions.iter();
                    let fitting = productions.filter(|it| fits(self.sets.of(self.all, &it.steps)));
                    todo.extend(fitting.map(|it| [&stack[..], &stacked(it)].concat()));
                }
                _ => {}
            }
        }
        after
    }

    fn spend(&mut self, work: usize) -> bool {
        self.work = self.work.saturating_sub(work);
        self.work > 0
    }
}
