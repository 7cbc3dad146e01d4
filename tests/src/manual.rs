//! The pages of the manual whose `rust` blocks are doctests.

#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../../ll1-core/README.md")]
mod core_readme {}
