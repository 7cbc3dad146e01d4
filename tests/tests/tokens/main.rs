//! Tokens in compiled parsers: contextual ones, hooks, modes, and the two lexers side by side.

mod contextual;
mod lexers;
