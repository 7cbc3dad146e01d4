//! Writes the scanner.
//!
//! In goes the automaton of a grammar's tokens. Out come its tables, for the cold paths, and a
//! `Scanner` with the methods `new`, `peek`, `take`, `start` and `end`, which is either written out
//! as code or wraps logos. A parser that is fused with it also asks for peeks at a few tokens each.
//! Every one of them finds the token that the tables would.

mod around;
mod blanks;
mod branch;
mod bytes;
mod direct;
mod groups;
mod logos;
mod search;
mod skeleton;
mod states;
mod tables;
#[cfg(test)]
mod tests;

use ll1_core::grammar::{Input, TokenId};
use ll1_core::scanner::Automaton;
use ll1_core::token_set::TokenSet;
use ll1_core::{Diagnostic, Grammar};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::direct::Direct;
use super::Code;
use super::names::Names;
use crate::read::module::{Lexer, Module};

/// The scanner of one module, while the parser is still asking for peeks.
pub(crate) struct ScannerCode<'a> {
    tokens: Tokens<'a>,
    /// `None` if logos scans.
    direct: Option<Direct<'a>>,
}

impl<'a> ScannerCode<'a> {
    pub(crate) fn new(
        module: &'a Module,
        automaton: &'a Automaton,
        names: &'a Names,
        searches: bool,
        is_large: bool,
    ) -> Self {
        let tokens =
            Tokens { module, grammar: &module.grammar, automaton, names, searches, is_large };
        let is_builtin = module.options.lexer != Lexer::Logos;
        Self { tokens, direct: is_builtin.then(|| Direct::new(tokens)) }
    }

    /// Whether [`Self::peek`] may be called.
    pub(crate) fn can_fuse(&self) -> bool {
        self.direct.as_ref().is_some_and(|direct| direct.skips_at_once)
            && self.tokens.module.conditions.is_empty()
    }

    /// The contextual tokens on which it can depend whether the next token is one of `wanted`.
    pub(crate) fn rivals(&self, wanted: &TokenSet) -> TokenSet {
        self.direct.as_ref().expect("logos cannot be fused").rivals(wanted)
    }

    /// The method that gives the next token if it is in `wanted`, and otherwise one that is not.
    /// Of the contextual tokens, it looks only for those in `takes`.
    pub(crate) fn peek(&mut self, wanted: &TokenSet, takes: &TokenSet) -> Ident {
        self.direct.as_mut().expect("logos cannot be fused").peek(wanted, takes)
    }

    /// The value that tells the builder of a tree how to find white space.
    pub(crate) fn blanks(&self) -> TokenStream {
        blanks::for_trees(self.tokens)
    }

    pub(crate) fn finish(self) -> Code {
        let inner = self.direct.map_or_else(|| logos::code(self.tokens), Direct::finish);
        let mut code = Code { inner, ..Code::default() };
        code.add(tables::code(self.tokens));
        code
    }
}

/// Why logos cannot scan the tokens of a module, if it cannot.
pub(super) fn logos_errors(module: &Module, automaton: &Automaton) -> Vec<Diagnostic> {
    let (grammar, names) = (&module.grammar, &Names::new(&module.grammar));
    logos::errors(Tokens { module, grammar, automaton, names, searches: false, is_large: false })
}

/// All that is known of the tokens.
#[derive(Clone, Copy)]
struct Tokens<'a> {
    module: &'a Module,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    names: &'a Names,
    /// Whether the parser may search its input, and then keeps its route in the scanner.
    searches: bool,
    /// Whether the parser is large, so that little is inlined into it.
    is_large: bool,
}

impl Tokens<'_> {
    fn is_text(self) -> bool {
        self.grammar.input != Input::Bytes
    }

    /// The type that the input is a reference to.
    fn input_type(self) -> TokenStream {
        if self.is_text() { quote!(str) } else { quote!([u8]) }
    }

    fn has_modes(self) -> bool {
        self.grammar.modes.len() > 1
    }

    fn contextual(self) -> TokenSet {
        self.grammar.tokens.ids().filter(|&id| self.grammar.tokens[id].contextual).collect()
    }

    /// The token that the parser sees where `token` is scanned.
    fn seen(self, token: TokenId) -> TokenId {
        self.grammar.tokens[token].seen_as.unwrap_or(token)
    }

    fn has_aliases(self) -> bool {
        self.grammar.tokens.values().any(|token| token.seen_as.is_some())
    }

    /// The tokens that the parser sees as one of `wanted`.
    fn sources(self, wanted: &TokenSet) -> TokenSet {
        self.grammar.tokens.ids().filter(|&id| wanted.contains(self.seen(id))).collect()
    }

    /// The expression for what the parser sees where the token `scanned` was.
    fn rename(self, scanned: TokenStream) -> TokenStream {
        if self.has_aliases() { quote!(SCANNER.seen(#scanned)) } else { scanned }
    }

    fn skips(self) -> TokenSet {
        self.grammar.tokens.iter().filter(|(_, token)| token.skip).map(|(id, _)| id).collect()
    }

    /// The pattern that matches any of `tokens`.
    fn pattern(self, tokens: impl IntoIterator<Item = TokenId>) -> TokenStream {
        let tokens = tokens.into_iter().map(|token| self.names.token(token));
        quote!(#(#tokens)|*)
    }

    /// For a contextual token, the test that the parser can take it.
    fn condition(self, token: TokenId) -> Option<TokenStream> {
        let name = self.names.token(token);
        self.grammar.tokens[token].contextual.then(|| quote!(takes(#name)))
    }
}
