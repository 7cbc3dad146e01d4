//! What is known of a conflict, and when two conflicts have one cause.

use super::cause::Cause;
use super::readings::Reading;
use super::search::Example;
use crate::attempt::Attempt;
use crate::diagnostic::Span;
use crate::grammar::{RuleId, TokenId};
use crate::productions::Origin;
use crate::sort;
use crate::table::check::{Conflict, ConflictKind};
use crate::table::pairs::Verdict;
use crate::token_set::TokenSet;

/// Conflicts with one cause.
pub(super) struct Finding<'a> {
    pub(super) conflict: &'a Conflict,
    verdict: Verdict,
    pub(super) rule: RuleId,
    /// Where the conflict's productions were written.
    pub(super) origins: [Origin; 2],
    /// Further alternatives that collide with one of those.
    pub(super) others: Vec<Span>,
    pub(super) tokens: TokenSet,
    pub(super) found: Option<(Example, [Reading; 2])>,
    pub(super) cause: Cause,
    pub(super) work: usize,
}

impl<'a> Finding<'a> {
    pub(super) fn new(attempt: &Attempt, conflict: &'a Conflict, verdict: Verdict) -> Self {
        let nonterminal = &attempt.productions.nonterminals[conflict.nonterminal];
        Self {
            conflict,
            verdict,
            rule: nonterminal.rule,
            origins: conflict.productions.map(|at| nonterminal.productions[at].origin),
            others: Vec::new(),
            tokens: conflict.tokens.clone(),
            found: None,
            cause: Cause::Unexamined,
            work: 0,
        }
    }

    /// The token that is next at the choice.
    pub(super) fn token(&self) -> TokenId {
        let shown = self.found.as_ref().map(|(example, _)| example.token());
        shown.or(self.conflict.tokens.iter().next()).unwrap_or(TokenId::END)
    }

    /// Where each side is written.
    pub(super) fn places(&self) -> [Span; 2] {
        [0, 1].map(|side| {
            let origin = self.origins[side].span;
            self.found.as_ref().map_or(origin, |(_, readings)| readings[side].place(origin))
        })
    }

    /// Whether `new` is between the same written alternatives, or adds one more alternative to
    /// those that collide with one of these.
    pub(super) fn has_place_of(&self, new: &Self) -> bool {
        let [one, other] = new.origins;
        let is_same = self.origins == [one, other] || self.origins == [other, one];
        is_same || self.collides_with(new).is_some()
    }

    /// The side of `new` that is a further alternative, if its other side is one of this finding's.
    fn collides_with(&self, new: &Self) -> Option<usize> {
        let (ours, theirs) = (self.conflict, new.conflict);
        let is_alike = (ours.nonterminal, ours.kind, self.verdict)
            == (theirs.nonterminal, theirs.kind, new.verdict)
            && ours.kind != ConflictKind::FirstFollow
            && (ours.tokens == theirs.tokens || self.verdict != Verdict::Unknown);
        let shared = theirs.productions.iter().position(|it| ours.productions.contains(it))?;
        is_alike.then_some(1 - shared)
    }

    /// Whether both were shown by the same ambiguous input.
    pub(super) fn has_example_of(&self, new: &Self) -> bool {
        let input = |it: &Self| {
            let (example, _) = it.found.as_ref().filter(|(example, _)| example.is_ambiguous())?;
            Some((example.entry, [&example.before[..], &example.after[0]].concat()))
        };
        input(self).is_some_and(|ours| Some(ours) == input(new))
    }

    /// Whether the fix for this finding would settle `new` too.
    pub(super) fn has_fix_of(&self, new: &Self) -> bool {
        let is_definite = match &self.cause {
            Cause::Operators(_) => true,
            Cause::Dangling(rules) => !rules.is_empty(),
            _ => false,
        };
        let same_ending = self.conflict.kind == ConflictKind::FirstFollow
            && (self.conflict.nonterminal, self.conflict.kind)
                == (new.conflict.nonterminal, new.conflict.kind);
        self.cause == new.cause && (is_definite || same_ending || self.places() == new.places())
            || self.has_taker_of(new)
    }

    /// Whether `greedy` settles both, and both lose their tokens to the same place in the grammar.
    fn has_taker_of(&self, new: &Self) -> bool {
        let taker = |it: &Self| match (&it.cause, &it.found) {
            (Cause::Dangling(rules), Some((_, [_, ending]))) if !rules.is_empty() => ending.taker,
            _ => None,
        };
        self.tokens == new.tokens && taker(self).is_some_and(|ours| Some(ours) == taker(new))
    }

    /// Makes `new` a part of this finding.
    pub(super) fn absorb(&mut self, new: &Self) {
        if let (Cause::Dangling(ours), Cause::Dangling(theirs)) = (&mut self.cause, &new.cause) {
            ours.extend(theirs);
            sort::ascending(ours);
            ours.dedup();
        }
        self.others.extend(self.collides_with(new).map(|side| new.origins[side].span));
        if self.rule == new.rule && self.conflict.kind == new.conflict.kind {
            self.tokens.union_with(&new.tokens);
        }
    }
}
