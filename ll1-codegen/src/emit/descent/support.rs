//! The parts of a recursive-descent parser that belong to no rule.

use ll1_core::grammar::TokenId;
use ll1_core::productions::StepKind;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::look::Look;
use super::{Descent, Lookahead, Method};
use crate::emit::code::{always_inline, unless_large};
use crate::emit::entries::Entry;
use crate::emit::generics::Generics;
use crate::emit::program::pc;
use crate::emit::{Parts, marks};

/// The method that reads a long token is always inlined if it has at most this many callers.
const MAX_INLINED: usize = 2;

/// The names of the methods that are written here.
pub(super) const METHODS: [&str; 4] = ["new", "deeper", "take", "expect"];

impl Descent<'_, '_> {
    /// The struct, with `methods` and its own.
    pub(super) fn parser(self, methods: &TokenStream) -> TokenStream {
        let Parts { module, types, source, .. } = self.parts;
        let (Generics { declared, passed, clause, .. }, marker) =
            (types.generics(), types.marker());
        let (field, context) = (types.context.field(), types.context.value());
        let (scanner, param, bounded) = (&source.scanner, &source.param, &source.bounded_param);
        let (mut fields, mut values, mut helpers) = (Vec::new(), Vec::new(), Vec::new());
        if self.lookahead != Lookahead::Fused {
            fields.push(quote!(token: Token));
            values.push(quote!(token: Token::INVALID));
            helpers.push(self.stored_token_methods());
            helpers.extend(self.tell_method());
        }
        if !self.plan.nests.is_empty() {
            let max_stack = Literal::usize_unsuffixed(module.options.max_stack);
            fields.push(quote!(floor: usize));
            values.push(quote!(floor: stack::here::<0>().saturating_sub(#max_stack)));
            helpers.push(quote! {
                /// Fails if the stack has no room for another level of nesting. Miri has no such stack.
                #[inline]
                fn deeper(&mut self, here: usize) -> Option<()> {
                    if here < self.floor && !cfg!(miri) {
                        self.failure = Failure::TooDeep(self.scanner.start());
                        return None;
                    }
                    Some(())
                }
            });
        }
        if let Some((field, value)) = marks::anchor_field(self.all) {
            fields.push(field);
            values.push(value);
        }
        for (name, frame) in &self.frames {
            fields.push(quote!(#name: Vec<#frame>));
            values.push(quote!(#name: Vec::new()));
        }
        // The parser of trees runs no actions, and nobody asks it why it failed.
        if !source.records || !self.plan.nests.is_empty() {
            fields.push(quote!(failure: Failure));
            values.push(quote!(failure: Failure::Syntax));
        }
        let items = &self.items;
        let push = self.is_large.then(|| {
            quote!(
                #[inline(never)]
                fn push<T>(list: &mut Vec<T>, item: T) {
                    list.push(item);
                }
            )
        });
        quote! {
            struct Parser<#declared #param> #clause {
                scanner: #scanner,
                #(#fields,)*
                #field
                types: #marker,
            }

            impl<#declared #bounded> Parser<#passed #param> #clause {
                #[inline]
                fn new(scanner: #scanner, #field) -> Self {
                    Parser { scanner, #(#values,)* #context types: PhantomData }
                }

                #methods
                #(#helpers)*
            }

            #items
            #push
        }
    }

    fn stored_token_methods(&self) -> TokenStream {
        let taken = &self.parts.source.taken;
        let take = self.parts.source.take(&quote!(self.token));
        let (parameter, argument, takes) = match self.lookahead {
            Lookahead::Contextual => (
                quote!(after: place::Continuation<'_>),
                quote!(after),
                quote!(|token| after.takes(&PROGRAM, token)),
            ),
            _ => (quote!(), quote!(), quote!(|_| true)),
        };
        quote! {
            #[inline]
            fn take(&mut self, #parameter) -> #taken {
                let taken = #take;
                self.token = self.scanner.peek(#takes);
                taken
            }

            #[inline]
            fn expect(&mut self, token: Token, #parameter) -> Option<#taken> {
                if self.token == token { Some(self.take(#argument)) } else { None }
            }
        }
    }

    /// The method that reads the whole input from an entry, or its start.
    pub(super) fn entry(&mut self, way: &Entry) -> TokenStream {
        let (id, entry, name) =
            (self.all.entries[way.number], self.compiled.entries[way.number], way.method());
        let (start, end) = (pc(entry), pc(entry.next()));
        let (first, place) = match self.lookahead {
            Lookahead::Fused => (quote!(), quote!()),
            Lookahead::Stored => (quote!(self.token = self.scanner.peek(|_| true);), quote!()),
            Lookahead::Contextual => (
                quote! {
                    let start = place::Continuation::outermost(#start);
                    self.token = self.scanner.peek(|token| start.takes(&PROGRAM, token));
                },
                quote!(&place::Continuation::outermost(#end)),
            ),
        };
        let rule = self.method(Method::Plain(id));
        let body = if way.is_prefix {
            quote!(self.#rule(#place))
        } else {
            let next = self.token(&[TokenId::END].into_iter().collect(), &Look::default());
            quote! {
                let value = self.#rule(#place)?;
                if #next == Token::END { Some(value) } else { None }
            }
        };
        let result = self.parts.types.inner(&self.all.nonterminals[id].result);
        quote! {
            #[inline]
            fn #name(&mut self) -> Option<#result> {
                #first
                #body
            }
        }
    }

    /// The method of a fused parser that reads one token.
    pub(super) fn expect(&mut self, token: TokenId) -> TokenStream {
        let (name, text) = (self.method(Method::Expect(token)), &self.parts.source.taken);
        let next = self.token(&[token].into_iter().collect(), &Look::default());
        let steps = self.all.all().flat_map(|(_, production)| &production.steps);
        let is_rare =
            steps.filter(|step| step.kind == StepKind::Token(token)).count() <= MAX_INLINED;
        let is_short =
            self.parts.module.grammar.tokens[token].literal().is_some_and(|it| it.len() == 1);
        let inline = if is_rare || is_short { always_inline() } else { quote!(#[inline]) };
        let inline = unless_large(self.is_large, inline);
        let token = self.parts.names.token(token);
        let take = self.parts.source.take(&token);
        quote! {
            #inline
            fn #name(&mut self) -> Option<#text> {
                if #next == #token { Some(#take) } else { None }
            }
        }
    }
}
