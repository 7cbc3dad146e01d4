//! Finds the rules whose right recursion counts as nesting, and so is bounded.
//!
//! A rule that calls itself last is a list, and takes any length. But `- - - x` has the same shape
//! as a list, and its value is a tree that Rust drops by recursion. So operators are excepted.

use std::collections::HashSet;

use crate::grammar::{Grammar, RuleId, Type};
use crate::productions::{Nonterminal, NonterminalId, Production, Productions, Step, StepKind};
use crate::sets::{Sets, corners};

/// The rules with precedence, and those that build a tree from a chain of prefix operators.
pub(super) fn rules(grammar: &Grammar, written: &Productions, sets: &Sets) -> HashSet<RuleId> {
    let with_levels = grammar.rules.iter().filter(|(_, rule)| rule.has_precedence());
    let mut bounded: HashSet<_> = with_levels.map(|(id, _)| id).collect();
    let operands = written.nonterminals.map(|nonterminal| {
        let operand = |production| operand(grammar, written, nonterminal, production);
        let operands = nonterminal.productions.iter().filter_map(operand);
        operands.filter(|&operand| !sets.first[operand].nullable()).collect()
    });
    let chained = corners::cycles(&operands).into_iter().flatten();
    let chained = chained.map(|id| written.nonterminals[id].rule);
    bounded.extend(chained.filter(|&rule| grammar.rules[rule].builds_tree));
    bounded
}

/// The nonterminal that a production consists of, alone or after a prefix operator.
fn operand(
    grammar: &Grammar,
    written: &Productions,
    of: &Nonterminal,
    production: &Production,
) -> Option<NonterminalId> {
    let is_fixed = |step: &Step| match step.kind {
        StepKind::Token(id) => {
            grammar.tokens[id].literal().is_some() || grammar.tokens[id].value == Type::Unit
        }
        _ => false,
    };
    let is_choice_of_fixed = |id: NonterminalId| {
        let mut choices = written.nonterminals[id].productions.iter();
        choices.all(|choice| matches!(&choice.steps[..], [only] if is_fixed(only)))
    };
    match &production.steps[..] {
        [operand] => operand.callee(),
        // What can also stand alone is an item of a list, as in `list = item list | item`.
        [_, _] if of.productions.iter().any(|it| it.steps == production.steps[..1]) => None,
        [first, operand] if is_fixed(first) || first.callee().is_some_and(is_choice_of_fixed) => {
            operand.callee()
        }
        _ => None,
    }
}
