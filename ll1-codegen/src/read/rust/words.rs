//! Rust's identifiers and keywords.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::Parser;

/// Whether some edition of Rust reserves the word.
pub(crate) fn is_keyword(word: &str) -> bool {
    let is_letters = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let token = || Ident::new(word, Span::call_site()).into_token_stream();
    // syn takes `gen` for a name, as editions before 2024 do.
    word == "_" || word == "gen" || is_letters && syn::parse2::<Ident>(token()).is_err()
}

/// Whether the text is one identifier or keyword.
pub(crate) fn is_identifier(text: &str) -> bool {
    Ident::parse_any.parse_str(text).is_ok_and(|word| word == text)
}

/// The name without its `r#`.
pub(crate) fn unraw(name: &Ident) -> String {
    name.unraw().to_string()
}
