//! On random grammars, what a conflict report says is true.

use ll1_core::conflicts::{self, Example, Explanation};
use ll1_core::grammar::{Notation, TokenId};
use ll1_core::productions::{Productions, Purpose, StepKind};
use ll1_core::proof::{self, Attempt};
use ll1_core::sets::Sets;
use ll1_core::table::check::{Conflict, ConflictKind};
use ll1_core::token_set::TokenSet;
use ll1_core::{Grammar, Span};
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{is_ambiguous, is_sentence, seeds};

use crate::support::{language, textbook};

#[test]
fn every_example_reaches_its_conflict() {
    let (mut reports, mut examples) = (0, 0);
    for seed in seeds(80) {
        let text = match seed % 7 {
            0 => RandomGrammar::new(seed, Shape::TANGLED).textbook(),
            _ => RandomGrammar::varied(seed).ll1(),
        };
        let mut grammar = if seed % 7 == 0 { textbook(&text) } else { language(&text) };
        grammar.strict = seed % 11 == 0;
        let Ok(attempt) = proof::attempt(&grammar, Purpose::Recognise) else { continue };
        let all = conflicts::explanations(&grammar, &attempt);
        assert_eq!(all.is_empty(), attempt.conflicts.is_empty());
        for explanation in &all {
            assert_true(&grammar, &attempt, explanation, &format!("seed {seed}\n{text}"));
        }
        reports += all.len();
        examples += all.iter().filter(|it| it.example.is_some()).count();
    }
    assert!(
        reports > seeds(80).count() / 4 && examples * 100 >= reports * 97,
        "{examples} of {reports}"
    );
}

/// Asserts that the example is made of sentences that meet the conflict, that it is ambiguous if
/// the report says so, that `greedy` helps where it says so, and that the report names only what was written.
pub(crate) fn assert_true(
    grammar: &Grammar,
    attempt: &Attempt,
    explanation: &Explanation,
    context: &str,
) {
    let Explanation { diagnostic, conflict, example, .. } = explanation;
    let context = format!("{context}{diagnostic:#?}");
    let labels = [&diagnostic.primary].into_iter().chain(&diagnostic.secondary);
    for text in labels.map(|label| &label.text).chain([&diagnostic.message]) {
        for name in text.split('`').skip(1).step_by(2) {
            let is_rule = grammar.rules.values().any(|rule| rule.name == name);
            assert!(
                is_rule || grammar.tokens.values().any(|token| token.name == name),
                "{context}"
            );
        }
    }
    let help = diagnostic.help.as_deref().unwrap();
    assert!(grammar.notation != Notation::Textbook || !help.contains('#'), "{context}");
    if !explanation.greedy.is_empty() {
        let mut mended = grammar.clone();
        for &rule in &explanation.greedy {
            mended.rules[rule]
                .greedy
                .extend(explanation.tokens.iter().map(|it| (it, Span::default())));
        }
        let after = proof::attempt(&mended, attempt.purpose).unwrap();
        let rule = |of: &Attempt, it: &Conflict| of.productions.nonterminals[it.nonterminal].rule;
        let mut left = after.conflicts.iter().filter(|it| it.tokens.intersects(&conflict.tokens));
        assert!(left.all(|it| rule(&after, it) != rule(attempt, conflict)), "{context}");
    }
    let Some(example) = example else { return };
    assert_eq!(diagnostic.message.contains("is ambiguous"), example.is_ambiguous(), "{context}");
    let entry = grammar.entries[example.entry];
    for (side, after) in example.after.iter().enumerate() {
        let tokens = [&example.before[..], after].concat();
        assert_eq!(after.first().copied().unwrap_or(TokenId::END), example.token(), "{context}");
        assert!(
            conflict.tokens.is_empty() || conflict.tokens.contains(example.token()),
            "{context}"
        );
        assert!(is_sentence(grammar, entry, &tokens), "{context}");
        assert!(!example.is_ambiguous() || is_ambiguous(grammar, entry, &tokens), "{context}");
        assert!(meets(attempt, conflict, example, side), "side {side} of {context}");
        let note =
            diagnostic.notes[0].lines().find(|it| it.starts_with(&format!("({})", side + 1)));
        assert_eq!(note.map(|it| it.matches('•').count()), Some(1), "{context}");
    }
    let readings: Vec<_> = diagnostic.notes[0].lines().skip(1).map(|line| &line[4..]).collect();
    // Alternatives that are written alike read alike, and only their labels tell them apart.
    let are_twins = conflict.kind != ConflictKind::FirstFollow && !diagnostic.secondary.is_empty();
    assert!(readings[0] != readings[1] || are_twins, "{context}");
}

fn meets(attempt: &Attempt, conflict: &Conflict, example: &Example, side: usize) -> bool {
    let tokens = [&example.before[..], &example.after[side], &[TokenId::END]].concat();
    let parser = Backtracker {
        productions: &attempt.productions,
        sets: &attempt.sets,
        tokens: &tokens,
        choice: example.before.len(),
        conflict,
        side,
    };
    let entry = attempt.productions.entries[example.entry];
    parser.parse(
        &[StepKind::Token(TokenId::END), StepKind::Call(entry)],
        0,
        &TokenSet::default(),
        false,
    )
}

/// Tries every production, and succeeds only if it took one side of the conflict at the choice.
struct Backtracker<'a> {
    productions: &'a Productions,
    sets: &'a Sets,
    tokens: &'a [TokenId],
    choice: usize,
    conflict: &'a Conflict,
    side: usize,
}

impl Backtracker<'_> {
    /// `declined` has the tokens that a production not taken at this place could have read.
    fn parse(&self, stack: &[StepKind], at: usize, declined: &TokenSet, met: bool) -> bool {
        let Some((&top, below)) = stack.split_last() else { return met };
        let next = self.tokens[at];
        match top {
            StepKind::Token(token) => {
                token == next
                    && (met || at < self.choice)
                    && self.parse(below, at + 1, &TokenSet::default(), met)
            }
            StepKind::Not(set) if self.productions.token_sets[set].contains(next) => false,
            StepKind::Greedy(set)
                if self.productions.token_sets[set].intersection(declined).contains(next) =>
            {
                false
            }
            StepKind::Not(_) | StepKind::Greedy(_) | StepKind::Mark(_) => {
                self.parse(below, at, declined, met)
            }
            StepKind::Call(callee) => {
                let all = self.productions.nonterminals[callee].productions.iter();
                all.enumerate().any(|(index, production)| {
                    let own = self.sets.of(self.productions, &production.steps).tokens;
                    let mut declined = declined.clone();
                    declined.union_with(&self.sets.first[callee].tokens.difference(&own));
                    let steps = production.steps.iter().rev().map(|step| step.kind);
                    let stack: Vec<_> = below.iter().copied().chain(steps).collect();
                    let wanted = (self.conflict.nonterminal, self.conflict.productions[self.side]);
                    let meets = at == self.choice && (callee, index) == wanted;
                    self.parse(&stack, at, &declined, met || meets)
                })
            }
        }
    }
}
