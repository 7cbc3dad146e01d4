//! From a module to the Rust of its parser.

mod code;
mod errors;
mod exports;
mod flow;
pub(crate) mod names;

pub(crate) use code::Code;
