//! The user's code, as functions beside their imports: actions, conditions, and the checks of their types.
//!
//! Each action is a function of its own. So it sees only its bindings and the context, `return`
//! leaves only the action, and rustc reports a wrong type at the action.

use std::collections::HashMap;

use ll1_core::grammar::{AltId, TokenId, Type};
use ll1_core::productions::{Mark, Productions};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::code::{is_large, unless_large};
use super::conditions;
use super::generics::Generics;
use super::names::{Names, Scope};
use super::types::Types;
use crate::read::module::{ActionCode, ActionSource, Body, Module};

/// The functions of one module.
pub(crate) struct Actions<'m> {
    module: &'m Module,
    actions: HashMap<AltId, Ident>,
    conversions: HashMap<Mark, Ident>,
    conditions: HashMap<TokenId, Ident>,
    functions: TokenStream,
    /// The attribute of each action.
    inline: TokenStream,
    turbofish: Option<TokenStream>,
    /// What takes the place of each `{ ll1_action!(N) }` in the functions.
    pub(crate) bodies: Vec<Body>,
}

impl<'m> Actions<'m> {
    pub(crate) fn new(
        module: &'m Module,
        names: &Names,
        types: &Types<'_>,
        all: &Productions,
    ) -> Self {
        let mut this = Self {
            module,
            actions: HashMap::new(),
            conversions: HashMap::new(),
            conditions: HashMap::new(),
            functions: TokenStream::new(),
            inline: unless_large(is_large(all), quote!(#[inline])),
            turbofish: types.turbofish(),
            bodies: module.actions.values().map(|action| action.body.clone()).collect::<Vec<_>>(),
        };
        let mut scope = Scope::default();
        for (number, (&id, code)) in module.actions.iter().enumerate() {
            let rule = names.rule(id.rule).trim_end_matches('_');
            let name = scope.ident(&format!("{rule}_{}", id.index + 1));
            this.functions.extend(this.action(types, id, code, &name, number));
            this.actions.insert(id, name);
        }
        for mark in all.marks.all().values() {
            if let Mark::Convert { from, to, span } = mark {
                let name = scope.ident("pass_on");
                let line = module.line(*span);
                let token = module.spans.get(span.range().start).filter(|_| line.is_none());
                let at = token.copied().unwrap_or_else(Span::call_site);
                let (from, to) = (types.top(from), types.top(to));
                let Generics { declared, clause, .. } = types.top_generics();
                let value = quote_spanned!(at=> ll1_value);
                let body = placeholder(this.bodies.len());
                this.functions.extend(quote! {
                    #[inline]
                    fn #name<#declared>(#value: #from) -> #to #clause #body
                });
                let source = line.map(|line| ActionSource { line, text: value.to_string() });
                this.bodies
                    .push(Body { source, ..Body::new(Group::new(Delimiter::Brace, value), *span) });
                this.conversions.insert(mark.clone(), name);
            }
        }
        for (&id, body) in &module.conditions {
            let name = scope.ident(&format!("is_{}", names.token_name(id).to_lowercase()));
            this.add_condition(types, &name, body);
            this.conditions.insert(id, name);
        }
        this
    }

    fn add_condition(&mut self, types: &Types<'_>, name: &Ident, body: &Body) {
        let context = conditions::visible_context(self.module).map(|at| self.parameter(at));
        let (Generics { declared, clause, .. }, text) = (types.top_generics(), types.text());
        // The grammar's own span lets its code see the name, even from inside another macro.
        let (variable, code) =
            (Ident::new("text", body.code.span()), placeholder(self.bodies.len()));
        let function = quote! {
            #[inline]
            fn #name<#declared>(#(#context,)* #[allow(unused_variables)] #variable: #text) -> bool #clause #code
        };
        self.functions.extend(function);
        self.bodies.push(body.clone());
    }

    /// The context's parameter at this position, as a function declares it.
    fn parameter(&self, at: usize) -> TokenStream {
        let (name, ty) = &self.module.context.params[at];
        quote!(#[allow(unused_variables)] #name: #ty)
    }

    /// The function of the condition of `token`.
    pub(crate) fn condition(&self, token: TokenId) -> TokenStream {
        let (name, turbofish) = (&self.conditions[&token], &self.turbofish);
        quote!(super::Ll1Actions::#name #turbofish)
    }

    /// The function that an `Action` or `Convert` mark calls.
    pub(crate) fn function(&self, mark: &Mark) -> TokenStream {
        let name = match mark {
            Mark::Action(id, _) => &self.actions[id],
            _ => &self.conversions[mark],
        };
        let turbofish = &self.turbofish;
        quote!(super::Ll1Actions::#name #turbofish)
    }

    /// The positions of the context's parameters that an action sees: those that it does not hide.
    pub(crate) fn visible_context(&self, id: AltId) -> Vec<usize> {
        let code = &self.module.actions[&id];
        let bound = || code.bindings.iter().map(|(_, name)| name).chain(&code.span);
        let params = &self.module.context.params;
        (0..params.len())
            .filter(|&at| bound().all(|name| *name != params[at].0))
            .collect::<Vec<_>>()
    }

    fn action(
        &self,
        types: &Types<'_>,
        id: AltId,
        code: &ActionCode,
        name: &Ident,
        number: usize,
    ) -> TokenStream {
        let grammar = &self.module.grammar;
        let alternative = grammar.alternative(id);
        let context = self.visible_context(id).into_iter().map(|at| self.parameter(at));
        let bound = alternative.items.iter().filter(|item| item.binding.is_some());
        let bindings = code.bindings.iter().zip(bound).map(|((mutable, name), item)| {
            let ty = types.top(&grammar.item_type(item));
            quote!(#mutable #name: #ty)
        });
        let span = code.span.iter().map(|name| quote!(#name: ll1_parser::prelude::Range<usize>));
        let params = context.chain(bindings).chain(span);
        let ty = types.top(&grammar.rules[id.rule].ty.map_or(Type::Unit, Type::Named));
        let body = placeholder(number);
        let result = quote!(ll1_parser::prelude::Result);
        let Generics { declared, clause, .. } = types.top_generics();
        let rest =
            match (alternative.action.is_some_and(|it| it.fallible), &self.module.options.error) {
                (false, _) => quote!(-> #ty #clause #body),
                (true, Some(error)) => quote!(-> #result<#ty, #error> #clause #body),
                (true, None) => {
                    let attempt =
                        quote_spanned!(code.body.code.span()=> ll1_parser::failure::attempt);
                    quote! {
                        -> #result<#ty, ll1_parser::prelude::String> #clause {
                            #attempt(move || -> #result<#ty, _> #body)
                        }
                    }
                }
            };
        let inline = &self.inline;
        quote!(#inline fn #name<#declared>(#(#params),*) #rest)
    }

    /// The functions. Lints see the user's code, but not the signatures made for it.
    pub(crate) fn declarations(&self) -> TokenStream {
        let functions = &self.functions;
        if functions.is_empty() {
            return TokenStream::new();
        }
        let generic = self.turbofish.is_some().then(|| {
            quote!(#[allow(clippy::extra_unused_type_parameters, clippy::multiple_bound_locations)])
        });
        quote! {
            #[allow(dead_code)]
            struct Ll1Actions;

            #[allow(
                dead_code, single_use_lifetimes, unused_lifetimes, unused_qualifications,
                clippy::boxed_local, clippy::box_collection, clippy::elidable_lifetime_names,
                clippy::extra_unused_lifetimes, clippy::fn_params_excessive_bools,
                clippy::large_types_passed_by_value, clippy::many_single_char_names,
                clippy::missing_const_for_fn, clippy::needless_lifetimes,
                clippy::needless_pass_by_ref_mut, clippy::needless_pass_by_value,
                clippy::option_option, clippy::ptr_arg, clippy::result_large_err,
                clippy::semicolon_if_nothing_returned, clippy::too_many_arguments,
                clippy::trivially_copy_pass_by_ref, clippy::type_complexity,
                clippy::unnecessary_box_returns, clippy::unnecessary_wraps, clippy::unused_unit,
                clippy::vec_box
            )]
            #generic
            impl Ll1Actions { #functions }
        }
    }
}

fn placeholder(number: usize) -> TokenStream {
    let number = Literal::usize_unsuffixed(number);
    quote!({ ll1_action!(#number) })
}
