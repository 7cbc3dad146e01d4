//! The body of `ll1_grammar!`.
//!
//! In go the macro's tokens. Out comes a module for each that they declare. A module whose grammar
//! has errors holds only those errors: rustc then reports no use of what the module lacks.

mod file;
mod header;
mod inline;
mod items;
mod message;

use std::sync::{Mutex, PoisonError};

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use self::header::{Body, Header};

/// Reading a file switches proc-macro2 to its fallback for all threads, and an editor may expand
/// macros on several.
static PROC_MACRO2: Mutex<()> = Mutex::new(());

/// Expands `ll1_grammar!`.
pub fn expand(input: TokenStream) -> TokenStream {
    let _exclusive = PROC_MACRO2.lock().unwrap_or_else(PoisonError::into_inner);
    let mut modules = TokenStream::new();
    let each_module = |input: ParseStream<'_>| loop {
        let Header { prefix, name, body } = input.parse()?;
        let items = match body {
            Body::Inline(grammar) => inline::expand(grammar, name.span()),
            Body::File(path) => file::expand(&path.value(), path.span()),
        };
        modules.extend(quote!(#prefix #name { #items }));
        if input.is_empty() {
            return Ok(());
        }
    };
    if let Err(error) = each_module.parse2(input) {
        let help = "write `pub mod name { grammar }` or `pub mod name = \"path/to/grammar.ll1\";`";
        let text = format!("{error}\nhelp: {help}");
        modules.extend(message::error(&text, error.span(), error.span()));
    }
    modules
}
