//! Builds a tree from tokens in order, and from nodes in post-order.
//!
//! A position here is a count of leaves. A node may come later than tokens that follow it, since a
//! parser can know it only once a choice is made. A node with no leaf is left out.

use super::Text;
use super::error::Error;
use super::prelude::Vec;
use super::token::Token;
use super::tree::{Branch, Leaf, Legend, NONE, Tree};

/// The longest input, in bytes, whose offsets a tree can hold.
pub const MAX_INPUT: usize = u32::MAX as usize - 1;

pub struct Builder<'input> {
    tree: Tree<'input>,
    /// The branches with no parent yet, in the order of the input.
    open: Vec<u32>,
}

impl<'input> Builder<'input> {
    /// A builder for an input whose first token or skip is at `start`, after any byte-order mark.
    pub fn new(input: &'input Text, legend: &'input Legend, start: usize) -> Self {
        // Dense input outgrows this, and input that is one long token must not cost much.
        let guess = (input.len() / 4).min(1 << 20) + 4;
        let (leaves, branches) = (Vec::with_capacity(guess), Vec::with_capacity(guess / 2));
        let tree = Tree { input, legend, leaves, branches, root: NONE, errors: Vec::new() };
        let mut builder = Self { tree, open: Vec::with_capacity(16) };
        if start > 0 {
            builder.leaf(Token(legend.byte_order_mark), 0);
        }
        builder
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.tree.leaves.len()
    }

    #[inline]
    pub fn leaf(&mut self, token: Token, start: usize) {
        let token = if token == Token::INVALID { Token::END } else { token };
        self.tree.leaves.push(Leaf { start: start as u32, token: token.0, field: 0 });
    }

    /// Makes a node of all from one position to another.
    #[inline]
    pub fn node(&mut self, rule: u16, from: usize, to: usize) {
        if from >= to {
            return;
        }
        let (from, to, index) = (from as u32, to as u32, self.tree.branches.len() as u32);
        let mut branch = Branch { rule, field: 0, from, to, parent: NONE, first: NONE, next: NONE };
        let branches = &mut self.tree.branches[..];
        let (mut at, mut later) = (self.open.len(), 0);
        while let Some(&child) = self.open[..at].last() {
            let sibling = &mut branches[child as usize];
            if sibling.from < from {
                break;
            } else if sibling.from >= to {
                later += 1;
            } else {
                (sibling.parent, sibling.next, branch.first) = (index, branch.first, child);
            }
            at -= 1;
        }
        self.tree.branches.push(branch);
        if later == 0 {
            self.open.truncate(at);
            self.open.push(index);
        } else {
            self.insert(index, at, later);
        }
    }

    /// Puts a branch in place of the open ones from `at` on, but for the last `later`.
    fn insert(&mut self, index: u32, at: usize, later: usize) {
        self.open.drain(at..self.open.len() - later);
        self.open.insert(at, index);
    }

    /// Makes a node of what recovery dropped.
    pub fn error(&mut self, from: usize, to: usize) {
        self.node(self.error_rule(), from, to);
    }

    fn error_rule(&self) -> u16 {
        (self.tree.legend.rules.len() - 1) as u16
    }

    /// Binds the outermost nodes from one position to another.
    #[inline]
    pub fn field(&mut self, field: u16, from: usize, mut to: usize) {
        let Tree { leaves, branches, .. } = &mut self.tree;
        let mut bind = |from: usize, to: usize| {
            leaves.get_mut(from..to).into_iter().flatten().for_each(|leaf| leaf.field = field);
        };
        for &index in self.open.iter().rev() {
            let branch = &mut branches[index as usize];
            if (branch.from as usize) < from {
                break;
            } else if (branch.from as usize) < to {
                branch.field = field;
                bind(branch.to as usize, to);
                to = branch.from as usize;
            }
        }
        bind(from, to);
    }

    /// The tree, with a root of `rule` that has all the leaves. If the parse `ended`, it has made
    /// that node already, unless it is empty.
    pub fn finish(mut self, rule: u16, ended: bool, errors: Vec<Error>) -> Tree<'input> {
        let (error_rule, to) = (self.error_rule(), self.position() as u32);
        let branches = &mut self.tree.branches;
        let made = self.open.iter().position(|&it| branches[it as usize].rule != error_rule);
        let root = match made.filter(|_| ended) {
            Some(at) => self.open[at],
            None => branches.len() as u32,
        };
        let mut first = NONE;
        for &outer in self.open.iter().rev() {
            if outer != root {
                let branch = &mut branches[outer as usize];
                (branch.parent, branch.next, first) = (root, first, outer);
                continue;
            }
            // What was dropped after the root's last token goes after its last branch.
            let mut last = branches[root as usize].first;
            while first != NONE && last != NONE && branches[last as usize].next != NONE {
                last = branches[last as usize].next;
            }
            if last != NONE {
                if first != NONE {
                    branches[last as usize].next = first;
                }
                first = branches[root as usize].first;
            }
        }
        let branch = Branch { rule, field: 0, from: 0, to, parent: NONE, first, next: NONE };
        match branches.get_mut(root as usize) {
            Some(made) => *made = branch,
            None => branches.push(branch),
        }
        Tree { root, errors, ..self.tree }
    }
}
