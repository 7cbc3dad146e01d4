//! Sorting, collecting and maps that compile to little.
//!
//! Everyone who uses the macro or a build script compiles the generator, unoptimised. There the
//! standard library's sorts, maps and `collect` are built anew, some dozens of functions at a time,
//! for each type that they are used with. Each of these shares one copy of the work among all types.

mod collect;
mod hashed;
mod ordered;

pub use collect::CollectVec;
pub use hashed::{HashMap, HashSet, Interner};
pub use ordered::{Map, Order, Set};
