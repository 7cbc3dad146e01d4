//! The pattern of an `extern` token, and the names that it binds.

use proc_macro2::{Ident, Literal, TokenStream};
use syn::parse::ParseStream;
use syn::visit_mut::{self, VisitMut};
use syn::{Lit, Pat};

use super::macros::edit_parts;

/// A Rust pattern, with what the generated code must know about it.
#[derive(Default)]
pub(crate) struct Pattern {
    pub(crate) tokens: TokenStream,
    /// Whether it may fit one value in several ways, since it holds a `|` or a macro.
    pub(crate) has_alternatives: bool,
    /// Whether it says how to borrow, with `&`, `ref` or `mut`.
    pub(crate) borrows: bool,
    /// The names that it binds, together with those among the arguments of its macros.
    possible: Vec<Ident>,
    /// The names that it binds outside macros.
    certain: Vec<Ident>,
}

impl Pattern {
    pub(crate) fn new(written: &TokenStream) -> Self {
        let mut pattern = Self::default();
        let parse = Pat::parse_multi_with_leading_vert;
        pattern.tokens = edit_parts(written, parse, &mut |part| pattern.visit_pat_mut(part));
        pattern
    }

    /// The names that make up the token's value, whose type may be a tuple of `fields` fields.
    ///
    /// `number!(n)` binds its argument and `T![int]` does not, which only rustc can tell. So the
    /// arguments of macros count only where the value cannot be made without them.
    pub(crate) fn names(&self, fields: Option<usize>) -> &[Ident] {
        let needs_all = self.certain.is_empty() || fields == Some(self.possible.len());
        if needs_all { &self.possible } else { &self.certain }
    }
}

impl VisitMut for Pattern {
    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        self.has_alternatives |= matches!(pattern, Pat::Or(_) | Pat::Macro(_));
        match pattern {
            Pat::Reference(_) => self.borrows = true,
            Pat::Ident(syn::PatIdent { ident, by_ref, mutability, .. }) => {
                self.borrows |= by_ref.is_some() || mutability.is_some();
                // Like rustc's lints, this takes a name with a capital for a constant.
                if !ident.to_string().starts_with(char::is_uppercase) {
                    add(&mut self.certain, ident);
                    add(&mut self.possible, ident);
                }
            }
            // A list of bytes fits an array as well as a reference to one; `b".."` does not.
            Pat::Lit(syn::PatLit { lit: Lit::ByteStr(text), .. }) => {
                let bytes = text.value().into_iter().map(Literal::byte_character);
                *pattern = Pat::Verbatim(quote::quote_spanned!(text.span()=> [#(#bytes),*]));
            }
            _ => {}
        }
        visit_mut::visit_pat_mut(self, pattern);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let argument = |input: ParseStream<'_>| match Pat::parse_single(input)? {
            _ if input.peek(syn::Token![:]) => Err(input.error("the name of a field")),
            pattern => Ok(pattern),
        };
        let mut inside = Self::default();
        edit_parts(&call.tokens, argument, &mut |part| inside.visit_pat_mut(part));
        inside.possible.iter().for_each(|name| add(&mut self.possible, name));
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_block_mut(&mut self, _: &mut syn::Block) {}
}

fn add(names: &mut Vec<Ident>, name: &Ident) {
    if !names.contains(name) {
        names.push(name.clone());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn types_paths_fields_and_macros_are_no_bindings() {
        for pattern in [
            "T::A(a, b) | T::B(b, a)",
            "T::<u8, fn(u8) -> u8>::A(a, _, b)",
            "(<u8 as Zero>::ZERO, a, u8::MAX, b)",
            "pair!(a, b)",
            "pair!(first: a => b)",
            "(T![int], a, b)",
            "t::A { field: a, ref b, .. }",
            "[a @ 1..=2, true, None, b]",
        ] {
            let read = Pattern::new(&pattern.parse().unwrap());
            assert_eq!(read.names(None), ["a", "b"], "{pattern}");
        }
    }
}
