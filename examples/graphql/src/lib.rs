//! GraphQL to a typed syntax tree that borrows from the input, and to a lossless one. The grammar,
//! `graphql.ll1`, is the one in the specification of October 2021.

pub mod ast;
mod strings;

/// The generated parser.
pub mod graphql {
    include!(concat!(env!("OUT_DIR"), "/graphql.rs"));
}
