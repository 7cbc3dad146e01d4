//! Makes the label "an operator", which a message has in place of a long list of operators.

use crate::grammar::{Fixity, Grammar, TokenId};
use crate::productions::Role;
use crate::proof::Proof;
use crate::runtime::program::Row;
use crate::runtime::words::Label;
use crate::token_set::TokenSet;

/// A message lists fewer operators than this one by one.
const LEAST: usize = 7;

/// The label stands for operators where a nonterminal can either go on with one or end, as after an
/// operand. An operator is an infix token with a precedence, or a literal such as `<=`.
pub(super) fn label(grammar: &Grammar, proof: &Proof) -> Option<Label> {
    let levels = grammar.rules.values().flat_map(|rule| &rule.levels);
    let infix = levels.filter(|level| !matches!(level.fixity, Fixity::Prefix | Fixity::Postfix));
    let mut operators: TokenSet = infix.flat_map(|level| &level.tokens).map(|it| it.0).collect();
    let is_sign = |text: &str| text.chars().all(|c| "+-*/%<>=!&|^~?".contains(c));
    let literal = |id: TokenId| grammar.tokens[id].literal();
    operators
        .union_with(&grammar.tokens.ids().filter(|&id| literal(id).is_some_and(is_sign)).collect());

    let (mut rows, mut tokens) = (Vec::new(), TokenSet::default());
    for (id, nonterminal) in proof.productions.nonterminals.iter() {
        let first = &proof.sets.first[id];
        // What can start with a name or a number is an operand, whose operators are prefixes.
        let follows_operand = nonterminal.role == Role::Precedence
            || first.tokens.difference(&operators).iter().all(|id| literal(id).is_some());
        if first.nullable() && follows_operand && first.tokens.intersects(&operators) {
            rows.push(Row::from(id).0);
            tokens.union_with(&first.tokens.intersection(&operators));
        }
    }
    let tokens: Vec<_> = tokens.iter().map(Into::into).collect();
    (tokens.len() >= LEAST).then(|| Label {
        name: "an operator".to_owned(),
        rows,
        tokens,
        least: LEAST,
    })
}
