//! The item `$`, which matches at the end of the input and reads nothing.
//!
//! The sets and the table treat it as a token, as if the input ended in any number of them. Only
//! when the table is made does it become a guard.

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TokenId};
use crate::graph;
use crate::productions::{Productions, Step, StepKind};
use crate::sets::{Sets, corners};

const END: StepKind = StepKind::Token(TokenId::END);

/// Turns each `$` into a guard that refuses every other token, and says whether there was one.
pub(crate) fn guard_ends(all: &mut Productions) -> bool {
    if !has_ends(all) {
        return false;
    }
    let others = all.token_values.ids().filter(|&token| token != TokenId::END).collect();
    let guard = Step::bare(StepKind::Not(all.token_sets.intern(others)));
    let productions = all.nonterminals.values_mut().flat_map(|it| &mut it.productions);
    for step in productions.flat_map(|it| &mut it.steps).filter(|step| step.kind == END) {
        *step = guard.clone();
    }
    true
}

fn has_ends(all: &Productions) -> bool {
    all.all().any(|(_, production)| production.steps.iter().any(|step| step.kind == END))
}

/// An error if a parser could go round a cycle for ever, matching nothing but `$`.
pub(super) fn endless(grammar: &Grammar, written: &Productions, sets: &Sets) -> Option<Diagnostic> {
    let mut guarded = has_ends(written).then(|| written.clone())?;
    guard_ends(&mut guarded);
    let at_end = Sets::new(&guarded);
    let mut component = written.nonterminals.map(|_| 0);
    for (number, members) in
        graph::components(&corners::graph(&guarded, &at_end)).iter().enumerate()
    {
        members.iter().for_each(|&id| component[id] = number);
    }
    let (_, production) = written.all().find(|&(id, production)| {
        production.steps.iter().enumerate().any(|(at, step)| {
            step.callee().is_some_and(|callee| component[callee] == component[id.nonterminal])
                && sets.of(written, &production.steps[..at]).tokens.contains(TokenId::END)
                && at_end.of(&guarded, &guarded.production(id).steps[..at]).nullable()
        })
    })?;
    let rule = &grammar.rules[production.origin.alternative.rule].name;
    let message = format!("`{rule}` can match `$` again and again");
    let error = Diagnostic::new(codes::ENDLESS_END, production.origin.span, message)
        .here("at the end of the input, this could go round for ever")
        .help("make what is repeated match at least one token, and put `$` after the repetition");
    Some(error)
}
