//! What a type leaves out: a `_`, and the lifetimes that must be filled in where Rust would not.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::{Lifetime, is_sign};

/// The type with a lifetime from `lifetime` for each `&` and `'_`. It leaves constants as they are,
/// and the signature of a function type, where an elided lifetime stands for any.
pub(crate) fn name_elided(
    ty: TokenStream,
    lifetime: &mut dyn FnMut(Span) -> Lifetime,
) -> TokenStream {
    let tokens: Vec<_> = ty.into_iter().collect();
    let mut named = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1);
        let is_anonymous = is_sign(Some(token), '\'') && next.is_some_and(is_underscore);
        let end = match (token, constant_end(&tokens, at)) {
            (_, Some(end)) => end,
            (TokenTree::Group(group), _) => {
                let mut inner =
                    Group::new(group.delimiter(), name_elided(group.stream(), lifetime));
                inner.set_span(group.span());
                inner.to_tokens(&mut named);
                at += 1;
                continue;
            }
            (TokenTree::Ident(name), _)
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
        if is_anonymous || is_sign(Some(token), '&') && !next.is_some_and(starts_lifetime) {
            lifetime(token.span()).to_tokens(&mut named);
        }
        at = end;
    }
    named
}

/// Whether a part of the type is left to `_`.
pub(crate) fn has_placeholder(ty: TokenStream) -> bool {
    let tokens: Vec<_> = ty.into_iter().collect();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let end = constant_end(&tokens, at);
        let is_name = is_sign(tokens[..at].last(), '\'') || is_sign(tokens.get(at + 1), ':');
        let found = match token {
            _ if end.is_some() => false,
            TokenTree::Group(group) => has_placeholder(group.stream()),
            _ => is_underscore(token) && !is_name,
        };
        if found {
            return true;
        }
        at = end.unwrap_or(at + 1);
    }
    false
}

fn is_underscore(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Ident(name) if name == "_")
}

fn starts_lifetime(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().next().is_some_and(|first| starts_lifetime(&first))
        }
        _ => is_sign(Some(token), '\''),
    }
}

/// Where the length of an array, or the constant in braces, ends, if one starts at `at`.
fn constant_end(tokens: &[TokenTree], at: usize) -> Option<usize> {
    match &tokens[at..] {
        [_, length] if is_underscore(length) => None,
        [first, ..] if is_sign(Some(first), ';') => Some(tokens.len()),
        [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Brace => {
            (!is_sign(tokens[..at].last(), '!')).then_some(at + 1)
        }
        _ => None,
    }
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
            (quote!([&str; N & 3]), quote!([&'new str; N & 3])),
            (quote!(Bits<{ N & 3 }, &u8>), quote!(Bits<{ N & 3 }, &'new u8>)),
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

    #[test]
    fn an_underscore_is_not_always_a_placeholder() {
        for ty in ["_", "Vec<_>", "(u8, [_; 2])", "[u8; _]", "fn(_) -> u8"] {
            assert!(has_placeholder(ty.parse().unwrap()), "{ty}");
        }
        for ty in ["fn(&'_ str)", "fn(_: u8)", "[u8; 2u8 as _]", "Bits<{ 2u8 as _ }>"] {
            assert!(!has_placeholder(ty.parse().unwrap()), "{ty}");
        }
    }
}
