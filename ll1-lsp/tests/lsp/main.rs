//! The formatter and the language server.

mod client;
mod diagnostics;
mod format;
mod half_typed;
mod includes;
mod layout;
mod project;
mod random;
mod requests;
