//! Earley's parser: a derivation of a sentence in productions that need not be LL(1).
//!
//! It obeys `Not` steps. Where a sentence has several derivations, a [`Preference`] picks one.

use std::collections::HashMap;
use std::ops::Range;

use super::Node;
use crate::grammar::{Grammar, TokenId};
use crate::ids::{Id, IdVec};
use crate::lower;
use crate::productions::{NonterminalId, ProductionId, Productions, Purpose, StepKind};
use crate::sets::Sets;
use crate::table::Table;
use crate::token_set::TokenSet;

/// How many steps one sentence may take. The time is at worst cubic, and this bounds it.
pub const MAX_CHART_STEPS: usize = 10_000_000;

/// How many productions a derivation may have, beyond twice the steps that finding it took.
const MAX_SHARED_USES: usize = 10_000;

/// An odd number with no pattern in its bits.
const SHUFFLE: u64 = 0x9e37_79b9_7f4a_7c15;

crate::ids! {
    struct ItemId;
    struct MatchId;
}

/// Which of several derivations to take. The first two differ on every sentence that has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// Each part as long as it can be, from the left, as a greedy rule has it.
    Longest,
    Shortest,
    /// Any, but the same for the same number.
    Shuffled(u8),
}

/// A production in a derivation, with the positions of the tokens that it covers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    pub production: ProductionId,
    pub tokens: Range<usize>,
}

/// A parser for the written grammar, with its precedence.
#[derive(Clone, Debug)]
pub struct ChartParser {
    pub productions: Productions,
    table: Table,
    follow: IdVec<NonterminalId, TokenSet>,
}

impl ChartParser {
    pub fn new(grammar: &Grammar) -> Self {
        let written = lower::as_written(grammar);
        let lowered = lower::lower(grammar, &written, Purpose::Derivation, &mut Vec::new());
        let productions = lowered.productions;
        let sets = Sets::new(&productions);
        let table = Table::new(&productions, &sets);
        Self { table, follow: sets.follow(&productions), productions }
    }

    /// The leftmost derivation of `tokens` from the entry at this position among the grammar's.
    /// There is none if they are no sentence, or if finding it takes too many steps.
    pub fn derive(
        &self,
        entry: usize,
        tokens: &[TokenId],
        preference: Preference,
    ) -> Option<Vec<Use>> {
        let mut chart = Chart {
            parser: self,
            tokens,
            preference,
            items: IdVec::default(),
            matches: IdVec::default(),
            waiting: HashMap::new(),
            column: Column::default(),
            steps: 0,
        };
        let root = chart.fill(self.productions.entries[entry])?;
        chart.unfold(root)
    }

    /// The tree of the written rules that a derivation stands for.
    pub fn tree(&self, derivation: &[Use]) -> Option<Vec<Node>> {
        let entry = derivation.first()?.production.nonterminal;
        let mut choices = derivation.iter().map(|it| it.production);
        super::tree(&self.productions, entry, |_, _| choices.next())
    }
}

/// A production, matched up to one of its symbols or to its end.
#[derive(Clone, Copy)]
struct Item {
    production: ProductionId,
    next: usize,
    start: usize,
    end: usize,
    /// The same one symbol earlier.
    before: Option<ItemId>,
    /// What that symbol matched, if it is a call.
    child: Option<MatchId>,
}

/// What is known at the current position only.
#[derive(Default)]
struct Column {
    at: usize,
    items: HashMap<(ProductionId, usize, usize), ItemId>,
    matches: HashMap<(NonterminalId, usize), MatchId>,
}

struct Chart<'a> {
    parser: &'a ChartParser,
    tokens: &'a [TokenId],
    preference: Preference,
    items: IdVec<ItemId, Item>,
    /// The preferred complete item of each nonterminal over each stretch of tokens.
    matches: IdVec<MatchId, ItemId>,
    /// The items that call a nonterminal at a position.
    waiting: HashMap<(NonterminalId, usize), Vec<ItemId>>,
    column: Column,
    steps: usize,
}

impl Chart<'_> {
    fn fill(&mut self, entry: NonterminalId) -> Option<MatchId> {
        self.waiting.insert((entry, 0), Vec::new());
        self.predict(entry);
        let mut done = 0;
        loop {
            let mut reading = Vec::new();
            while done < self.items.len() && self.steps < MAX_CHART_STEPS {
                let id = ItemId::new(done);
                done += 1;
                let Item { production, next, .. } = self.items[id];
                let step = self.parser.productions.production(production).steps.get(next);
                match step.map(|step| step.kind) {
                    None => self.complete(id),
                    Some(StepKind::Call(callee)) => self.call(id, callee),
                    Some(kind) if kind == StepKind::Token(self.token()) => reading.push(id),
                    Some(_) => {}
                }
            }
            if reading.is_empty() {
                let whole = self.column.at == self.tokens.len() && self.steps < MAX_CHART_STEPS;
                return self.column.matches.get(&(entry, 0)).copied().filter(|_| whole);
            }
            self.column = Column { at: self.column.at + 1, ..Column::default() };
            for id in reading {
                self.advance(id, None);
            }
        }
    }

    fn token(&self) -> TokenId {
        self.tokens.get(self.column.at).copied().unwrap_or(TokenId::END)
    }

    fn call(&mut self, caller: ItemId, callee: NonterminalId) {
        let key = (callee, self.column.at);
        let new = !self.waiting.contains_key(&key);
        self.waiting.entry(key).or_default().push(caller);
        if new {
            self.predict(callee);
        } else if let Some(&empty) = self.column.matches.get(&key) {
            self.advance(caller, Some(empty));
        }
    }

    fn predict(&mut self, nonterminal: NonterminalId) {
        let at = self.column.at;
        for (index, first) in self.parser.table[nonterminal].productions().iter().enumerate() {
            if first.nullable() || first.tokens.contains(self.token()) {
                let production = ProductionId { nonterminal, index };
                self.add(Item {
                    production,
                    next: 0,
                    start: at,
                    end: at,
                    before: None,
                    child: None,
                });
            }
        }
    }

    fn complete(&mut self, id: ItemId) {
        let item = self.items[id];
        let key = (item.production.nonterminal, item.start);
        // Without this, a list would end after each of its items, which is quadratic.
        if !self.parser.follow[key.0].contains(self.token()) {
            return;
        }
        match self.column.matches.get(&key) {
            Some(&known) => {
                if self.prefers(item, self.items[self.matches[known]]) {
                    self.matches[known] = id;
                }
            }
            None => {
                let found = self.matches.push(id);
                self.column.matches.insert(key, found);
                for caller in self.waiting[&key].clone() {
                    self.advance(caller, Some(found));
                }
            }
        }
    }

    fn advance(&mut self, id: ItemId, child: Option<MatchId>) {
        let item = self.items[id];
        self.add(Item {
            next: item.next + 1,
            end: self.column.at,
            before: Some(id),
            child,
            ..item
        });
    }

    /// Moves an item on to its next symbol and enters it, unless a `Not` step is in the way.
    fn add(&mut self, mut item: Item) {
        self.steps += 1;
        let all = &self.parser.productions;
        let rest = &all.production(item.production).steps[item.next..];
        for step in rest.iter().take_while(|step| !step.is_symbol()) {
            if matches!(step.kind, StepKind::Not(set) if all.token_sets[set].contains(self.token()))
            {
                return;
            }
            item.next += 1;
        }
        let key = (item.production, item.next, item.start);
        match self.column.items.get(&key) {
            None => drop(self.column.items.insert(key, self.items.push(item))),
            Some(&known) => {
                if self.prefers(item, self.items[known]) {
                    self.items[known] = item;
                    self.reconsider(known);
                }
            }
        }
    }

    /// An item has got a better derivation. If it was completed before, it may now be preferred.
    fn reconsider(&mut self, id: ItemId) {
        let Item { production, next, start, .. } = self.items[id];
        let complete = next == self.parser.productions.production(production).steps.len();
        if complete && self.column.matches.contains_key(&(production.nonterminal, start)) {
            self.complete(id);
        }
    }

    fn prefers(&self, new: Item, old: Item) -> bool {
        let rank = |item: Item| {
            let mut ends: Vec<_> = self.history(item).map(|it| it.end).collect();
            ends.reverse();
            (ends, std::cmp::Reverse(item.production.index))
        };
        match self.preference {
            Preference::Longest => rank(new) > rank(old),
            Preference::Shortest => rank(new) < rank(old),
            Preference::Shuffled(seed) => {
                let mix =
                    |hash: u64, part| (hash ^ part as u64).wrapping_mul(SHUFFLE).rotate_left(29);
                let [new, old] = [new, old].map(|item| {
                    let place = [item.production.nonterminal.index(), item.production.index];
                    place.into_iter().chain(rank(item).0).fold(u64::from(seed), mix)
                });
                new > old
            }
        }
    }

    /// An item and its earlier stages, last first.
    fn history(&self, item: Item) -> impl Iterator<Item = Item> {
        std::iter::successors(Some(item), |item| item.before.map(|id| self.items[id]))
    }

    fn unfold(&self, root: MatchId) -> Option<Vec<Use>> {
        let mut uses = Vec::new();
        let mut todo = vec![root];
        while let Some(found) = todo.pop() {
            let item = self.items[self.matches[found]];
            uses.push(Use { production: item.production, tokens: item.start..item.end });
            todo.extend(self.history(item).filter_map(|it| it.child));
            // Empty matches are shared, so the derivation can be far larger than the chart.
            if uses.len() > 2 * self.steps + MAX_SHARED_USES {
                return None;
            }
        }
        Some(uses)
    }
}
