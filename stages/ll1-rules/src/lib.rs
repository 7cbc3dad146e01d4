//! From the rules of a grammar to productions that are proven LL(1), and to the tables of their
//! parser. It is no stable interface.

#![doc(hidden)]

pub mod productions;

// From a grammar to productions and their conflicts.
pub mod attempt;
pub mod check;
pub mod lower;
mod rewrite;

// The conflicts explained, or else the proof that there are none.
pub mod derivation;
pub mod explain;
pub mod proof;

// The tables of a parser.
pub mod compile;
pub mod vocabulary;
