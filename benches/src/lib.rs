//! The benchmark: ll1's parsers, their inputs, and the harness that races them against the peers.

pub mod inputs;
pub mod memory;
pub mod parsers;
pub mod race;
pub mod report;
pub mod scratch;
pub mod suites;

// The examples' grammars look for their values at the root of the crate.
pub use bench_model::{ast, lexical, syntax, value};
