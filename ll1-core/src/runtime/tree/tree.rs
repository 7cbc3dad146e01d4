//! The lossless tree: two flat lists, so that nothing recurses to drop, print or walk it.

use super::error::Error;
use super::plan::Legend;
use super::prelude::{Range, String, Vec, fmt, iter};
use super::{Kind, Text};

/// No branch.
pub(super) const NONE: u32 = u32::MAX;

/// How many levels an outline indents. Deeper lines give their level as a number.
const MAX_INDENT: usize = 40;

/// A token. It ends where the next starts.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub(super) start: u32,
    pub(super) token: u16,
    pub(super) field: u16,
}

/// A rule. Its children are the branches from `first` on, and the leaves that they do not cover.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) rule: u16,
    pub(super) field: u16,
    /// Its leaves are `from..to`.
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) parent: u32,
    pub(super) first: u32,
    pub(super) next: u32,
}

/// Every byte of an input, arranged by the rules of the grammar. It displays as an outline.
#[derive(Clone)]
pub struct Tree<'input> {
    pub(super) input: &'input Text,
    pub(super) legend: &'input Legend,
    pub(super) leaves: Vec<Leaf>,
    pub(super) branches: Vec<Branch>,
    pub(super) root: u32,
    pub(super) errors: Vec<Error>,
}

#[allow(dead_code)] // A program may use few of these methods.
impl Tree<'_> {
    /// The node of the rule that was parsed. It spans the whole input.
    pub fn root(&self) -> Node<'_> {
        self.branch(self.root)
    }

    /// The syntax errors, in the order of the input.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// Every node, each before its children.
    pub fn walk(&self) -> Walk<'_> {
        self.root().walk()
    }

    /// The tokens and skips, whose texts joined are the input.
    pub fn leaves(&self) -> impl Iterator<Item = Node<'_>> {
        self.walk().filter(|node| node.is_leaf())
    }

    /// The leaf that has the byte at `offset`.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        let after = self.leaves.partition_point(|leaf| leaf.start as usize <= offset);
        let leaf = after.checked_sub(1).filter(|_| offset < self.input.len())? as u32;
        let mut branch = self.root;
        let mut next = self.branches[branch as usize].first;
        while let Some(child) = self.branches.get(next as usize).filter(|it| it.from <= leaf) {
            if leaf < child.to {
                branch = next;
            }
            next = if leaf < child.to { child.first } else { child.next };
        }
        Some(Node { tree: self, branch, leaf, next })
    }

    fn branch(&self, branch: u32) -> Node<'_> {
        Node { tree: self, branch, leaf: NONE, next: self.branches[branch as usize].next }
    }

    /// The child of `parent` that starts at `leaf`, where `next` is its first branch from there.
    fn child(&self, parent: u32, leaf: u32, next: u32) -> Option<Node<'_>> {
        let to = self.branches.get(parent as usize)?.to;
        match self.branches.get(next as usize) {
            Some(branch) if branch.from == leaf => Some(self.branch(next)),
            _ => (leaf < to).then_some(Node { tree: self, branch: parent, leaf, next }),
        }
    }

    fn offset(&self, leaf: u32) -> usize {
        self.leaves.get(leaf as usize).map_or(self.input.len(), |leaf| leaf.start as usize)
    }
}

/// A rule, a token or a skip in a [`Tree`]. It displays as an outline.
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree<'tree>,
    /// The node's own branch, or for a leaf that of its parent.
    branch: u32,
    leaf: u32,
    /// The first branch among its later siblings.
    next: u32,
}

#[allow(dead_code)]
impl<'tree> Node<'tree> {
    /// Which rule, token or skip it is.
    pub fn kind(self) -> Kind {
        match self.as_leaf() {
            Some(leaf) => self.tree.legend.tokens[usize::from(leaf.token)].0,
            None => self.tree.legend.rules[usize::from(self.as_branch().rule)],
        }
    }

    /// Its bytes in the input. Only the root's can be empty, or start or end with a skip.
    pub fn span(self) -> Range<usize> {
        let leaves = self.leaf_range();
        self.tree.offset(leaves.start)..self.tree.offset(leaves.end)
    }

    /// Its part of the input.
    pub fn text(self) -> &'tree Text {
        &self.tree.input[self.span()]
    }

    /// The name that it is bound to in its parent's alternative.
    pub fn field(self) -> Option<&'tree str> {
        let field = self.as_leaf().map_or(self.as_branch().field, |leaf| leaf.field);
        let is_bound = field != 0 && !self.is_skip() && !self.is_error();
        is_bound.then(|| &self.tree.legend.fields[usize::from(field)][..])
    }

    /// Whether it is a token, a skip or text that is no token.
    pub fn is_leaf(self) -> bool {
        self.leaf != NONE
    }

    /// Whether it is white space, a comment or a byte-order mark.
    pub fn is_skip(self) -> bool {
        self.as_leaf().is_some_and(|leaf| self.tree.legend.tokens[usize::from(leaf.token)].1)
    }

    /// Whether it holds what recovery dropped.
    pub fn is_error(self) -> bool {
        !self.is_leaf() && usize::from(self.as_branch().rule) + 1 == self.tree.legend.rules.len()
    }

    /// The node that it is a child of.
    pub fn parent(self) -> Option<Self> {
        Some(self.parent_index()).filter(|&it| it != NONE).map(|it| self.tree.branch(it))
    }

    /// Its parent, the parent of that, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        iter::successors(self.parent(), |node| node.parent())
    }

    /// Its children in order, skips among them.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(self.first_child(), |node| node.next_sibling())
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        self.tree.child(self.parent_index(), self.leaf_range().end, self.next)
    }

    /// Itself and all inside it, each before its children.
    pub fn walk(self) -> Walk<'tree> {
        Walk { next: Some((self, 0)), depth: 0 }
    }

    fn first_child(self) -> Option<Self> {
        let Branch { from, first, .. } = *self.as_branch();
        if self.is_leaf() { None } else { self.tree.child(self.branch, from, first) }
    }

    fn parent_index(self) -> u32 {
        if self.is_leaf() { self.branch } else { self.as_branch().parent }
    }

    fn leaf_range(self) -> Range<u32> {
        let Branch { from, to, .. } = *self.as_branch();
        if self.is_leaf() { self.leaf..self.leaf + 1 } else { from..to }
    }

    fn as_leaf(self) -> Option<&'tree Leaf> {
        self.tree.leaves.get(self.leaf as usize)
    }

    fn as_branch(self) -> &'tree Branch {
        &self.tree.branches[self.branch as usize]
    }
}

/// The nodes of a tree, each before its children.
#[derive(Clone, Debug)]
pub struct Walk<'tree> {
    next: Option<(Node<'tree>, usize)>,
    depth: usize,
}

#[allow(dead_code)]
impl Walk<'_> {
    /// How many levels the node given last is below the first.
    pub fn depth(&self) -> usize {
        self.depth
    }
}

impl<'tree> Iterator for Walk<'tree> {
    type Item = Node<'tree>;

    fn next(&mut self) -> Option<Node<'tree>> {
        let (node, mut depth) = self.next?;
        self.depth = depth;
        self.next = node.first_child().map(|child| (child, depth + 1));
        let mut left = node;
        while self.next.is_none() && depth > 0 {
            self.next = left.next_sibling().map(|sibling| (sibling, depth));
            left = left.parent()?;
            depth -= 1;
        }
        Some(node)
    }
}

impl PartialEq for Node<'_> {
    /// Whether they are the same node of the same tree.
    fn eq(&self, other: &Self) -> bool {
        let place = |node: &Self| (node.tree.branches.as_ptr(), node.branch, node.leaf);
        place(self) == place(other)
    }
}

impl Eq for Node<'_> {}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.kind(), self.span())?;
        if self.is_leaf() {
            let bytes: &[u8] = self.text().as_ref();
            write!(f, " {:?}", String::from_utf8_lossy(bytes))?;
        }
        Ok(())
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut walk = self.walk();
        while let Some(node) = walk.next() {
            write!(f, "{:1$}", "", 2 * walk.depth().min(MAX_INDENT))?;
            if walk.depth() > MAX_INDENT {
                write!(f, "[{}] ", walk.depth())?;
            }
            if let Some(field) = node.field() {
                write!(f, "{field}: ")?;
            }
            writeln!(f, "{node:?}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.errors.iter().try_for_each(|error| writeln!(f, "error: {error}"))
    }
}
