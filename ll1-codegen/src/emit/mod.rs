//! From a module to the Rust of its parser.

pub(crate) mod names;
