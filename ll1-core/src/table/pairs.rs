//! Decides whether two productions could be told apart, if every other conflict were mended.
//!
//! Two parsers take one production each, and then read the same input. Where both call the same
//! nonterminal, they step over it together, so that its own conflicts play no part. The productions
//! can be told apart if the two always part after a bounded amount of nesting.

use std::collections::HashMap;

use super::stacks::{Stack, Stacks};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, ProductionId, StepKind};
use crate::sets::{corners, open};
use crate::sort;
use crate::token_set::TokenSet;

/// How many pairs of stacks one search may make.
const MAX_STATES: usize = 2_000;
/// Once the searches for a grammar have made this many, each may make only `MIN_STATES`.
const SHARED_STATES: usize = 300_000;
const MIN_STATES: usize = 100;
/// How many searches are made for the tokens of one conflict.
const MAX_SEARCHES: usize = 32;
/// Pairs that agree in this many steps from the top are taken to behave alike.
const TELLING_STEPS: usize = 4;
/// A stack is taken to grow for ever once it has a step this much more often than any production.
const MAX_REPEATS: usize = 4;

/// What becomes of two parsers that read the same input. A later variant is a surer fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Verdict {
    /// They always part.
    Apart,
    /// The limit on work was reached.
    Unknown,
    /// They can stay together while the input nests ever deeper.
    Nested,
    /// They can come to have the same stack, so some input has two readings.
    Ambiguous,
}

type Pair = [Stack; 2];

/// A pair that the search has reached.
struct Visit {
    pair: Pair,
    /// How many symbols the two have matched together.
    read: usize,
    /// The tokens that the first of those can start with, or until then, that can come next.
    first: TokenSet,
}

pub(super) struct Pairs<'a> {
    pub(super) stacks: Stacks<'a>,
    heights: IdVec<NonterminalId, usize>,
    /// The tokens before which a nonterminal is not stepped over, since it may go on with them.
    open: IdVec<NonterminalId, TokenSet>,
    /// How often each step occurs in one production, at most.
    written: HashMap<StepKind, usize>,
    work: usize,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(stacks: Stacks<'a>) -> Self {
        let heights = corners::heights(stacks.all, stacks.sets);
        let mut written = HashMap::new();
        for (_, production) in stacks.all.all() {
            for (step, count) in counts(production.steps.iter().map(|it| it.kind).collect()) {
                written.entry(step).and_modify(|most| *most = count.max(*most)).or_insert(count);
            }
        }
        Self { written, open: heights.map(|_| TokenSet::default()), heights, stacks, work: 0 }
    }

    /// From now on, one parser may end a nonterminal where the other goes on in it. That finds more
    /// faults, but may also find those of the nonterminal itself.
    pub(super) fn look_into_open_calls(&mut self) {
        self.open = open::tokens(self.stacks.all);
    }

    /// The worst verdict on two productions, with those of `tokens` on which they are not `Apart`.
    pub(super) fn judge(
        &mut self,
        ids: [ProductionId; 2],
        tokens: &TokenSet,
    ) -> (Verdict, TokenSet) {
        let start = ids.map(|id| self.stacks.start(id));
        let (mut worst, mut faulty) = (Verdict::Apart, TokenSet::default());
        for _ in 0..MAX_SEARCHES {
            let first = tokens.difference(&faulty);
            let (verdict, found) = self.search(Visit { pair: start.clone(), read: 0, first });
            worst = worst.max(verdict);
            if !faulty.union_with(&found) {
                break;
            }
        }
        (worst, faulty)
    }

    /// Follows the ways in which the two can read on together, until one is a fault. Gives the
    /// tokens that this way can start with.
    fn search(&mut self, start: Visit) -> (Verdict, TokenSet) {
        let limit = self.work + if self.work < SHARED_STATES { MAX_STATES } else { MIN_STATES };
        if is_same(&start.pair) {
            return (Verdict::Ambiguous, start.first);
        }
        let (mut todo, mut seen) = (vec![start], HashMap::new());
        while let Some(visit) = todo.pop() {
            if visit.pair.iter().any(|stack| self.has_grown(stack)) {
                return (Verdict::Nested, visit.first);
            }
            if self.work > limit {
                return (Verdict::Unknown, TokenSet::default());
            }
            for next in self.successors(&visit) {
                self.work += 1;
                if is_same(&next.pair) {
                    return (Verdict::Ambiguous, next.first);
                }
                // A pair is looked at again only if it has grown by reading, as nesting makes it.
                let key =
                    (next.pair.each_ref().map(|it| it.top_part(TELLING_STEPS)), next.read == 0);
                let size = (next.pair[0].steps.len() + next.pair[1].steps.len(), next.read);
                if seen.get(&key).is_none_or(|&(steps, read)| size.0 > steps && size.1 > read) {
                    seen.insert(key, size);
                    todo.push(next);
                }
            }
        }
        (Verdict::Apart, TokenSet::default())
    }

    fn has_grown(&self, stack: &Stack) -> bool {
        let is_excess = |(step, count)| count > MAX_REPEATS + self.written.get(&step).unwrap_or(&0);
        stack.steps.len() > MAX_REPEATS && counts(stack.steps.clone()).into_iter().any(is_excess)
    }

    /// The tokens that both can read next.
    fn next_tokens(&self, [one, other]: &Pair) -> TokenSet {
        let both = self.stacks.next_tokens(one).intersection(&self.stacks.next_tokens(other));
        both.difference(&self.stacks.yields(one, other)).difference(&self.stacks.yields(other, one))
    }

    /// Whether both have a symbol on top that they match together.
    fn reads(&self, pair: &Pair) -> bool {
        let is_open = |stack: &Stack| match stack.top() {
            Some(StepKind::Call(callee)) if !self.open[callee].is_empty() => {
                self.open[callee].intersects(&self.stacks.next_tokens(&self.stacks.pop(stack)))
            }
            _ => false,
        };
        let is_terminal =
            |stack: &Stack| stack.top().is_some_and(|it| self.stacks.all.is_terminal(it));
        pair.iter().all(is_terminal)
            || pair[0].top().is_some()
                && pair[0].top() == pair[1].top()
                && !pair.iter().any(is_open)
    }

    /// The pairs that are one move further, and can still read a token together.
    fn successors(&self, Visit { pair, read, first }: &Visit) -> Vec<Visit> {
        let stacks = &self.stacks;
        let wanted = if *read == 0 {
            first.intersection(&self.next_tokens(pair))
        } else {
            self.next_tokens(pair)
        };
        let call = |side: usize| match pair[side].top() {
            Some(top) if stacks.all.is_terminal(top) => None,
            Some(StepKind::Call(callee)) => Some((self.heights[callee], side, callee)),
            _ => None,
        };
        let reads = self.reads(pair);
        let next: Vec<Pair> = if wanted.is_empty() {
            Vec::new()
        } else if reads {
            vec![pair.each_ref().map(|stack| stacks.pop(stack))]
        } else if pair.iter().any(|stack| stack.steps.is_empty()) {
            let within = |context| pair.each_ref().map(|stack| stacks.within(stack, context));
            stacks
                .contexts(&pair[0])
                .iter()
                .filter(|it| it.next.intersects(&wanted))
                .map(within)
                .collect()
        } else if let Some((_, side, callee)) = call(0).max(call(1)) {
            // The higher symbol goes first, since the other may be among its left corners.
            let beside =
                |stack| if side == 0 { [stack, pair[1].clone()] } else { [pair[0].clone(), stack] };
            stacks.expansions(&pair[side], callee, &wanted).map(beside).collect()
        } else {
            Vec::new()
        };
        let visit = |pair: Pair| {
            let next = self.next_tokens(&pair);
            let first = match (read, reads) {
                (0, true) => wanted.clone(),
                (0, false) => next.intersection(&wanted),
                _ => first.clone(),
            };
            (!next.is_empty() && !first.is_empty()).then(|| Visit {
                pair,
                read: read + usize::from(reads),
                first,
            })
        };
        next.into_iter().filter_map(visit).collect()
    }
}

fn is_same([one, other]: &Pair) -> bool {
    (one.owner, &one.steps) == (other.owner, &other.steps)
}

/// Each step with how often it occurs.
fn counts(mut steps: Vec<StepKind>) -> Vec<(StepKind, usize)> {
    sort::ascending(&mut steps);
    steps.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect()
}
