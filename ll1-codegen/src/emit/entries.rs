//! The public `parse_` functions, and their counterparts in the parser.

use ll1_core::compile::Compiled;
use ll1_core::grammar::{RuleId, Type};
use ll1_core::proof::Proof;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::names::{Scope, snake_case};
use super::program::pc;
use super::{Code, Parts, forks};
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
    let (lifetimes, param, input_type) =
        (types.lifetimes(), &source.public_param, &source.public_input);
    let (argument, context) = (source.argument(&input), types.context.gathered());
    let doc = doc.lines().map(|line| format!(" {line}").trim_end().to_owned());
    let (options, allow) = (parts.module.doc_options.get(&rule), allowances());
    quote! {
        #(#[doc = #doc])*
        #options
        #allow
        pub fn #name<#lifetimes #param>(#input: #input_type, #(#params),*) -> #returns {
            ll1_parser::#name(#argument, #context)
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
    for ((&id, stem), &entry) in
        module.grammar.entries.iter().zip(stems(module)).zip(&compiled.entries)
    {
        let rule = &module.grammar.rules[id];
        let ty = rule.ty.map_or(Type::Unit, Type::Named);
        let begin = forks::begin(&module.grammar, proof, &quote!(parser.scanner), entry);
        let (name, whole, entry) = (format_ident!("parse_{stem}"), whole(&stem), pc(entry));
        let doc = match rule.doc.trim().is_empty() {
            true => {
                format!("Parses the whole input by the rule `{stem}`, or gives its first error.")
            }
            false => rule.doc.clone(),
        };
        let top = types.top(&ty);
        let returns = quote!(ll1_parser::prelude::Result<#top, ll1_parser::Error>);
        code.top.extend(public(parts, id, &name, &doc, &returns));

        let (ty, lifetimes) = (types.inner(&ty), types.parser_lifetimes());
        let (param, input, evidence) = (&source.bounded_param, &source.input, &source.evidence);
        let (field, context) = (types.context.field(), types.context.value());
        let mut error = quote!(Err(failed(#evidence, #entry, parser.#failure)));
        if parts.looks_ahead && module.external.is_some() {
            error = quote!({
                if let Failure::Syntax = parser.#failure {
                    parser.scanner.read_to_fault(SYNTAX, #entry);
                }
                #error
            });
        }
        code.inner.extend(quote! {
            pub(super) fn #name<#lifetimes #param>(input: #input, #field) -> Result<#ty, Error> {
                let mut parser = Parser::new(Scanner::new(input), #context);
                #begin
                match parser.#whole() {
                    Some(value) => Ok(value),
                    None => #error,
                }
            }
        });
    }
    code
}
