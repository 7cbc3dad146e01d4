//! Finds the lifetimes that a type names, which an alias of it must declare.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

/// Those of `lifetimes` that `ty` names, in angle brackets, or nothing.
pub(super) fn generics_of(ty: &TokenStream, lifetimes: &[Lifetime]) -> TokenStream {
    let used: Vec<_> = lifetimes.iter().filter(|it| names(ty.clone(), it)).collect();
    if used.is_empty() { TokenStream::new() } else { quote!(<#(#used),*>) }
}

fn names(ty: TokenStream, lifetime: &Lifetime) -> bool {
    let tokens: Vec<_> = ty.into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match (token, tokens.get(at + 1)) {
        (TokenTree::Group(group), _) => names(group.stream(), lifetime),
        (TokenTree::Punct(tick), Some(TokenTree::Ident(name))) => {
            tick.as_char() == '\'' && *name == lifetime.ident
        }
        _ => false,
    })
}
