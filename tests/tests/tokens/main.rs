//! Tokens in compiled parsers: contextual ones, hooks, modes, and the two lexers side by side.

mod byte_order;
mod conditions;
mod contextual;
mod contextual_skips;
mod forms;
mod gaps;
mod lexers;
