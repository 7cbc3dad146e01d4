//! Parses what stands round a grammar in the macro: `pub mod name { .. }` or `mod name = "file";`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, Token, Visibility};

pub(super) struct Header {
    /// The attributes, the visibility and `mod`.
    pub(super) prefix: TokenStream,
    pub(super) name: Ident,
    pub(super) body: Body,
}

pub(super) enum Body {
    Inline(TokenStream),
    File(LitStr),
}

impl Parse for Header {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let start = input.span();
        // An attribute may nest to any depth, so what it holds is left for rustc to read.
        let mut attributes = Vec::<TokenTree>::new();
        while input.peek(Token![#]) {
            attributes.extend([input.parse::<TokenTree>()?, input.parse()?]);
        }
        let visibility: Visibility = input.parse()?;
        let keyword: Token![mod] =
            input.parse().map_err(|_| syn::Error::new(start, "expected a module"))?;
        let name = input.call(syn::ext::IdentExt::parse_any)?;
        let body = if input.parse::<Option<Token![=]>>()?.is_some() {
            Body::File(input.parse()?)
        } else {
            let grammar;
            syn::braced!(grammar in input);
            Body::Inline(grammar.parse()?)
        };
        input.parse::<Option<Token![;]>>()?;
        Ok(Self { prefix: quote!(#(#attributes)* #visibility #keyword), name, body })
    }
}
