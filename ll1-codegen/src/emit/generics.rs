//! The generic parameters of generated items: lifetimes, and the context's type parameters.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use crate::read::rust::{Mover, parameter_name};

/// The parameters of an item, at one level of the module. Each parameter ends with a comma.
pub(crate) struct Generics {
    /// With their bounds.
    pub(crate) declared: TokenStream,
    /// As the arguments of a type.
    pub(crate) passed: TokenStream,
    /// The `where` clause, or nothing.
    pub(crate) clause: TokenStream,
    /// Those that are no lifetimes.
    types: TokenStream,
}

impl Generics {
    /// `lifetimes` is both how those are declared and how they are passed.
    pub(super) fn new(lifetimes: &TokenStream, others: &syn::Generics) -> Self {
        let (params, clause) = (others.params.iter(), &others.where_clause);
        let names = others.params.iter().map(parameter_name);
        let types = quote!(#(#names,)*);
        Self {
            declared: quote!(#lifetimes #(#params,)*),
            passed: quote!(#lifetimes #types),
            clause: quote!(#clause),
            types,
        }
    }

    /// What follows the name of an item in an expression, since a type parameter may stand in none
    /// of its arguments. `last` is the item's own type parameter, or nothing.
    pub(crate) fn turbofish(&self, last: &TokenStream) -> Option<TokenStream> {
        let (types, inferred) = (&self.types, (!last.is_empty()).then(|| quote!(_)));
        (!types.is_empty()).then(|| quote!(::<#types #inferred>))
    }
}

/// How the parser names a type of the user's.
pub(super) struct Alias {
    pub(super) spelling: TokenStream,
    /// The `type` item, unless the type names a type parameter.
    pub(super) declaration: Option<TokenStream>,
    /// Whether the type names a lifetime.
    pub(super) borrows: bool,
}

impl Alias {
    pub(super) fn new(
        name: &Ident,
        ty: &TokenStream,
        lifetimes: &[Lifetime],
        mover: &mut Mover<'_>,
    ) -> Self {
        let used: Vec<_> = lifetimes.iter().filter(|it| names(ty.clone(), it)).collect();
        let (borrows, moved) = (!used.is_empty(), mover.ty(ty));
        let generics = borrows.then(|| quote!(<#(#used),*>));
        let declaration = moved.is_none().then(|| quote!(type #name #generics = #ty;));
        Self {
            spelling: moved.unwrap_or_else(|| quote!(super::#name #generics)),
            declaration,
            borrows,
        }
    }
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
