//! Keeps the meaning of an `$e:expr` that `macro_rules!` has put into an action, a type or a pattern.
//!
//! rustc ignores the invisible group round it once that has been through a procedural macro, so
//! `$e * 2` would silently become `a + b * 2`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};
use syn::parse::Parser;
use syn::{Expr, Pat, Type};

use super::macros::refill;
use crate::read::limits::MAX_FRAGMENT_TOKENS;

/// The group, with parentheses for each invisible group that holds an operation.
pub(crate) fn keep_grouping(group: &Group) -> Group {
    if !has_invisible(group) {
        return group.clone();
    }
    let tokens: Vec<_> = group.stream().into_iter().collect();
    let is_alone = tokens.len() == 1 && group.delimiter() == Delimiter::Parenthesis;
    let mut inside = TokenStream::new();
    for token in &tokens {
        match token {
            // In `&($object)`, a lint would blame the user's parentheses for a second pair.
            TokenTree::Group(inner) if is_alone && is_trait_object(inner) => {
                inside.append(token.clone());
            }
            TokenTree::Group(inner) => inside.append(keep_grouping(inner)),
            _ => inside.append(token.clone()),
        }
    }
    if group.delimiter() == Delimiter::None && is_operation(&tokens) {
        // With the macro's own span, no lint calls them unnecessary.
        return Group::new(Delimiter::Parenthesis, inside);
    }
    refill(group, inside)
}

fn is_trait_object(group: &Group) -> bool {
    matches!(group.stream().into_iter().next(), Some(TokenTree::Ident(word)) if word == "dyn")
}

/// The same for the tokens of a type or a pattern. No invisible group is left among them, though
/// their brackets may hold some.
pub(crate) fn regroup(tokens: &[TokenTree]) -> TokenStream {
    let mut kept = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else {
            kept.append(token.clone());
            continue;
        };
        let inside: Vec<_> = group.stream().into_iter().collect();
        let starts_path =
            matches!(tokens.get(at + 1), Some(TokenTree::Punct(it)) if it.as_char() == ':');
        let is_operand = tokens.len() > 1 && !starts_path;
        if group.delimiter() != Delimiter::None || is_operand && is_operation(&inside) {
            kept.append(keep_grouping(group));
        } else {
            kept.extend(regroup(&inside));
        }
    }
    kept
}

fn has_invisible(group: &Group) -> bool {
    let holds = |token| matches!(token, TokenTree::Group(inner) if has_invisible(&inner));
    group.delimiter() == Delimiter::None || group.stream().into_iter().any(holds)
}

/// Whether the tokens are an expression, a type or a pattern whose outermost part is an operator.
/// An item, a `let`, the inside of an attribute and a `$n:literal` may not stand in parentheses.
fn is_operation(tokens: &[TokenTree]) -> bool {
    if tokens.len() > MAX_FRAGMENT_TOKENS {
        // This is too long for syn, and parentheses do no harm to any expression.
        const STATEMENTS: &str = "# const enum fn impl let mod pub static struct trait type use";
        return STATEMENTS.split(' ').all(|start| tokens[0].to_string() != start);
    }
    // What brackets hold has no bearing on the answer, and may be of any length.
    let hollow = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => quote!({}),
        TokenTree::Group(group) => TokenTree::from(refill(group, quote!(x))).into(),
        _ => quote!(#token),
    };
    let outline: TokenStream = tokens.iter().map(hollow).collect();
    match syn::parse2(outline.clone()) {
        Ok(Expr::Unary(_)) => syn::parse2::<syn::Lit>(outline).is_err(),
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_)) => true,
        Ok(Expr::Reference(_) | Expr::RawAddr(_)) => true,
        Ok(_) => false,
        Err(_) => match syn::parse2(outline.clone()) {
            Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
            _ => matches!(Pat::parse_multi_with_leading_vert.parse2(outline), Ok(Pat::Or(_))),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_operations_get_parentheses() {
        let delimiter = |code: &str| {
            keep_grouping(&Group::new(Delimiter::None, code.parse().unwrap())).delimiter()
        };
        for code in ["a.map(|x| x) + 1", "-a", "!a", "a < b", "a as u8", "0..n", "|x| x", "a == b"]
        {
            assert_eq!(delimiter(code), Delimiter::Parenthesis, "{code}");
        }
        for code in ["-1", "Vec<u8>", "doc = \"-\"", "let a = b + c", "fn f() -> u8 {}", "last", ""]
        {
            assert_eq!(delimiter(code), Delimiter::None, "{code}");
        }
    }
}
