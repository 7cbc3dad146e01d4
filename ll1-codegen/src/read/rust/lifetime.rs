//! Lifetimes and labels, which are two tokens each.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};

/// A lifetime or a label, by the name after its apostrophe.
#[derive(Clone)]
pub(crate) struct Lifetime(pub Ident);

impl Lifetime {
    pub(crate) fn new(name: &str, span: Span) -> Self {
        Self(Ident::new(name, span))
    }
}

impl ToTokens for Lifetime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut apostrophe = Punct::new('\'', Spacing::Joint);
        apostrophe.set_span(self.0.span());
        tokens.append(apostrophe);
        self.0.to_tokens(tokens);
    }
}
