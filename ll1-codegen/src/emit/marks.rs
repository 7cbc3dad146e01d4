//! The statement that computes a mark, which is the same in both back ends.
//!
//! It stands in a method that returns an `Option`, of a struct with `context` and `failure` fields.

use ll1_core::grammar::{AltId, Type};
use ll1_core::ids::Id;
use ll1_core::productions::{Mark, MarkId, Productions};
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::{Parts, conditions};

/// The expressions of where the next token starts, of where the last one ended, and of the next token.
pub(super) struct Offsets {
    pub(super) start: TokenStream,
    pub(super) end: TokenStream,
    pub(super) next: TokenStream,
}

/// The declaration and the initialiser of the field `anchor`, if any mark needs that.
pub(super) fn anchor_field(all: &Productions) -> Option<(TokenStream, TokenStream)> {
    all.has_anchors().then(|| (quote!(anchor: anchor::Anchor), quote!(anchor: anchor::Anchor(0))))
}

/// The tokens that a mark compares the next token with, if there are any.
pub(super) fn asks_for(mark: &Mark) -> Option<&TokenSet> {
    match mark {
        Mark::Anchor(tokens) => tokens.as_ref().filter(|tokens| !tokens.is_empty()),
        _ => None,
    }
}

/// A mark with the names of its arguments and of its value.
pub(super) struct MarkCall<'a> {
    pub(super) mark: MarkId,
    pub(super) args: Vec<TokenStream>,
    pub(super) out: Option<&'a Ident>,
}

/// A list is pushed to in place: the value of `Push` is its first argument, and `out` is not used.
pub(super) fn statement(
    parts: &Parts<'_>,
    all: &Productions,
    offsets: &Offsets,
    call: MarkCall<'_>,
) -> TokenStream {
    let MarkCall { mark, args, out } = call;
    let (value, mark) = (value(parts, all, offsets, mark, args), &all.marks[mark]);
    match out {
        _ if matches!(mark, Mark::Push(_)) || mark.result() == Type::Unit => quote!(#value;),
        Some(name) => quote!(let mut #name = #value;),
        None => quote!(let _ = #value;),
    }
}

/// Whether the value of a mark is a short expression, which needs no variable.
pub(super) fn is_plain(parts: &Parts<'_>, mark: &Mark) -> bool {
    match mark {
        Mark::Action(id, _) => !is_fallible(parts, *id),
        other => !matches!(other, Mark::Push(_)),
    }
}

fn is_fallible(parts: &Parts<'_>, id: AltId) -> bool {
    parts.module.grammar.alternative(id).action.is_some_and(|action| action.fallible)
}

/// The expression that computes a mark.
pub(super) fn value(
    parts: &Parts<'_>,
    all: &Productions,
    offsets: &Offsets,
    id: MarkId,
    args: Vec<TokenStream>,
) -> TokenStream {
    let mark = &all.marks[id];
    match mark {
        Mark::Action(alternative, _) => {
            action(parts, *alternative, parts.actions.function(mark), args)
        }
        Mark::Convert { .. } => {
            let function = parts.actions.function(mark);
            quote!(#function(#(#args),*))
        }
        Mark::Tuple(_) => quote!((#(#args),*)),
        Mark::None(_) => quote!(None),
        Mark::Some(_) => quote!(Some(#(#args),*)),
        Mark::Nil(_) => quote!(Vec::new()),
        Mark::Push(_) => {
            let (list, item) = (&args[0], &args[1]);
            quote!(#list.push(#item))
        }
        Mark::Start => offsets.start.clone(),
        Mark::Anchor(tokens) => {
            let (Offsets { start, end, next }, is_any) = (offsets, tokens.is_none());
            let goes_on = asks_for(mark).map_or(quote!(#is_any), |tokens| {
                // A span is no reason to ask a condition early.
                let tokens = conditions::with_other_kinds(&parts.module.grammar, tokens, |_| true);
                let names = tokens.iter().map(|token| parts.names.token(token));
                quote!(if let #(#names)|* = #next { true } else { false })
            });
            quote!(self.anchor.span_start(#goes_on, #start, #end))
        }
        Mark::End => offsets.end.clone(),
        Mark::Node(rule) => {
            let rule = Literal::usize_unsuffixed(rule.index());
            quote!(self.scanner.node(#rule, #(#args),*))
        }
        Mark::Field(_) => {
            let field = Literal::u16_unsuffixed(ll1_core::vocabulary::field_number(id));
            quote!(self.scanner.bind(#field, #(#args),*))
        }
        Mark::Derive(_) | Mark::Join => unreachable!("only the interpreter builds derivations"),
    }
}

fn action(
    parts: &Parts<'_>,
    id: AltId,
    function: TokenStream,
    mut args: Vec<TokenStream>,
) -> TokenStream {
    let code = &parts.module.actions[&id];
    let ends = args.split_off(code.bindings.len());
    let span = quote!(failure::span(#(#ends),*));
    let context = parts.actions.visible_context(id).into_iter().map(Literal::usize_unsuffixed);
    let context = context.map(|at| quote!(self.context.#at));
    let args = context.chain(args).chain(code.span.iter().map(|_| span.clone()));
    let call = quote!(#function(#(#args),*));
    if !is_fallible(parts, id) {
        return call;
    }
    quote! {
        match #call {
            Ok(value) => value,
            Err(error) => return self.failure.in_action(#span, error),
        }
    }
}
