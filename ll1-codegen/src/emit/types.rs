//! Spells types, for both levels of a module.
//!
//! A type that the user wrote means something only beside their imports. So it gets an alias there,
//! and the parser names it by that. One that names a type parameter is moved into the parser instead.

use ll1_core::grammar::{Input, Type, TypeId};
use ll1_core::ids::IdVec;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::context::Context;
use super::generics::{Alias, Generics};
use super::names::{Scope, camel_case};
use crate::read::module::Module;
use crate::read::rust::Mover;

/// The types of one module.
pub(crate) struct Types<'m> {
    module: &'m Module,
    /// `'input`, and those that the context declares.
    lifetimes: Vec<Lifetime>,
    aliases: IdVec<TypeId, Alias>,
    /// The type of the user's own tokens.
    pub(super) token: Option<Alias>,
    /// The context's type parameters, as the parser has them, and the imports that they need.
    generics: syn::Generics,
    imports: TokenStream,
    pub(crate) context: Context<'m>,
}

impl<'m> Types<'m> {
    pub(crate) fn new(module: &'m Module) -> Self {
        let input = Lifetime::new("'input", Span::call_site());
        let lifetimes: Vec<_> =
            [input].into_iter().chain(module.context.lifetimes.clone()).collect();
        let (mut scope, mut mover) = (Scope::default(), Mover::new(&module.context.generics));
        let aliases = module.types.map(|ty| {
            let name = scope.ident(&format!("Ll1{}Type", camel_case(&words(ty.clone()).join("_"))));
            Alias::new(&name, ty, &lifetimes, &mut mover)
        });
        let token = module.external.as_ref().map(|external| {
            Alias::new(&format_ident!("Ll1Token"), &external.ty, &lifetimes, &mut mover)
        });
        let (context, generics) = (Context::new(module, &lifetimes, &mut mover), mover.generics());
        Self { module, context, lifetimes, aliases, token, generics, imports: mover.imports() }
    }

    /// The parameters of a function beside the user's imports. Its lifetimes have their bounds.
    pub(crate) fn top_generics(&self) -> Generics {
        let declare = |lifetime: &Lifetime| {
            let bounds = self.module.context.bounds.iter().filter(|(longer, _)| longer == lifetime);
            let shorter: Vec<_> = bounds.map(|(_, shorter)| shorter).collect();
            if shorter.is_empty() { quote!(#lifetime,) } else { quote!(#lifetime: #(#shorter)+*,) }
        };
        Generics::new(&self.lifetimes.iter().map(declare).collect(), &self.module.context.generics)
    }

    /// The parameters of an item of the parser. They include the lifetimes that the context elides.
    /// No lifetime has bounds, since the context's type implies them.
    pub(crate) fn generics(&self) -> Generics {
        let (declared, elided) = (&self.lifetimes, self.context.elided());
        Generics::new(&quote!(#(#declared,)* #(#elided,)*), &self.generics)
    }

    /// What follows the name of a function of the user's level where the parser calls it.
    pub(crate) fn turbofish(&self) -> Option<TokenStream> {
        self.generics().turbofish(&TokenStream::new())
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
        self.spell(ty, &TokenStream::new(), &|id| self.aliases[id].spelling.clone())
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

    /// The type of a field that takes no room. It makes a struct use every parameter, and gives its
    /// methods the bounds that the user's types imply, as `&'a Node<'input>` does `'input: 'a`.
    pub(crate) fn marker(&self) -> TokenStream {
        let lifetimes = &self.lifetimes;
        let may_imply = lifetimes.len() > 1 || !self.generics.params.is_empty();
        let borrowing = self.aliases.values().filter(|alias| alias.borrows && may_imply);
        let types = borrowing.map(|alias| &alias.spelling);
        let params = self.generics.type_params().map(|param| &param.ident);
        quote!(PhantomData<(#(&#lifetimes (),)* #(*const #types,)* #(*const #params,)*)>)
    }

    /// The aliases, which stand beside the user's imports.
    pub(crate) fn declarations(&self) -> TokenStream {
        let aliases = self.aliases.values().flat_map(|alias| &alias.declaration);
        let (context, imports) = (self.context.declaration(), &self.imports);
        quote!(#(#[allow(dead_code)] #aliases)* #context #imports)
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
