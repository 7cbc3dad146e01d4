//! Says in the words of the written grammar why it has no LL(1) parser.

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::proof::Attempt;

const CONFLICT: Code = Code::error(330);

/// One error for each conflict that is left.
pub fn conflicts(grammar: &Grammar, attempt: &Attempt) -> Vec<Diagnostic> {
    let report = |conflict: &crate::check::Conflict| {
        let nonterminal = &attempt.productions.nonterminals[conflict.nonterminal];
        let [one, other] = conflict.productions.map(|at| nonterminal.productions[at].origin.span);
        let tokens: Vec<_> =
            conflict.tokens.iter().map(|it| grammar.tokens[it].display()).collect();
        let rule = &grammar.rules[nonterminal.rule].name;
        Diagnostic::new(CONFLICT, other, format!("`{rule}` cannot choose at {}", tokens.join(", ")))
            .here("this fits")
            .also(one, "and so does this")
    };
    attempt.conflicts.iter().map(report).collect()
}
