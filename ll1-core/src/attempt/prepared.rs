//! One try at a grammar: its productions factored in one way, with their table and their conflicts.

use std::collections::BTreeSet;

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::grammar::{Grammar, Notation, RuleId};
use crate::graph::{self, Graph};
use crate::ids::IdVec;
use crate::lower;
use crate::productions::{NonterminalId, Productions, Purpose};
use crate::rewrite::{Policy, Rewrite, Rewriter, Rewritten};
use crate::sets::Sets;
use crate::table::Table;
use crate::table::check::{self, Conflict};

const EMPTY_MATCH_TOO_LARGE: Code = Code::error(308);
const TOO_LARGE: Code = Code::error(310);

/// A parser numbers its nonterminals and its runs of marks with 16 bits.
const MAX_PARTS: usize = 65_000;

/// How many calls a parser may make to match the empty string.
const MAX_EMPTY_CALLS: usize = 10_000;

/// Productions that are rewritten as far as that went. They have no left recursion.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub purpose: Purpose,
    pub productions: Productions,
    pub sets: Sets,
    pub table: Table,
    pub rewrites: Vec<Rewrite>,
    pub warnings: Vec<Diagnostic>,
    /// The conflicts that stand in the way of a parser.
    pub conflicts: Vec<Conflict>,
    /// The conflicts that looking ahead settles.
    pub settled: Vec<Conflict>,
    /// The rules in which rewriting was stopped by a limit on its work.
    pub unfinished: BTreeSet<RuleId>,
    pub(crate) undone: BTreeSet<BTreeSet<RuleId>>,
    pub(super) old_ids: IdVec<NonterminalId, NonterminalId>,
}

/// A grammar that is lowered and has no left recursion.
pub(super) struct Prepared<'g> {
    pub(super) grammar: &'g Grammar,
    purpose: Purpose,
    pub(super) rewriter: Rewriter<'g>,
    warnings: Vec<Diagnostic>,
}

impl<'g> Prepared<'g> {
    pub(super) fn new(grammar: &'g Grammar, purpose: Purpose) -> Result<Self, Vec<Diagnostic>> {
        let written = lower::as_written(grammar);
        let mut diagnostics = lower::validate(grammar, &written);
        let lowered = lower::lower(grammar, &written, purpose, &mut diagnostics);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        match Rewriter::new(grammar, lowered, &mut diagnostics) {
            Some(rewriter) => Ok(Self { grammar, purpose, rewriter, warnings: diagnostics }),
            None => Err(diagnostics),
        }
    }

    /// Factors the productions and lists their conflicts, unless their parser would be too large.
    pub(super) fn attempt(&self, policy: Policy<'_>) -> Result<Attempt, Vec<Diagnostic>> {
        let Self { grammar, purpose, .. } = *self;
        let Rewritten { productions, rewrites, warnings, unfinished, undone, old_ids } =
            self.rewriter.factor(policy);
        let mut warnings = [&self.warnings[..], &warnings].concat();
        if parts(&productions, purpose) > MAX_PARTS {
            warnings.push(too_large(grammar));
            return Err(warnings);
        }
        let sets = Sets::new(&productions);
        if let Some(error) = exponential_empty_match(grammar, &productions, &sets) {
            warnings.push(error);
            return Err(warnings);
        }
        let conflicts = check::conflicts(&productions, &sets);
        let (table, settled) = (Table::new(&productions, &sets), Vec::new());
        Ok(Attempt {
            purpose,
            productions,
            sets,
            table,
            settled,
            undone,
            old_ids,
            rewrites,
            warnings,
            conflicts,
            unfinished,
        })
    }
}

/// A bound on the number of nonterminals, and on that of the runs of marks.
fn parts(productions: &Productions, purpose: Purpose) -> usize {
    match purpose {
        Purpose::Recognise => productions.nonterminals.len(),
        _ => productions.all().map(|(_, production)| production.steps.len() + 1).sum(),
    }
}

fn too_large(grammar: &Grammar) -> Diagnostic {
    let span = grammar.entries.first().map_or(Span::default(), |&rule| grammar.rules[rule].span);
    let may_help = grammar.furthest_lookahead().is_none() && !grammar.strict;
    let offer = match grammar.notation {
        _ if !may_help => "",
        Notation::Language => "\nor write `#![lookahead]`, if it is left factoring that swells it",
        Notation::Textbook => "\nor pass `--lookahead`, if it is left factoring that swells it",
    };
    Diagnostic::new(TOO_LARGE, span, "this grammar is too large for one parser")
        .here(format!("its parser would have more than {MAX_PARTS} steps"))
        .help(format!("split it into several grammars{offer}"))
}

/// Empty rules that each use another twice would make a parser take exponential time over no input.
fn exponential_empty_match(
    grammar: &Grammar,
    all: &Productions,
    sets: &Sets,
) -> Option<Diagnostic> {
    let empty: Graph<NonterminalId> = all.nonterminals.map(|nonterminal| {
        let empty = nonterminal.productions.iter().filter(|it| sets.of(all, &it.steps).nullable());
        empty.take(1).flat_map(|production| production.callees()).collect()
    });
    let mut calls = empty.map(|_| 0);
    let first = graph::postorder(&empty, empty.ids()).into_iter().find(|&id| {
        calls[id] = 1 + empty[id].iter().map(|&callee| calls[callee]).sum::<usize>();
        calls[id] > MAX_EMPTY_CALLS
    })?;
    let rule = &grammar.rules[all.nonterminals[first].rule];
    let message = format!("`{}` takes too many steps to match nothing", rule.name);
    let error = Diagnostic::new(EMPTY_MATCH_TOO_LARGE, rule.span, message)
        .here(format!("its empty match has over {MAX_EMPTY_CALLS} rules in it"))
        .help("make the rules that it repeats match at least one token");
    Some(error)
}

#[cfg(test)]
mod tests {
    use crate::Builder;

    use super::*;
    use crate::attempt::attempt;

    #[test]
    fn an_empty_match_of_exponential_size_is_refused() {
        let codes = |levels: usize| {
            let mut builder = Builder::new("S");
            builder.production("S", &["D0", "x"]);
            for level in 0..levels {
                let next = format!("D{}", level + 1);
                builder.production(&format!("D{level}"), &[&next, &next]);
            }
            let grammar = builder.production(&format!("D{levels}"), &[]).build();
            let errors = attempt(&grammar, Purpose::Recognise).err().unwrap_or_default();
            errors.iter().map(|error| error.code).collect::<Vec<_>>()
        };
        assert_eq!(codes(12), []);
        assert_eq!(codes(40), [EMPTY_MATCH_TOO_LARGE]);
    }
}
