//! Keeps the meaning of an `$e:expr` that `macro_rules!` has put into an action.
//!
//! rustc ignores the invisible group round it once that has been through a procedural macro, so
//! `$e * 2` would silently become `a + b * 2`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Expr;

/// syn may recurse on each token. What has more than this is left as it is.
const MAX_TOKENS: usize = 256;

/// The group, with parentheses for each invisible group that holds an operation.
pub(super) fn kept(group: &Group) -> Group {
    let tokens = all(group.stream());
    let is_invisible =
        |it: &TokenTree| matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::None);
    if group.delimiter() != Delimiter::None && !tokens.iter().any(is_invisible) {
        return group.clone();
    }
    let inside = group.stream().into_iter().map(|token| match token {
        TokenTree::Group(inner) => kept(&inner).into(),
        token => token,
    });
    if group.delimiter() == Delimiter::None && tokens.len() <= MAX_TOKENS && is_operation(group) {
        // With the macro's own span, no lint calls them unnecessary.
        return Group::new(Delimiter::Parenthesis, inside.collect());
    }
    let mut rebuilt = Group::new(group.delimiter(), inside.collect());
    rebuilt.set_span(group.span());
    rebuilt
}

/// A type or a pattern that reads as an operation may stand in parentheses too.
fn is_operation(group: &Group) -> bool {
    match syn::parse2(group.stream()) {
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Reference(_)) => true,
        // A negative number may be a `$n:literal`.
        Ok(Expr::Unary(unary)) => !matches!(*unary.expr, Expr::Lit(_)),
        _ => false,
    }
}

/// The tokens at every depth.
fn all(tokens: TokenStream) -> Vec<TokenTree> {
    let mut found = Vec::from_iter(tokens);
    let mut next = 0;
    while let Some(token) = found.get(next) {
        if let TokenTree::Group(group) = token {
            found.extend(group.stream());
        }
        next += 1;
    }
    found
}
