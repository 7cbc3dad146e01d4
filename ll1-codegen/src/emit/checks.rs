//! Everything that can refuse a grammar once it has been read. Emitting its parser cannot fail.

use ll1_core::conflicts::lost;
use ll1_core::productions::Purpose;
use ll1_core::proof::{Proof, prove};
use ll1_core::scanner::Automaton;
use ll1_core::sort;
use ll1_core::{Diagnostic, Grammar, graph};

use super::conditions;
use super::scanner::logos_errors;
use crate::read::codes;
use crate::read::module::{Lexer, Module};

/// What the checks of a module leave for the emitters.
pub(crate) struct Proven {
    /// `None` if the tokens come from the user's own lexer.
    pub(super) automaton: Option<Automaton>,
    pub(crate) proof: Proof,
    /// The proof of the productions that build trees, if trees are wanted.
    pub(crate) trees: Option<Proof>,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// On failure, gives every error and warning about the module's rules and its tokens.
pub(crate) fn check(module: &Module) -> Result<Proven, Vec<Diagnostic>> {
    let grammar = &module.grammar;
    let mut diagnostics = Vec::new();
    let automaton = module.external.is_none().then(|| Automaton::new(grammar));
    let automaton = automaton.and_then(|automaton| noting(automaton, &mut diagnostics));
    if let Some(automaton) = &automaton {
        diagnostics.extend(automaton.warnings.iter().cloned());
        if module.options.lexer == Lexer::Logos {
            diagnostics.extend(logos_errors(module, automaton));
        }
    }
    let proof = noting(prove(grammar, Purpose::Values), &mut diagnostics);
    if let Some(proof @ Proof { productions, sets, warnings, .. }) = &proof {
        diagnostics.extend(prefix_errors(grammar, proof));
        diagnostics.extend(conditions::error(grammar, proof));
        diagnostics.extend(warnings.iter().cloned());
        diagnostics.extend(lost::warnings(grammar, productions, sets, automaton.as_ref()));
    }
    let trees = proof.as_ref().filter(|_| grammar.tree).map(|_| prove_trees(grammar));
    let mut trees = trees.and_then(|trees| noting(trees, &mut diagnostics));
    sort::by_key(&mut diagnostics, |diagnostic| diagnostic.primary.span);
    match proof.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) {
        Some(mut proof) => {
            if proof.productions.fallbacks.is_empty() {
                let fallbacks = proof.table.common_fallbacks(&proof.productions);
                for it in trees.iter_mut().chain([&mut proof]) {
                    it.productions.fallbacks.clone_from(&fallbacks);
                }
            }
            Ok(Proven { automaton, proof, trees, warnings: diagnostics })
        }
        None => Err(diagnostics),
    }
}

/// The productions that build trees have more marks than the parser's, so they can have conflicts
/// where the parser has none.
fn prove_trees(grammar: &Grammar) -> Result<Proof, Vec<Diagnostic>> {
    let note = "the parser needs no choice here, but `#![tree]` must know which rule a node is of";
    let errors = |all: Vec<Diagnostic>| all.into_iter().filter(Diagnostic::is_error);
    prove(grammar, Purpose::Tree).map_err(|all| errors(all).map(|it| it.note(note)).collect())
}

/// The value, or else `None` with the errors added to `diagnostics`.
fn noting<T>(result: Result<T, Vec<Diagnostic>>, diagnostics: &mut Vec<Diagnostic>) -> Option<T> {
    result.map_err(|errors| diagnostics.extend(errors)).ok()
}

/// A choice that looks ahead counts on the end of the input, which a prefix does not have.
fn prefix_errors(grammar: &Grammar, proof: &Proof) -> Vec<Diagnostic> {
    let all = &proof.productions;
    let error = |&at: &usize| {
        let reached = graph::postorder(&all.calls(), [all.entries[at]]);
        let fork = reached.into_iter().find(|&id| !proof.table[id].forks().is_empty())?;
        let [entry, choice] =
            [grammar.entries[at], all.nonterminals[fork].rule].map(|it| &grammar.rules[it]);
        let message = format!("`{}` looks ahead, and so cannot have `#[prefix_entry]`", entry.name);
        let error = Diagnostic::new(codes::INCOMPATIBLE, entry.span, message)
            .note("where a prefix ends is decided by one token")
            .help("end the rule with a token of its own and parse up to that, or remove the attribute");
        Some(if entry.span == choice.span {
            error
        } else {
            error.also(choice.span, "it does so in this rule")
        })
    };
    all.prefix_entries.iter().filter_map(error).collect()
}
