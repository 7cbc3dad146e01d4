//! The suites, by the names that select them.

#[cfg(feature = "full")]
mod arithmetic;
#[cfg(feature = "full")]
mod back_ends;
#[cfg(feature = "full")]
mod builds;
#[cfg(feature = "editor")]
mod editor;
#[cfg(feature = "formats")]
mod formats;
#[cfg(feature = "full")]
mod generator;
#[cfg(feature = "imported")]
mod imported;
mod json;
#[cfg(feature = "full")]
mod lookahead;
#[cfg(feature = "full")]
mod lua;
mod tokens;
#[cfg(feature = "full")]
mod tree;

use crate::race::Race;

/// Each suite with its name, in the order in which they run.
pub const SUITES: &[(&str, fn())] = &[
    // It goes first, to find the heap as fresh as the generator does in use.
    #[cfg(feature = "full")]
    ("generator", generator::run),
    #[cfg(feature = "editor")]
    ("editor", editor::run),
    ("json", || run("json")),
    ("small", || run("small")),
    #[cfg(feature = "full")]
    ("lua", || run("lua")),
    #[cfg(feature = "full")]
    ("arithmetic", || run("arithmetic")),
    #[cfg(feature = "full")]
    ("tree", || run("tree")),
    #[cfg(feature = "formats")]
    ("formats", || run("formats")),
    #[cfg(feature = "imported")]
    ("imported", imported::run),
    ("tokens", tokens::run),
    #[cfg(feature = "full")]
    ("lookahead", lookahead::run),
    ("memory", || RACES.iter().for_each(|(_, race)| race().run_tenfold())),
    #[cfg(feature = "full")]
    ("builds", builds::run),
    #[cfg(feature = "full")]
    ("back-ends", back_ends::run),
];

/// Sets up a race.
type Entrants = fn() -> Race;

/// Each race with the name of its suite.
const RACES: &[(&str, Entrants)] = &[
    ("json", json::recognising),
    ("json", json::building),
    ("small", || json::small("10,000 JSON texts of 100 bytes, recognised", json::recognising())),
    ("small", || json::small("10,000 JSON texts of 100 bytes, to values", json::building())),
    #[cfg(feature = "full")]
    ("lua", lua::race),
    #[cfg(feature = "full")]
    ("arithmetic", arithmetic::race),
    #[cfg(feature = "full")]
    ("tree", tree::json),
    #[cfg(feature = "full")]
    ("tree", tree::lua),
    #[cfg(feature = "formats")]
    ("formats", formats::toml),
    #[cfg(feature = "formats")]
    ("formats", formats::graphql),
];

fn run(suite: &str) {
    RACES.iter().filter(|(name, _)| *name == suite).for_each(|(_, race)| race().run());
}
