//! From a module to the Rust of its parser.
//!
//! The code has two levels. The user's imports, their actions and the public functions stand at the
//! top. All else stands in `mod ll1_parser`, where no name of the user's can change what it means.

mod actions;
mod code;
mod context;
mod descent;
mod entries;
mod errors;
mod exports;
mod flow;
mod marks;
pub(crate) mod names;
mod recover;
mod scanner;
mod source;
mod table;
mod tree;
mod types;

use std::collections::BTreeSet;

use crate::read::module::{Backend, Body, Module};
use actions::Actions;
pub(crate) use code::Code;
use ll1_core::Diagnostic;
use ll1_core::compile::{Compiled, compile};
use ll1_core::productions::Purpose;
use ll1_core::proof::{Proof, Rewrite, prove};
use ll1_core::runtime::{self, File};
use ll1_core::scanner::Automaton;
use names::Names;
use proc_macro2::TokenStream;
use quote::quote;
use scanner::ScannerCode;
use source::Source;
use table::values::Values;
use types::Types;

/// A parser, but for the bodies of its actions.
pub(crate) struct Emitted {
    /// Each `{ ll1_action!(N) }` here stands for `bodies[N]`.
    pub(crate) top: TokenStream,
    pub(crate) bodies: Vec<Body>,
    pub(crate) inner: TokenStream,
    /// The support code, each file a module beside `inner`.
    pub(crate) files: BTreeSet<File>,
    pub(crate) warnings: Vec<Diagnostic>,
    #[cfg_attr(not(feature = "build"), expect(dead_code, reason = "only the command reports it"))]
    pub(crate) rewrites: Vec<Rewrite>,
}

/// What all emitters share.
pub(crate) struct Parts<'m> {
    module: &'m Module,
    names: &'m Names,
    types: Types<'m>,
    actions: Actions<'m>,
    source: Source,
}

/// The parser of a module, or every error and warning about its rules and its tokens.
pub(crate) fn module(module: &Module) -> Result<Emitted, Vec<Diagnostic>> {
    let grammar = &module.grammar;
    let names = Names::new(grammar);
    let mut diagnostics = Vec::new();
    let automaton = module.external.is_none().then(|| Automaton::new(grammar));
    let automaton = automaton.and_then(|automaton| noting(automaton, &mut diagnostics));
    let scanner = automaton.as_ref().and_then(|automaton| {
        diagnostics.extend(automaton.warnings.iter().cloned());
        noting(ScannerCode::new(module, automaton, &names), &mut diagnostics)
    });
    let proof = noting(prove(grammar, Purpose::Values), &mut diagnostics);
    diagnostics.extend(proof.iter().flat_map(|proof| proof.warnings.iter().cloned()));
    let grown = proof.as_ref().filter(|_| grammar.tree).map(|_| tree::proof(grammar));
    let grown = grown.and_then(|grown| noting(grown, &mut diagnostics));
    diagnostics.sort_by_key(|diagnostic| diagnostic.primary.span);
    let Some(proof) = proof.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) else {
        return Err(diagnostics);
    };
    let types = Types::new(module);
    let actions = Actions::new(module, &names, &types, &proof.productions);
    let source = Source::new(module, &names, &types);
    let parts = Parts { module, names: &names, types, actions, source };
    let Code { top, inner, files } = parser(&parts, &proof, grown.as_ref(), scanner);
    let bodies = parts.actions.bodies;
    Ok(Emitted { top, bodies, inner, files, warnings: diagnostics, rewrites: proof.rewrites })
}

/// The value, or else `None` with the errors added to `diagnostics`.
fn noting<T>(result: Result<T, Vec<Diagnostic>>, diagnostics: &mut Vec<Diagnostic>) -> Option<T> {
    result.map_err(|errors| diagnostics.extend(errors)).ok()
}

/// `grown` is the proof for trees, if they are wanted.
fn parser(
    parts: &Parts<'_>,
    proof: &Proof,
    grown: Option<&Proof>,
    mut scanner: Option<ScannerCode<'_>>,
) -> Code {
    let Parts { module, names, .. } = parts;
    let compiled = compile(proof);
    let uses = &module.uses;
    let mut code = Code {
        top: quote!(#(#uses)*),
        inner: quote! {
            use self::failure::Failure;
            use self::prelude::*;
            use self::program::{Pc, Program};
            use self::token::{Lexeme, Token};
        },
        files: [runtime::PRELUDE, runtime::TOKEN, runtime::PROGRAM].into(),
    };
    code.add(back_end(parts, proof, &compiled, scanner.as_mut()));
    if let Some(grown) = grown {
        code.add(tree::code(parts, (proof, &compiled), grown, scanner.as_mut()));
    }
    code.add(scanner.map_or_else(|| parts.source.code.clone(), ScannerCode::finish));
    code.add(errors::code(module, proof, names));
    code.top.extend([parts.actions.declarations(), parts.types.declarations()]);
    let program = table::program::program(&compiled);
    code.inner.extend([names.declarations(), quote!(static PROGRAM: Program<'static> = #program;)]);
    code
}

/// The `parse_` functions and the `Parser` that they run, and any `recover_` functions.
fn back_end(
    parts: &Parts<'_>,
    proof: &Proof,
    compiled: &Compiled,
    scanner: Option<&mut ScannerCode<'_>>,
) -> Code {
    let is_table = parts.module.options.backend == Backend::Table;
    let recovers = parts.module.grammar.recovers();
    let values = (is_table || recovers).then(|| Values::new(parts, &proof.productions, compiled));
    let (failure, parser) = match values.as_ref().filter(|_| is_table) {
        Some(values) => (quote!(values.failure), table::code(parts, proof, compiled, values)),
        None => (quote!(failure), descent::code(parts, proof, compiled, scanner)),
    };
    let mut code = entries::code(parts, compiled, &failure);
    code.add(parser);
    if let Some(values) = values {
        if recovers {
            code.add(recover::code(parts, proof, compiled, &values));
        }
        code.inner.extend(values.code());
    }
    code
}
