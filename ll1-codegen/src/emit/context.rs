//! The parameters that `context` declares: a tuple in the parser, and arguments of every action.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::generics::Alias;
use crate::read::module::Module;
use crate::read::rust::{Mover, Survey, name_elided};

/// The context of one module. Each piece of code is empty if there is none.
pub(crate) struct Context<'m> {
    params: &'m [(Ident, TokenStream)],
    /// Whether the tuple ends with a field that implies the bounds of the lifetimes.
    has_bounds: bool,
    /// The type of the tuple, with a name for each lifetime that was elided.
    tuple: TokenStream,
    elided: Vec<Lifetime>,
    alias: Alias,
    /// Whether any action that the parser runs is given a part of the context.
    pub(super) is_read: bool,
}

impl<'m> Context<'m> {
    pub(super) fn new(module: &'m Module, declared: &[Lifetime], mover: &mut Mover<'_>) -> Self {
        let params = &module.context.params[..];
        let mut elided = Vec::new();
        let mut fresh = |_| {
            let lifetime = Lifetime::new(&format!("'ll1_{}", elided.len()), Span::call_site());
            elided.push(lifetime.clone());
            lifetime
        };
        let mut types = Vec::new();
        for (_, ty) in params {
            let ty = name_elided(ty.clone(), &mut fresh);
            // A path such as `fmt::Formatter` may hide a lifetime, which a type alias may not. In the
            // return type of a function, Rust fills it in with the lifetime of the parameter.
            let hidden = Survey::new(&ty).may_hide_lifetime.then(|| fresh(Span::call_site()));
            types.push(
                hidden.map_or(ty.clone(), |it| quote!(<fn(&#it ()) -> #ty as Ll1Function>::Output)),
            );
        }
        let (longer, shorter): (Vec<_>, Vec<_>) = module.context.bounds.iter().cloned().unzip();
        let has_bounds = !longer.is_empty();
        let bounds = has_bounds
            .then(|| quote!(ll1_parser::prelude::PhantomData<(#(&#shorter &#longer (),)*)>,));
        let tuple = quote!((#(#types,)* #bounds));
        let alias =
            Alias::new(&format_ident!("Ll1Context"), &tuple, &[declared, &elided].concat(), mover);
        Self { params, has_bounds, tuple, elided, alias, is_read: true }
    }

    pub(super) fn elided(&self) -> &[Lifetime] {
        &self.elided
    }

    /// Each name with its type as written.
    pub(crate) fn params(&self) -> &'m [(Ident, TokenStream)] {
        self.params
    }

    pub(super) fn declaration(&self) -> TokenStream {
        let (tuple, alias) = (&self.tuple, &self.alias.declaration);
        let function = tuple.to_string().contains("Ll1Function").then(|| {
            quote! {
                /// Names the return type of a function, where Rust fills in the lifetimes that are left out.
                trait Ll1Function { type Output; }
                impl<Ll1In, Ll1Out> Ll1Function for fn(Ll1In) -> Ll1Out { type Output = Ll1Out; }
            }
        });
        self.if_any(quote!(#alias #function))
    }

    /// `context: Type,` as a field or a parameter in the parser.
    pub(crate) fn field(&self) -> TokenStream {
        let (ty, name) = (&self.alias.spelling, self.name());
        self.if_any(quote!(#name: #ty,))
    }

    /// `context,` as an argument, or to set the field.
    pub(crate) fn value(&self) -> TokenStream {
        let name = self.name();
        self.if_any(quote!(#name,))
    }

    /// The tuple of an entry point's parameters, as an argument.
    pub(crate) fn gathered(&self) -> TokenStream {
        let names = self.params.iter().map(|(name, _)| name);
        let bounds = self.has_bounds.then(|| quote!(ll1_parser::prelude::PhantomData,));
        self.if_any(quote!((#(#names,)* #bounds),))
    }

    fn name(&self) -> TokenStream {
        if self.is_read { quote!(context) } else { quote!(_context) }
    }

    fn if_any(&self, code: TokenStream) -> TokenStream {
        if self.params.is_empty() && !self.has_bounds { TokenStream::new() } else { code }
    }
}
