//! Random derivations that always end, and that can be steered through a chosen production.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use super::random::Random;
use crate::analysis::plain::{Number, Plain, Row, Symbol};
use crate::grammar::TokenId;
use crate::ids::IdVec;

/// The most steps in one derivation. The shortest sentence of a small grammar can be astronomical.
pub(super) const MAX_STEPS: usize = 1_000_000;
/// For this many steps, a derivation goes out of its way for productions that are not covered.
const CURIOUS_STEPS: usize = 120;

#[derive(Clone, Debug)]
pub(super) struct Deriver {
    pub(super) plain: Plain,
    /// The productions that derive a sentence within the limit, the cheapest first.
    usable: IdVec<Row, Vec<Number>>,
    /// The place in a production through which the start rule reaches each row soonest.
    reached_by: IdVec<Row, Option<(Number, usize)>>,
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
    pub(super) fn new(plain: Plain, can_spell: impl Fn(TokenId) -> bool) -> Self {
        let usable = usable(&plain, can_spell);
        let mut reached_by = plain.rows.map(|_| None);
        let mut reachable = BTreeSet::new();
        let start = plain.entries[0];
        let mut queue = VecDeque::from([start]);
        while let Some(row) = queue.pop_front() {
            for &number in &usable[row] {
                reachable.insert(number);
                for (at, symbol) in plain.productions[number].rhs.iter().enumerate() {
                    if let Some(next) =
                        symbol.row().filter(|&it| it != start && reached_by[it].is_none())
                    {
                        reached_by[next] = Some((number, at));
                        queue.push_back(next);
                    }
                }
            }
        }
        Self { plain, usable, reached_by, reachable }
    }

    /// Gives nothing if the derivation grows past the limit.
    pub(super) fn derive(&self, wish: &Wish, random: &mut Random) -> Option<Derivation> {
        let up =
            |&(number, _): &(Number, usize)| self.reached_by[self.plain.productions[number].lhs];
        let mut path: Vec<_> =
            std::iter::successors(wish.through.map(|it| (it, usize::MAX)), up).collect();
        let mut derivation = Derivation::default();
        let mut stack = vec![(Symbol::Nonterminal(self.plain.entries[0]), wish.fuel, true)];
        for step in 0..MAX_STEPS {
            let (row, fuel, on_path) = match stack.pop() {
                Some((Symbol::Nonterminal(row), fuel, on_path)) => (row, fuel, on_path),
                Some((Symbol::Terminal(token), ..)) => {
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
            let rhs = &self.plain.productions[number].rhs;
            let heirs = rhs.iter().filter(|symbol| symbol.row().is_some()).count().max(1);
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
fn usable(plain: &Plain, can_spell: impl Fn(TokenId) -> bool) -> IdVec<Row, Vec<Number>> {
    let mut waiting = plain.productions.map(|_| 0);
    let mut costs = plain.productions.map(|production| 1 + production.rhs.len());
    let mut uses = plain.rows.map(|_| Vec::new());
    for (number, production) in plain.productions.iter() {
        for &symbol in &production.rhs {
            waiting[number] +=
                usize::from(!matches!(symbol, Symbol::Terminal(token) if can_spell(token)));
            symbol.row().into_iter().for_each(|row| uses[row].push(number));
        }
    }
    let ready = waiting.ids().filter(|&number| waiting[number] == 0);
    let mut ready: BinaryHeap<_> = ready.map(|number| Reverse((costs[number], number))).collect();
    let mut usable = plain.rows.map(|_| Vec::new());
    while let Some(Reverse((cost, number))) = ready.pop().filter(|next| next.0.0 < MAX_STEPS) {
        let row = plain.productions[number].lhs;
        usable[row].push(number);
        for user in std::mem::take(&mut uses[row]) {
            costs[user] = costs[user].saturating_add(cost - 1);
            waiting[user] -= 1;
            ready.extend((waiting[user] == 0).then_some(Reverse((costs[user], user))));
        }
    }
    usable
}
