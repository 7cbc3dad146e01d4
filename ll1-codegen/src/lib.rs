//! Turns a grammar in the ll1 language into a Rust module.

mod emit;
mod module;
