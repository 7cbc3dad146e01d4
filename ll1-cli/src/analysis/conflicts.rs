//! Conflicts, left recursion and the rewrites that mend them, in words.

use std::collections::HashMap;

use ll1_core::Grammar;
use ll1_core::analysis::{Analysis, Conflict, Cycle};
use ll1_core::proof::Rewrite;

use super::Sheet;
use crate::view::{Block, Line, Style};

/// The cells of one row in which the same productions collide in the same way.
pub(crate) struct Clash<'a> {
    pub(crate) first: Conflict<'a>,
    pub(crate) tokens: Vec<&'a str>,
}

pub(super) fn clashes(analysis: &Analysis) -> Vec<Clash<'_>> {
    let mut clashes: Vec<Clash> = Vec::new();
    let mut known = HashMap::new();
    for conflict in analysis.conflicts() {
        let token = conflict.token;
        let key = (conflict.productions.clone(), conflict.starting.clone());
        let at = *known.entry(key).or_insert_with(|| {
            clashes.push(Clash { first: conflict, tokens: Vec::new() });
            clashes.len() - 1
        });
        clashes[at].tokens.push(token);
    }
    clashes
}

impl Sheet<'_> {
    pub(crate) fn clash<'s>(&'s self, clash: &'s Clash) -> [Block<'s>; 2] {
        let Conflict { rule, kind, productions, starting, .. } = &clash.first;
        let title = Line::of(Style::Bad, kind.to_string())
            .say("conflict in")
            .then(self.symbol(rule))
            .say("on")
            .then(self.symbols(&clash.tokens, "∅"));
        let them = if clash.tokens.len() == 1 { "it" } else { "each" };
        let reasons = productions.iter().map(|&number| match starting.binary_search(&number) {
            Ok(_) => self.cited(number).say(&format!("— can start with {them}")),
            Err(_) => self
                .cited(number)
                .say(&format!("— can be empty, and {them} can follow"))
                .then(self.symbol(rule)),
        });
        [Block::Paragraph(title), Block::List(reasons.collect())]
    }

    pub(crate) fn cycle<'s>(&'s self, cycle: &Cycle<'s>) -> [Block<'s>; 2] {
        let kind = if cycle.rules.len() == 1 {
            "Direct left recursion"
        } else {
            "Indirect left recursion"
        };
        let mut title = Line::of(Style::Bad, kind).say(":");
        for rule in &cycle.rules {
            title = title.then(self.symbol(rule)).add(Style::Sign, "→");
        }
        title = title.then(self.symbol(cycle.rules[0]));
        if !cycle.behind.is_empty() {
            title = title.say(", hidden behind nullable").then(self.symbols(&cycle.behind, ""));
        }
        [
            Block::Paragraph(title),
            Block::List(cycle.productions.iter().map(|&it| self.cited(it)).collect()),
        ]
    }
}

/// What was done to each rule that was rewritten.
pub(crate) fn rewrites<'a>(grammar: &'a Grammar, rewrites: &[Rewrite]) -> Vec<Line<'a>> {
    let mut rewrites = rewrites.to_vec();
    rewrites.sort();
    let lines = rewrites.chunk_by(|a, b| a.rule == b.rule).map(|all| {
        let done = Vec::from_iter(all.iter().map(|rewrite| rewrite.kind.describe())).join(", ");
        Line::of(Style::Rule, &grammar.rules[all[0].rule].name).say(&format!(": {done}"))
    });
    lines.collect()
}
