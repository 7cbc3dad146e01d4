//! The parsers that ll1 is measured against, each in the fastest form that its tool offers.
//!
//! None reports errors: each gives `None` for input that is not in the language.

pub mod arithmetic;
pub mod json;
pub mod lua;
mod tokens;
pub mod tree;

use bench_model::value;
