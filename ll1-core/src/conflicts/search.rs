//! Finds a shortest input that meets a conflict, and how each side goes on from there.
//!
//! It is an A* search over leftmost derivations. One parser walks to the choice and splits in two,
//! which must then read the same tokens. If both get to the end, the input is ambiguous. If no such
//! input is found within the limit, the example is two inputs: each side reads the same token after
//! the choice, and then takes its own shortest way to the end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::HashSet;

use super::cost::{Costs, NEVER};
use super::cursor::{Cursor, Cursors};
use crate::grammar::{Grammar, TokenId};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, ProductionId, Productions, StepKind};
use crate::sets::Sets;
use crate::table::check::Conflict;
use crate::token_set::TokenSet;

/// If no input is ambiguous, this many pairs of cursors are tried for two different inputs.
const MAX_SPLITS: usize = 4;

crate::ids! {
    struct NodeId;
}

/// An input that meets a conflict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    /// The position among the grammar's entries of the one that reads it.
    pub entry: usize,
    /// The tokens before the choice.
    pub before: Vec<TokenId>,
    /// How each of the conflict's productions goes on to the end. Both start with the same token.
    pub after: [Vec<TokenId>; 2],
    /// The longest run of tokens that both were seen to read after the choice.
    pub alike: Vec<TokenId>,
}

impl Example {
    /// Whether it is one input with two derivations.
    pub fn is_ambiguous(&self) -> bool {
        self.after[0] == self.after[1]
    }

    /// The token that is next at the choice.
    pub fn token(&self) -> TokenId {
        self.after[0].first().copied().unwrap_or(TokenId::END)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// On the way to the choice.
    Seeking(Cursor),
    /// Past the choice, with its token still to be read.
    Split([Cursor; 2]),
    /// Both sides have read that token, and read on together.
    Both([Cursor; 2]),
    /// One side alone, on the way to the end.
    Ending(Cursor),
}

/// A state, and how it was reached.
#[derive(Clone, Copy)]
struct Node {
    state: State,
    parent: Option<NodeId>,
    token: Option<TokenId>,
    read: u32,
    /// How many of those tokens were read after the choice.
    since: u32,
}

/// The search for the example of one conflict.
pub(super) struct Search<'a> {
    productions: &'a Productions,
    conflict: &'a Conflict,
    /// The tokens that may be next at the choice.
    tokens: TokenSet,
    cursors: Cursors<'a>,
    nodes: IdVec<NodeId, Node>,
    /// The shortest whole input first, then the one that has got furthest.
    queue: BinaryHeap<(Reverse<u32>, u32, Reverse<NodeId>)>,
    seen: HashSet<State>,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        grammar: &Grammar,
        productions: &'a Productions,
        sets: &'a Sets,
        conflict: &'a Conflict,
    ) -> Self {
        let any = conflict.tokens.is_empty();
        let tokens = if any { grammar.tokens.ids().collect() } else { conflict.tokens.clone() };
        let costs = Costs::new(productions, conflict, tokens.clone());
        Self {
            productions,
            conflict,
            tokens,
            cursors: Cursors::new(productions, sets, costs),
            nodes: IdVec::default(),
            queue: BinaryHeap::new(),
            seen: HashSet::new(),
        }
    }

    /// How many states have been made.
    pub(super) fn work(&self) -> usize {
        self.nodes.len()
    }

    /// Makes about `limit` states in search of an ambiguity, and at most as many again after that.
    pub(super) fn run(&mut self, limit: usize) -> Option<Example> {
        for &entry in &self.productions.entries {
            let start = self.cursors.start(entry);
            self.add(None, None, State::Seeking(start));
        }
        let mut splits = Vec::new();
        let mut furthest: Option<NodeId> = None;
        while let Some(id) = self.pop(limit) {
            let Node { state, since, token, .. } = self.nodes[id];
            if let (State::Both(pair), Some(token)) = (state, token) {
                if token == TokenId::END {
                    return self.example(id, [Vec::new(), Vec::new()], id);
                }
                if since == 1 && splits.len() < MAX_SPLITS {
                    splits.push((id, pair));
                }
                furthest = furthest.filter(|&it| self.nodes[it].since >= since).or(Some(id));
            }
            self.step(id);
        }
        splits.into_iter().find_map(|(id, [one, other])| {
            let ends = [self.end(one, 2 * limit)?, self.end(other, 2 * limit)?];
            self.example(id, ends, furthest?)
        })
    }

    fn end(&mut self, cursor: Cursor, limit: usize) -> Option<Vec<TokenId>> {
        self.queue.clear();
        self.seen = HashSet::new();
        self.add(None, None, State::Ending(cursor));
        loop {
            let id = self.pop(limit)?;
            if self.nodes[id].token == Some(TokenId::END) {
                return Some(self.input(id).0);
            }
            self.step(id);
        }
    }

    fn example(&self, id: NodeId, ends: [Vec<TokenId>; 2], furthest: NodeId) -> Option<Example> {
        let (before, shared) = self.input(id);
        let after = ends.map(|end| [&shared[..], &end[..]].concat());
        let State::Seeking(start) = self.nodes[self.path(id).last()?].state else { return None };
        let is_start = |&entry| self.cursors.top(start) == Some(StepKind::Call(entry));
        let entry = self.productions.entries.iter().position(is_start)?;
        Some(Example { entry, before, after, alike: self.input(furthest).1 })
    }

    fn path(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self.nodes[id].parent)
    }

    /// The tokens read on the way to a node, before the choice and after it, without the end.
    fn input(&self, id: NodeId) -> (Vec<TokenId>, Vec<TokenId>) {
        let mut before: Vec<_> = self.path(id).filter_map(|id| self.nodes[id].token).collect();
        before.reverse();
        let mut after = before.split_off(before.len() - self.nodes[id].since as usize);
        before.retain(|&token| token != TokenId::END);
        after.retain(|&token| token != TokenId::END);
        (before, after)
    }

    fn pop(&mut self, limit: usize) -> Option<NodeId> {
        while self.nodes.len() < limit {
            let (.., Reverse(id)) = self.queue.pop()?;
            if self.seen.insert(self.nodes[id].state) {
                return Some(id);
            }
        }
        None
    }

    fn step(&mut self, id: NodeId) {
        match self.nodes[id].state {
            State::Seeking(cursor) => {
                if self.cursors.top(cursor) == Some(StepKind::Call(self.conflict.nonterminal)) {
                    self.split(id, cursor);
                }
                self.step_one(id, cursor, State::Seeking);
            }
            State::Ending(cursor) => self.step_one(id, cursor, State::Ending),
            State::Split(pair) => self.step_both(id, pair, State::Split),
            State::Both(pair) => self.step_both(id, pair, State::Both),
        }
    }

    fn split(&mut self, id: NodeId, cursor: Cursor) {
        let cursor = self.cursors.narrow(cursor, &self.tokens);
        let wanted = self.cursors.next_tokens(cursor);
        let nonterminal = self.conflict.nonterminal;
        let side =
            |index| self.cursors.expand(cursor, ProductionId { nonterminal, index }, &wanted);
        if let [Some(one), Some(other)] = self.conflict.productions.map(side) {
            self.add(Some(id), None, State::Split([one, other]));
        }
    }

    fn step_one(&mut self, id: NodeId, cursor: Cursor, state: fn(Cursor) -> State) {
        let wanted = self.cursors.next_tokens(cursor);
        match self.cursors.top(cursor) {
            Some(StepKind::Call(callee)) => self.expand(id, cursor, callee, &wanted, state),
            Some(StepKind::Token(token)) if wanted.contains(token) => {
                let next = self.cursors.read(cursor);
                self.add(Some(id), Some(token), state(next));
            }
            _ => {}
        }
    }

    fn step_both(&mut self, id: NodeId, pair: [Cursor; 2], state: fn([Cursor; 2]) -> State) {
        let [one, other] = pair;
        let wanted = self.cursors.next_tokens(one).intersection(&self.cursors.next_tokens(other));
        let tops = pair.map(|cursor| self.cursors.top(cursor));
        let is_terminal = tops.map(|top| top.is_some_and(|it| self.productions.is_terminal(it)));
        match tops {
            // Which token a set should read is known only once the other has come to a token too.
            [_, Some(StepKind::Call(callee))] if is_terminal == [true, false] => {
                self.expand(id, other, callee, &wanted, |other| state([one, other]));
            }
            [Some(StepKind::Call(callee)), _] => {
                self.expand(id, one, callee, &wanted, |one| state([one, other]));
            }
            [_, Some(StepKind::Call(callee))] => {
                self.expand(id, other, callee, &wanted, |other| state([one, other]));
            }
            [Some(StepKind::Token(token)), _] if wanted.contains(token) => {
                let next = pair.map(|cursor| self.cursors.read(cursor));
                self.add(Some(id), Some(token), State::Both(next));
            }
            _ => {}
        }
    }

    fn expand(
        &mut self,
        id: NodeId,
        cursor: Cursor,
        nonterminal: NonterminalId,
        wanted: &TokenSet,
        state: impl Fn(Cursor) -> State,
    ) {
        for index in 0..self.productions.nonterminals[nonterminal].productions.len() {
            let production = ProductionId { nonterminal, index };
            if let Some(next) = self.cursors.expand(cursor, production, wanted) {
                self.add(Some(id), None, state(next));
                // Every token of a set leads on to the same state.
                if self.productions.is_terminal(StepKind::Call(nonterminal)) {
                    break;
                }
            }
        }
    }

    fn add(&mut self, parent: Option<NodeId>, token: Option<TokenId>, state: State) {
        let cost = |cursor| self.cursors.cost(cursor);
        let to_go = match state {
            State::Seeking(cursor) => cost(cursor).meeting,
            State::Split([one, other]) => cost(one).leading.max(cost(other).leading),
            State::Both([one, other]) => cost(one).any.max(cost(other).any),
            State::Ending(cursor) => cost(cursor).any,
        };
        if to_go == NEVER || self.seen.contains(&state) {
            return;
        }
        let (read, since) = parent.map_or((0, 0), |id| (self.nodes[id].read, self.nodes[id].since));
        let read = read + u32::from(token.is_some());
        let since = since + u32::from(token.is_some() && matches!(state, State::Both(_)));
        let id = self.nodes.push(Node { state, parent, token, read, since });
        self.queue.push((Reverse(read.saturating_add(to_go)), read, Reverse(id)));
    }
}
