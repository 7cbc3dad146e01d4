//! The parameters that `context` declares: a tuple in the parser, and arguments of every action.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::types::generics_of;
use crate::read::module::Module;
use crate::read::rust::{Lifetime, name_elided};

/// The context of one module. Each piece of code is empty if there is none.
pub(crate) struct Context<'m> {
    params: &'m [(Ident, TokenStream)],
    /// The type of the tuple, with a name for each lifetime that was elided.
    tuple: TokenStream,
    elided: Vec<Lifetime>,
    generics: TokenStream,
}

impl<'m> Context<'m> {
    pub(super) fn new(module: &'m Module, declared: &[Lifetime]) -> Self {
        let params = &module.context.params[..];
        let mut elided = Vec::new();
        let mut fresh = |_| {
            let lifetime = Lifetime::new(&format!("ll1_{}", elided.len()), Span::call_site());
            elided.push(lifetime.clone());
            lifetime
        };
        let types: Vec<_> =
            params.iter().map(|(_, ty)| name_elided(ty.clone(), &mut fresh)).collect();
        let tuple = quote!((#(#types,)*));
        let generics = generics_of(&tuple, &[declared, &elided].concat());
        Self { params, tuple, elided, generics }
    }

    pub(super) fn elided(&self) -> &[Lifetime] {
        &self.elided
    }

    /// Each name with its type as written.
    pub(crate) fn params(&self) -> &'m [(Ident, TokenStream)] {
        self.params
    }

    pub(super) fn declaration(&self) -> TokenStream {
        let Self { tuple, generics, .. } = self;
        self.if_any(quote!(type Ll1Context #generics = #tuple;))
    }

    /// `context: Type,` as a field or a parameter in the parser.
    pub(crate) fn field(&self) -> TokenStream {
        let generics = &self.generics;
        self.if_any(quote!(context: super::Ll1Context #generics,))
    }

    /// `context,` as an argument, or to set the field.
    pub(crate) fn value(&self) -> TokenStream {
        self.if_any(quote!(context,))
    }

    /// The tuple of an entry point's parameters, as an argument.
    pub(crate) fn gathered(&self) -> TokenStream {
        let names = self.params.iter().map(|(name, _)| name);
        self.if_any(quote!((#(#names,)*),))
    }

    fn if_any(&self, code: TokenStream) -> TokenStream {
        if self.params.is_empty() { TokenStream::new() } else { code }
    }
}
