//! The pages of the manual whose `rust` blocks are doctests.

#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}
