//! Writes the scanner.
//!
//! In goes the automaton of a grammar's tokens. Out come its tables, for the cold paths, and a
//! `Scanner` with the methods `new`, `peek`, `take`, `start` and `end`, which is either written out
//! as code or wraps logos. A parser that is fused with it also asks for peeks at a few tokens each.
//! Every one of them finds the token that the tables would.

mod blanks;
mod bytes;
mod direct;
mod frame;
mod groups;
mod logos;
mod search;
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
    engine: Engine<'a>,
}

enum Engine<'a> {
    Direct(Box<Direct<'a>>),
    Logos(Code),
}

impl<'a> ScannerCode<'a> {
    /// Fails only where logos is asked for and cannot do the work.
    pub(crate) fn new(
        module: &'a Module,
        automaton: &'a Automaton,
        names: &'a Names,
    ) -> Result<Self, Vec<Diagnostic>> {
        let tokens = Tokens { module, grammar: &module.grammar, automaton, names };
        let engine = match module.options.lexer == Lexer::Logos {
            true => Engine::Logos(logos::code(tokens)?),
            false => Engine::Direct(Box::new(Direct::new(tokens))),
        };
        Ok(Self { tokens, engine })
    }

    /// Whether [`Self::peek`] may be called.
    pub(crate) fn can_fuse(&self) -> bool {
        matches!(self.engine, Engine::Direct(_)) && self.tokens.are_context_free()
    }

    /// The method that gives the next token if it is in `wanted`, and otherwise one that is not.
    pub(crate) fn peek(&mut self, wanted: &TokenSet) -> Ident {
        match &mut self.engine {
            Engine::Direct(direct) => direct.peek(wanted),
            Engine::Logos(_) => unreachable!("logos cannot be fused"),
        }
    }

    pub(crate) fn finish(self) -> Code {
        let mut code = match self.engine {
            Engine::Direct(direct) => direct.finish(),
            Engine::Logos(code) => code,
        };
        code.add(tables::code(self.tokens));
        code
    }
}

/// All that is known of the tokens.
#[derive(Clone, Copy)]
struct Tokens<'a> {
    module: &'a Module,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    names: &'a Names,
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

    /// Whether the place in the input alone says what the next token is.
    fn are_context_free(self) -> bool {
        !self.has_modes() && !self.grammar.tokens.values().any(|token| token.contextual)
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
