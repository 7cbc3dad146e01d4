//! Finds the alternatives that `greedy` leaves no way to match.

use std::collections::BTreeSet;

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions, Role};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// Warns of each production that needs a token after a greedy rule which always takes that token.
pub(super) fn warnings(grammar: &Grammar, all: &Productions, sets: &Sets) -> Vec<Diagnostic> {
    let taken = always_taken(grammar, all, sets);
    let (mut warnings, mut warned) = (Vec::new(), BTreeSet::new());
    for (_, production) in all.all() {
        for (at, step) in production.steps.iter().enumerate() {
            let Some(callee) = step.callee().filter(|&it| all.nonterminals[it].role == Role::Rule)
            else {
                continue;
            };
            let rule = &grammar.rules[all.nonterminals[callee].rule];
            let Some(&(_, attribute)) = rule.greedy.first() else { continue };
            let greedy: TokenSet = rule.greedy.iter().map(|&(token, _)| token).collect();
            let next = sets.of(all, &production.steps[at + 1..]);
            let is_starved =
                !next.nullable() && next.tokens.is_subset(&greedy.intersection(&taken[callee]));
            let Some(token) = next.tokens.iter().next().filter(|_| is_starved) else { continue };
            if warned.insert(production.origin) {
                let (name, token) = (&rule.name, grammar.tokens[token].display());
                let warning =
                    Diagnostic::new(codes::STARVED, production.origin.span, "this can never match")
                        .here(format!("it needs {token} after `{name}`"))
                        .also(
                            attribute,
                            format!("but `{name}` can always go on with {token}, and does"),
                        )
                        .help(format!(
                            "in place of that `{name}`, use a rule that cannot go on with {token}"
                        ));
                warnings.push(warning);
            }
        }
    }
    warnings
}

/// The greedy tokens that each nonterminal can go on with wherever it could end.
fn always_taken(
    grammar: &Grammar,
    all: &Productions,
    sets: &Sets,
) -> IdVec<NonterminalId, TokenSet> {
    let greedy = grammar.rules.values().flat_map(|rule| &rule.greedy);
    let greedy: TokenSet = greedy.map(|&(token, _)| token).collect();
    let mut taken = all.nonterminals.map(|_| greedy.clone());
    all.fixed_point(|id| {
        let at_end =
            |production: &Production| match production.steps.iter().rfind(|it| it.is_symbol()) {
                Some(last) => last.callee().map(|callee| taken[callee].clone()).unwrap_or_default(),
                None => sets.first[id].tokens.clone(),
            };
        let ends = all.nonterminals[id].productions.iter().map(at_end);
        let now = ends.fold(taken[id].clone(), |always, here| always.intersection(&here));
        std::mem::replace(&mut taken[id], now) != taken[id]
    });
    taken
}
