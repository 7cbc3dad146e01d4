//! Short spellings for large sets of tokens.
//!
//! A *family* is the tokens of `.`, those of a name with soft keywords, or a large set that many
//! productions start with. Its members are listed once, in a function. A set that is most of a family
//! is then spelled by how it differs from that.

use ll1_core::Grammar;
use ll1_core::grammar::TokenId;
use ll1_core::ids::IdVec;
use ll1_core::token_set::TokenSet;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A function has to save the listing of more tokens than this.
const MIN_SAVED: usize = 6;

/// The families of one grammar, each with the name of its function.
pub(crate) struct Families(Vec<(Ident, TokenSet)>);

impl Families {
    /// `names` has the name of each token's constant.
    pub(super) fn new(grammar: &Grammar, names: &IdVec<TokenId, String>) -> Self {
        let has_any = !grammar.uses_of_any().is_empty();
        let bases = grammar.soft_keywords.keys().map(|&name| Some(name));
        let family = |base: Option<TokenId>| {
            let name = base.map_or("is_any".to_owned(), |it| format!("fits_{}", names[it]));
            (format_ident!("{}", name.to_lowercase()), grammar.matched_by(base))
        };
        Self(bases.chain(has_any.then_some(None)).map(family).collect())
    }

    /// Adds a family that the function `name` tests for.
    pub(super) fn add(&mut self, name: Ident, tokens: TokenSet) {
        if self.0.iter().all(|(_, known)| *known != tokens) {
            self.0.push((name, tokens));
        }
    }

    /// The functions, which take a value of the type `ty`. `spell` gives the pattern of a token.
    pub(crate) fn functions(
        &self,
        ty: &TokenStream,
        spell: impl Fn(TokenId) -> TokenStream,
    ) -> TokenStream {
        let function = |(name, tokens): &(Ident, TokenSet)| {
            let tokens = tokens.iter().map(&spell);
            quote!(#[inline] fn #name(token: #ty) -> bool { matches!(token, #(#tokens)|*) })
        };
        self.0.iter().filter(|(_, tokens)| tokens.len() > MIN_SAVED).map(function).collect()
    }

    /// The condition that `value` is one of `tokens`, if a family makes that much shorter than their list.
    pub(crate) fn test(
        &self,
        value: &TokenStream,
        tokens: &TokenSet,
        spell: impl Fn(TokenId) -> TokenStream,
    ) -> Option<TokenStream> {
        let (name, all) = self.0.iter().min_by_key(|(_, all)| all.distance(tokens))?;
        let (fewer, more) = (all.difference(tokens), tokens.difference(all));
        let matches = |tokens: &TokenSet| {
            let listed = tokens.iter().map(&spell);
            (!tokens.is_empty()).then(|| quote!(matches!(#value, #(#listed)|*))).into_iter()
        };
        let is_shorter = fewer.len() + more.len() + MIN_SAVED < tokens.len();
        let (fewer, more) = (matches(&fewer), matches(&more));
        is_shorter.then(|| quote!(#name(#value) #(&& !#fewer)* #(|| #more)*))
    }
}
