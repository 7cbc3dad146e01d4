//! Settles by looking ahead the conflicts that rewriting leaves, where the grammar allows it.
//!
//! The grammar is first rewritten as any other is. If peeks decide every crowded cell, no input has
//! two readings, and that is the parser. If some cell needs a search, the order of readings matters,
//! and the grammar is factored again in a way that keeps that order.

use std::collections::HashSet;

use super::prepared::{Attempt, Prepared};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Lookahead, RuleId};
use crate::graph;
use crate::rewrite::{Effort, Policy};
use crate::table::check::{Conflict, ConflictKind};
use crate::table::faults::faults;
use crate::table::forks::{Forks, NoPeek, Reach};

const UNPROVEN: Code = Code::error(337);

/// How far a choice peeks before it searches instead.
pub(super) const USUAL_REACH: Reach = Reach { tokens: 3, work: 2_000 };
/// The same in a large grammar that has to search.
const NO_REACH: Reach = Reach { tokens: 1, work: 0 };
/// How much work goes into proving a `#[lookahead(N)]` for one cell.
const PROOF_WORK: usize = 300_000;
/// After this many rounds of factoring, every nonterminal is taken to be uncertain.
const MAX_ROUNDS: usize = 3;
/// With more conflicts than this, a grammar is factored as little as possible, and peeks only where it
/// must. Its parser searches nearly every input anyway, and those would only make it larger.
pub(super) const MANY_CONFLICTS: usize = 200;

pub(super) fn attempt(prepared: &Prepared<'_>, effort: Effort) -> Result<Attempt, Vec<Diagnostic>> {
    let grammar = prepared.grammar;
    let (mut first, is_swollen) = first_attempt(prepared, effort)?;
    if first.conflicts.is_empty() || grammar.furthest_lookahead().is_none() {
        return Ok(first);
    }
    let refused = settle(grammar, &mut first)?;
    if !refused.is_empty() {
        return Ok(Attempt { conflicts: refused, ..first });
    }
    let is_ambiguous = first.conflicts.iter().any(|it| it.kind == ConflictKind::BothEmpty);
    if !is_ambiguous && first.table.forks().all(|(_, fork)| fork.peek.is_some()) {
        return Ok(Attempt { settled: first.conflicts, conflicts: Vec::new(), ..first });
    }
    let is_large = is_swollen || first.conflicts.len() > MANY_CONFLICTS;
    let effort = if is_large { Effort::LEAST } else { Effort::SLIGHT };
    let mut ordered = keeping_order(prepared, effort, first)?;
    let usual = if is_large { NO_REACH } else { USUAL_REACH };
    let reach = |conflicts: &[Conflict]| reach(allowed(grammar, &ordered, conflicts), usual);
    let mut finder = Forks::new(&ordered.productions, &ordered.sets, &ordered.table);
    let mut table = ordered.table.clone();
    for conflicts in by_choice(&ordered.conflicts) {
        table.set_forks(conflicts[0].nonterminal, finder.of(conflicts, reach(conflicts)).0);
    }
    let settled = std::mem::take(&mut ordered.conflicts);
    Ok(Attempt { table, settled, ..ordered })
}

/// The grammar rewritten as any other is, or else as little as possible, and whether it came to that.
pub(super) fn first_attempt(
    prepared: &Prepared<'_>,
    effort: Effort,
) -> Result<(Attempt, bool), Vec<Diagnostic>> {
    match prepared.attempt(effort.into()) {
        Err(_) if prepared.grammar.furthest_lookahead().is_some() => {
            Ok((prepared.attempt(Effort::LEAST.into())?, true))
        }
        usual => Ok((usual?, false)),
    }
}

pub(super) fn by_choice(conflicts: &[Conflict]) -> impl Iterator<Item = &[Conflict]> {
    conflicts.chunk_by(|a, b| a.nonterminal == b.nonterminal)
}

/// What the attributes allow the choice with these conflicts. After left recursion is removed, its
/// productions may come from other rules than its own.
fn allowed(grammar: &Grammar, attempt: &Attempt, conflicts: &[Conflict]) -> Option<Lookahead> {
    let nonterminal = &attempt.productions.nonterminals[conflicts[0].nonterminal];
    let origins =
        conflicts.iter().flat_map(|it| it.productions).map(|at| nonterminal.productions[at].origin);
    let rules = origins.map(|it| it.alternative.rule).chain([nonterminal.rule]);
    rules.filter_map(|rule| grammar.lookahead_of(rule)).max()
}

fn reach(allowed: Option<Lookahead>, usual: Reach) -> Reach {
    match allowed {
        Some(Lookahead::Tokens(tokens)) => Reach { tokens, work: PROOF_WORK },
        _ => usual,
    }
}

/// Enters the forks in the table, and gives the conflicts that may not be settled so.
fn settle(grammar: &Grammar, attempt: &mut Attempt) -> Result<Vec<Conflict>, Vec<Diagnostic>> {
    let (all, sets) = (&attempt.productions, &attempt.sets);
    let strangers =
        by_choice(&attempt.conflicts).filter(|it| allowed(grammar, attempt, it).is_none());
    let strangers: Vec<_> = strangers.flatten().cloned().collect();
    let faulty = if strangers.is_empty() { Vec::new() } else { faults(all, sets, &strangers) };
    // A choice that has no fault of its own inherits the attribute of a rule that kept it from
    // being factored.
    let inherited = |conflict: &Conflict| {
        let rule = all.nonterminals[conflict.nonterminal].rule;
        let together = attempt.undone.iter().filter(|rules| rules.contains(&rule)).flatten();
        let is_faulty = faulty.iter().any(|(it, _)| it.nonterminal == conflict.nonterminal);
        together.filter_map(|&rule| grammar.lookahead_of(rule)).max().filter(|_| !is_faulty)
    };
    let mut finder = Forks::new(all, sets, &attempt.table);
    let (mut table, mut refused) = (attempt.table.clone(), Vec::new());
    // Once one choice searches, the grammar is factored again and these peeks are of no use.
    let mut usual = USUAL_REACH;
    for conflicts in by_choice(&attempt.conflicts) {
        let id = conflicts[0].nonterminal;
        let allowed = allowed(grammar, attempt, conflicts).or_else(|| inherited(&conflicts[0]));
        let (forks, failure) = match allowed {
            None => (Vec::new(), Some(NoPeek::TooFew)),
            Some(_) => finder.of(conflicts, reach(allowed, usual)),
        };
        let is_ambiguous = conflicts.iter().any(|it| it.kind == ConflictKind::BothEmpty);
        match (allowed, failure) {
            (Some(Lookahead::Tokens(tokens)), Some(NoPeek::OutOfWork)) => {
                let error = unproven(grammar, all.nonterminals[id].rule, tokens);
                return Err([&attempt.warnings[..], &[error]].concat());
            }
            (Some(Lookahead::Unbounded), _) => {
                usual = if failure.is_some() { NO_REACH } else { usual };
                table.set_forks(id, forks);
            }
            (_, None) if !is_ambiguous => table.set_forks(id, forks),
            _ => refused.extend_from_slice(conflicts),
        }
    }
    attempt.table = table;
    Ok(refused)
}

/// Factors the grammar again, until no nonterminal that can reach a conflict is factored out.
fn keeping_order(
    prepared: &Prepared<'_>,
    effort: Effort,
    mut last: Attempt,
) -> Result<Attempt, Vec<Diagnostic>> {
    let lowered: HashSet<_> = prepared.rewriter.nonterminals().collect();
    let mut uncertain = HashSet::new();
    for round in 0.. {
        let callers = graph::reversed(&last.productions.calls());
        let reaching = graph::postorder(&callers, last.conflicts.iter().map(|it| it.nonterminal));
        let before = uncertain.len();
        uncertain.extend(
            reaching.into_iter().map(|id| last.old_ids[id]).filter(|id| lowered.contains(id)),
        );
        if round > 0 && uncertain.len() == before {
            break;
        }
        if round == MAX_ROUNDS {
            uncertain.extend(&lowered);
        }
        last = prepared.attempt(Policy { effort, uncertain: Some(&uncertain) })?;
    }
    Ok(last)
}

fn unproven(grammar: &Grammar, rule: RuleId, tokens: usize) -> Diagnostic {
    let rule = &grammar.rules[rule];
    let message = format!(
        "proving that {tokens} tokens decide `{}` takes more work than ll1 allows",
        rule.name
    );
    Diagnostic::new(UNPROVEN, rule.span, message)
        .here("too many sequences of tokens can follow a choice of this rule")
        .note("this is a limit of ll1: no fault was found in the grammar")
        .help("give a smaller number, or write `#[lookahead]`, which needs no proof")
}
