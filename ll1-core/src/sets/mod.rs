//! Nullable, FIRST and FOLLOW of a grammar's productions. Every parser is made from these.

mod first;
mod follow;

pub use first::{First, Sets};
