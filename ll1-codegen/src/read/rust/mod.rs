//! The little that the reader and the emitters must know of Rust's own syntax.
//!
//! syn knows all of this, and is the tests' oracle. But a macro that used it would have to wait for
//! it to be compiled, with whatever features the user's other macros turn on.

mod bindings;
mod elision;
mod lifetime;
mod literal;
mod precedence;
mod words;

use proc_macro2::TokenTree;

pub(crate) use bindings::bound_names;
pub(crate) use elision::has_placeholder;
pub(crate) use elision::name_elided;
pub(crate) use lifetime::Lifetime;
pub(crate) use literal::{Literal, Quotes};
pub(crate) use precedence::keep_grouping;
pub(crate) use precedence::regroup;
pub(crate) use words::{is_identifier, is_keyword, unraw};

/// Whether there is a token, and it is this sign.
pub(crate) fn is_sign(token: Option<&TokenTree>, sign: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == sign)
}
