//! Forks: the cells of the table that hold several productions, in a grammar that may look ahead.
//!
//! In goes a choice with conflicts. Out comes a [`Fork`] for each crowded cell, which says how a
//! parser decides there. If a few more tokens tell the productions apart wherever the nonterminal
//! is called, as in a strong LL(k) grammar, the parser peeks at them. Otherwise it searches.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::check::{Conflict, ConflictKind};
use super::stacks::{Stack, Stacks};
use super::{Fork, Peek, Table};
use crate::productions::{NonterminalId, ProductionId, Productions, StepKind};
use crate::sets::Sets;
use crate::sort;
use crate::token_set::TokenSet;

/// How hard to try for a peek.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    /// How many tokens it may look at, the next one included.
    pub(crate) tokens: usize,
    /// How many stacks the analysis of one cell may make.
    pub(crate) work: usize,
}

/// Why a cell has no peek.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoPeek {
    /// That many tokens do not decide.
    TooFew,
    OutOfWork,
}

/// What a parser that took one production has left to match.
type Reading = (usize, Stack);

/// Finds the forks of a table.
pub(crate) struct Forks<'a> {
    stacks: Stacks<'a>,
    table: &'a Table,
    /// How many more stacks the analysis of this cell may make.
    allowance: usize,
}

impl<'a> Forks<'a> {
    pub(crate) fn new(all: &'a Productions, sets: &'a Sets, table: &'a Table) -> Self {
        // A search goes back on a greedy choice wherever its cell is crowded, and a peek must agree.
        Self { stacks: Stacks::new(all, sets).ignoring_greedy(), table, allowance: 0 }
    }

    /// The forks of a nonterminal with these conflicts, and why some have no peek, if some have none.
    pub(crate) fn of(
        &mut self,
        conflicts: &[Conflict],
        reach: Reach,
    ) -> (Vec<Fork>, Option<NoPeek>) {
        let nonterminal = conflicts[0].nonterminal;
        let (mut forks, mut failure) = (Vec::new(), None);
        for (productions, tokens) in self.cells(nonterminal, conflicts) {
            let start =
                |&index: &usize| (index, self.stacks.start(ProductionId { nonterminal, index }));
            let readings: Vec<Reading> = productions.iter().map(start).collect();
            self.allowance = reach.work;
            let outcomes = match self.read(readings, &tokens) {
                Ok(all) => all
                    .into_iter()
                    .map(|(next, on)| (self.decide(&next, reach.tokens - 1), on))
                    .collect(),
                Err(why) => vec![(Err(why), tokens)],
            };
            let mut by_peek = Vec::new();
            for (outcome, tokens) in outcomes {
                failure = outcome
                    .as_ref()
                    .err()
                    .copied()
                    .filter(|_| failure != Some(NoPeek::TooFew))
                    .or(failure);
                by_peek.push((outcome.ok(), tokens));
            }
            let fork = |(peek, tokens)| Fork { tokens, productions: productions.clone(), peek };
            forks.extend(merged(by_peek).into_iter().map(fork));
        }
        (forks, failure)
    }

    /// The crowded cells, by the productions that they hold. Of two productions that both match
    /// nothing, the first always wins, so they alone crowd no cell.
    fn cells(&self, id: NonterminalId, conflicts: &[Conflict]) -> Vec<(Vec<usize>, TokenSet)> {
        let (mut crowded, mut may_follow) = (TokenSet::default(), TokenSet::default());
        for conflict in conflicts.iter().filter(|it| it.kind != ConflictKind::BothEmpty) {
            crowded.union_with(&conflict.tokens);
            if conflict.kind == ConflictKind::FirstFollow {
                may_follow.union_with(&conflict.tokens);
            }
        }
        let (choice, mut cells) = (&self.table[id], Vec::new());
        for token in crowded.iter() {
            let empty = choice.default().filter(|_| may_follow.contains(token));
            let fits =
                |&at: &usize| choice.productions()[at].tokens.contains(token) || Some(at) == empty;
            let productions = (0..choice.productions().len()).filter(fits).collect();
            cells.push((productions, TokenSet::from_iter([token])));
        }
        merged(cells)
    }

    /// How at most `tokens` more tokens tell these readings apart.
    fn decide(&mut self, readings: &BTreeSet<Reading>, tokens: usize) -> Result<Peek, NoPeek> {
        let next = readings.iter().map(|(at, stack)| (*at, self.stacks.next_tokens(stack)));
        let next = merged(next.collect());
        self.spend(readings.len())?;
        if let [(only, _)] = next[..] {
            return Ok(Peek::Take(only));
        }
        let (mut seen, mut shared) = (TokenSet::default(), TokenSet::default());
        for (_, tokens) in &next {
            shared.union_with(&seen.intersection(tokens));
            seen.union_with(tokens);
        }
        let stacks: HashSet<_> = readings.iter().map(|(_, stack)| stack).collect();
        if tokens <= usize::from(!shared.is_empty()) || stacks.len() < readings.len() {
            return Err(NoPeek::TooFew);
        }
        // The production with the most tokens is taken on every token that no branch names.
        let otherwise = next.iter().max_by_key(|(_, tokens)| tokens.difference(&shared).len());
        let otherwise = otherwise.ok_or(NoPeek::TooFew)?.0;
        let own = next.iter().map(|(at, tokens)| (Peek::Take(*at), tokens.difference(&shared)));
        let mut branches = Vec::from_iter(own);
        for (after, on) in self.read(readings.iter().cloned().collect(), &shared)? {
            branches.push((self.decide(&after, tokens - 1)?, on));
        }
        branches.retain(|(peek, tokens)| *peek != Peek::Take(otherwise) && !tokens.is_empty());
        let branches = merged(branches).into_iter().map(|(peek, tokens)| (tokens, peek)).collect();
        Ok(Peek::Look { branches, otherwise })
    }

    /// What the readings become after each of the `wanted` tokens.
    fn read(
        &mut self,
        mut todo: Vec<Reading>,
        wanted: &TokenSet,
    ) -> Result<Vec<(BTreeSet<Reading>, TokenSet)>, NoPeek> {
        let (mut after, mut seen) = (HashMap::<_, BTreeSet<Reading>>::new(), BTreeSet::new());
        while let Some((production, stack)) = todo.pop() {
            self.spend(1)?;
            let (stacks, next) =
                (&self.stacks, self.stacks.next_tokens(&stack).intersection(wanted));
            if next.is_empty() || !seen.insert((production, stack.clone())) {
                continue;
            }
            match stack.top() {
                Some(top) if stacks.all.is_terminal(top) => {
                    let reading = (production, stacks.pop(&stack));
                    next.iter()
                        .for_each(|it| _ = after.entry(it).or_default().insert(reading.clone()));
                }
                Some(StepKind::Call(callee)) => {
                    todo.extend(
                        stacks.expansions(&stack, callee, &next).map(|it| (production, it)),
                    );
                }
                _ => {
                    let contexts =
                        stacks.contexts(&stack).iter().filter(|it| it.next.intersects(&next));
                    todo.extend(contexts.map(|it| (production, stacks.within(&stack, it))));
                }
            }
        }
        let after =
            |token| (after.remove(&token).unwrap_or_default(), TokenSet::from_iter([token]));
        Ok(merged(wanted.iter().map(after).collect()))
    }

    fn spend(&mut self, work: usize) -> Result<(), NoPeek> {
        self.allowance = self.allowance.checked_sub(work).ok_or(NoPeek::OutOfWork)?;
        Ok(())
    }
}

/// Each key once and in order, with all the tokens that it came with.
fn merged<K: Ord>(mut all: Vec<(K, TokenSet)>) -> Vec<(K, TokenSet)> {
    sort::by(&mut all, |a, b| a.0.cmp(&b.0));
    all.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        if is_same {
            first.1.union_with(&later.1);
        }
        is_same
    });
    all
}
