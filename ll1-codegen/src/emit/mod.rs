//! From a module to the Rust of its parser.

mod code;
mod flow;
pub(crate) mod names;

pub(crate) use code::Code;
