//! What every stage of ll1 uses. It is no stable interface, but for what ll1-core's documentation
//! shows, where the words are defined too.

#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod ids;
#[doc(hidden)]
pub mod lean;
#[doc(hidden)]
pub mod runtime;
pub mod source;
#[doc(hidden)]
pub mod token_set;

pub use diagnostic::{Code, Diagnostic, Label, Severity, Span};
pub use grammar::{Builder, Grammar};
