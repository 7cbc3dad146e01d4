//! What the end-to-end tests share: seeded random grammars, and the brute-force answers that ll1 is
//! held to. Nothing here uses ll1's analysis, so it cannot share a fault with it.

mod attributes;
mod derivations;
mod first;
mod language;
#[cfg(doctest)]
mod manual;
pub mod random;
mod rng;

pub use attributes::OPERATORS;
pub use derivations::{Child, is_ambiguous, is_sentence, item_values};
pub use first::{Reading, first_reading};
pub use language::{Language, spell, terminals, words};
pub use rng::Rng;

/// The seeds that a test tries: the first `count`, or those that `LL1_SEEDS=FROM..TO` asks for.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let Ok(asked) = std::env::var("LL1_SEEDS") else { return 0..count };
    let (from, to) = asked.split_once("..").expect("LL1_SEEDS is FROM..TO");
    from.parse().expect("FROM is a number")..to.parse().expect("TO is a number")
}
