//! What reading a grammar reports, and what the generator writes.

mod diagnostics;
mod generator;
mod include;
mod keywords;
mod limits;
mod output;
mod tidy;
mod tokens;
mod unclosed;
