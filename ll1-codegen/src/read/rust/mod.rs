//! What the reader and the emitters need to know about the Rust in a grammar. syn parses it.
//!
//! syn recurses as deep as its input nests, with or without brackets, and in a macro it runs on
//! rustc's stack. So it is only given Rust whose length has been bounded, and never an action.

mod generics;
mod macros;
mod pattern;
mod precedence;
mod types;
mod words;

pub(crate) use generics::{Mover, names_parameter, parameter_name};
pub(crate) use macros::refill;
pub(crate) use pattern::Pattern;
pub(crate) use precedence::{keep_grouping, regroup};
pub(crate) use types::{Survey, is_str, name_elided, name_elided_in, substitute, tuple_length};
pub(crate) use words::{is_identifier, is_keyword, unraw};
