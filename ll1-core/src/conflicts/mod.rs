//! Says in the words of the written grammar why it has no LL(1) parser.
//!
//! In go the conflicts that rewriting has left, and out comes one diagnostic for each cause. For each
//! conflict that is a fault of its own, `search` finds an example input, `readings` derives that input in the written rules,
//! and `cause` finds out which fix fits. Conflicts with one cause become one `Finding`, which
//! `report`, `line` and `help` put into words. The search is bounded, so a report may lack an example.
//! `offer` adds the weakest lookahead that would do.
//!
//! Where looking ahead has settled the conflicts, `choices` lists them, and `shadowed` warns of the
//! alternatives that can never win.

mod cause;
mod choices;
mod codes;
mod cost;
mod cursor;
pub mod derivation;
mod finding;
mod help;
mod line;
pub mod lost;
pub(crate) mod offer;
mod order;
mod readings;
mod report;
mod search;
pub(crate) mod shadowed;

use cause::{Cause, Judge};
pub(crate) use choices::choices;
pub use choices::{Choice, Decision};
use finding::Finding;
use offer::Offers;
use order::Order;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};
use crate::sort;
use crate::token_set::TokenSet;
pub use search::Example;
use search::Search;

use crate::attempt::Attempt;
use crate::table::check::Conflict;
use crate::table::faults::{self, Fault};
use crate::table::pairs::Verdict;
use derivation::chart::ChartParser;

/// How many conflicts get an example. The others are reported without one.
const MAX_CONFLICTS: usize = 50;
/// How many states the searches for one grammar share. Each may take half of what is left.
const SHARED_STATES: usize = 40_000;
/// How many states a search may make, however few of the shared ones are left.
const MIN_STATES: usize = 1_500;

/// The report of one cause, with the facts that it rests on.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub diagnostic: Diagnostic,
    /// The first conflict with this cause, which the example meets.
    pub conflict: Conflict,
    pub example: Option<Example>,
    /// The rules that the help says to make greedy on `tokens`.
    pub greedy: Vec<RuleId>,
    /// The tokens of all conflicts with this cause.
    pub tokens: TokenSet,
    /// How many states the search for the example made.
    pub work: usize,
    /// The readings (1) and (2), if the example is one input that has both.
    pub ambiguity: Option<Ambiguity>,
}

/// Two trees of one input.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    pub trees: [Vec<derivation::Node>; 2],
    /// The position of the tree that a parser which looks ahead prefers.
    pub winner: usize,
}

/// One error for each cause of the conflicts that are left.
pub fn conflicts(grammar: &Grammar, attempt: &Attempt) -> Vec<Diagnostic> {
    match blamed(grammar, attempt) {
        Some(faults) => {
            explain(grammar, attempt, &faults).into_iter().map(|it| it.diagnostic).collect()
        }
        None => attempt.unfinished.iter().map(|&rule| report::limit(grammar, rule)).collect(),
    }
}

/// The errors of [`conflicts`], with the facts that each rests on.
pub fn explanations(grammar: &Grammar, attempt: &Attempt) -> Vec<Explanation> {
    explain(grammar, attempt, &blamed(grammar, attempt).unwrap_or_default())
}

/// The conflicts to report. Gives `None` if they may all be due to a limit on rewriting.
fn blamed(grammar: &Grammar, attempt: &Attempt) -> Option<Vec<Fault>> {
    let Attempt { productions, sets, conflicts, unfinished, .. } = attempt;
    let faults =
        if grammar.strict { Vec::new() } else { faults::faults(productions, sets, conflicts) };
    if !faults.is_empty() {
        return Some(faults);
    }
    unfinished
        .is_empty()
        .then(|| conflicts.iter().map(|it| (it.clone(), Verdict::Unknown)).collect())
}

fn explain(grammar: &Grammar, attempt: &Attempt, faults: &[Fault]) -> Vec<Explanation> {
    let parser = ChartParser::new(grammar);
    let mut judge = Judge::new(grammar, attempt);
    let mut findings: Vec<Finding<'_>> = Vec::new();
    let (mut states, mut searches) = (SHARED_STATES, 0);
    for (conflict, verdict) in faults {
        let mut new = Finding::new(attempt, conflict, *verdict);
        let operators = judge.operand(conflict).map(Cause::Operators);
        let is_known = |old: &&mut Finding<'_>| {
            old.has_place_of(&new) || Some(&old.cause) == operators.as_ref()
        };
        if let Some(old) = findings.iter_mut().find(is_known) {
            old.absorb(&new);
            continue;
        }
        if searches == MAX_CONFLICTS {
            findings.push(new);
            continue;
        }
        searches += 1;
        let mut search = Search::new(grammar, &attempt.productions, &attempt.sets, conflict);
        new.found = search.run(MIN_STATES.max(states / 2)).map(|example| {
            let readings = readings::readings(
                grammar,
                &parser,
                &example,
                new.rule,
                conflict.kind,
                new.origins,
            );
            (example, readings)
        });
        new.work = search.work();
        states = states.saturating_sub(new.work);
        if !findings.iter().any(|old| old.has_example_of(&new)) {
            new.cause = judge.cause(conflict, new.found.as_ref());
        }
        match findings.iter_mut().find(|old| old.has_example_of(&new) || old.has_fix_of(&new)) {
            Some(old) => old.absorb(&new),
            None => findings.push(new),
        }
    }
    let (mut offers, order) =
        (Offers::new(grammar, attempt, faults), Order::new(&parser.productions));
    let explain = |finding: Finding<'_>| {
        let ambiguity = finding.found.as_ref().filter(|(example, _)| example.is_ambiguous());
        let winner = ambiguity.map(|(_, readings)| order.winner(readings, finding.conflict));
        let offer = (finding.cause != Cause::Strict).then(|| offers.offer(finding.rule, winner));
        let trees = ambiguity.map(|(_, readings)| readings.each_ref().map(|it| it.tree.clone()));
        let mut explanation = Explanation::new(grammar, finding, &mut judge);
        explanation.ambiguity =
            trees.zip(winner).map(|(trees, winner)| Ambiguity { trees, winner });
        if let (Some(help), Some(offer)) = (&mut explanation.diagnostic.help, offer) {
            *help += &format!("\n{offer}");
        }
        explanation
    };
    let mut all: Vec<_> = findings.into_iter().map(explain).collect();
    sort::by_key(&mut all, |it| it.diagnostic.primary.span);
    all
}

impl Explanation {
    fn new(grammar: &Grammar, mut finding: Finding<'_>, judge: &mut Judge<'_>) -> Self {
        let lost = judge.lost_sentence(&finding.cause, &finding.tokens);
        if lost.is_some() {
            finding.cause = Cause::Dangling(Vec::new());
        }
        let mut diagnostic = report::diagnostic(grammar, &finding);
        diagnostic
            .notes
            .extend(lost.map(|it| format!("a parser that always took (1) would refuse `{it}`")));
        Self {
            diagnostic,
            conflict: finding.conflict.clone(),
            example: finding.found.map(|(example, _)| example),
            greedy: if let Cause::Dangling(rules) = finding.cause { rules } else { Vec::new() },
            tokens: finding.tokens,
            work: finding.work,
            ambiguity: None,
        }
    }
}
