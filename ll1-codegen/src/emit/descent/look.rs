//! What the generated code is known to have found out about the next token, at one point in it.

use ll1_core::token_set::TokenSet;
use proc_macro2::Ident;

/// Nothing is known by default, as after a token has been read.
#[derive(Clone, Default)]
pub(super) struct Look {
    /// A variable that holds the next token if that is in the set. Otherwise it holds some token that
    /// is not in the set.
    pub(super) variable: Option<(Ident, TokenSet)>,
    /// The next token is one of these, and the scanner is ready to take it.
    pub(super) among: Option<TokenSet>,
    /// The next token is none of these.
    pub(super) outside: TokenSet,
}

impl Look {
    /// `variable` holds the next token if that is in `wanted`. Nothing else is known of it.
    pub(super) fn holding(variable: Ident, wanted: &TokenSet) -> Self {
        Self { variable: Some((variable, wanted.clone())), ..Self::default() }
    }

    /// A variable that can be used in place of a new peek for `wanted`.
    pub(super) fn variable_for(&self, wanted: &TokenSet) -> Option<&Ident> {
        let (variable, valid) = self.variable.as_ref()?;
        (self.among.is_some() || wanted.is_subset(valid)).then_some(variable)
    }

    pub(super) fn is_within(&self, tokens: &TokenSet) -> bool {
        self.among.as_ref().is_some_and(|among| among.is_subset(tokens))
    }

    /// Those of `tokens` that may be next.
    pub(super) fn possible(&self, tokens: &TokenSet) -> TokenSet {
        match &self.among {
            Some(among) => tokens.intersection(among),
            None => tokens.difference(&self.outside),
        }
    }
}
