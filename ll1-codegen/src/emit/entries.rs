//! The public `parse_` and `prefix_` functions, and their counterparts in the parser.

use ll1_core::compile::Compiled;
use ll1_core::grammar::{RuleId, Type};
use ll1_core::proof::Proof;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::generics::Generics;
use super::names::{Scope, snake_case};
use super::program::pc;
use super::{Code, Parts, conditions, forks};
use crate::read::module::Module;
use crate::read::rust::is_identifier;

/// What follows `parse_`, `recover_` and `tree_` for each of the grammar's entries.
pub(crate) fn stems(module: &Module) -> Vec<String> {
    let mut scope = Scope::default();
    let stem = |&rule: &RuleId| {
        let name = &module.grammar.rules[rule].name;
        let lower = name.to_lowercase();
        let is_word = || is_identifier(&format!("_{lower}_"));
        // Only ASCII names are split into words. Others keep their letters.
        let is_kept = (*name == lower || !name.is_ascii()) && !lower.contains(char::is_whitespace);
        let stem = if is_kept && is_word() { lower } else { snake_case(name) };
        // With a prefix, no stem is taken for a keyword.
        scope.unique(&format!("parse_{stem}")).split_off("parse_".len())
    };
    module.grammar.entries.iter().map(stem).collect::<Vec<_>>()
}

/// The method of `Parser` that reads the whole input from an entry.
pub(super) fn whole(stem: &str) -> Ident {
    format_ident!("whole_{stem}")
}

/// A way into the parser: a `parse_` function or a `prefix_` function.
pub(super) struct Entry {
    /// Its position among the grammar's entries.
    pub(super) number: usize,
    stem: String,
    pub(super) is_prefix: bool,
}

impl Entry {
    /// All of them, in the order in which the compiled program has them.
    pub(super) fn all(module: &Module, proof: &Proof) -> Vec<Self> {
        let stems = stems(module);
        let entry = |is_prefix| move |number: usize| (number, is_prefix);
        let prefixes = proof.productions.prefix_entries.iter().copied().map(entry(true));
        let all = (0..stems.len()).map(entry(false)).chain(prefixes);
        all.map(|(number, is_prefix)| Self { number, stem: stems[number].clone(), is_prefix })
            .collect()
    }

    /// The method of `Parser` that it calls.
    pub(super) fn method(&self) -> Ident {
        if self.is_prefix { format_ident!("leading_{}", self.stem) } else { whole(&self.stem) }
    }

    fn doc(&self, written: &str) -> String {
        let stem = &self.stem;
        if self.is_prefix {
            format!(
                "Parses the start of the input by the rule `{stem}`, and stops where the rule cannot go on.\n\
                 It gives the value and the end of its last token, or else the first error."
            )
        } else if written.trim().is_empty() {
            format!("Parses the whole input by the rule `{stem}`, or gives its first error.")
        } else {
            written.to_owned()
        }
    }
}

/// The attribute that keeps lints off a public function.
pub(super) fn allowances() -> TokenStream {
    quote! {
        #[allow(
            dead_code, non_snake_case, private_interfaces, single_use_lifetimes, unreachable_pub,
            unused_lifetimes, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery
        )]
    }
}

/// A public function that hands its input and the context to `ll1_parser`'s function of that name.
pub(crate) fn public(
    parts: &Parts<'_>,
    rule: RuleId,
    name: &Ident,
    doc: &str,
    returns: &TokenStream,
) -> TokenStream {
    let Parts { types, source, .. } = parts;
    let params = types.context.params();
    let input = if source.adapter.is_some() { "tokens" } else { "input" };
    let prefix = if params.iter().any(|(name, _)| name == input) { "ll1_" } else { "" };
    let input = format_ident!("{prefix}{input}");
    let params = params.iter().map(|(name, ty)| quote!(#name: #ty));
    let (generics, param, input_type) =
        (types.top_generics(), &source.public_param, &source.public_input);
    let (Generics { declared, clause, .. }, turbofish) =
        (&generics, generics.turbofish(&source.param));
    let (argument, context) = (source.argument(&input), types.context.gathered());
    let doc = doc.lines().map(|line| format!(" {line}").trim_end().to_owned());
    let (options, allow) = (parts.module.doc_options.get(&rule), allowances());
    quote! {
        #(#[doc = #doc])*
        #options
        #allow
        pub fn #name<#declared #param>(#input: #input_type, #(#params),*) -> #returns #clause {
            ll1_parser::#name #turbofish(#argument, #context)
        }
    }
}

/// `failure` is the path from a `Parser` to its `Failure`.
pub(super) fn code(
    parts: &Parts<'_>,
    proof: &Proof,
    compiled: &Compiled,
    failure: &TokenStream,
) -> Code {
    let Parts { module, types, source, .. } = parts;
    let mut code = Code::default();
    for (way, &entry) in Entry::all(module, proof).iter().zip(&compiled.entries) {
        // A prefix entry fails where the whole one would, so that finds the error.
        let (id, whole_entry) = (module.grammar.entries[way.number], compiled.entries[way.number]);
        let (rule, stem) = (&module.grammar.rules[id], &way.stem);
        let begin = forks::begin(&module.grammar, proof, &quote!(parser.scanner), entry);
        let (ty, whole, entry) =
            (rule.ty.map_or(Type::Unit, Type::Named), way.method(), pc(whole_entry));
        let (name, ty, value) = match way.is_prefix {
            true => (
                format_ident!("prefix_{stem}"),
                Type::Tuple(vec![ty, Type::Position]),
                quote!((value, parser.scanner.end())),
            ),
            false => (format_ident!("parse_{stem}"), ty, quote!(value)),
        };
        let top = types.top(&ty);
        let returns = quote!(ll1_parser::prelude::Result<#top, ll1_parser::Error>);
        code.top.extend(public(parts, id, &name, &way.doc(&rule.doc), &returns));

        let (ty, generics) = (types.inner(&ty), types.generics());
        let (Generics { declared, clause, .. }, turbofish) =
            (&generics, generics.turbofish(&source.param));
        let (param, input, evidence) = (&source.bounded_param, &source.input, &source.evidence);
        let (field, context) = (types.context.field(), types.context.value());
        let mut error = conditions::failed(parts, proof, failure, &entry)
            .unwrap_or_else(|| quote!(Err(failed(#evidence, #entry, parser.#failure))));
        if parts.looks_ahead && module.external.is_some() {
            error = quote!({
                if let Failure::Syntax = parser.#failure {
                    parser.scanner.read_to_fault(SYNTAX, #entry);
                }
                #error
            });
        }
        code.inner.extend(quote! {
            pub(super) fn #name<#declared #param>(input: #input, #field) -> Result<#ty, Error> #clause {
                let mut parser = Parser #turbofish::new(Scanner::new(input), #context);
                #begin
                match parser.#whole() {
                    Some(value) => Ok(#value),
                    None => #error,
                }
            }
        });
    }
    code
}
