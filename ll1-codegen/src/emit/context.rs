//! The parameters that `context` declares: a tuple in the parser, and arguments of every action.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::types::generics_of;
use crate::module::Module;

/// The context of one module. Each piece of code is empty if there is none.
pub(crate) struct Context<'m> {
    params: &'m [(Ident, TokenStream)],
    /// The type of the tuple, with a name for each lifetime that was elided.
    tuple: TokenStream,
    elided: Vec<Lifetime>,
    generics: TokenStream,
}

impl<'m> Context<'m> {
    pub(super) fn new(module: &'m Module, declared: &[Lifetime]) -> Self {
        let params = &module.context.params[..];
        let mut elided = Vec::new();
        let types: Vec<_> =
            params.iter().map(|(_, ty)| name_elided(ty.clone(), &mut elided)).collect();
        let tuple = quote!((#(#types,)*));
        let generics = generics_of(&tuple, &[declared, &elided].concat());
        Self { params, tuple, elided, generics }
    }

    pub(super) fn elided(&self) -> &[Lifetime] {
        &self.elided
    }

    /// Each name with its type as written.
    pub(crate) fn params(&self) -> &'m [(Ident, TokenStream)] {
        self.params
    }

    pub(super) fn declaration(&self) -> TokenStream {
        let Self { tuple, generics, .. } = self;
        self.if_any(quote!(type Ll1Context #generics = #tuple;))
    }

    /// `context: Type,` as a field or a parameter in the parser.
    pub(crate) fn field(&self) -> TokenStream {
        let generics = &self.generics;
        self.if_any(quote!(context: super::Ll1Context #generics,))
    }

    /// `context,` as an argument, or to set the field.
    pub(crate) fn value(&self) -> TokenStream {
        self.if_any(quote!(context,))
    }

    /// The tuple of an entry point's parameters, as an argument.
    pub(crate) fn gathered(&self) -> TokenStream {
        let names = self.params.iter().map(|(name, _)| name);
        self.if_any(quote!((#(#names,)*),))
    }

    fn if_any(&self, code: TokenStream) -> TokenStream {
        if self.params.is_empty() { TokenStream::new() } else { code }
    }
}

/// The type with a new lifetime for each `&` and `'_`, but not in the signature of a function type,
/// where an elided lifetime stands for any.
fn name_elided(ty: TokenStream, elided: &mut Vec<Lifetime>) -> TokenStream {
    let is = |token: Option<&TokenTree>, c| matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == c);
    let tokens: Vec<_> = ty.into_iter().collect();
    let mut named = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1);
        let is_anonymous = is(Some(token), '\'') && next.is_some_and(|it| it.to_string() == "_");
        let end = match token {
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), name_elided(group.stream(), elided));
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
            let name = format!("'ll1_{}", elided.len());
            elided.push(Lifetime::new(&name, Span::call_site()));
            elided.last().to_tokens(&mut named);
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
    use super::*;

    #[test]
    fn elided_lifetimes_are_named_outside_function_types() {
        let cases = [
            (quote!(&mut Vec<&'a [&str]>), quote!(&'ll1_0 mut Vec<&'a [&'ll1_1 str]>)),
            (quote!(Cow<'_, str>), quote!(Cow<'ll1_0, str>)),
            (
                quote!(Pair<&dyn Fn(&str) -> Option<&str>, &u8>),
                quote!(Pair<&'ll1_0 dyn Fn(&str) -> Option<&str>, &'ll1_1 u8>),
            ),
        ];
        let plain = |tokens: TokenStream| tokens.to_string().replace(' ', "");
        for (written, named) in cases {
            assert_eq!(plain(name_elided(written, &mut Vec::new())), plain(named));
        }
    }
}
