//! The enum `Kind`, with a variant for each rule, token and skip.

use std::collections::HashMap;

use ll1_core::grammar::{RuleId, TokenId};
use ll1_core::ids::IdVec;
use ll1_core::runtime::Kind;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::names::{Scope, camel_case, ident, token_names};
use crate::read::module::Module;
use crate::read::rust::is_keyword;

const INVALID: &str = "Invalid";
const BYTE_ORDER_MARK: &str = "ByteOrderMark";
const ERROR: &str = "Error";

/// The variants. All uses of a rule with parameters share one.
pub(super) struct Kinds {
    pub(super) rules: IdVec<RuleId, Ident>,
    tokens: IdVec<TokenId, Ident>,
    /// Each variant once, with its documentation.
    variants: Vec<(Ident, String)>,
}

impl Kinds {
    pub(super) fn new(module: &Module) -> Self {
        let fixed = [
            (ERROR, " What recovery dropped."),
            (INVALID, " Text that is no token."),
            (BYTE_ORDER_MARK, " A byte-order mark at the start of the input."),
        ];
        let mut variants = Vec::from(fixed.map(|(name, doc)| (ident(name), doc.to_owned())));
        let mut scope = Scope::reserving(fixed.map(|(name, _)| name));
        let mut add = |name: String, suffix: &str, doc: String| {
            let is_taken = scope.has(&name) || is_keyword(&name);
            let variant = scope.ident(&if is_taken { name + suffix } else { name });
            variants.push((variant.clone(), doc));
            variant
        };
        let mut by_name = HashMap::new();
        let rules = module.kinds.map(|name| {
            let new = || add(camel_case(name), "Rule", format!(" The rule `{name}`."));
            by_name.entry(name.clone()).or_insert_with(new).clone()
        });
        // Programs name these variants, so a second unnamed skip has to stay `SkipKeyword`.
        let names = token_names(&module.grammar, |_| true);
        let tokens = module.grammar.tokens.iter().map(|(id, token)| match id {
            TokenId::END => ident(INVALID),
            _ if token.skip => add(camel_case(&names[id]), "Skip", " A skip.".to_owned()),
            _ => {
                let doc = format!(" The token {}.", token.display());
                add(camel_case(&names[id]), "Token", doc)
            }
        });
        Self { rules, tokens: tokens.collect(), variants }
    }

    pub(super) fn variant(&self, kind: Kind) -> Ident {
        match kind {
            Kind::Token(token) => self.tokens[token].clone(),
            Kind::Rule(rule) => self.rules[rule].clone(),
            Kind::Invalid => ident(INVALID),
            Kind::ByteOrderMark => ident(BYTE_ORDER_MARK),
            Kind::Error => ident(ERROR),
        }
    }

    pub(super) fn declaration(&self) -> TokenStream {
        let variants = self.variants.iter().map(|(name, doc)| quote!(#[doc = #doc] #name));
        quote! {
            /// Which rule, token or skip a node of the tree is.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #[allow(dead_code)]
            pub enum Kind { #(#variants),* }
        }
    }
}
