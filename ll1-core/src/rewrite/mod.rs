//! Rewrites productions towards LL(1), keeping what they match and what their marks compute.
//!
//! In go the lowered productions. `left` removes their left recursion, and `factor` left-factors
//! them. Out come productions that are all reachable and have no left recursion. A conflict that
//! rewriting cannot settle is left as it was written, for the LL(1) check to find.

pub(crate) mod codes;
mod factor;
mod hidden;
mod items;
mod left;
mod prefix;
mod recursion;
mod states;

pub(crate) use factor::{Effort, Policy};
use std::collections::BTreeSet;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};
use crate::ids::IdVec;
use crate::lower::{self, Lowered};
use crate::productions::{NonterminalId, Productions, Purpose};
use crate::sets::Sets;
use crate::table::check;

/// Something that was done to a written rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rewrite {
    /// The rule.
    pub rule: RuleId,
    /// What was done to it.
    pub kind: RewriteKind,
}

/// The ways in which a parser departs from the LL(1) table of the written grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RewriteKind {
    /// Its operators became a climbing loop.
    Precedence,
    /// Its left recursion was removed.
    LeftRecursion,
    /// A common prefix was factored out.
    Factoring,
    /// A rule or an item that it uses was replaced by its alternatives.
    Expansion,
    /// It goes on where it could also end.
    Greedy,
}

impl RewriteKind {
    /// What was done, in words that follow the name of the rule and a colon.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Precedence => "operators arranged by precedence",
            Self::LeftRecursion => "left recursion removed",
            Self::Factoring => "common prefix factored out",
            Self::Expansion => "expanded to settle a choice",
            Self::Greedy => "goes on greedily",
        }
    }
}

/// What rewriting did.
#[derive(Clone, Default)]
struct Log {
    rewrites: BTreeSet<Rewrite>,
    /// Each nonterminal that was replaced by its productions, with the rule in which that was done.
    inlined: BTreeSet<(NonterminalId, RuleId)>,
    /// The rules in which a trial ran out of work.
    unfinished: BTreeSet<RuleId>,
    /// For each trial that failed, its rule and those that it had expanded.
    undone: BTreeSet<BTreeSet<RuleId>>,
}

/// Productions that are all reachable and have no left recursion.
pub(crate) struct Rewritten {
    pub(crate) productions: Productions,
    pub(crate) rewrites: Vec<Rewrite>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// The rules in which left factoring was stopped by a limit on its work.
    pub(crate) unfinished: BTreeSet<RuleId>,
    /// For each group that could not be factored, its rule and those that had been expanded in it.
    pub(crate) undone: BTreeSet<BTreeSet<RuleId>>,
    /// The id that each nonterminal had while it was factored, by which a [`Policy`] names it.
    pub(crate) old_ids: IdVec<NonterminalId, NonterminalId>,
}

/// Productions that have no left recursion, and are ready to be factored.
pub(crate) struct Rewriter<'g> {
    grammar: &'g Grammar,
    lowered: Lowered,
    has_conflicts: bool,
    log: Log,
}

impl<'g> Rewriter<'g> {
    /// Removes left recursion. Gives `None` if some stays, and adds an error to `diagnostics`.
    pub(crate) fn new(
        grammar: &'g Grammar,
        mut lowered: Lowered,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let (all, mut log) = (&mut lowered.productions, Log::default());
        all.empty_unreachable();
        hidden::expose(grammar, all);
        if let Err(errors) = left::remove(grammar, all, &mut log) {
            diagnostics.extend(errors);
            return None;
        }
        let sets = Sets::new(all);
        let has_conflicts = !check::conflicts(all, &sets).is_empty();
        Some(Self { grammar, lowered, has_conflicts, log })
    }

    /// The nonterminals that there are before factoring.
    pub(crate) fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.lowered.productions.nonterminals.ids()
    }

    /// Left-factors the productions, unless the grammar is strict.
    pub(crate) fn factor(&self, policy: Policy<'_>) -> Rewritten {
        let (mut all, mut log) = (self.lowered.productions.clone(), self.log.clone());
        if self.has_conflicts && !self.grammar.strict {
            all = factor::factor(all, &self.lowered.twins, policy, &mut log);
        }
        finish(self.grammar, all, log)
    }
}

/// Drops what rewriting has made useless, and completes the list of what was done.
fn finish(grammar: &Grammar, mut all: Productions, mut log: Log) -> Rewritten {
    let warnings = lost_recovery(grammar, &all, &log);
    all.drop_unproductive();
    let old_ids = all.drop_unreachable();
    for rule in all.nonterminals.values().map(|nonterminal| nonterminal.rule) {
        let written = &grammar.rules[rule];
        if written.has_precedence() && !grammar.strict {
            log.rewrites.insert(Rewrite { rule, kind: RewriteKind::Precedence });
        }
        if !written.greedy.is_empty() {
            log.rewrites.insert(Rewrite { rule, kind: RewriteKind::Greedy });
        }
    }
    Rewritten {
        productions: all,
        rewrites: log.rewrites.into_iter().collect(),
        warnings,
        unfinished: log.unfinished,
        undone: log.undone,
        old_ids,
    }
}

/// The productions with no marks and no left recursion, before any are factored.
pub(crate) fn unfactored(grammar: &Grammar) -> Option<Productions> {
    let written = lower::as_written(grammar);
    let lowered = lower::lower(grammar, &written, Purpose::Recognise, &mut Vec::new());
    Some(Rewriter::new(grammar, lowered, &mut Vec::new())?.lowered.productions)
}

/// Recovery with `!` needs a call of its rule on the stack. This warns wherever rewriting has
/// replaced such a call by the rule's productions.
fn lost_recovery(grammar: &Grammar, all: &Productions, log: &Log) -> Vec<Diagnostic> {
    let mut warned = BTreeSet::new();
    let warning = |&(inlined, into): &(NonterminalId, RuleId)| {
        let rule = all.nonterminals[inlined].recovery.map(|it| all.nonterminals[it].rule)?;
        let handler = grammar.rules[rule].alternatives.iter().find(|it| it.recovery)?;
        let (name, outer) = (&grammar.rules[rule].name, &grammar.rules[into]);
        let message = format!("this `!` does not apply to every `{name}` in `{}`", outer.name);
        (rule != into && warned.insert(rule)).then(|| {
            Diagnostic::new(codes::LOST_RECOVERY, handler.span, message)
                .also(
                    outer.span,
                    format!("this rule reads on before it knows that it has a `{name}`"),
                )
                .help(format!("give `{}` a `!` alternative, which takes those errors", outer.name))
        })
    };
    let uncovered = |(_, into): &&(_, RuleId)| {
        !grammar.rules[*into].alternatives.iter().any(|alternative| alternative.recovery)
    };
    log.inlined.iter().filter(uncovered).filter_map(warning).collect()
}
