//! What the end-to-end tests share: seeded random grammars, and the brute-force answers that ll1 is
//! held to. Nothing here uses ll1's analysis, so it cannot share a fault with it.

mod attributes;
mod derivations;
mod language;
#[cfg(doctest)]
mod manual;
pub mod random;
mod rng;

pub use attributes::OPERATORS;
pub use derivations::{Child, is_ambiguous, is_sentence, item_values};
pub use language::{Language, spell, terminals, words};
pub use rng::{Rng, seeds};
