//! Emits what decides the forks of a parser: a function for each peek, or a call of the search.
//! Each gives the position of a production in its fork.
//!
//! Both back ends call the same functions, so they make the same choices on any input.

use ll1_core::grammar::{Grammar, print};
use ll1_core::productions::NonterminalId;
use ll1_core::proof::Proof;
use ll1_core::runtime::program::Pc;
use ll1_core::table::{Fork, Peek};
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::code::always_inline;
use super::scanner::ScannerCode;
use super::{Parts, conditions};

/// A peek for at most this many tokens gets a method of a fused scanner to itself.
const MAX_FUSED_TOKENS: usize = 8;

/// With contextual tokens, even the token after the next depends on every reading so far.
pub(super) fn can_peek(grammar: &Grammar) -> bool {
    !grammar.tokens.values().any(|token| token.contextual)
}

/// Whether some fork of a parser is decided by a search.
pub(super) fn searches(grammar: &Grammar, proof: &Proof) -> bool {
    proof.table.forks().any(|(_, fork)| fork.peek.is_none() || !can_peek(grammar))
}

/// The statement that tells `scanner` where the parse starts, if a search will need to know.
pub(super) fn begin(
    grammar: &Grammar,
    proof: &Proof,
    scanner: &TokenStream,
    entry: Pc,
) -> Option<TokenStream> {
    let entry = Literal::u32_unsuffixed(entry.0);
    searches(grammar, proof).then(|| quote!(#scanner.route.entry = #entry;))
}

/// An expression of a `Parser` that decides `fork`, which is one of the table's. It may use `?`.
pub(super) fn decision(parts: &Parts<'_>, proof: &Proof, fork: &Fork) -> TokenStream {
    let found = proof.table.forks().enumerate().find(|(_, (_, it))| std::ptr::eq(*it, fork));
    match found.filter(|_| fork.peek.is_some() && can_peek(&parts.module.grammar)) {
        Some((number, (id, _))) => {
            let name = peek_name(parts, proof, id, number);
            let closure = closure(parts, fork);
            quote!(#name(&mut self.scanner #closure))
        }
        None => quote!(searched(&mut self.scanner)?),
    }
}

/// The method by which the table driver asks a `Parser` for a decision.
pub(super) fn choose_method(parts: &Parts<'_>, proof: &Proof) -> Option<TokenStream> {
    let grammar = &parts.module.grammar;
    let peeked =
        proof.table.forks().enumerate().filter(|(_, it)| it.1.peek.is_some() && can_peek(grammar));
    let arms = peeked.map(|(number, (id, fork))| {
        let (name, number) =
            (peek_name(parts, proof, id, number), Literal::usize_unsuffixed(number));
        let closure = closure(parts, fork);
        quote!(#number => Some(#name(&mut self.scanner #closure)),)
    });
    let otherwise =
        if searches(grammar, proof) { quote!(searched(&mut self.scanner)) } else { quote!(None) };
    parts.looks_ahead.then(|| {
        quote! {
            #[inline]
            fn choose(&mut self, fork: u32) -> Option<u16> {
                match fork { #(#arms)* _ => #otherwise }
            }
        }
    })
}

/// The further argument of a peek that asks the conditions of tokens.
fn closure(parts: &Parts<'_>, fork: &Fork) -> Option<TokenStream> {
    fork.peek.as_ref().filter(|peek| conditions::are_asked_by(&parts.module.grammar, peek))?;
    let closure = conditions::closure_of(parts, &quote!(self));
    Some(quote!(, #closure))
}

fn peek_name(parts: &Parts<'_>, proof: &Proof, id: NonterminalId, number: usize) -> Ident {
    let rule = parts.names.rule(proof.productions.nonterminals[id].rule);
    format_ident!("fork_{number}_in_{}", rule.trim_end_matches('_'))
}

/// What follows the name of a function that decides a fork, up to its result. `scanner` is the type of
/// the generated scanner, if there is one.
pub(super) fn signature(scanner: Option<&TokenStream>) -> TokenStream {
    match scanner {
        Some(ty) => quote!((scanner: &mut #ty)),
        None => quote!(<T, I: Iterator<Item = Lexed<T>>>(scanner: &mut Scanner<T, I>)),
    }
}

/// The functions of the peeks. `ty` is the type of the generated scanner.
pub(super) fn peeks(
    parts: &Parts<'_>,
    proof: &Proof,
    ty: &TokenStream,
    scanner: Option<&mut ScannerCode<'_>>,
) -> TokenStream {
    let grammar = &parts.module.grammar;
    let signature = signature(scanner.is_some().then_some(ty));
    let mut writer = Writer { parts, scanner };
    let mut code = TokenStream::new();
    for (number, (id, fork)) in proof.table.forks().enumerate().filter(|_| can_peek(grammar)) {
        let Some(peek) = &fork.peek else { continue };
        let productions = &proof.productions.nonterminals[id].productions;
        let doc = format!(" Looks at {} tokens to choose between:", peek.tokens());
        let choices = fork.productions.iter().enumerate().map(|(position, &at)| {
            let written = grammar.alternative(productions[at].origin.alternative);
            format!(" {position}. `` {} ``", print::alternative(grammar, written))
        });
        let (name, inline) = (peek_name(parts, proof, id, number), always_inline());
        let (body, text) = (writer.restoring(fork, peek), parts.types.text());
        let signature = match conditions::are_asked_by(grammar, peek) {
            true => {
                quote!(<'input>(scanner: &mut Scanner<'input>, mut conditions: impl FnMut(Token, #text) -> Token))
            }
            false => signature.clone(),
        };
        code.extend(quote! {
            #[doc = #doc]
            #(#[doc = #choices])*
            #inline
            fn #name #signature -> u16 { #body }
        });
    }
    code
}

struct Writer<'a, 's> {
    parts: &'a Parts<'a>,
    /// `None` if the tokens come from the user's own lexer.
    scanner: Option<&'a mut ScannerCode<'s>>,
}

impl Writer<'_, '_> {
    /// The code of a peek, which leaves the scanner as it found it.
    fn restoring(&mut self, fork: &Fork, peek: &Peek) -> TokenStream {
        let decision = self.peek(fork, peek, 1);
        if self.scanner.is_none() {
            return decision;
        }
        let has_modes = self.parts.module.grammar.modes.len() > 1;
        let save_modes = has_modes.then(|| quote!(let modes = scanner.modes.clone();));
        let restore_modes = has_modes.then(|| quote!(scanner.modes = modes;));
        quote! {
            let saved = scanner.cursor.saved();
            #save_modes
            let choice = { #decision };
            scanner.cursor.restore(saved);
            #restore_modes
            choice
        }
    }

    /// Decides by the token that comes `places` after the next one.
    fn peek(&mut self, fork: &Fork, peek: &Peek, places: usize) -> TokenStream {
        let position = |production: usize| {
            let position = fork.productions.iter().position(|&it| it == production);
            Literal::usize_unsuffixed(position.expect("a peek takes a production of its fork"))
        };
        let (branches, otherwise) = match peek {
            &Peek::Take(production) => {
                let position = position(production);
                return quote!(#position);
            }
            Peek::Look { branches, otherwise } => (branches, position(*otherwise)),
        };
        let wanted: TokenSet = branches.iter().flat_map(|(tokens, _)| tokens.iter()).collect();
        let (advance, token) = match &mut self.scanner {
            Some(scanner) if scanner.can_fuse() && wanted.len() <= MAX_FUSED_TOKENS => {
                let method = scanner.peek(&wanted, &wanted);
                (quote!(scanner.take();), quote!(scanner.#method()))
            }
            Some(_) => (quote!(scanner.take();), quote!(scanner.peek(|_| true))),
            None => {
                let places = Literal::usize_unsuffixed(places);
                (quote!(), quote!(scanner.look(#places)))
            }
        };
        let names = self.parts.names;
        let scanned = conditions::told_apart(&self.parts.module.grammar, branches);
        let token = if scanned.is_empty() {
            token
        } else {
            let scanned = scanned.into_iter().map(|it| names.token(it));
            quote!(match #token { #(#scanned => scanner.tell(#scanned, &mut conditions),)* token => token })
        };
        let arms = branches.iter().map(|(tokens, next)| {
            let (tokens, code) = (names.arm(tokens), self.peek(fork, next, places + 1));
            quote!(#tokens => { #code })
        });
        quote!(#advance match #token { #(#arms)* _ => #otherwise })
    }
}
