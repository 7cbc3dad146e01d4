//! The little that the reader and the emitters must know of Rust's own syntax.
//!
//! syn knows all of this, and is the tests' oracle. But a macro that used it would have to wait for
//! it to be compiled, with whatever features the user's other macros turn on.

mod elision;
mod lifetime;
mod literal;
mod words;

pub use elision::name_elided;
pub use lifetime::Lifetime;
pub use literal::{Literal, Quotes};
pub use words::{is_identifier, is_keyword, unraw};
