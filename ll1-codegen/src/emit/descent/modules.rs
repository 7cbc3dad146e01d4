//! Spreads a parser with many methods over several modules.
//!
//! rustc optimises each module on a thread of its own, but counts every method as a part of the module
//! of its type. So here a method becomes a function: `self.expr(token)` is then
//! `rules_2::parse_expr(parser, token)`.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::emit::Parts;
use crate::emit::code::comment;
use crate::emit::generics::Generics;
use crate::emit::names::Scope;

/// A parser with fewer methods that can move stays in one piece.
const MIN_SPREAD: usize = 150;
/// A module gets at least this many functions.
const MIN_FUNCTIONS: usize = 50;
/// Cargo's release profile has no more codegen units than this.
const MAX_MODULES: usize = 16;

/// A method of the parser that matches a nonterminal or a production.
pub(super) struct Function {
    pub(super) attributes: TokenStream,
    /// Whether it is meant to be inlined. It is then compiled with its callers, wherever it stands.
    pub(super) is_inlined: bool,
    pub(super) name: Ident,
    /// Those after `self`.
    pub(super) parameters: TokenStream,
    pub(super) result: TokenStream,
    pub(super) body: TokenStream,
}

/// A part of the parser's `impl`.
pub(super) enum Member {
    Function(Function),
    /// Methods that stay in any case.
    Fixed(TokenStream),
}

/// The methods that stay, and the modules of those that do not.
pub(super) fn spread(parts: &Parts<'_>, members: &[Member]) -> (TokenStream, TokenStream) {
    let mut moved = Vec::from_iter(members.iter().filter_map(|member| match member {
        Member::Function(function) if !function.is_inlined => Some(function),
        _ => None,
    }));
    if moved.len() < MIN_SPREAD {
        moved.clear();
    }
    let size = moved.len().div_ceil(MAX_MODULES).max(MIN_FUNCTIONS);
    let module = |index: usize| format_ident!("rules_{}", index + 1);
    // The prefix keeps a function from hiding one of those that a parser calls, such as `push`.
    let (mut paths, mut scope) = (Paths::default(), Scope::default());
    for (at, Function { name, .. }) in moved.iter().enumerate() {
        let function = scope.ident(&format!("parse_{}", name.to_string().trim_matches('_')));
        paths.0.insert(name.to_string(), (module(at / size), function));
    }
    let mut methods = TokenStream::new();
    for member in members {
        match member {
            Member::Fixed(code) => methods.extend(code.clone()),
            Member::Function(it) if paths.0.contains_key(&it.name.to_string()) => {}
            Member::Function(Function { attributes, name, parameters, result, body, .. }) => {
                methods.extend(
                    quote!(#attributes fn #name(&mut self, #parameters) -> Option<#result> { #body }),
                );
            }
        }
    }
    if moved.is_empty() {
        return (methods, TokenStream::new());
    }
    let mut modules =
        comment("The rules are in several modules, which rustc compiles side by side.");
    for (index, functions) in moved.chunks(size).enumerate() {
        let (name, functions) =
            (module(index), functions.iter().map(|it| paths.function(parts, it)));
        modules.extend(quote!(mod #name { use super::*; #(#functions)* }));
    }
    (paths.rewrite(methods, Level::Parser), modules)
}

/// For the name of each method that moves, its module and its new name.
#[derive(Default)]
struct Paths(HashMap<String, (Ident, Ident)>);

/// Where some code is to stand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    /// In the parser's `impl`, for which it was written.
    Parser,
    /// In a function of a module inside.
    Module,
}

impl Paths {
    fn function(&self, parts: &Parts<'_>, function: &Function) -> TokenStream {
        let Function { attributes, name, parameters, result, body, .. } = function;
        let (name, Generics { declared, passed, clause, .. }) =
            (&self.0[&name.to_string()].1, parts.types.generics());
        let (param, bounded) = (&parts.source.param, &parts.source.bounded_param);
        let code = quote! {
            fn #name<#declared #bounded>(self: &mut Parser<#passed #param>, #parameters) -> Option<#result> #clause {
                #body
            }
        };
        let code = self.rewrite(code, Level::Module);
        quote!(#attributes pub(super) #code)
    }

    /// `code` with a call of a function for each call of a method that has moved.
    fn rewrite(&self, code: TokenStream, level: Level) -> TokenStream {
        let (tokens, mut out) = (Vec::from_iter(code), Vec::new());
        let receiver = if level == Level::Module { quote!(parser) } else { quote!(self) };
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            let is_in_path = matches!(&out[..], [.., a, b] if is_colon(a) && is_colon(b));
            rest = after;
            match token {
                TokenTree::Ident(word) if word == "self" => match self.call(after) {
                    Some(((module, name), arguments)) => {
                        let arguments = self.rewrite(arguments, level);
                        let comma = (!arguments.is_empty()).then(|| quote!(,));
                        out.extend(quote!(#module::#name(#receiver #comma #arguments)));
                        rest = &after[3..];
                    }
                    None => out.extend(receiver.clone()),
                },
                TokenTree::Ident(word)
                    if word == "super" && level == Level::Module && !is_in_path =>
                {
                    out.extend(quote!(#word::super));
                }
                TokenTree::Group(group) => {
                    let mut new =
                        Group::new(group.delimiter(), self.rewrite(group.stream(), level));
                    new.set_span(group.span());
                    out.push(new.into());
                }
                _ => out.push(token.clone()),
            }
        }
        TokenStream::from_iter(out)
    }

    /// The path and the arguments, if `tokens` start with `.name(..)` for a method that has moved.
    fn call(&self, tokens: &[TokenTree]) -> Option<(&(Ident, Ident), TokenStream)> {
        match tokens {
            [TokenTree::Punct(dot), TokenTree::Ident(name), TokenTree::Group(arguments), ..]
                if dot.as_char() == '.' && arguments.delimiter() == Delimiter::Parenthesis =>
            {
                Some((self.0.get(&name.to_string())?, arguments.stream()))
            }
            _ => None,
        }
    }
}

fn is_colon(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(sign) if sign.as_char() == ':')
}
