//! A JavaScript-like language with arrow functions, destructuring and generic calls.

pub mod syntax;

/// The generated parser.
pub mod script {
    include!(concat!(env!("OUT_DIR"), "/script.rs"));
}
