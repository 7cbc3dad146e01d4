//! Generates a standalone Rust parser from a grammar in the ll1 language.
//!
//! This is the crate for build scripts. [`build`] does all that most of them need:
//!
//! ```no_run
//! // In the `main` of build.rs. It writes $OUT_DIR/json.rs.
//! ll1_codegen::build("src/json.ll1");
//! ```
//!
//! The crate then has `mod json { include!(concat!(env!("OUT_DIR"), "/json.rs")); }`, and needs
//! nothing of ll1 at run time. [`Generator`] is the same with options and a `Result`.
//!
//! To write a grammar among Rust code, use the `ll1-macro` crate instead.
//!
//! # Features
//!
//! All of the above is behind `build`, which is on by default. The macro turns it off.

// What has been read goes through these in order.
mod read;

mod emit;
mod output;

// The ways in.
#[cfg(feature = "build")]
mod error;
#[cfg(feature = "build")]
mod generator;
#[cfg(feature = "build")]
mod pipeline;
#[cfg(feature = "build")]
mod render;
mod shim;
mod worker;
#[cfg(feature = "build")]
mod write;

#[doc(inline)]
pub use self::read::module::{Backend, Lexer};
#[doc(inline)]
pub use ll1_core::{Code, Diagnostic, Label, Severity, Span};

#[cfg(feature = "build")]
pub use self::error::Error;
#[cfg(feature = "build")]
pub use self::generator::{Generated, Generator, build};
#[doc(hidden)]
pub use self::shim::expand as expand_macro;

/// What the `ll1` command needs. It is no stable interface.
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod cli {
    pub use crate::pipeline::{
        Checked, Overrides, Source, check, declarations, generate, pieces, read, read_files,
    };
    pub use crate::read::files::{Files, Load, from_disk};
    pub use crate::render::{render, render_all, render_files};
    pub use crate::write::{is_same_file, write_atomically};
}
