//! Errors for the left recursion that cannot, or may not, be removed.

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::graph::Graph;
use crate::productions::{NonterminalId, Production, Productions, Role};
use crate::sets::{Sets, corners};

/// How many of the alternatives on a cycle an error points at.
const MAX_SHOWN: usize = 4;

/// Nonterminals that are left corners of one another.
pub(super) struct Cycle<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) all: &'a Productions,
    pub(super) sets: &'a Sets,
    pub(super) members: &'a [NonterminalId],
}

/// A production's call of a member, before anything is read.
#[derive(Clone, Copy)]
struct Corner<'a> {
    from: NonterminalId,
    production: &'a Production,
    at: usize,
    to: NonterminalId,
}

impl<'a> Cycle<'a> {
    /// Why this left recursion must stay, if it must.
    pub(super) fn fault(&self) -> Option<Diagnostic> {
        self.circular().or_else(|| self.hidden()).or_else(|| self.forbidden())
    }

    pub(super) fn too_tangled(&self) -> Diagnostic {
        let rule = &self.grammar.rules[self.all.nonterminals[self.members[0]].rule];
        let message = format!("the left recursion of `{}` is too large to remove", rule.name);
        Diagnostic::new(codes::TANGLED_RECURSION, rule.span, message)
            .here(format!("{} rules and groups can each start with the others", self.members.len()))
            .help("write some of them with repetition, or as one rule with precedence")
    }

    fn corners(&self) -> Vec<Corner<'a>> {
        let mut found = Vec::new();
        for &from in self.members {
            for production in &self.all.nonterminals[from].productions {
                let corners = corners::of(production, self.sets).into_iter();
                let inside = corners.filter(|(_, to)| self.members.binary_search(to).is_ok());
                found.extend(inside.map(|(at, to)| Corner { from, production, at, to }));
            }
        }
        found
    }

    fn name(&self, id: NonterminalId) -> &str {
        &self.grammar.rules[self.all.nonterminals[id].rule].name
    }

    /// The error for left recursion behind a nullable symbol.
    pub(super) fn hidden(&self) -> Option<Diagnostic> {
        let hider = |it: &Corner<'_>| it.production.steps[..it.at].iter().find_map(|s| s.callee());
        let (corner, hider) = self.corners().into_iter().find_map(|it| Some((it, hider(&it)?)))?;
        let (what, span) = match self.all.nonterminals[hider].role {
            Role::Item(span) | Role::Loop(span) => ("something that".to_owned(), span),
            _ => {
                let rule = &self.grammar.rules[self.all.nonterminals[hider].rule];
                (format!("`{}`, which", rule.name), rule.span)
            }
        };
        let name = self.name(corner.from);
        let message = format!("`{name}` is left-recursive behind {what} can be empty");
        let report = Diagnostic::new(
            codes::HIDDEN_RECURSION,
            corner.production.origin.span,
            message,
        )
        .here(format!("this can come back to `{name}` with nothing read"))
        .also(span, "this can be empty")
        .note("a parser cannot know how many empty ones stand before the first token")
        .help("write the alternative twice: once without that part, and once with it not empty");
        Some(report)
    }

    /// The error for a nonterminal that derives itself.
    pub(super) fn circular(&self) -> Option<Diagnostic> {
        let mut units = self.corners();
        units.retain(|it| self.sets.of(self.all, &it.production.steps[it.at + 1..]).nullable());
        // Most cycles have no such call, and the graph has a node for every rule of the grammar.
        if units.is_empty() {
            return None;
        }
        let mut graph: Graph<NonterminalId> = self.all.nonterminals.map(|_| Vec::new());
        for unit in &units {
            graph[unit.from].push(unit.to);
        }
        let cycle = corners::cycles(&graph).into_iter().next()?;
        units.retain(|it| cycle.contains(&it.from) && cycle.contains(&it.to));
        let message = format!("`{}` can be made of nothing but itself", self.name(cycle[0]));
        let report = Diagnostic::new(codes::CYCLE, units[0].production.origin.span, message)
            .note("whatever it matches has endlessly many parse trees")
            .help("remove one of these alternatives, or make it match at least one more token");
        Some(self.point_at(report, &units, "can be just"))
    }

    /// The error for left recursion in a strict grammar.
    fn forbidden(&self) -> Option<Diagnostic> {
        let corners = self.grammar.strict.then(|| self.corners())?;
        let message =
            format!("`{}` is left-recursive, so it is not LL(1)", self.name(corners[0].from));
        let report =
            Diagnostic::new(codes::STRICT_RECURSION, corners[0].production.origin.span, message)
                .note("strict checking forbids the rewriting that removes left recursion")
                .help("allow rewriting, or write the rule with repetition or right recursion");
        Some(self.point_at(report, &corners, "starts with"))
    }

    /// Labels each production of the cycle with the rule that it leads to.
    fn point_at(&self, report: Diagnostic, corners: &[Corner<'_>], verb: &str) -> Diagnostic {
        let remark = |corner: &Corner<'_>| format!("this {verb} `{}`", self.name(corner.to));
        let others = corners.iter().skip(1).take(MAX_SHOWN - 1);
        others.fold(report.here(remark(&corners[0])), |report, corner| {
            report.also(corner.production.origin.span, remark(corner))
        })
    }
}
