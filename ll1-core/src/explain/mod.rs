//! Says in the words of the written grammar why it has no LL(1) parser.
//!
//! In go the conflicts that rewriting has left. For each, `search` finds an input that meets it,
//! `readings` derives that input in the written rules, and `cause` judges what is wrong. Conflicts
//! with one cause become one [`Finding`], which `report` words. The work is bounded: past a limit
//! a report has no example.

mod cause;
mod codes;
mod cost;
mod cursor;
mod help;
mod readings;
mod report;
mod search;

pub use search::Example;

use crate::check::{Conflict, ConflictKind};
use crate::derivation::chart::ChartParser;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, RuleId};
use crate::productions::Origin;
use crate::proof::Attempt;
use crate::token_set::TokenSet;
use cause::{Cause, Judge};
use readings::Reading;
use search::Search;

/// How many conflicts are looked into. The others are counted.
const MAX_CONFLICTS: usize = 50;
/// How many states the searches for one grammar share. Each may take half of what is left.
const SHARED_STATES: usize = 40_000;
/// How many a search may make however few are left.
const MIN_STATES: usize = 1_500;

/// The report of one cause, with the facts that it rests on.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub diagnostic: Diagnostic,
    /// The first conflict with this cause, which the example meets.
    pub conflict: Conflict,
    pub example: Option<Example>,
    /// The rules that the help says to make greedy on `tokens`.
    pub greedy: Vec<RuleId>,
    /// The tokens of all conflicts with this cause.
    pub tokens: TokenSet,
    /// How many states the search for the example made.
    pub work: usize,
}

/// Conflicts with one cause.
struct Finding<'a> {
    conflict: &'a Conflict,
    rule: RuleId,
    /// Where the conflict's productions were written.
    origins: [Origin; 2],
    /// Further alternatives that collide with the first.
    others: Vec<Span>,
    tokens: TokenSet,
    found: Option<(Example, [Reading; 2])>,
    cause: Cause,
    work: usize,
}

/// One error for each cause of the conflicts that are left.
pub fn conflicts(grammar: &Grammar, attempt: &Attempt) -> Vec<Diagnostic> {
    explanations(grammar, attempt).into_iter().map(|it| it.diagnostic).collect()
}

/// The same, with their examples.
pub fn explanations(grammar: &Grammar, attempt: &Attempt) -> Vec<Explanation> {
    let parser = ChartParser::new(grammar);
    let mut judge = Judge::new(grammar, attempt);
    let mut findings: Vec<Finding<'_>> = Vec::new();
    let (mut states, mut searches, mut skipped) = (SHARED_STATES, 0, 0);
    for conflict in &attempt.conflicts {
        let mut new = Finding::new(attempt, conflict);
        let operators = judge.operand(conflict).map(Cause::Operators);
        let is_known = |old: &&mut Finding<'_>| {
            old.has_place_of(&new) || Some(&old.cause) == operators.as_ref()
        };
        if let Some(old) = findings.iter_mut().find(is_known) {
            old.absorb(&new);
            continue;
        }
        if searches == MAX_CONFLICTS {
            skipped += 1;
            continue;
        }
        searches += 1;
        let mut search = Search::new(grammar, &attempt.productions, &attempt.sets, conflict);
        new.found = search.run(MIN_STATES.max(states / 2)).map(|example| {
            let spans = new.origins.map(|origin| origin.span);
            let readings = readings::readings(grammar, &parser, &example, (conflict.kind, spans));
            (example, readings)
        });
        new.work = search.work();
        states = states.saturating_sub(new.work);
        if !findings.iter().any(|old| old.has_example_of(&new)) {
            new.cause = judge.cause(conflict, new.found.as_ref());
        }
        match findings.iter_mut().find(|old| old.has_example_of(&new) || old.has_fix_of(&new)) {
            Some(old) => old.absorb(&new),
            None => findings.push(new),
        }
    }
    let mut all: Vec<_> = findings.into_iter().map(|it| it.explain(grammar)).collect();
    all.sort_by_key(|it| it.diagnostic.primary.span);
    if let Some(last) = all.last_mut().filter(|_| skipped > 0) {
        last.diagnostic.notes.push(format!("conflicts that are not shown: {skipped}"));
    }
    all
}

impl<'a> Finding<'a> {
    fn new(attempt: &Attempt, conflict: &'a Conflict) -> Self {
        let nonterminal = &attempt.productions.nonterminals[conflict.nonterminal];
        Self {
            conflict,
            rule: nonterminal.rule,
            origins: conflict.productions.map(|at| nonterminal.productions[at].origin),
            others: Vec::new(),
            tokens: conflict.tokens.clone(),
            found: None,
            cause: Cause::Lookahead,
            work: 0,
        }
    }

    /// Whether it is between the same written alternatives, or is one more in the same collision.
    fn has_place_of(&self, new: &Self) -> bool {
        let [one, other] = new.origins;
        let is_same = self.origins == [one, other] || self.origins == [other, one];
        is_same || self.collides_with(new)
    }

    fn collides_with(&self, new: &Self) -> bool {
        let (ours, theirs) = (self.conflict, new.conflict);
        (ours.nonterminal, ours.kind, ours.productions[0])
            == (theirs.nonterminal, theirs.kind, theirs.productions[0])
            && ours.kind != ConflictKind::FirstFollow
            && ours.tokens == theirs.tokens
    }

    /// Whether both were shown by the same ambiguous input.
    fn has_example_of(&self, new: &Self) -> bool {
        let input = |it: &Self| {
            let (example, _) = it.found.as_ref().filter(|(example, _)| example.is_ambiguous())?;
            Some((example.entry, [&example.before[..], &example.after[0]].concat()))
        };
        input(self).is_some_and(|ours| Some(ours) == input(new))
    }

    fn has_fix_of(&self, new: &Self) -> bool {
        let is_definite = match &self.cause {
            Cause::Operators(_) => true,
            Cause::Dangling(rules) => !rules.is_empty(),
            _ => false,
        };
        let same_ending = self.conflict.kind == ConflictKind::FirstFollow
            && (self.conflict.nonterminal, self.conflict.kind)
                == (new.conflict.nonterminal, new.conflict.kind);
        self.cause == new.cause && (is_definite || same_ending) || self.has_taker_of(new)
    }

    /// Whether `greedy` settles both, and one place would otherwise take the same tokens in both.
    fn has_taker_of(&self, new: &Self) -> bool {
        let taker = |it: &Self| match (&it.cause, &it.found) {
            (Cause::Dangling(rules), Some((_, [_, ending]))) if !rules.is_empty() => ending.taker,
            _ => None,
        };
        self.tokens == new.tokens && taker(self).is_some_and(|ours| Some(ours) == taker(new))
    }

    fn absorb(&mut self, new: &Self) {
        if let (Cause::Dangling(ours), Cause::Dangling(theirs)) = (&mut self.cause, &new.cause) {
            ours.extend(theirs);
            ours.sort();
            ours.dedup();
        }
        if self.collides_with(new) {
            self.others.push(new.origins[1].span);
        }
        if self.rule == new.rule && self.conflict.kind == new.conflict.kind {
            self.tokens.union_with(&new.tokens);
        }
    }

    fn explain(self, grammar: &Grammar) -> Explanation {
        Explanation {
            diagnostic: report::diagnostic(grammar, &self),
            conflict: self.conflict.clone(),
            example: self.found.map(|(example, _)| example),
            greedy: if let Cause::Dangling(rules) = self.cause { rules } else { Vec::new() },
            tokens: self.tokens,
            work: self.work,
        }
    }
}
