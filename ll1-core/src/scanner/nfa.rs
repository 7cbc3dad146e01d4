//! Joins the patterns into one nondeterministic automaton, by Thompson's construction.
//!
//! Its steps read units: code points if the input is text, and bytes otherwise. So a class of a
//! hundred thousand letters is one step, as it would not be in UTF-8.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammar::{Input, TokenId};
use crate::ids::IdVec;
use crate::ids::Interner;
use crate::scanner::limits::{MAX_NODES, TooLarge};
use crate::scanner::pattern;

crate::ids! {
    /// A node. Those of one token are numbered in a row.
    pub(crate) struct NodeId;
    /// A set of units.
    pub(crate) struct SetId;
}

/// Sorted ranges of units, each with its first and its last.
pub(crate) type Ranges = Vec<(u32, u32)>;

pub(crate) enum Node {
    Step(SetId, NodeId),
    /// The regex crate would prefer an earlier one of these ways.
    Split(Vec<NodeId>),
    Match,
}

pub(crate) struct Nfa {
    pub(crate) nodes: IdVec<NodeId, Node>,
    /// The token that each node is a part of.
    pub(crate) owners: IdVec<NodeId, TokenId>,
    pub(crate) sets: Interner<SetId, Ranges>,
    pub(crate) starts: IdVec<TokenId, NodeId>,
    /// Whether each token has a lazy quantifier, so that the order of a split's ways matters.
    pub(crate) lazy: IdVec<TokenId, bool>,
}

impl Nfa {
    pub(crate) fn new(patterns: &IdVec<TokenId, Hir>, input: Input) -> Result<Self, TooLarge> {
        let mut nfa = Self {
            nodes: IdVec::default(),
            owners: IdVec::default(),
            sets: Interner::default(),
            starts: IdVec::default(),
            lazy: patterns.map(pattern::is_lazy),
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

/// A pattern whose classes have been numbered, so that repeating one costs nothing.
enum Shape {
    Set(SetId),
    All(Vec<Shape>),
    Any(Vec<Shape>),
    Repeat { body: Box<Shape>, min: u32, max: Option<u32>, greedy: bool },
}

impl Shape {
    fn new(hir: &Hir, input: Input, sets: &mut Interner<SetId, Ranges>) -> Self {
        let mut set = |ranges: Ranges| Self::Set(sets.intern(ranges));
        let bytes = |first: u8, last: u8| (u32::from(first), u32::from(last));
        match hir.kind() {
            HirKind::Literal(text) if input == Input::Bytes => {
                Self::All(text.0.iter().map(|&byte| set(vec![bytes(byte, byte)])).collect())
            }
            HirKind::Literal(text) => {
                let text = String::from_utf8_lossy(&text.0);
                Self::All(text.chars().map(|c| set(vec![code_points(c, c)])).collect::<Vec<_>>())
            }
            HirKind::Class(Class::Bytes(class)) => {
                set(class.iter().map(|range| bytes(range.start(), range.end())).collect::<Vec<_>>())
            }
            HirKind::Class(Class::Unicode(class)) if input == Input::Bytes => {
                let encodings =
                    class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end()));
                let steps = encodings.map(|encoding| {
                    let ranges = encoding.as_slice().iter();
                    Self::All(ranges.map(|it| set(vec![bytes(it.start, it.end)])).collect())
                });
                Self::Any(steps.collect::<Vec<_>>())
            }
            HirKind::Class(Class::Unicode(class)) => set(class
                .iter()
                .map(|range| code_points(range.start(), range.end()))
                .collect::<Vec<_>>()),
            &HirKind::Repetition(Repetition { min, max, greedy, ref sub }) => {
                Self::Repeat { body: Box::new(Self::new(sub, input, sets)), min, max, greedy }
            }
            HirKind::Alternation(branches) => {
                Self::Any(branches.iter().map(|it| Self::new(it, input, sets)).collect::<Vec<_>>())
            }
            other => Self::All(other.subs().iter().map(|it| Self::new(it, input, sets)).collect()),
        }
    }

    /// No fewer than the nodes that it needs, and the steps that making them takes.
    fn size(&self) -> usize {
        match self {
            Self::Set(_) => 1,
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            Self::Repeat { body, min, max, .. } => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                body.size().saturating_add(1).saturating_mul(copies).saturating_add(1)
            }
        }
    }
}

/// Surrogates never occur in text. They go with the character before them, so as to need no class.
fn code_points(first: char, last: char) -> (u32, u32) {
    (first.into(), if last == '\u{D7FF}' { 0xDFFF } else { last.into() })
}
