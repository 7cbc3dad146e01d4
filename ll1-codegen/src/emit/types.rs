//! Spells types, for both levels of a module.
//!
//! A type that the user wrote means something only beside their imports. So it gets an alias there,
//! and the parser names it by that.

use ll1_core::grammar::{Input, Type, TypeId};
use ll1_core::ids::IdVec;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Lifetime;

use super::context::Context;
use super::generics::generics_of;
use super::names::{Scope, camel_case};
use crate::read::module::Module;

/// The types of one module.
pub(crate) struct Types<'m> {
    module: &'m Module,
    /// `'input`, and those that the context declares.
    lifetimes: Vec<Lifetime>,
    aliases: IdVec<TypeId, Alias>,
    pub(crate) context: Context<'m>,
}

struct Alias {
    name: Ident,
    /// The lifetimes that the type names, in angle brackets, or nothing.
    generics: TokenStream,
}

impl<'m> Types<'m> {
    pub(crate) fn new(module: &'m Module) -> Self {
        let input = Lifetime::new("'input", Span::call_site());
        let lifetimes: Vec<_> =
            [input].into_iter().chain(module.context.lifetimes.clone()).collect();
        let mut scope = Scope::default();
        let aliases = module.types.map(|ty| {
            let name = scope.ident(&format!("Ll1{}Type", camel_case(&words(ty.clone()).join("_"))));
            Alias { name, generics: generics_of(ty, &lifetimes) }
        });
        Self { module, context: Context::new(module, &lifetimes), lifetimes, aliases }
    }

    /// Declares the lifetimes that the user's types may name, each with its bounds and a comma.
    pub(crate) fn lifetimes(&self) -> TokenStream {
        let declare = |lifetime: &Lifetime| {
            let bounds = self.module.context.bounds.iter().filter(|(longer, _)| longer == lifetime);
            let shorter: Vec<_> = bounds.map(|(_, shorter)| shorter).collect();
            if shorter.is_empty() { quote!(#lifetime,) } else { quote!(#lifetime: #(#shorter)+*,) }
        };
        self.lifetimes.iter().map(declare).collect()
    }

    /// The same with those that the context elides, and no bounds: the context's type implies them.
    pub(crate) fn parser_lifetimes(&self) -> TokenStream {
        let (declared, elided) = (&self.lifetimes, self.context.elided());
        quote!(#(#declared,)* #(#elided,)*)
    }

    /// Those of the user's lifetimes that `ty` names, in angle brackets, or nothing.
    pub(crate) fn generics_of(&self, ty: &TokenStream) -> TokenStream {
        generics_of(ty, &self.lifetimes)
    }

    /// The type of the input, and of a token's text.
    pub(crate) fn text(&self) -> TokenStream {
        match self.module.grammar.input {
            Input::Bytes => quote!(&'input [u8]),
            Input::Text | Input::Tokens => quote!(&'input str),
        }
    }

    /// The type as it is written beside the user's imports.
    pub(crate) fn top(&self, ty: &Type) -> TokenStream {
        self.spell(ty, &quote!(ll1_parser::prelude::), &|id| self.module.types[id].clone())
    }

    /// The type as it is written in the parser.
    pub(crate) fn inner(&self, ty: &Type) -> TokenStream {
        self.spell(ty, &TokenStream::new(), &|id| {
            let Alias { name, generics } = &self.aliases[id];
            quote!(super::#name #generics)
        })
    }

    fn spell(
        &self,
        ty: &Type,
        prelude: &TokenStream,
        named: &dyn Fn(TypeId) -> TokenStream,
    ) -> TokenStream {
        let spell = |ty: &Type| self.spell(ty, prelude, named);
        match ty {
            Type::Unit => quote!(()),
            Type::Text => self.text(),
            Type::Position => quote!(usize),
            Type::Named(id) => named(*id),
            Type::Option(inner) => {
                let inner = spell(inner);
                quote!(#prelude Option<#inner>)
            }
            Type::Vec(inner) => {
                let inner = spell(inner);
                quote!(#prelude Vec<#inner>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(spell);
                quote!((#(#parts),*))
            }
        }
    }

    /// The type of a field that takes no room. It makes a struct use every lifetime, and gives its
    /// methods the bounds that the user's types imply, as `&'a Node<'input>` does `'input: 'a`.
    pub(crate) fn marker(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        let borrowing = self.aliases.iter().filter(|(_, alias)| !alias.generics.is_empty());
        let types =
            borrowing.filter(|_| lifetimes.len() > 1).map(|(id, _)| self.inner(&Type::Named(id)));
        quote!(PhantomData<(#(&#lifetimes (),)* #(*const #types,)*)>)
    }

    /// The aliases, which stand beside the user's imports.
    pub(crate) fn declarations(&self) -> TokenStream {
        let aliases = self.aliases.iter().map(|(id, Alias { name, generics })| {
            let ty = &self.module.types[id];
            quote!(#[allow(dead_code)] type #name #generics = #ty;)
        });
        aliases.chain([self.context.declaration()]).collect()
    }
}

/// The names in a type, without its lifetimes and the modules of its paths.
fn words(ty: TokenStream) -> Vec<String> {
    let (mut words, mut after_tick) = (Vec::new(), false);
    let mut tokens = ty.into_iter().peekable();
    let is = |token: Option<&TokenTree>, c| matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == c);
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => words.extend(self::words(group.stream())),
            TokenTree::Ident(name) if !after_tick && !is(tokens.peek(), ':') => {
                words.push(name.to_string())
            }
            _ => {}
        }
        after_tick = is(Some(&token), '\'');
    }
    words
}
