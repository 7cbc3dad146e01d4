//! The type of a rule, in which a parameter stands for the type of its argument's value.

use ll1_core::Span;
use ll1_core::grammar::{Input, Type, TypeId};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use super::{Expander, Use, grows};
use crate::read::limits::{MAX_LONG_FRAGMENT_TOKENS, MAX_NESTING};
use crate::read::report::Fallible;
use crate::read::rust::{is_sign, unraw};

impl Expander<'_> {
    pub(super) fn rule_type(&mut self, using: &Use<'_>, span: Span) -> Fallible<Option<TypeId>> {
        let Some(written) = &using.rule.ty else { return Ok(None) };
        let mut room = MAX_LONG_FRAGMENT_TOKENS;
        let ty = self.substitute(written.tokens.clone(), using, &mut room).ok_or_else(|| {
            grows(span, format!("its type passes {MAX_LONG_FRAGMENT_TOKENS} Rust tokens"))
        })?;
        if !using.arguments.is_empty() && depth(ty.clone()) > MAX_NESTING {
            return Err(grows(span, format!("its type nests more than {MAX_NESTING} deep")));
        }
        Ok(self.types.intern(ty))
    }

    /// Gives nothing if the arguments' types take more than `room` tokens.
    fn substitute(
        &self,
        ty: TokenStream,
        using: &Use<'_>,
        room: &mut usize,
    ) -> Option<TokenStream> {
        let mut filled = TokenStream::new();
        let tokens: Vec<_> = ty.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let argument = match token {
                TokenTree::Ident(name) if is_type(&tokens, at) => using.argument(&unraw(name)),
                _ => None,
            };
            if let Some(argument) = argument {
                filled.extend(self.spell(&self.module.grammar.item_type(argument), room)?);
            } else if let TokenTree::Group(group) = token {
                let inside = self.substitute(group.stream(), using, room)?;
                let mut rebuilt = Group::new(group.delimiter(), inside);
                rebuilt.set_span(group.span());
                filled.extend([TokenTree::from(rebuilt)]);
            } else {
                filled.extend([token.clone()]);
            }
        }
        Some(filled)
    }

    fn spell(&self, ty: &Type, room: &mut usize) -> Option<TokenStream> {
        let before = *room;
        let tokens = match ty {
            Type::Unit | Type::Position => quote!(()),
            Type::Text if self.module.grammar.input == Input::Bytes => quote!(&'input [u8]),
            Type::Text => quote!(&'input str),
            Type::Named(id) => self.types.all[*id].clone(),
            Type::Option(inner) => {
                let inner = self.spell(inner, room)?;
                quote!(ll1_parser::prelude::Option<#inner>)
            }
            Type::Vec(inner) => {
                let inner = self.spell(inner, room)?;
                quote!(ll1_parser::prelude::Vec<#inner>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.spell(part, room));
                let parts = parts.collect::<Option<Vec<_>>>()?;
                quote!((#(#parts),*))
            }
        };
        *room = before.checked_sub(size(tokens.clone()))?;
        Some(tokens)
    }
}

/// Whether the name at `at` stands for a type: it is no lifetime, no later part of a path, and
/// does not name an associated type or the parameter of a function.
fn is_type(tokens: &[TokenTree], at: usize) -> bool {
    let before = |by, sign| is_sign(at.checked_sub(by).map(|it| &tokens[it]), sign);
    let after = |by, sign| is_sign(tokens.get(at + by), sign);
    let is_label = after(1, '=') || after(1, ':') && !after(2, ':');
    !(is_label || before(1, '\'') || before(1, ':') && before(2, ':'))
}

fn size(tokens: TokenStream) -> usize {
    let each = |token| match token {
        TokenTree::Group(group) => 1 + size(group.stream()),
        _ => 1,
    };
    tokens.into_iter().map(each).sum()
}

/// How deep brackets nest, angle brackets among them.
fn depth(tokens: TokenStream) -> usize {
    let (mut angles, mut deepest) = (0_usize, 0);
    for token in tokens {
        match token {
            TokenTree::Group(group) => deepest = deepest.max(angles + 1 + depth(group.stream())),
            TokenTree::Punct(punct) if punct.as_char() == '<' => angles += 1,
            TokenTree::Punct(punct) if punct.as_char() == '>' => angles = angles.saturating_sub(1),
            _ => deepest = deepest.max(angles),
        }
    }
    deepest
}
