//! Writes the test of whether the text of a token, such as a name, is a keyword.

use ll1_core::grammar::TokenId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Tokens;

/// The statement that turns `token` into a keyword, where it is `host` and its text is one.
pub(super) fn lookup(tokens: Tokens<'_>, host: TokenId) -> TokenStream {
    let keywords = tokens.automaton.hosts.iter().filter(|(_, it)| **it == Some(host));
    let arms = Vec::from_iter(keywords.filter_map(|(keyword, _)| arm(tokens, keyword)));
    if arms.is_empty() {
        return TokenStream::new();
    }
    let host = tokens.names.token(host);
    quote! {
        let token = match &bytes[start..end] {
            _ if token != #host => token,
            #(#arms,)*
            _ => token,
        };
    }
}

fn arm(tokens: Tokens<'_>, id: TokenId) -> Option<TokenStream> {
    let keyword = &tokens.grammar.tokens[id];
    let (text, token) =
        (Literal::byte_string(keyword.literal()?.as_bytes()), tokens.names.token(id));
    let condition = tokens.condition(id).into_iter();
    Some(match keyword.ignore_case {
        true => quote!(text if text.eq_ignore_ascii_case(#text) #(&& #condition)* => #token),
        false => quote!(#text #(if #condition)* => #token),
    })
}
