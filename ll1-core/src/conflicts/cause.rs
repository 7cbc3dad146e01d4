//! Finds out why there is a conflict, and so which fix fits. Where it can, it tries the fix.

use std::cell::OnceCell;

use super::lost;
use super::readings::Reading;
use super::search::Example;
use crate::attempt::{self, Attempt};
use crate::diagnostic::Span;
use crate::grammar::{AltId, Grammar, Item, ItemKind, Notation, RuleId};
use crate::productions::Purpose;
use crate::sort;
use crate::table::check::{Conflict, ConflictKind};
use crate::token_set::TokenSet;

/// How often a grammar is rewritten again to see whether `greedy` would settle a conflict.
const MAX_TRIALS: usize = 6;

/// Why a choice cannot be made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// Rewriting would settle it, but is forbidden.
    Strict,
    /// Nothing says how the operators of this rule group.
    Operators(RuleId),
    /// A rule can end either before a token or after it, as with the dangling else. Making these
    /// rules greedy was tried, and settles it.
    Dangling(Vec<RuleId>),
    /// An input can be read with either alternative.
    Ambiguous,
    /// Factoring would settle it, if the grammar had no actions and values.
    Actions,
    /// No input with two readings was found, but factoring never ends.
    Lookahead,
    /// The grammar has so many conflicts that this one was not looked into.
    Unexamined,
}

/// The conflicts of a variant of the grammar, or `None` if it has other faults.
type Outcome = Option<Vec<(RuleId, TokenSet)>>;

/// Finds causes by trying variants of the grammar: without `strict`, without actions, with `greedy`.
pub(super) struct Judge<'a> {
    grammar: &'a Grammar,
    attempt: &'a Attempt,
    rewritten: OnceCell<Outcome>,
    recognised: OnceCell<Outcome>,
    trials: usize,
    /// Each `greedy` that has been found fit to suggest.
    suggested: Vec<(RuleId, TokenSet)>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(grammar: &'a Grammar, attempt: &'a Attempt) -> Self {
        Self {
            grammar,
            attempt,
            rewritten: OnceCell::new(),
            recognised: OnceCell::new(),
            trials: 0,
            suggested: Vec::new(),
        }
    }

    pub(super) fn cause(
        &mut self,
        conflict: &Conflict,
        found: Option<&(Example, [Reading; 2])>,
    ) -> Cause {
        let (grammar, purpose) = (self.grammar, self.attempt.purpose);
        let Some((_, [_, ending])) = found.filter(|(example, _)| example.is_ambiguous()) else {
            let rewritten = || {
                let mut lenient = grammar.clone();
                lenient.strict = false;
                outcome(&lenient, purpose)
            };
            let recognised = || outcome(grammar, Purpose::Recognise);
            let has_marks = !self.attempt.productions.marks.all().is_empty();
            return if grammar.strict
                && self.settles(self.rewritten.get_or_init(rewritten), conflict)
            {
                Cause::Strict
            } else if has_marks && self.settles(self.recognised.get_or_init(recognised), conflict) {
                Cause::Actions
            } else {
                Cause::Lookahead
            };
        };
        if conflict.kind != ConflictKind::FirstFollow {
            return Cause::Ambiguous;
        }
        match self.operand(conflict) {
            Some(rule) if ending.ending().any(|it| ends_with(grammar, it.alternative, rule)) => {
                Cause::Operators(rule)
            }
            _ => {
                let rules = ending.ending().map(|it| it.alternative.rule);
                Cause::Dangling(self.greedy_rules(conflict, rules.collect::<Vec<_>>()))
            }
        }
    }

    /// If the conflict's first production is an operator with no precedence, the rule of its operands.
    pub(super) fn operand(&self, conflict: &Conflict) -> Option<RuleId> {
        let nonterminal = &self.attempt.productions.nonterminals[conflict.nonterminal];
        let alternative = nonterminal.productions[conflict.productions[0]].origin.alternative;
        let first = rule_of(self.grammar.alternative(alternative).items.first()?)?;
        let is_recursive = first == nonterminal.rule || first == alternative.rule;
        let fits = is_recursive && conflict.kind == ConflictKind::FirstFollow;
        (fits && (!self.grammar.rules[first].has_precedence() || first != alternative.rule))
            .then_some(first)
    }

    /// The rules to make greedy: one of those that end at the choice if that is enough, or else all.
    fn greedy_rules(&mut self, conflict: &Conflict, mut ending: Vec<RuleId>) -> Vec<RuleId> {
        if self.grammar.notation == Notation::Textbook {
            return Vec::new();
        }
        ending.push(self.rule(conflict));
        let mut all = ending.clone();
        sort::ascending(&mut all);
        all.dedup();
        ending.dedup();
        let mut candidates: Vec<_> =
            ending.iter().take(2).map(|&rule| vec![rule]).chain([all]).collect();
        candidates.dedup();
        let works = |rules: &Vec<RuleId>| {
            self.trials += 1;
            let greedy = rules.iter().map(|&rule| (rule, conflict.tokens.clone()));
            let grammar = with_greedy(self.grammar, &greedy.collect::<Vec<_>>());
            self.trials <= MAX_TRIALS
                && self.settles(&outcome(&grammar, self.attempt.purpose), conflict)
        };
        candidates.into_iter().find(works).unwrap_or_default()
    }

    /// A sentence that would be lost if the rules that settle `cause` were greedy on `tokens`.
    /// The earlier suggestions are tried along with it, since an author may follow them all.
    pub(super) fn lost_sentence(&mut self, cause: &Cause, tokens: &TokenSet) -> Option<String> {
        let rules = match cause {
            Cause::Dangling(rules) if !rules.is_empty() => rules,
            _ => return None,
        };
        let mut all = self.suggested.clone();
        all.extend(rules.iter().map(|&rule| (rule, tokens.clone())));
        let grammar = with_greedy(self.grammar, &all);
        let attempt = attempt::with_usual_effort(&grammar, Purpose::Recognise).ok()?;
        let rules: Vec<_> = all.iter().map(|&(rule, _)| rule).collect();
        let lost = lost::by_greedy(&grammar, &attempt.productions, &attempt.sets, &rules);
        if lost.is_none() {
            self.suggested = all;
        }
        lost
    }

    fn rule(&self, conflict: &Conflict) -> RuleId {
        self.attempt.productions.nonterminals[conflict.nonterminal].rule
    }

    /// Whether a variant of the grammar is rid of this conflict, and has no new one on its tokens.
    fn settles(&self, variant: &Outcome, conflict: &Conflict) -> bool {
        let before = places(self.attempt);
        let is_elsewhere = |(rule, tokens): &(RuleId, TokenSet)| {
            let is_old = || before.iter().any(|(old, all)| old == rule && tokens.is_subset(all));
            !tokens.intersects(&conflict.tokens) || *rule != self.rule(conflict) && is_old()
        };
        variant.as_ref().is_some_and(|after| after.iter().all(is_elsewhere))
    }
}

/// The grammar with these rules greedy on these tokens too, and not allowed to lose sentences.
fn with_greedy(grammar: &Grammar, greedy: &[(RuleId, TokenSet)]) -> Grammar {
    let mut grammar = grammar.clone();
    for (rule, tokens) in greedy {
        let rule = &mut grammar.rules[*rule];
        rule.greedy.extend(tokens.iter().map(|token| (token, Span::default())));
        rule.may_lose = false;
    }
    grammar
}

fn outcome(grammar: &Grammar, purpose: Purpose) -> Outcome {
    attempt::with_usual_effort(grammar, purpose).ok().as_ref().map(places)
}

fn places(attempt: &Attempt) -> Vec<(RuleId, TokenSet)> {
    let rule = |conflict: &Conflict| attempt.productions.nonterminals[conflict.nonterminal].rule;
    attempt.conflicts.iter().map(|conflict| (rule(conflict), conflict.tokens.clone())).collect()
}

/// The rule that an item is.
fn rule_of(item: &Item) -> Option<RuleId> {
    match item.kind {
        ItemKind::Rule(rule) => Some(rule),
        _ => None,
    }
}

/// Whether an alternative has `rule` as its last item, and something before that.
pub(super) fn ends_with(grammar: &Grammar, alternative: AltId, rule: RuleId) -> bool {
    matches!(&grammar.alternative(alternative).items[..], [_, .., last] if rule_of(last) == Some(rule))
}
