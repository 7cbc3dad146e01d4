//! Tokens in compiled parsers: contextual ones, hooks, modes, and the two lexers side by side.

mod byte_order;
mod contextual;
mod contextual_skips;
mod lexers;
