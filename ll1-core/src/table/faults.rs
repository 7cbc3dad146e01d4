//! Picks the conflicts that are faults of the grammar.
//!
//! When the rewriter fails on one fault it undoes all its work on that group, so the productions
//! also have conflicts that it could have settled. Only a conflict that would remain with every
//! other fault mended is the user's to mend.

use super::check::{Checker, Conflict};
use super::pairs::{Pairs, Verdict};
use super::stacks::Stacks;
use crate::productions::{NonterminalId, ProductionId, Productions};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// A conflict that no rewriting can settle, and why.
pub(crate) type Fault = (Conflict, Verdict);

/// The faults in the choices that have these conflicts. There may be none: two productions at a
/// time can sometimes be told apart though left factoring cannot do it.
pub(crate) fn faults(all: &Productions, sets: &Sets, conflicts: &[Conflict]) -> Vec<Fault> {
    let checker = Checker::new(all, sets);
    let mut pairs = Pairs::new(Stacks::new(all, sets));
    let mut choices: Vec<_> = conflicts.iter().map(|it| it.nonterminal).collect();
    choices.dedup();
    let find = |pairs: &mut Pairs<'_>| -> Vec<_> {
        choices.iter().flat_map(|&id| of_choice(&checker, pairs, id)).collect()
    };
    let found = find(&mut pairs);
    if !found.is_empty() {
        return found;
    }
    pairs.look_into_open_calls();
    find(&mut pairs)
}

/// The faults of one choice. On each token, a production is paired with at most one earlier one.
fn of_choice(
    checker: &Checker<'_>,
    pairs: &mut Pairs<'_>,
    nonterminal: NonterminalId,
) -> Vec<Fault> {
    let mut blamed =
        vec![TokenSet::default(); pairs.stacks.all.nonterminals[nonterminal].productions.len()];
    let mut found = Vec::new();
    for mut conflict in checker.all_pairs(nonterminal) {
        let later = conflict.productions[0].max(conflict.productions[1]);
        let tokens = conflict.tokens.difference(&blamed[later]);
        let ids = conflict.productions.map(|index| ProductionId { nonterminal, index });
        let verdict = match (conflict.tokens.is_empty(), tokens.is_empty()) {
            // Two empty productions are ambiguous, even where a greedy rule hides all that follows.
            (true, _) => Verdict::Ambiguous,
            (false, true) => continue,
            (false, false) => {
                let (verdict, tokens) = pairs.judge(ids, &tokens);
                conflict.tokens = tokens;
                verdict
            }
        };
        if verdict > Verdict::Unknown {
            blamed[later].union_with(&conflict.tokens);
            found.push((conflict, verdict));
        }
    }
    found
}
