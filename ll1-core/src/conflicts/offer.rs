//! Finds the weakest form of lookahead that settles the conflicts of a rule, and offers it.

use std::collections::HashMap;

use crate::attempt::{self, Attempt};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Lookahead, Notation, RuleId};
use crate::productions::Purpose;
use crate::rewrite::codes::HIDDEN_RECURSION;
use crate::table::check::{Conflict, ConflictKind};
use crate::table::faults::Fault;
use crate::table::forks::{Forks, Reach};

/// How hard to try for a number of tokens.
const REACH: Reach = Reach { tokens: 4, work: 5_000 };
/// How many choices of a grammar are tried. For the others, the offer is a search.
const MAX_TRIALS: usize = 200;
/// For how many hidden left recursions the grammar is rewritten again.
const MAX_RECURSIONS: usize = 4;

/// Makes the offers for one attempt.
pub(super) struct Offers<'a> {
    grammar: &'a Grammar,
    attempt: &'a Attempt,
    faults: &'a [Fault],
    forks: Forks<'a>,
    known: HashMap<RuleId, Lookahead>,
    trials: usize,
}

impl<'a> Offers<'a> {
    pub(super) fn new(grammar: &'a Grammar, attempt: &'a Attempt, faults: &'a [Fault]) -> Self {
        let forks = Forks::new(&attempt.productions, &attempt.sets, &attempt.table);
        Self { grammar, attempt, faults, forks, known: HashMap::new(), trials: 0 }
    }

    /// The line of help for a conflict in `rule`. Of an ambiguity's readings, `winner` comes first.
    pub(super) fn offer(&mut self, rule: RuleId, winner: Option<usize>) -> String {
        let form = if winner.is_some() { Lookahead::Unbounded } else { self.weakest(rule) };
        let offer = offer(self.grammar, rule, form);
        match winner.filter(|_| !self.grammar.strict) {
            Some(winner) => format!("{offer}; reading ({}) then wins", winner + 1),
            None => offer,
        }
    }

    fn weakest(&mut self, rule: RuleId) -> Lookahead {
        if let Some(&known) = self.known.get(&rule) {
            return known;
        }
        let Attempt { productions, conflicts, undone, .. } = self.attempt;
        let faults = self.faults;
        // The attribute also serves the choices that this rule kept from being factored.
        let is_served = |choice: &&[Conflict]| {
            let id = choice[0].nonterminal;
            let owner = productions.nonterminals[id].rule;
            owner == rule
                || undone.iter().any(|rules| rules.contains(&rule) && rules.contains(&owner))
                    && faults.iter().all(|(fault, _)| fault.nonterminal != id)
        };
        let mut served =
            conflicts.chunk_by(|a, b| a.nonterminal == b.nonterminal).filter(is_served);
        let least = match self.grammar.lookahead_of(rule) {
            Some(Lookahead::Tokens(too_few)) => too_few + 1,
            _ => 2,
        };
        let tokens = served.try_fold(least, |most, it| Some(most.max(self.tokens(it, least)?)));
        let tokens = tokens.filter(|&it| it <= Lookahead::MAX_TOKENS);
        *self.known.entry(rule).or_insert(tokens.map_or(Lookahead::Unbounded, Lookahead::Tokens))
    }

    /// How many tokens are proven to decide the choice with these conflicts.
    fn tokens(&mut self, conflicts: &[Conflict], least: usize) -> Option<usize> {
        self.trials += 1;
        if self.trials > MAX_TRIALS || conflicts.iter().any(|it| it.kind == ConflictKind::BothEmpty)
        {
            return None;
        }
        let reach = Reach { tokens: REACH.tokens.max(least + 1), ..REACH };
        let (forks, _) = self.forks.of(conflicts, reach);
        forks.iter().try_fold(1, |most, fork| Some(fork.peek.as_ref()?.tokens().max(most)))
    }
}

/// Adds an offer to each error about hidden left recursion that looking ahead is seen to mend.
pub(crate) fn for_hidden_recursion(
    grammar: &Grammar,
    purpose: Purpose,
    mut diagnostics: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let hidden = diagnostics.iter_mut().filter(|it| it.code == HIDDEN_RECURSION);
    for error in hidden.take(MAX_RECURSIONS) {
        let span = error.primary.span;
        let place = grammar.alternatives().find(|(_, it)| it.span.contains(span));
        let (Some((id, _)), Some(help)) = (place, &mut error.help) else { continue };
        let mut variant = Grammar { strict: false, ..grammar.clone() };
        variant.rules[id.rule].lookahead = Some(Lookahead::Unbounded);
        let form = match attempt::with_usual_effort(&variant, purpose) {
            Err(all) if all.iter().any(|it| it.is_error() && it.primary.span == span) => continue,
            Ok(attempt) if attempt.conflicts.is_empty() => sufficient(&attempt),
            _ => Lookahead::Unbounded,
        };
        *help += &format!("\n{}", offer(grammar, id.rule, form));
    }
    diagnostics
}

/// The weakest form that allows all that the parser of `attempt` does.
fn sufficient(attempt: &Attempt) -> Lookahead {
    let is_ambiguous = attempt.settled.iter().any(|it| it.kind == ConflictKind::BothEmpty);
    let mut peeks = attempt.table.forks().map(|(_, fork)| fork.peek.as_ref());
    let tokens = peeks.try_fold(2, |most, peek| Some(peek?.tokens().max(most)));
    tokens.filter(|_| !is_ambiguous).map_or(Lookahead::Unbounded, Lookahead::Tokens)
}

/// Offers `form` for `rule`, as a last fix after others.
pub(super) fn offer(grammar: &Grammar, rule: RuleId, form: Lookahead) -> String {
    let name = &grammar.rules[rule].name;
    let attribute = match form {
        Lookahead::Tokens(tokens) => format!("`#[lookahead({tokens})]`"),
        Lookahead::Unbounded => "`#[lookahead]`".to_owned(),
    };
    match grammar.rules[rule].lookahead {
        _ if grammar.strict => {
            "looking ahead would settle it too, but `strict` forbids that".into()
        }
        _ if grammar.notation == Notation::Textbook => "or pass `--lookahead`".to_owned(),
        Some(Lookahead::Tokens(tokens)) => {
            format!("or write {attribute} on `{name}`, since {tokens} tokens are too few")
        }
        _ => format!("or put {attribute} on `{name}`"),
    }
}
