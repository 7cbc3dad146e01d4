//! Writes where a parser asks the conditions of tokens that are told from others. Until it does,
//! `self.token` is the token that was scanned.

use ll1_core::grammar::TokenId;
use ll1_core::ids::Id;
use ll1_core::productions::{NonterminalId, Role};
use ll1_core::runtime::program::{Op, Row};
use ll1_core::runtime::token::Token;
use ll1_core::runtime::told::stand_in;
use ll1_core::token_set::TokenSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::Descent;
use super::plan::Dispatch;
use crate::emit::conditions;

/// The name of the method that asks.
pub(super) const METHOD: &str = "tell";

impl Descent<'_, '_> {
    pub(super) fn tell_method(&self) -> Option<TokenStream> {
        (!self.parts.module.conditions.is_empty()).then(|| {
            let closure = conditions::closure_of(self.parts, &quote!(self));
            quote! {
                /// If the next token is `scanned`, asks the conditions what it is.
                fn tell(&mut self, scanned: Token) {
                    if self.token == scanned {
                        self.token = self.scanner.tell(scanned, #closure);
                    }
                }
            }
        })
    }

    /// The statements that must come before the next token is compared with `tokens`.
    pub(super) fn tell_for(&self, tokens: &TokenSet) -> TokenStream {
        self.tell(|kinds| kinds.iter().any(|&kind| tokens.contains(kind)))
    }

    /// The statements that must come before the choice of `id`.
    pub(super) fn tell_before(&self, id: NonterminalId) -> TokenStream {
        match self.plan.choices[id] {
            _ if self.all.nonterminals[id].role == Role::Set => self.tell_for(self.first(id)),
            Dispatch::Until { closer, .. } => self.tell_for(&[closer].into_iter().collect()),
            Dispatch::Only | Dispatch::ByToken => self.tell(|kinds| self.asks(id, kinds)),
        }
    }

    /// The pattern for `tokens` in the choice of `id`, where some may not have been asked about.
    pub(super) fn cell_pattern(&self, id: NonterminalId, tokens: &TokenSet) -> TokenStream {
        let grammar = &self.parts.module.grammar;
        self.parts
            .names
            .arm(&conditions::with_other_kinds(grammar, tokens, |it| !self.asks(id, it)))
    }

    fn asks(&self, id: NonterminalId, kinds: &[TokenId]) -> bool {
        let kinds = Vec::from_iter(kinds.iter().map(|&kind| Token::from(kind)));
        stand_in(&self.compiled.program(), Op::Jump(Row(id.index() as u16)), &kinds).is_none()
    }

    fn tell(&self, matters: impl Fn(&[TokenId]) -> bool) -> TokenStream {
        let all = self.parts.module.grammar.told_kinds().into_iter();
        let scanned = all.filter(|kinds| matters(kinds)).map(|it| self.parts.names.token(it[0]));
        quote!(#(self.tell(#scanned);)*)
    }
}
