//! Nullable, FIRST and FOLLOW of a grammar's productions. Every parser is made from these.
//! `corners` has the left corners, which are to nonterminals what FIRST is to tokens.

pub(crate) mod corners;
mod first;
mod follow;
pub(crate) mod open;

pub use first::{First, Sets};
