//! Rust's identifiers and keywords.

use proc_macro2::{Ident, TokenStream, TokenTree};

/// Whether some edition of Rust reserves the word.
pub(crate) fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "Self _ abstract as async await become box break const continue crate \
        do dyn else enum extern false final fn for gen if impl in let loop macro match mod move \
        mut override priv pub ref return self static struct super trait true try type typeof \
        unsafe unsized use virtual where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether the text is one identifier or keyword.
pub(crate) fn is_identifier(text: &str) -> bool {
    let first = text.parse::<TokenStream>().ok().and_then(|tokens| tokens.into_iter().next());
    matches!(first, Some(TokenTree::Ident(word)) if word == text)
}

/// The name without its `r#`.
pub(crate) fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}
