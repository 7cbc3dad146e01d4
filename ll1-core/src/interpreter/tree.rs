//! The tree of the written rules. It is flat, so neither walking nor dropping it recurses.

use std::fmt;
use std::ops::Range;

use super::token_id;
use crate::conflicts::derivation;
use crate::grammar::Grammar;
use crate::runtime::token::Lexeme;

/// How an input derives from the rules as they were written.
///
/// What an option, a repetition or a group matched stands directly in its rule.
pub struct Tree<'g> {
    grammar: &'g Grammar,
    /// Each before its children.
    nodes: Vec<derivation::Node>,
    /// The end of the input is the last.
    lexemes: Vec<Lexeme>,
    /// For each node, whether the innermost one around it that is not empty ends where it starts.
    is_last: Vec<bool>,
}

/// A rule or a token in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    at: usize,
}

impl<'g> Tree<'g> {
    pub(super) fn new(
        grammar: &'g Grammar,
        nodes: Vec<derivation::Node>,
        lexemes: Vec<Lexeme>,
    ) -> Self {
        let mut tree = Self { grammar, nodes, lexemes, is_last: Vec::new() };
        let mut ends = Vec::new();
        let is_last = tree.walk().map(|(depth, node)| {
            let tokens = &node.data().tokens;
            ends.truncate(depth);
            let outer = ends.last().copied().flatten();
            ends.push(if tokens.is_empty() { outer } else { Some(tokens.end) });
            outer == Some(tokens.start)
        });
        tree.is_last = is_last.collect();
        tree
    }

    /// The node of the start rule.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, at: 0 }
    }

    /// Every node before its children, with its depth. The root's is 0.
    pub fn walk(&self) -> impl Iterator<Item = (usize, Node<'_>)> {
        let mut ends: Vec<usize> = Vec::new();
        self.nodes.iter().enumerate().map(move |(at, node)| {
            while ends.pop_if(|end| *end <= at).is_some() {}
            ends.push(at + node.size);
            (ends.len() - 1, Node { tree: self, at })
        })
    }
}

impl<'t> Node<'t> {
    /// The name of the rule or the token. That of a literal is its text.
    pub fn name(self) -> &'t str {
        let Tree { grammar, lexemes, .. } = self.tree;
        match self.data().alternative {
            Some(alternative) => &grammar.rules[alternative.rule].name,
            None => &grammar.tokens[token_id(lexemes[self.data().tokens.start].token)].name,
        }
    }

    /// Whether it is a token.
    pub fn is_token(self) -> bool {
        self.alternative().is_none()
    }

    /// Which of its rule's alternatives matched, from 0. A token has none.
    pub fn alternative(self) -> Option<usize> {
        self.data().alternative.map(|alternative| alternative.index)
    }

    /// The bytes of the input that it covers, with no skipped text at either end. If it matched
    /// nothing, the span is empty. It lies at the start of the next token, or at the end of the last
    /// one if it would otherwise be outside its parent.
    pub fn span(self) -> Range<usize> {
        let (tokens, lexemes) = (&self.data().tokens, &self.tree.lexemes);
        let start = match self.tree.is_last[self.at] {
            true => lexemes[tokens.start - 1].end,
            false => lexemes[tokens.start].start,
        };
        start..lexemes[tokens.clone()].last().map_or(start, |last| last.end)
    }

    /// Its children, in the order of the input.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        let end = self.at + self.data().size;
        let child = move |at| (at < end).then_some(Self { at, ..self });
        std::iter::successors(child(self.at + 1), move |last| child(last.at + last.data().size))
    }

    fn data(self) -> &'t derivation::Node {
        &self.tree.nodes[self.at]
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.walk()).finish()
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.name(), self.span())
    }
}
