//! Builds a tree from tokens in order, and from nodes in post-order.
//!
//! A position here is a count of leaves. A node may come later than tokens that follow it, since a
//! parser can know it only once a choice is made. A node with no leaf is left out.

use super::Text;
use super::error::Error;
use super::plan::Legend;
use super::prelude::{Vec, mem};
use super::token::Token;
use super::tree::{Branch, Leaf, NONE, Tree};

/// The longest input, in bytes, whose offsets a tree can hold.
pub const MAX_INPUT: usize = u32::MAX as usize - 1;

pub struct Builder<'input> {
    tree: Tree<'input>,
    /// The branches that have no parent yet form a list, from right to left through their `next`.
    /// This is its head.
    open: u32,
}

impl<'input> Builder<'input> {
    /// A builder for an input whose first token or skip is at `start`, after any byte-order mark.
    pub fn new(input: &'input Text, legend: &'input Legend, start: usize) -> Self {
        // The guess is low, so that an input that is one long token does not waste memory.
        let guess = (input.len() / 4).min(1 << 20) + 4;
        let (leaves, branches) = (Vec::with_capacity(guess), Vec::with_capacity(guess / 2));
        let tree = Tree { input, legend, leaves, branches, root: NONE, errors: Vec::new() };
        let mut builder = Self { tree, open: NONE };
        if start > 0 {
            builder.leaf(Token(legend.byte_order_mark), 0);
        }
        builder
    }

    #[inline]
    pub fn position(&self) -> usize {
        self.tree.leaves.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf(&mut self, token: Token, start: usize) {
        let token = if token == Token::INVALID { Token::END } else { token };
        self.tree.leaves.push(Leaf { start: start as u32, token: token.0, field: 0 });
    }

    /// Makes a node of everything between two positions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn node(&mut self, rule: u16, from: usize, to: usize) {
        if from >= to {
            return;
        }
        let (from, to, index) = (from as u32, to as u32, self.tree.branches.len() as u32);
        let (first, next) = match self.tree.branches.get(self.open as usize) {
            Some(last) if last.from >= from => self.adopt(index, from, to),
            _ => (NONE, mem::replace(&mut self.open, index)),
        };
        self.tree.branches.push(Branch { rule, field: 0, from, to, parent: NONE, first, next });
    }

    /// Puts the branch `index` in place of the open ones that it covers. Gives the first of those,
    /// and the open branch before it.
    #[inline]
    fn adopt(&mut self, index: u32, from: u32, to: u32) -> (u32, u32) {
        let branches = &mut self.tree.branches[..];
        let (mut first, mut before, mut after) = (NONE, self.open, NONE);
        while let Some(branch) = branches.get_mut(before as usize).filter(|it| it.from >= from) {
            let this = mem::replace(&mut before, branch.next);
            if branch.from < to {
                (branch.parent, branch.next, first) = (index, first, this);
            } else {
                after = this;
            }
        }
        match branches.get_mut(after as usize) {
            Some(after) => after.next = index,
            None => self.open = index,
        }
        (first, before)
    }

    /// Makes a node of what recovery dropped.
    pub fn error(&mut self, from: usize, to: usize) {
        self.node(self.error_rule(), from, to);
    }

    fn error_rule(&self) -> u16 {
        (self.tree.legend.rules.len() - 1) as u16
    }

    /// Gives the name `field` to the outermost nodes between two positions.
    #[inline]
    pub fn bind(&mut self, field: u16, from: usize, mut to: usize) {
        let Tree { leaves, branches, .. } = &mut self.tree;
        let mut bind = |from: usize, to: usize| {
            leaves.get_mut(from..to).into_iter().flatten().for_each(|leaf| leaf.field = field);
        };
        let mut open = self.open;
        while let Some(branch) =
            branches.get_mut(open as usize).filter(|it| it.from as usize >= from)
        {
            open = branch.next;
            if (branch.from as usize) < to {
                branch.field = field;
                bind(branch.to as usize, to);
                to = branch.from as usize;
            }
        }
        bind(from, to);
    }

    /// The tree, with a root of `rule` that has all the leaves. If the parse `ended`, it has already
    /// made a node for that rule, unless the rule matched nothing.
    pub fn finish(mut self, rule: u16, ended: bool, errors: Vec<Error>) -> Tree<'input> {
        let (error_rule, to) = (self.error_rule(), self.position() as u32);
        let branches = &mut self.tree.branches;
        let mut open = self.open;
        while branches.get(open as usize).is_some_and(|it| it.rule == error_rule) {
            open = branches[open as usize].next;
        }
        let root = if ended && open != NONE { open } else { branches.len() as u32 };
        let mut first = NONE;
        while let Some(branch) = branches.get_mut(self.open as usize) {
            let this = mem::replace(&mut self.open, branch.next);
            if this != root {
                (branch.parent, branch.next, first) = (root, first, this);
            } else if branch.first != NONE {
                // What was dropped after the root's last token goes after its last branch.
                let mut last = branch.first;
                let trailing = mem::replace(&mut first, last);
                while trailing != NONE && last != trailing {
                    let next = &mut branches[last as usize].next;
                    *next = if *next == NONE { trailing } else { *next };
                    last = *next;
                }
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
