//! Brings hidden left recursion into the open, in rules that may look ahead.
//!
//! In `a -> o a x` with a nullable `o`, the left-corner transform cannot see the recursion. So the
//! production is written twice: once with an `o` that matches something, and once without it.
//!
//! ```text
//! a -> nonempty(o) a x | a x
//! ```
//!
//! The result is nearly always ambiguous, which is why other rules get an error instead.

use std::collections::HashMap;

use super::items::Variables;
use super::recursion::Cycle;
use crate::grammar::Grammar;
use crate::productions::{
    Mark, Nonterminal, NonterminalId, Production, Productions, Role, Step, StepKind,
};
use crate::sets::{Sets, corners};

/// How many symbols may be replaced by their empty productions.
const MAX_EXPANSIONS: usize = 10_000;

/// Changes nothing where an action would have to run for the empty match. It would have to run
/// before the left corner, once for each level of recursion, and that number is not known yet.
pub(super) fn expose(grammar: &Grammar, all: &mut Productions) {
    if grammar.furthest_lookahead().is_none() {
        return;
    }
    let sets = Sets::new(all);
    let mut splitter = Splitter {
        all: all.clone(),
        written: all,
        sets: &sets,
        nonempty: HashMap::new(),
        expansions: 0,
    };
    for members in corners::cycles(&corners::graph(all, &sets)) {
        let cycle = Cycle { grammar, all, sets: &sets, members: &members };
        let may_look = |&id: &_| grammar.lookahead_of(all.nonterminals[id].rule).is_some();
        if cycle.hidden().is_none() || cycle.circular().is_some() || !members.iter().any(may_look) {
            continue;
        }
        for member in members {
            let Some(productions) = splitter.split(member, true) else { return };
            splitter.all.nonterminals[member].productions = productions;
        }
    }
    *all = splitter.all;
    all.drop_unproductive();
    all.empty_unreachable();
}

struct Splitter<'a> {
    all: Productions,
    written: &'a Productions,
    sets: &'a Sets,
    /// For a nullable nonterminal, the one that matches the same but for the empty string.
    nonempty: HashMap<NonterminalId, NonterminalId>,
    expansions: usize,
}

impl Splitter<'_> {
    /// Productions for `id` that either start with a symbol that is not nullable, or have no symbol.
    fn split(&mut self, id: NonterminalId, keep_empty: bool) -> Option<Vec<Production>> {
        let (written, mut split) = (self.written, Vec::new());
        let mut vars = Variables::new(&written.nonterminals[id].params);
        for production in &written.nonterminals[id].productions {
            let mut item = vars.load(written, production);
            while let Some((at, callee)) = self.nullable_head(&item) {
                let mut with = item.clone();
                with.steps[at].kind = StepKind::Call(self.nonempty(callee)?);
                split.push(self.cleaned(&vars, with)?);
                item = self.without_head(&mut vars, item)?;
            }
            if item.head().is_some() || keep_empty {
                split.push(self.cleaned(&vars, item)?);
            }
        }
        Some(split)
    }

    fn nullable_head(&self, item: &Production) -> Option<(usize, NonterminalId)> {
        let at = item.head()?;
        item.steps[at].callee().filter(|&it| self.sets.first[it].nullable()).map(|it| (at, it))
    }

    /// The item with the first empty match of its first symbol in place of that symbol.
    fn without_head(&mut self, vars: &mut Variables, mut item: Production) -> Option<Production> {
        let symbols = |item: &Production| item.steps.iter().filter(|it| it.is_symbol()).count();
        let left = symbols(&item) - 1;
        while symbols(&item) > left {
            self.expansions += 1;
            (self.expansions < MAX_EXPANSIONS).then_some(())?;
            let (_, callee) = self.nullable_head(&item)?;
            let mut productions = self.written.nonterminals[callee].productions.iter();
            let empty =
                productions.position(|it| self.sets.of(self.written, &it.steps).nullable())?;
            item = vars.expand(self.written, &item).swap_remove(empty);
        }
        Some(item)
    }

    fn nonempty(&mut self, id: NonterminalId) -> Option<NonterminalId> {
        if let Some(&known) = self.nonempty.get(&id) {
            return Some(known);
        }
        let old = &self.written.nonterminals[id];
        let role = if old.role == Role::Rule { Role::Rest } else { old.role };
        let new = Nonterminal::new(old.rule, role, old.params.clone(), old.result.clone());
        let new = self.all.nonterminals.push(Nonterminal { labels: old.labels.clone(), ..new });
        self.nonempty.insert(id, new);
        self.all.nonterminals[new].productions = self.split(id, false)?;
        Some(new)
    }

    /// The production of an item, unless an action stands before its first call. An empty match
    /// has no node in a tree, so the marks that would make one are dropped.
    fn cleaned(&self, vars: &Variables, mut item: Production) -> Option<Production> {
        if let Some(at) = item.head().filter(|&at| item.steps[at].callee().is_some()) {
            let is_node = |step: &mut Step| {
                matches!(self.all.mark(step), Some(Mark::Node(_) | Mark::Field(_)))
            };
            let is_action = |step: &Step| matches!(self.all.mark(step), Some(Mark::Action(..)));
            (!item.steps[..at].iter().any(is_action)).then_some(())?;
            item.steps.extract_if(..at, is_node).for_each(drop);
            self.all.sweep(&mut item);
        }
        Some(vars.store(item))
    }
}
