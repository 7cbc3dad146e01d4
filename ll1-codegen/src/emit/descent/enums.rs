//! Declares the enums in which a parser keeps values of several types.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// An enum that is generic, so that it need not know which lifetimes its values have.
pub(super) struct Enum {
    pub(super) declaration: TokenStream,
    /// Its name with its arguments.
    pub(super) ty: TokenStream,
}

impl Enum {
    /// Each variant is a name with the types of its fields.
    pub(super) fn new(
        name: &Ident,
        variants: impl Iterator<Item = (Ident, Vec<TokenStream>)>,
    ) -> Self {
        let mut types: Vec<TokenStream> = Vec::new();
        let mut declared = Vec::new();
        for (variant, fields) in variants {
            let fields = fields.into_iter().map(|ty| {
                let known = types.iter().position(|it| it.to_string() == ty.to_string());
                types.extend(known.is_none().then_some(ty));
                format_ident!("T{}", known.unwrap_or(types.len() - 1))
            });
            declared.push(quote!(#variant(#(#fields),*)));
        }
        let generics = (0..types.len()).map(|at| format_ident!("T{at}"));
        Self {
            declaration: quote!(enum #name<#(#generics),*> { #(#declared),* }),
            ty: quote!(#name<#(#types),*>),
        }
    }
}
