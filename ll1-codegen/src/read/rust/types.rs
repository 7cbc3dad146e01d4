//! Inspects and edits the types that the user wrote.
//!
//! The arguments of a macro are edited only where they are whole types: `list![&str]` gains a
//! lifetime, and `Token![&]` does not. They are never refused.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, GenericArgument, Lifetime, Type};

use super::macros::edit_parts;

/// Runs `visitor` on each type and lifetime among `tokens`, and gives what it makes of them.
pub(super) fn visit(tokens: &TokenStream, visitor: &mut impl VisitMut) -> TokenStream {
    let parse = |input: ParseStream<'_>| match input.peek(Lifetime) {
        true => input.parse().map(GenericArgument::Lifetime),
        false => input.parse().map(GenericArgument::Type),
    };
    edit_parts(tokens, parse, &mut |part| visitor.visit_generic_argument_mut(part))
}

/// The type with a lifetime from `lifetime` for each `&` and `'_`. It leaves constants as they are,
/// and the signature of a function type, where an elided lifetime stands for any.
pub(crate) fn name_elided(
    ty: TokenStream,
    lifetime: &mut dyn FnMut(Span) -> Lifetime,
) -> TokenStream {
    visit(&ty, &mut Elided(lifetime))
}

/// The same for the bounds of generic parameters, with `'input` for each.
pub(crate) fn name_elided_in(generics: &mut syn::Generics) {
    Elided(&mut |span| Lifetime::new("'input", span)).visit_generics_mut(generics);
}

struct Elided<'a>(&'a mut dyn FnMut(Span) -> Lifetime);

impl VisitMut for Elided<'_> {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime.get_or_insert_with(|| (self.0)(reference.and_token.span));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = (self.0)(lifetime.apostrophe);
        }
    }

    fn visit_path_arguments_mut(&mut self, arguments: &mut syn::PathArguments) {
        if let syn::PathArguments::AngleBracketed(arguments) = arguments {
            self.visit_angle_bracketed_generic_arguments_mut(arguments);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = visit(&call.tokens, self);
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

/// The type with each name replaced by the type that `argument` gives for it, if it gives one.
pub(crate) fn substitute(
    ty: &TokenStream,
    argument: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    visit(ty, &mut Substitution(argument))
}

struct Substitution<'a>(&'a mut dyn FnMut(&Ident) -> Option<TokenStream>);

impl Substitution<'_> {
    /// What takes the place of `X` or of `X::NAME`.
    fn replace(&mut self, path: &syn::Path) -> Option<TokenStream> {
        let first = path.segments.first().filter(|_| path.leading_colon.is_none())?;
        let (ty, rest) = ((self.0)(&first.ident)?, path.segments.iter().skip(1));
        Some(if path.segments.len() == 1 { ty } else { quote!(<#ty> #(::#rest)*) })
    }
}

impl VisitMut for Substitution<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Type::Path(syn::TypePath { qself: None, path, .. }) = ty
            && let Some(replacement) = self.replace(path)
        {
            *ty = Type::Verbatim(replacement);
        }
    }

    fn visit_expr_mut(&mut self, constant: &mut Expr) {
        visit_mut::visit_expr_mut(self, constant);
        if let Expr::Path(syn::ExprPath { qself: None, path, .. }) = constant
            && let Some(replacement) = self.replace(path)
        {
            *constant = Expr::Verbatim(replacement);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = visit(&call.tokens, self);
    }
}

/// The parts of a type that a grammar may have to refuse.
#[derive(Default)]
pub(crate) struct Survey {
    /// The lifetimes that it names, except `'static` and those that a `for<..>` declares.
    pub(crate) lifetimes: Vec<String>,
    /// Whether a part of it is left to `_`.
    pub(crate) has_placeholder: bool,
    pub(crate) has_impl: bool,
    /// Whether it has a path that may leave out a lifetime, as `fmt::Formatter` does.
    pub(crate) may_hide_lifetime: bool,
    declared: Vec<String>,
}

impl Survey {
    pub(crate) fn new(ty: &TokenStream) -> Self {
        let mut survey = Self::default();
        visit(ty, &mut survey);
        survey
    }

    pub(crate) fn of_bounds(generics: &mut syn::Generics) -> Self {
        let mut survey = Self::default();
        survey.visit_generics_mut(generics);
        survey
    }
}

impl VisitMut for Survey {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        self.has_placeholder |= matches!(ty, Type::Infer(_));
        self.has_impl |= matches!(ty, Type::ImplTrait(_));
        visit_mut::visit_type_mut(self, ty);
    }

    fn visit_expr_mut(&mut self, constant: &mut Expr) {
        self.has_placeholder |= matches!(constant, Expr::Infer(_));
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        const PLAIN: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 \
            usize Box Option String Vec";
        self.may_hide_lifetime |= PLAIN.split(' ').all(|name| path.segments[0].ident != name);
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_lifetime_param_mut(&mut self, param: &mut syn::LifetimeParam) {
        self.declared.push(param.lifetime.ident.to_string());
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        let name = lifetime.ident.to_string();
        if name != "static" && !self.declared.contains(&name) {
            self.lifetimes.push(name);
        }
    }
}

/// Whether the type is written as a reference to `str`.
pub(crate) fn is_str(ty: &TokenStream) -> bool {
    let Ok(Type::Reference(reference)) = syn::parse2(ty.clone()) else { return false };
    matches!(&*reference.elem, Type::Path(to) if to.path.is_ident("str"))
}

/// The number of fields of a type that is written as a tuple.
pub(crate) fn tuple_length(ty: &TokenStream) -> Option<usize> {
    syn::parse2(ty.clone()).ok().map(|tuple: syn::TypeTuple| tuple.elems.len())
}

#[cfg(test)]
mod tests {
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
                plain(name_elided(written, &mut |span| Lifetime::new("'new", span))),
                plain(named)
            );
        }
    }

    #[test]
    fn an_underscore_is_not_always_a_placeholder() {
        for ty in ["_", "Vec<_>", "(u8, [_; 2])", "[u8; _]", "fn(_) -> u8"] {
            assert!(Survey::new(&ty.parse().unwrap()).has_placeholder, "{ty}");
        }
        for ty in ["fn(&'_ str)", "fn(_: u8)", "[u8; 2u8 as _]", "Bits<{ 2u8 as _ }>"] {
            assert!(!Survey::new(&ty.parse().unwrap()).has_placeholder, "{ty}");
        }
    }
}
