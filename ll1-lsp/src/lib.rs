//! The language server and the formatter for `.ll1` files, which the `ll1` command runs as
//! `ll1 lsp` and `ll1 fmt`.
//!
//! ```
//! let tidy = ll1_lsp::format("pub list=\"[\"  list*  \"]\"; // Nested.").unwrap();
//! assert_eq!(tidy, "pub list = \"[\" list* \"]\"; // Nested.\n");
//! ```
//!
//! Both stand on a lossless tree of the grammar language, which is written in ll1. What a grammar
//! means, and what is wrong with it, they learn from the reader of ll1-codegen.

mod format;
#[cfg(feature = "server")]
mod server;
mod syntax;

pub use self::format::format;
#[cfg(feature = "server")]
pub use self::server::serve;
