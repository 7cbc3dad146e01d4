//! Nullable, FIRST and FOLLOW of a grammar's productions. Every parser is made from these.
//! `corners` has the left corners, which are to nonterminals what FIRST is to tokens.

pub(crate) mod corners;
mod first;
mod follow;
mod inclusions;
pub(crate) mod open;
pub(crate) mod shortest;
#[cfg(test)]
mod tests;

pub use first::{First, Sets};
