//! Moves the Rust that names the context's type parameters into the parser's own module.
//!
//! Any other type gets there by an alias. A bound can have no alias, and nor can `B::Node` in
//! general. So each name that starts a path is imported again under a name of ours, as in
//! `use Builder as ll1_use_Builder;`, and the parser says `super::ll1_use_Builder`.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{GenericParam, Generics};

use super::types::visit;
use super::unraw;

/// The name that a generic parameter declares.
pub(crate) fn parameter_name(parameter: &GenericParam) -> &Ident {
    match parameter {
        GenericParam::Type(it) => &it.ident,
        GenericParam::Const(it) => &it.ident,
        GenericParam::Lifetime(it) => &it.lifetime.ident,
    }
}

/// Whether the name of one of the parameters stands in `ty`, other than after `::`.
pub(crate) fn names_parameter(ty: TokenStream, generics: &Generics) -> bool {
    let mut after_colon = false;
    ty.into_iter().any(|token| {
        let is_colon = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':');
        match (std::mem::replace(&mut after_colon, is_colon), token) {
            (_, TokenTree::Group(group)) => names_parameter(group.stream(), generics),
            (false, TokenTree::Ident(name)) => is_parameter(&name, generics),
            _ => false,
        }
    })
}

fn is_parameter(name: &Ident, generics: &Generics) -> bool {
    generics.params.iter().any(|parameter| parameter_name(parameter) == name)
}

/// Spells types and bounds for the parser's module, and notes the imports that this takes.
pub(crate) struct Mover<'g> {
    generics: &'g Generics,
    /// Each of our names with the user's.
    imports: BTreeMap<Ident, Ident>,
}

impl<'g> Mover<'g> {
    pub(crate) fn new(generics: &'g Generics) -> Self {
        Self { generics, imports: BTreeMap::new() }
    }

    /// The parameters and their bounds.
    pub(crate) fn generics(&mut self) -> Generics {
        let Generics { params, where_clause, .. } = self.generics;
        let where_clause = syn::parse_quote!(#where_clause);
        let mut moved = Generics { where_clause, ..syn::parse_quote!(<#params>) };
        self.visit_generics_mut(&mut moved);
        moved.type_params_mut().for_each(|it| it.ident = own_name(&it.ident));
        moved.const_params_mut().for_each(|it| it.ident = own_name(&it.ident));
        moved
    }

    /// The type, if it names a parameter.
    pub(crate) fn ty(&mut self, ty: &TokenStream) -> Option<TokenStream> {
        names_parameter(ty.clone(), self.generics).then(|| visit(ty, self))
    }

    /// The `use` items, which stand beside the user's own.
    pub(crate) fn imports(&self) -> TokenStream {
        let import = |(ours, theirs)| quote!(#[allow(unused_imports)] use #theirs as #ours;);
        self.imports.iter().map(import).collect()
    }
}

/// What the parser calls a parameter, which must hide none of its own names.
fn own_name(parameter: &Ident) -> Ident {
    format_ident!("LL1{}", unraw(parameter), span = parameter.span())
}

impl VisitMut for Mover<'_> {
    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        visit_mut::visit_path_mut(self, path);
        let is_absolute = path.leading_colon.is_some();
        let Some(first) = path.segments.first_mut().filter(|_| !is_absolute) else { return };
        let parent = Ident::new("super", first.ident.span());
        match &*first.ident.to_string() {
            "crate" | "$crate" | "Self" => {}
            "self" => first.ident = parent,
            "super" => path.segments.insert(0, parent.into()),
            _ if is_parameter(&first.ident, self.generics) => first.ident = own_name(&first.ident),
            _ => {
                let ours = format_ident!("ll1_use_{}", unraw(&first.ident), span = parent.span());
                self.imports.insert(ours.clone(), std::mem::replace(&mut first.ident, ours));
                path.segments.insert(0, parent.into());
            }
        }
    }

    fn visit_type_path_mut(&mut self, ty: &mut syn::TypePath) {
        let before = ty.path.segments.len();
        visit_mut::visit_type_path_mut(self, ty);
        // In `<T as Trait>::Name`, this counts the segments of `Trait`.
        if let Some(qself) = &mut ty.qself {
            qself.position += ty.path.segments.len() - before;
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        self.visit_path_mut(&mut call.path);
        call.tokens = visit(&call.tokens, self);
    }
}
