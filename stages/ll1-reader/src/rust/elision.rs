//! Fills in the lifetimes that a type elides, for the places where Rust would not.

use ll1_base::lean::CollectVec;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::Lifetime;

/// The type with a lifetime from `lifetime` for each `&` and `'_`, but not in the signature of a
/// function type, where an elided lifetime stands for any.
pub fn name_elided(ty: TokenStream, lifetime: &mut impl FnMut(Span) -> Lifetime) -> TokenStream {
    let is = |token: Option<&TokenTree>, c| matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == c);
    let tokens = ty.into_iter().collect_vec();
    let mut named = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1);
        let is_anonymous = is(Some(token), '\'') && next.is_some_and(|it| it.to_string() == "_");
        let end = match token {
            TokenTree::Group(group) => {
                let mut inner =
                    Group::new(group.delimiter(), name_elided(group.stream(), lifetime));
                inner.set_span(group.span());
                inner.to_tokens(&mut named);
                at += 1;
                continue;
            }
            TokenTree::Ident(name)
                if ["Fn", "FnMut", "FnOnce", "fn"].iter().any(|it| name == it) =>
            {
                signature_end(&tokens, at + 1)
            }
            _ if is_anonymous => {
                at += 2;
                at
            }
            _ => at + 1,
        };
        named.extend(tokens[at..end].iter().cloned());
        if is_anonymous || is(Some(token), '&') && !is(next, '\'') {
            lifetime(token.span()).to_tokens(&mut named);
        }
        at = end;
    }
    named
}

/// Where the parameters at `from`, and the return type after them, end.
fn signature_end(tokens: &[TokenTree], from: usize) -> usize {
    let has_params = |it: &TokenTree| matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::Parenthesis);
    if !tokens.get(from).is_some_and(has_params) {
        return from;
    }
    let (mut depth, mut previous) = (0, ' ');
    let ends = |token: &TokenTree| {
        let c = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        let is_arrow = std::mem::replace(&mut previous, c) == '-';
        match c {
            '<' => depth += 1,
            '>' if is_arrow => {}
            '>' | ',' | '+' if depth == 0 => return true,
            '>' => depth -= 1,
            _ => {}
        }
        false
    };
    tokens[from..].iter().position(ends).map_or(tokens.len(), |end| from + end)
}

#[cfg(test)]
mod tests {
    use quote::quote;

    use super::*;

    #[test]
    fn elided_lifetimes_are_named_outside_function_types() {
        let cases = [
            (quote!(&mut Vec<&'a [&str]>), quote!(&'new mut Vec<&'a [&'new str]>)),
            (quote!(Cow<'_, str>), quote!(Cow<'new, str>)),
            (
                quote!(Pair<&dyn Fn(&str) -> Option<&str>, &u8>),
                quote!(Pair<&'new dyn Fn(&str) -> Option<&str>, &'new u8>),
            ),
        ];
        let plain = |tokens: TokenStream| tokens.to_string().replace(' ', "");
        for (written, named) in cases {
            assert_eq!(
                plain(name_elided(written, &mut |span| Lifetime::new("new", span))),
                plain(named)
            );
        }
    }
}
