//! The reader of ANTLR's grammars.

mod corpus;
mod support;
