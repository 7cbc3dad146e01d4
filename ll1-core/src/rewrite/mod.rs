//! Rewrites productions towards LL(1), keeping what they match and what their marks compute.
//!
//! In go the lowered productions. `left` removes their left recursion, and `factor` left-factors
//! them. Out come productions that are all reachable and have no left recursion. A conflict that
//! rewriting cannot settle is left as it was written, for the LL(1) check to find.

mod codes;
mod factor;
mod items;
mod left;
mod open;
mod prefix;
mod recursion;
mod starved;
mod states;

pub(crate) use codes::STARVED;
use std::collections::BTreeSet;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};
use crate::lower::Lowered;
use crate::productions::{NonterminalId, Productions};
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
}

/// The rewritten productions, all reachable and with no left recursion, and what was done to them.
/// `None` if left recursion stays, and then there is an error among the `diagnostics`.
pub(crate) fn rewrite(
    grammar: &Grammar,
    lowered: Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Productions, Vec<Rewrite>)> {
    let Lowered { productions: mut all, twins } = lowered;
    let mut log = Log::default();
    all.empty_unreachable();
    if let Err(errors) = left::remove(grammar, &mut all, &mut log) {
        diagnostics.extend(errors);
        return None;
    }
    let sets = Sets::new(&all);
    diagnostics.extend(starved::warnings(grammar, &all, &sets));
    if !grammar.strict && !check::conflicts(&all, &sets).is_empty() {
        all = factor::factor(all, &twins, &mut log);
    }
    diagnostics.extend(lost_recovery(grammar, &all, &log));
    all.drop_unproductive();
    all.drop_unreachable();
    for rule in all.nonterminals.values().map(|nonterminal| nonterminal.rule) {
        let written = &grammar.rules[rule];
        if !written.levels.is_empty() && !grammar.strict {
            log.rewrites.insert(Rewrite { rule, kind: RewriteKind::Precedence });
        }
        if !written.greedy.is_empty() {
            log.rewrites.insert(Rewrite { rule, kind: RewriteKind::Greedy });
        }
    }
    Some((all, log.rewrites.into_iter().collect::<Vec<_>>()))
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
