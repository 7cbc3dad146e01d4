//! The interpreter, the rewriter, `transform` and conflict reports, held to brute force.
//!
//! `LL1_SEEDS=FROM..TO` tries other random grammars than the usual few hundred.

mod as_written;
mod blame;
mod choices;
mod corpus;
mod examples;
mod languages;
mod lookahead;
mod lost;
mod one_of;
mod reports;
mod support;
mod transform;
mod trees;
