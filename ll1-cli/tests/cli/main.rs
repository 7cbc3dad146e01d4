//! The `ll1` command, run as a user runs it.

mod analyze;
mod check;
mod corpus;
mod escaping;
mod explain;
mod files;
#[cfg(feature = "editor")]
mod fmt;
mod generate;
mod import;
mod include;
mod lookahead;
#[cfg(feature = "editor")]
mod lsp;
mod misread;
mod parse;
mod print;
mod report;
mod run;
mod sample;
mod text;
mod transform;
