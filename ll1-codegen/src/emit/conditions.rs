//! Emits what asks the conditions of tokens that are told from others.
//!
//! The scanner keeps the answers, and the owner of the context lends it a closure that gives them.
//! The runtime's `told` says when a parser asks.

use ll1_core::Diagnostic;
use ll1_core::grammar::{Grammar, TokenId};
use ll1_core::proof::Proof;
use ll1_core::scanner::{codes, pattern};
use ll1_core::table::Peek;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Parts, forks};
use crate::read::module::{Backend, Module};

/// Why the parser of `proof` could not ask the grammar's conditions in time.
pub(super) fn error(grammar: &Grammar, proof: &Proof) -> Option<Diagnostic> {
    let mut told = grammar.tokens.values().filter(|token| token.told_from.is_some());
    let contextual = told.clone().find_map(|token| {
        let mut all = grammar.tokens.iter();
        let is_source = |id, seen_as: Option<_>| token.told_from == seen_as.or(Some(id));
        Some((token, all.find(|(id, it)| it.contextual && is_source(*id, it.seen_as))?.1.span))
    });
    let token = contextual.map(|it| it.0).or(told.next())?;
    let rule = |id| grammar.rules[proof.productions.nonterminals[id].rule].span;
    let first = proof.table.forks().next().map(|(id, _)| rule(id));
    let searched =
        proof.table.forks().find(|(_, fork)| fork.peek.is_none()).map(|(id, _)| rule(id));
    let (span, obstacle, remark, help) = if let Some((_, span)) = contextual {
        (
            span,
            "a contextual token",
            "this must be known while it is scanned",
            "remove `#[contextual]`",
        )
    } else if forks::searches(grammar, proof) {
        let help = match searched {
            Some(_) => "rewrite the rule so that a few tokens decide it",
            None => {
                "with a contextual token, every choice that looks ahead searches; do without one of them"
            }
        };
        (
            searched.or(first)?,
            "a search",
            "this reads the whole input before any action has run",
            help,
        )
    } else if grammar.recovers() {
        let help =
            "remove the `!` alternatives and recover with `#![tree]`, or do without lookahead";
        (
            first?,
            "both `!` and lookahead",
            "recovery searches here, before the actions have run",
            help,
        )
    } else {
        return None;
    };
    let message =
        format!("the condition of {} cannot be used with {obstacle}", pattern::describe(token));
    Some(
        Diagnostic::new(codes::CONDITION_TOO_EARLY, token.span, message)
            .also(span, remark)
            .help(help),
    )
}

/// The closure that tells the kind of a token from its text. `owner` has the field `context`.
pub(super) fn closure(parts: &Parts<'_>, owner: &TokenStream) -> TokenStream {
    let Parts { module, names, types, actions, .. } = parts;
    let context = Vec::from_iter(visible_context(module).map(Literal::usize_unsuffixed));
    let arms = module.grammar.told_kinds().into_iter().flat_map(|kinds| {
        let (scanned, context) = (names.token(kinds[0]), &context);
        kinds.into_iter().skip(1).map(move |id| {
            let (function, kind) = (actions.condition(id), names.token(id));
            quote!(#scanned if #function(#(context.#context,)* text) => #kind,)
        })
    });
    let text = types.text();
    let closure = quote!(move |token: Token, text: #text| match token { #(#arms)* _ => token });
    if context.is_empty() {
        closure
    } else {
        quote!({ let context = &mut #owner.context; #closure })
    }
}

/// The same, given the `Parser`.
pub(super) fn closure_of(parts: &Parts<'_>, parser: &TokenStream) -> TokenStream {
    match parts.module.options.backend {
        Backend::Descent => closure(parts, parser),
        Backend::Table => closure(parts, &quote!(#parser.values)),
    }
}

/// The positions of the context's parameters that a condition sees, which `text` does not hide.
pub(super) fn visible_context(module: &Module) -> impl Iterator<Item = usize> {
    let params = module.context.params.iter().enumerate();
    params.filter(|(_, param)| !module.conditions.is_empty() && param.0 != "text").map(|it| it.0)
}

/// The error of a `parser` that has failed, if the grammar has conditions. `failure` is its field.
pub(super) fn failed(
    parts: &Parts<'_>,
    proof: &Proof,
    failure: &TokenStream,
    entry: &TokenStream,
) -> Option<TokenStream> {
    // A parser that looks ahead may fail this many tokens before the one at fault.
    let peeks = proof.table.forks().filter_map(|(_, fork)| fork.peek.as_ref());
    let ahead = Literal::usize_unsuffixed(peeks.map(Peek::tokens).max().unwrap_or(0));
    (!parts.module.conditions.is_empty()).then(|| {
        let closure = closure_of(parts, &quote!(parser));
        quote! {
            Err(match parser.#failure.into_error() {
                Some(error) => error.locate(input),
                None => parser.scanner.into_reader(#ahead, #closure).first_error(#entry),
            })
        }
    })
}

/// The methods by which recovery asks, for a struct with the fields `input` and `values`.
pub(super) fn resumable(parts: &Parts<'_>) -> Option<TokenStream> {
    let arms = parts.module.grammar.told_kinds().into_iter().map(|kinds| {
        let (scanned, kinds) =
            (parts.names.token(kinds[0]), kinds.iter().map(|&it| parts.names.token(it)));
        quote!(#scanned => &[#(#kinds),*],)
    });
    (!parts.module.conditions.is_empty()).then(|| {
        let closure = closure(parts, &quote!(self.values));
        quote! {
            fn kinds(&self, token: Token) -> &'static [Token] {
                match token { #(#arms)* _ => &[] }
            }

            fn tell(&mut self, lexeme: Lexeme) -> Token {
                (#closure)(lexeme.token, &self.input[lexeme.start..lexeme.end])
            }
        }
    })
}

/// The scanned tokens whose kinds lead to different ones of these branches, or to none.
pub(super) fn told_apart(grammar: &Grammar, branches: &[(TokenSet, Peek)]) -> Vec<TokenId> {
    let branch = |&kind: &TokenId| branches.iter().position(|it| it.0.contains(kind));
    let all = grammar.told_kinds().into_iter();
    all.filter(|kinds| kinds.iter().any(|it| branch(it) != branch(&kinds[0])))
        .map(|it| it[0])
        .collect()
}

/// Whether `peek` may have to ask a condition.
pub(super) fn are_asked_by(grammar: &Grammar, peek: &Peek) -> bool {
    let Peek::Look { branches, .. } = peek else { return false };
    !told_apart(grammar, branches).is_empty()
        || branches.iter().any(|it| are_asked_by(grammar, &it.1))
}

/// `tokens`, and the other kinds that any of them may turn out to be, for which `is_open` holds.
pub(super) fn with_other_kinds(
    grammar: &Grammar,
    tokens: &TokenSet,
    is_open: impl Fn(&[TokenId]) -> bool,
) -> TokenSet {
    let all = grammar.told_kinds().into_iter();
    let others = all.filter(|kinds| kinds.iter().any(|&it| tokens.contains(it)) && is_open(kinds));
    tokens.iter().chain(others.flatten()).collect()
}
