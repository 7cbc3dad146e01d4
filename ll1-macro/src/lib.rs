//! The [`ll1_grammar!`] macro: write a grammar among your Rust, and get a fast, typed parser that
//! needs no crate at run time.

use proc_macro::TokenStream;

/// Generates a module that parses a grammar.
#[proc_macro]
pub fn ll1_grammar(input: TokenStream) -> TokenStream {
    ll1_codegen::expand_macro(input.into()).into()
}
