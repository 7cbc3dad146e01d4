//! Finds which rules must look ahead, and how far, for a grammar to have a parser and a tree.

use std::collections::BTreeMap;

use super::lookahead::{MANY_CONFLICTS, USUAL_REACH, by_choice, first_attempt};
use super::prepared::Prepared;
use crate::grammar::{Grammar, Lookahead, RuleId};
use crate::productions::Purpose;
use crate::rewrite::Effort;
use crate::table::check::ConflictKind;
use crate::table::forks::Forks;

/// An attribute can change how a rule is rewritten, so the answer is checked, and widened this often.
const MAX_ROUNDS: usize = 4;

/// The attributes that would do in place of `#![lookahead]`, unless none were found.
pub fn needs(grammar: &Grammar) -> Option<BTreeMap<RuleId, Lookahead>> {
    let mut needs = wants(grammar)?;
    let mut marked = Grammar { lookahead: false, ..grammar.clone() };
    for _ in 0..MAX_ROUNDS {
        needs.iter().for_each(|(&rule, &how_far)| marked.rules[rule].lookahead = Some(how_far));
        let mut unmet = wants(&marked)?;
        unmet.retain(|rule, how_far| needs.get(rule).is_none_or(|given| given < how_far));
        if unmet.is_empty() {
            return Some(needs);
        }
        needs.append(&mut unmet);
    }
    None
}

/// How far each rule with a conflict must look.
fn wants(grammar: &Grammar) -> Option<BTreeMap<RuleId, Lookahead>> {
    let mut wants = BTreeMap::new();
    for purpose in [Purpose::Recognise, Purpose::Tree] {
        let (attempt, _) =
            first_attempt(&Prepared::new(grammar, purpose).ok()?, Effort::USUAL).ok()?;
        let mut finder = Forks::new(&attempt.productions, &attempt.sets, &attempt.table);
        let is_large = attempt.conflicts.len() > MANY_CONFLICTS;
        for conflicts in by_choice(&attempt.conflicts) {
            let rule = attempt.productions.nonterminals[conflicts[0].nonterminal].rule;
            let known = wants.entry(rule).or_insert(Lookahead::Tokens(2));
            if is_large || conflicts.iter().any(|it| it.kind == ConflictKind::BothEmpty) {
                *known = Lookahead::Unbounded;
            }
            if *known != Lookahead::Unbounded {
                let forks = finder.of(conflicts, USUAL_REACH).0.into_iter();
                let each = forks.map(|it| {
                    it.peek.map_or(Lookahead::Unbounded, |it| Lookahead::Tokens(it.tokens()))
                });
                *known = each.fold(*known, Lookahead::max);
            }
        }
    }
    Some(wants)
}
