//! From a module to the Rust of its parser.
//!
//! The code has two levels. The user's imports, their actions and the public functions stand at the
//! top. All else stands in `mod ll1_parser`, where no name of the user's can change what it means.

mod actions;
mod checks;
mod code;
mod conditions;
mod context;
mod descent;
mod entries;
mod errors;
mod exports;
mod families;
mod features;
mod flow;
mod forks;
mod generics;
mod marks;
pub(crate) mod names;
mod program;
mod recover;
mod scanner;
mod search;
mod source;
mod table;
mod tree;
mod types;

use crate::read::module::{Backend, Body, Module};
use actions::Actions;
pub(crate) use checks::{Proven, check};
pub(crate) use code::Code;
#[cfg(feature = "build")]
pub(crate) use code::PLAIN_COMMENT;
use ll1_core::compile::{Compiled, StepTable, compile};
use ll1_core::productions::Mark;
use ll1_core::proof::Proof;
use ll1_core::runtime::Feature;
use ll1_core::vocabulary::vocabulary;
use names::Names;
use proc_macro2::TokenStream;
use quote::quote;
use scanner::ScannerCode;
use search::Search;
use source::Source;
use table::values::Values;
use types::Types;

/// A parser, but for the bodies of its actions.
pub(crate) struct Emitted {
    /// Each `{ ll1_action!(N) }` here stands for `bodies[N]`.
    pub(crate) top: TokenStream,
    pub(crate) bodies: Vec<Body>,
    pub(crate) inner: TokenStream,
    /// Which optional statements of the runtime the parser needs.
    pub(crate) features: Vec<Feature>,
}

/// What all emitters share.
pub(crate) struct Parts<'m> {
    module: &'m Module,
    names: &'m Names,
    types: Types<'m>,
    actions: Actions<'m>,
    source: Source,
    /// Whether the parser, or that of the trees, has a fork. The runtime then has its part for that.
    looks_ahead: bool,
}

/// The parser of a module that has passed its checks.
pub(crate) fn module(module: &Module, proven: &Proven) -> Emitted {
    let Proven { automaton, proof, trees, .. } = proven;
    let names = &Names::new(&module.grammar).with_common_sets(proof);
    let mut types = Types::new(module);
    let actions = Actions::new(module, names, &types, &proof.productions);
    let mut steps = proof.productions.all().flat_map(|(_, production)| &production.steps);
    types.context.is_read = steps.any(|step| match proof.productions.mark(step) {
        Some(&Mark::Action(id, _)) => !actions.visible_context(id).is_empty(),
        _ => false,
    });
    types.context.is_read |= conditions::visible_context(module).next().is_some();
    let source = Source::new(module, names, &types);
    let proofs = || [proof].into_iter().chain(trees);
    let looks_ahead = proofs().any(|it| it.table.forks().next().is_some());
    let searches = proofs().any(|it| forks::searches(&module.grammar, it));
    let parts = Parts { module, names, types, actions, source, looks_ahead };
    let is_large = code::is_large(&proof.productions);
    let mut scanner =
        automaton.as_ref().map(|it| ScannerCode::new(module, it, names, searches, is_large));
    let (compiled, vocabulary) =
        (compile(proof), vocabulary(&module.grammar, proof, automaton.as_ref()));

    let uses = &module.uses;
    let mut code = Code {
        top: quote!(#(#uses)*),
        inner: quote! {
            use self::failure::Failure;
            use self::prelude::*;
            use self::program::{Pc, Program};
            use self::token::{Lexeme, Token};
        },
    };
    let steps = (module.options.backend == Backend::Table)
        .then(|| StepTable::new(&compiled, &proof.table, &module.grammar.told_kinds()));
    code.add(back_end(&parts, (proof, &compiled), steps.as_ref(), scanner.as_mut()));
    let (ty, search) = (quote!(Scanner<'_>), Search::new(&module.grammar, proof, &compiled));
    code.inner.extend(forks::peeks(&parts, proof, &ty, scanner.as_mut()));
    if let Some(search) = &search {
        // Acts keep a table from being folded as far as a search would like.
        let steps = steps.as_ref().filter(|_| compiled.acts.is_empty());
        code.inner.extend(search.code(
            &module.grammar,
            &compiled,
            scanner.is_some().then_some(&ty),
            steps,
        ));
    }
    if let Some(trees) = trees {
        code.add(tree::code(&parts, (proof, &compiled), search.as_ref(), trees, scanner.as_mut()));
    }
    code.add(scanner.map_or_else(|| parts.source.code.clone(), ScannerCode::finish));
    code.add(errors::code(module, &parts.source.evidence_type, &vocabulary, names));
    code.top.extend([parts.actions.declarations(), parts.types.declarations()]);
    code.inner.extend([names.declarations(), program::program(&compiled)]);

    let mut features = features::of_messages(module, &vocabulary);
    features.extend(trees.iter().chain([proof]).flat_map(features::of_parser));
    features.extend(automaton.iter().flat_map(|it| features::of_scanner(module, it)));
    features.extend(looks_ahead.then_some(Feature::Lookahead));
    Emitted { top: code.top, bodies: parts.actions.bodies, inner: code.inner, features }
}

/// The `parse_` functions and the `Parser` that they run, and any `recover_` functions. Only the
/// table back end has `steps`.
fn back_end(
    parts: &Parts<'_>,
    (proof, compiled): (&Proof, &Compiled),
    steps: Option<&StepTable>,
    scanner: Option<&mut ScannerCode<'_>>,
) -> Code {
    let recovers = parts.module.grammar.recovers();
    let values =
        (steps.is_some() || recovers).then(|| Values::new(parts, &proof.productions, compiled));
    let (failure, parser) = match values.as_ref().zip(steps) {
        Some((values, steps)) => {
            (quote!(values.failure), table::code(parts, proof, (compiled, steps), values))
        }
        None => (quote!(failure), descent::code(parts, proof, compiled, scanner)),
    };
    let mut code = entries::code(parts, proof, compiled, &failure);
    code.inner.extend(parser);
    if let Some(values) = values {
        if recovers {
            code.add(recover::code(parts, proof, compiled, &values));
        }
        code.inner.extend(values.code());
    }
    code
}
