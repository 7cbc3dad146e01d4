//! The types that the user wrote.
//!
//! Generated code names them in places where Rust elides no lifetime, so each `&` and `'_` becomes
//! `'input` here.

use std::collections::{HashMap, HashSet};

use ll1_core::grammar::TypeId;
use ll1_core::ids::IdVec;
use ll1_core::{Diagnostic, Span};
use proc_macro2::TokenStream;
use syn::Lifetime;

use crate::read::ast::Rust;
use crate::read::codes;
use crate::read::report::Report;
use crate::read::rust::{Survey, name_elided, name_elided_in};

#[derive(Default)]
pub(crate) struct Types {
    pub(crate) all: IdVec<TypeId, TokenStream>,
    by_spelling: HashMap<String, TypeId>,
    /// Those of the context.
    pub(super) lifetimes: HashSet<String>,
    /// Whether an error has left it unknown which lifetimes there are.
    pub(super) lenient: bool,
}

impl Types {
    /// The id of a type that elides no lifetime, or none for `()`.
    pub(crate) fn intern(&mut self, ty: TokenStream) -> Option<TypeId> {
        // syn has printed the type, so how the user spaced it makes no difference.
        let spelling = ty.to_string();
        if spelling == "()" {
            return None;
        }
        Some(*self.by_spelling.entry(spelling).or_insert_with(|| self.all.push(ty)))
    }

    /// Checks the type of a value.
    pub(super) fn value(&self, ty: &Rust, report: &mut Report) -> TokenStream {
        let tokens = with_input_lifetime(self.parameter(ty, report));
        if Survey::new(&tokens).has_placeholder {
            let error = Diagnostic::new(codes::BAD_RUST, ty.span, "a type cannot be left to `_`");
            report.add(error.help("write it in full, as in a function's signature"));
        }
        tokens
    }

    /// Checks a type that must not borrow.
    pub(super) fn owned(&self, ty: &Rust, report: &mut Report) -> TokenStream {
        let tokens = with_input_lifetime(ty.tokens.clone());
        if Survey::new(&tokens).lifetimes.is_empty() {
            return self.value(ty, report);
        }
        let error = Diagnostic::new(codes::BAD_RUST, ty.span, "the type of errors cannot borrow");
        report.add(error.help("an error outlives the input: use `'static` or an owned type"));
        tokens
    }

    /// Checks the type of a parameter, which may elide lifetimes.
    pub(super) fn parameter(&self, ty: &Rust, report: &mut Report) -> TokenStream {
        let survey = Survey::new(&ty.tokens);
        survey.lifetimes.iter().for_each(|name| self.require_lifetime(name, ty.span, report));
        if survey.has_impl {
            let error =
                Diagnostic::new(codes::BAD_RUST, ty.span, "a grammar cannot use `impl Trait`");
            report.add(error.help("name the type, or use `dyn Trait` behind a pointer"));
        }
        ty.tokens.clone()
    }

    /// Checks bounds that are written at `span`, and names the lifetimes that they elide.
    pub(super) fn bounds(&self, bounds: &mut syn::Generics, span: Span, report: &mut Report) {
        name_elided_in(bounds);
        let lifetimes = Survey::of_bounds(bounds).lifetimes;
        lifetimes.iter().for_each(|name| self.require_lifetime(name, span, report));
    }

    /// Reports the lifetime `name`, unless it is declared.
    pub(super) fn require_lifetime(&self, name: &str, span: Span, report: &mut Report) {
        if !(name == "input" || name == "_" || self.lifetimes.contains(name) || self.lenient) {
            let message = format!("there is no lifetime `'{name}`");
            report.add(Diagnostic::new(codes::UNDEFINED, span, message).help(format!(
                "the input lives for `'input`; declare any other in `context<'{name}>(..);`"
            )));
        }
    }
}

pub(crate) fn with_input_lifetime(ty: TokenStream) -> TokenStream {
    name_elided(ty, &mut |span| Lifetime::new("'input", span))
}
