//! The tables that the generator works out for trees.

use super::token::Token;
use super::{Kind, Name, Table};

/// What the numbers in a tree stand for.
#[derive(Clone, Debug)]
pub struct Legend {
    /// The kind of each token, and whether it is a skip. Entry 0 is for text that is no token.
    pub tokens: Table<(Kind, bool)>,
    /// The kind of each rule, and last the kind for what recovery dropped.
    pub rules: Table<Kind>,
    /// The names of bindings. The first stands for none.
    pub fields: Table<Name>,
    /// The kind of a byte-order mark has this number among the tokens.
    pub byte_order_mark: u16,
}

/// A step of an act. The first number of `Node` is a rule and that of `Field` is a binding. All other
/// numbers are variables that hold positions.
#[derive(Clone, Copy, Debug)]
pub enum Move {
    Pop(u16),
    Push(u16),
    Start(u16),
    End(u16),
    Node(u16, u16, u16),
    Field(u16, u16, u16),
}

/// All that trees need beside their program.
#[derive(Clone, Debug)]
pub struct Plan {
    pub legend: Legend,
    pub acts: Table<Table<Move>>,
    /// How many variables an act may have.
    pub variables: usize,
    /// For recovery: the first token of a shortest match of each nonterminal.
    pub shortest: Table<Token>,
}
