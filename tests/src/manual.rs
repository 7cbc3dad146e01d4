//! The pages of the manual whose `rust` blocks are doctests.

#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../../ll1-core/README.md")]
mod core_readme {}

#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[doc = include_str!("../../docs/grammar.md")]
mod grammar {}

#[doc = include_str!("../../docs/using.md")]
mod using {}

#[doc = include_str!("../../ll1-macro/README.md")]
mod macro_readme {}

#[doc = include_str!("../../ll1-codegen/README.md")]
mod codegen_readme {}

#[doc = include_str!("../../docs/tokens.md")]
mod tokens {}

#[doc = include_str!("../../docs/lookahead.md")]
mod lookahead {}

#[doc = include_str!("../../docs/rewriting.md")]
mod rewriting {}

#[doc = include_str!("../../README.md")]
mod readme {}
