//! Finds the types or the patterns among the arguments of a macro, which may be any tokens.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};
use syn::parse::{ParseStream, Parser};

/// Lets `edit` change each run of tokens that `parse` accepts, and copies all other tokens.
pub(super) fn edit_parts<T: ToTokens>(
    tokens: &TokenStream,
    parse: fn(ParseStream<'_>) -> syn::Result<T>,
    edit: &mut dyn FnMut(&mut T),
) -> TokenStream {
    let scan = |input: ParseStream<'_>| {
        let mut edited = TokenStream::new();
        while !input.is_empty() {
            // `!` is a type, but to print it as one would split a `!=`.
            if !input.peek(syn::Token![!]) && parse(&input.fork()).is_ok() {
                let mut part = parse(input)?;
                edit(&mut part);
                part.to_tokens(&mut edited);
                continue;
            }
            match input.parse()? {
                TokenTree::Group(group) => {
                    edited.append(refill(&group, edit_parts(&group.stream(), parse, edit)));
                }
                token => edited.append(token),
            }
        }
        Ok(edited)
    };
    scan.parse2(tokens.clone()).unwrap_or_else(|_| tokens.clone())
}

/// The same brackets at the same place, round other tokens.
pub(crate) fn refill(group: &Group, inside: TokenStream) -> Group {
    let mut filled = Group::new(group.delimiter(), inside);
    filled.set_span(group.span());
    filled
}
