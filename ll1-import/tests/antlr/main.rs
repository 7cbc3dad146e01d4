//! The reader of ANTLR's grammars.

mod corpus;
mod files;
mod rules;
mod support;
mod tokens;
