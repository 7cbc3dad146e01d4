//! Random derivations that always end, and that can be steered through a chosen production.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use super::random::Random;
use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::plain::Symbol;
use crate::plain::numbered::{Number, Numbered};
use crate::productions::NonterminalId;

/// The most steps in one derivation. The shortest sentence of a small grammar can be astronomical.
pub(super) const MAX_STEPS: usize = 1_000_000;
/// For this many steps, a derivation goes out of its way for productions that are not covered.
const CURIOUS_STEPS: usize = 120;

#[derive(Clone, Debug)]
pub(super) struct Deriver {
    pub(super) grammar: Numbered,
    /// The productions that derive a sentence within the limit, the cheapest first.
    usable: IdVec<NonterminalId, Vec<Number>>,
    /// The place in a production through which the start rule reaches each rule soonest.
    reached_by: IdVec<NonterminalId, Option<(Number, usize)>>,
    /// The productions that the start rule can use.
    pub(super) reachable: BTreeSet<Number>,
}

/// What a derivation is asked to do.
pub(super) struct Wish<'a> {
    /// A production that it must use.
    pub(super) through: Option<Number>,
    /// Productions that it should use if it passes them.
    pub(super) uncovered: &'a BTreeSet<Number>,
    /// About how many free choices it may make before it takes the shortest way out.
    pub(super) fuel: usize,
}

#[derive(Default)]
pub(super) struct Derivation {
    pub(super) tokens: Vec<TokenId>,
    pub(super) used: BTreeSet<Number>,
}

impl Deriver {
    /// `can_spell` says whether a token has any text.
    pub(super) fn new(grammar: Numbered, can_spell: impl Fn(TokenId) -> bool) -> Self {
        let usable = usable(&grammar, can_spell);
        let mut reached_by = grammar.choices.map(|_| None);
        let mut reachable = BTreeSet::new();
        let start = grammar.plain.entries[0];
        let mut queue = VecDeque::from([start]);
        while let Some(row) = queue.pop_front() {
            for &number in &usable[row] {
                reachable.insert(number);
                for (at, symbol) in grammar.rhs(number).iter().enumerate() {
                    if let Some(next) =
                        symbol.rule().filter(|&it| it != start && reached_by[it].is_none())
                    {
                        reached_by[next] = Some((number, at));
                        queue.push_back(next);
                    }
                }
            }
        }
        Self { grammar, usable, reached_by, reachable }
    }

    /// Gives nothing if the derivation grows past the limit.
    pub(super) fn derive(&self, wish: &Wish, random: &mut Random) -> Option<Derivation> {
        let up = |&(number, _): &(Number, usize)| self.reached_by[self.grammar.lhs(number)];
        let mut path: Vec<_> =
            std::iter::successors(wish.through.map(|it| (it, usize::MAX)), up).collect();
        let mut derivation = Derivation::default();
        let mut stack = vec![(Symbol::Rule(self.grammar.plain.entries[0]), wish.fuel, true)];
        for step in 0..MAX_STEPS {
            let (row, fuel, on_path) = match stack.pop() {
                Some((Symbol::Rule(row), fuel, on_path)) => (row, fuel, on_path),
                Some((Symbol::Token(token), ..)) => {
                    derivation.tokens.push(token);
                    continue;
                }
                None => return Some(derivation),
            };
            let choices = &self.usable[row];
            let (number, onward) = path.pop_if(|_| on_path).unwrap_or_else(|| {
                let is_new =
                    |it: &&Number| wish.uncovered.contains(it) && !derivation.used.contains(it);
                let curious = if step < CURIOUS_STEPS { &choices[..] } else { &[] };
                let new = Vec::from_iter(curious.iter().filter(is_new).copied());
                let free = if fuel > 0 { &choices[..] } else { &[] };
                (random.pick(&new).or_else(|| random.pick(free)).unwrap_or(choices[0]), usize::MAX)
            });
            derivation.used.insert(number);
            let rhs = self.grammar.rhs(number);
            let heirs = rhs.iter().filter(|symbol| symbol.rule().is_some()).count().max(1);
            let left = fuel.saturating_sub(usize::from(choices.len() > 1));
            for (at, &symbol) in rhs.iter().enumerate().rev() {
                // Rounding at random shares out fuel that does not divide, and creates none on average.
                stack.push((symbol, (left + random.below(heirs)) / heirs, at == onward));
            }
        }
        None
    }
}

/// Knuth's generalisation of Dijkstra's algorithm: productions are settled in the order of their cost.
fn usable(
    grammar: &Numbered,
    can_spell: impl Fn(TokenId) -> bool,
) -> IdVec<NonterminalId, Vec<Number>> {
    // A production waits for each of its rules, and for ever for a token that has no text.
    let is_awaited = |it: &&Symbol| !matches!(**it, Symbol::Token(token) if can_spell(token));
    let bodies = || grammar.productions.ids().map(|number| grammar.rhs(number));
    let mut waiting: IdVec<Number, _> =
        bodies().map(|it| it.iter().filter(is_awaited).count()).collect();
    let mut costs: IdVec<Number, _> = bodies().map(|it| 1 + it.len()).collect();
    let mut uses = grammar.uses();
    let ready = waiting.ids().filter(|&number| waiting[number] == 0);
    let mut ready: BinaryHeap<_> = ready.map(|number| Reverse((costs[number], number))).collect();
    let mut usable = grammar.choices.map(|_| Vec::new());
    while let Some(Reverse((cost, number))) = ready.pop().filter(|next| next.0.0 < MAX_STEPS) {
        let row = grammar.lhs(number);
        usable[row].push(number);
        for (user, _) in std::mem::take(&mut uses[row]) {
            costs[user] = costs[user].saturating_add(cost - 1);
            waiting[user] -= 1;
            ready.extend((waiting[user] == 0).then_some(Reverse((costs[user], user))));
        }
    }
    usable
}
