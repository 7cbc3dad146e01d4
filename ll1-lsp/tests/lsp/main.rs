//! The formatter and the language server.

mod format;
mod layout;
mod project;
mod random;
