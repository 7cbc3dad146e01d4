//! Joins the patterns into one nondeterministic automaton, by Thompson's construction.
//!
//! Its steps read units: code points if the input is text, and bytes otherwise. So a class of a
//! hundred thousand letters is one step, as it would not be in UTF-8.

use std::collections::HashMap;

use regex_syntax::hir::Hir;

use crate::grammar::{Input, TokenId};
use crate::ids::IdVec;
use crate::ids::Interner;
use crate::scanner::dfa::Side;
use crate::scanner::limits::{MAX_NODES, TooLarge};
use crate::scanner::pattern;
use crate::scanner::shape::{Ranges, SetId, Shape};

crate::ids! {
    /// A node. Those of one token are numbered in a row.
    pub(crate) struct NodeId;
}

pub(crate) enum Node {
    Step(SetId, NodeId),
    /// The regex crate would prefer an earlier one of these ways.
    Split(Vec<NodeId>),
    Match,
    /// Goes on, without reading, only if the question has this answer.
    Look(Question, bool, NodeId),
    /// The pattern of a look-around has matched.
    Found,
}

/// Whether the pattern that starts at this node matches on this side.
pub(crate) type Question = (Side, NodeId);

pub(crate) struct Nfa {
    pub(crate) nodes: IdVec<NodeId, Node>,
    /// The token that each node is a part of.
    pub(crate) owners: IdVec<NodeId, TokenId>,
    pub(crate) sets: Interner<SetId, Ranges>,
    pub(crate) starts: IdVec<TokenId, NodeId>,
    /// Whether each token has a lazy quantifier, so that the order of a split's ways matters.
    pub(crate) lazy: IdVec<TokenId, bool>,
    /// The start of each look-around's pattern. Tokens that ask the same share it.
    asked: HashMap<Shape, NodeId>,
}

impl Nfa {
    pub(crate) fn new(patterns: &IdVec<TokenId, Hir>, input: Input) -> Result<Self, TooLarge> {
        let mut nfa = Self {
            nodes: IdVec::default(),
            owners: IdVec::default(),
            sets: Interner::default(),
            starts: IdVec::default(),
            lazy: patterns.map(pattern::is_lazy),
            asked: HashMap::new(),
        };
        for (token, hir) in patterns.iter() {
            let shape = Shape::new(hir, input, &mut nfa.sets);
            if shape.size().saturating_add(nfa.nodes.len()) > MAX_NODES {
                return Err(TooLarge(token));
            }
            let end = nfa.add(Node::Match);
            let start = nfa.before(&shape, end);
            nfa.starts.push(start);
        }
        Ok(nfa)
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.owners.push(crate::ids::Id::new(self.starts.len()));
        self.nodes.push(node)
    }

    /// The node that matches `shape` and goes on to `next`.
    fn before(&mut self, shape: &Shape, next: NodeId) -> NodeId {
        match shape {
            Shape::Set(set) => self.add(Node::Step(*set, next)),
            Shape::All(parts) => parts.iter().rfold(next, |next, part| self.before(part, next)),
            Shape::Any(branches) => {
                let starts: Vec<_> =
                    branches.iter().map(|branch| self.before(branch, next)).collect();
                self.add(Node::Split(starts))
            }
            Shape::Look { side, body, is_wanted } => {
                let start = self.asked.get(&**body).copied().unwrap_or_else(|| {
                    let found = self.add(Node::Found);
                    self.before(body, found)
                });
                self.asked.insert((**body).clone(), start);
                self.add(Node::Look((*side, start), *is_wanted, next))
            }
            &Shape::Repeat { ref body, min, max, greedy } => {
                let more_or_not =
                    |more| Node::Split(if greedy { vec![more, next] } else { vec![next, more] });
                let Some(max) = max else {
                    let again = self.add(Node::Split(Vec::new()));
                    let last = self.before(body, again);
                    self.nodes[again] = more_or_not(last);
                    // `x*` is built as `(x+)?`, which keeps the order right if `x` can be empty.
                    let start = if min == 0 { self.add(more_or_not(last)) } else { last };
                    return (1..min).fold(start, |at, _| self.before(body, at));
                };
                let optional = (min..max).fold(next, |at, _| {
                    let more = self.before(body, at);
                    self.add(more_or_not(more))
                });
                (0..min).fold(optional, |at, _| self.before(body, at))
            }
        }
    }
}
