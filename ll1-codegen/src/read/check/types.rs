//! The types that the user wrote.
//!
//! Generated code names them in places where Rust elides no lifetime, so each `&` and `'_` becomes
//! `'input` here.

use std::collections::{HashMap, HashSet};

use ll1_core::Diagnostic;
use ll1_core::grammar::TypeId;
use ll1_core::ids::IdVec;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::read::ast::Rust;
use crate::read::codes;
use crate::read::report::Report;
use crate::read::rust::{Lifetime, has_placeholder, name_elided};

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
    /// The id of the type of a value, or none for `()`.
    pub(crate) fn intern(&mut self, ty: TokenStream) -> Option<TypeId> {
        let ty = with_input_lifetime(ty);
        let spelling: String = flatten(&ty).iter().map(|word| format!("{word} ")).collect();
        if spelling == "( ) " {
            return None;
        }
        Some(*self.by_spelling.entry(spelling).or_insert_with(|| self.all.push(ty)))
    }

    /// Checks the type of a value.
    pub(super) fn value(&self, ty: &Rust, report: &mut Report) -> TokenStream {
        let tokens = with_input_lifetime(self.parameter(ty, report));
        if has_placeholder(tokens.clone()) {
            let error = Diagnostic::new(codes::BAD_RUST, ty.span, "a type cannot be left to `_`");
            report.add(error.help("write it in full, as in a function's signature"));
        }
        tokens
    }

    /// Checks a type that must not borrow.
    pub(super) fn owned(&self, ty: &Rust, report: &mut Report) -> TokenStream {
        let tokens = with_input_lifetime(ty.tokens.clone());
        if free_lifetimes(&tokens).is_empty() {
            return self.value(ty, report);
        }
        let error = Diagnostic::new(codes::BAD_RUST, ty.span, "the type of errors cannot borrow");
        report.add(error.help("an error outlives the input: use `'static` or an owned type"));
        tokens
    }

    /// Checks the type of a parameter, which may elide lifetimes.
    pub(super) fn parameter(&self, ty: &Rust, report: &mut Report) -> TokenStream {
        let is_known =
            |name: &String| name == "input" || name == "_" || self.lifetimes.contains(name);
        let unknown = free_lifetimes(&ty.tokens).into_iter().find(|name| !is_known(name));
        if let Some(name) = unknown.filter(|_| !self.lenient) {
            let message = format!("there is no lifetime `'{name}`");
            report.add(Diagnostic::new(codes::UNDEFINED, ty.span, message).help(format!(
                "the input lives for `'input`; declare any other in `context<'{name}>(..);`"
            )));
        }
        if flatten(&ty.tokens).iter().any(|word| word == "impl") {
            let error =
                Diagnostic::new(codes::BAD_RUST, ty.span, "a grammar cannot use `impl Trait`");
            report.add(error.help("name the type, or use `dyn Trait` behind a pointer"));
        }
        ty.tokens.clone()
    }
}

/// The text of each token and bracket, which is the same however the type was spaced.
fn flatten(tokens: &TokenStream) -> Vec<String> {
    let words = |token| match token {
        TokenTree::Group(group) => {
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => return flatten(&group.stream()),
            };
            [vec![open.to_owned()], flatten(&group.stream()), vec![close.to_owned()]].concat()
        }
        token => vec![token.to_string()],
    };
    tokens.clone().into_iter().flat_map(words).collect::<Vec<_>>()
}

/// The lifetimes in a type, but for `'static` and those that a `for<..>` declares.
fn free_lifetimes(ty: &TokenStream) -> Vec<String> {
    let (mut free, mut bound) = (Vec::new(), vec!["static".to_owned()]);
    let mut in_binder = false;
    for pair in flatten(ty).windows(2) {
        in_binder = pair[0] == "for" || in_binder && pair[0] != ">";
        if pair[0] == "'" && in_binder {
            bound.push(pair[1].clone());
        } else if pair[0] == "'" && !bound.contains(&pair[1]) {
            free.push(pair[1].clone());
        }
    }
    free
}

fn with_input_lifetime(ty: TokenStream) -> TokenStream {
    name_elided(ty, &mut |span| Lifetime::new("input", span))
}
