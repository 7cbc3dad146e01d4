//! The two steps of the textbooks, as they are done on paper: remove left recursion, then factor
//! out common prefixes. They are there to be shown. What they give may still have conflicts.

use super::names::Namer;
use super::{Change, Transformed};
use crate::grammar::{Grammar, ItemKind};
use crate::graph;
use crate::lower;
use crate::plain::{Plain, PlainRule, Symbol};
use crate::productions::{NonterminalId, Role};

/// How many symbols substitution and factoring may write, since both can multiply them.
const MAX_SYMBOLS: usize = 200_000;

/// What the two steps make of a grammar, if it has only plain productions and they get to an end.
pub fn classic(grammar: &Grammar) -> Option<Transformed> {
    let mut items = grammar.alternatives().flat_map(|(_, alternative)| &alternative.items);
    let has_attributes =
        grammar.rules.values().any(|it| it.has_precedence() || !it.greedy.is_empty());
    let is_plain = |kind: &ItemKind| {
        !matches!(kind, ItemKind::Optional(_) | ItemKind::Repeat(_) | ItemKind::Group(_))
            && grammar.one_of(kind).is_none()
    };
    if has_attributes || !items.all(|item| is_plain(&item.kind)) {
        return None;
    }
    let mut paper = Paper::new(grammar);
    let corners = paper.plain.rules.map(|rule| {
        rule.alternatives.iter().filter_map(|symbols| symbols.first()?.rule()).collect()
    });
    let mut cycles = graph::components(&corners);
    cycles.sort();
    for cycle in cycles {
        for (at, &id) in cycle.iter().enumerate() {
            for &earlier in &cycle[..at] {
                paper.substitute(earlier, id)?;
            }
            paper.remove_left_recursion(id);
        }
    }
    let mut todo = paper.plain.order();
    todo.reverse();
    while let Some(id) = todo.pop() {
        todo.extend(paper.factor(id)?.into_iter().rev());
    }
    Some(Transformed { plain: paper.plain, changes: paper.changes, ..Transformed::default() })
}

struct Paper<'g> {
    plain: Plain,
    changes: Vec<Change>,
    namer: Namer<'g>,
    written: usize,
}

impl<'g> Paper<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let mut all = lower::as_written(grammar);
        let count = all.all().count();
        all.drop_unproductive();
        all.empty_unreachable();
        let mut namer = Namer::new(grammar);
        let rules = all.nonterminals.map(|it| PlainRule {
            alternatives: it.productions.iter().map(Symbol::all_of).collect(),
            ..PlainRule::new(namer.name(it.rule, Role::Rule), it.rule, Role::Rule)
        });
        let dropped = (all.all().count() < count).then(|| Change {
            title: "Drop what derives no string or is never used".to_owned(),
            ..Change::default()
        });
        let plain = Plain { rules, entries: all.entries };
        Self { plain, changes: dropped.into_iter().collect(), namer, written: 0 }
    }

    /// Replaces `head` by its alternatives, where it stands first in `id`.
    fn substitute(&mut self, head: NonterminalId, id: NonterminalId) -> Option<()> {
        let rules = &self.plain.rules;
        let mut alternatives = Vec::new();
        for symbols in &rules[id].alternatives {
            let Some(rest) = symbols.strip_prefix(&[Symbol::Rule(head)]) else {
                alternatives.push(symbols.clone());
                continue;
            };
            for start in &rules[head].alternatives {
                self.written += start.len() + rest.len() + 1;
                alternatives.push([start, rest].concat());
            }
            (self.written <= MAX_SYMBOLS).then_some(())?;
        }
        if alternatives != rules[id].alternatives {
            let title =
                format!("Substitute {} at the start of {}", rules[head].name, rules[id].name);
            self.change(title, id, alternatives, &[]);
        }
        Some(())
    }

    /// `A -> A x | y` becomes `A -> y A'` and `A' -> x A' | ε`.
    fn remove_left_recursion(&mut self, id: NonterminalId) {
        let all = self.plain.rules[id].alternatives.clone();
        let (loops, starts): (Vec<_>, Vec<_>) =
            all.iter().partition(|symbols| symbols.starts_with(&[Symbol::Rule(id)]));
        if loops.is_empty() {
            return;
        }
        let tail = self.helper(id, Role::Tail);
        let then_tail = |symbols: &[Symbol]| [symbols, &[Symbol::Rule(tail)]].concat();
        let loops = loops.iter().map(|symbols| then_tail(&symbols[1..]));
        self.plain.rules[tail].alternatives = loops.chain([Vec::new()]).collect();
        let title = format!("Remove the left recursion of {}", self.plain.rules[id].name);
        self.change(title, id, starts.iter().map(|symbols| then_tail(symbols)).collect(), &[tail]);
    }

    /// `A -> x y | x z` becomes `A -> x A'` and `A' -> y | z`. Gives the new rules.
    fn factor(&mut self, id: NonterminalId) -> Option<Vec<NonterminalId>> {
        let mut left = self.plain.rules[id].alternatives.clone();
        let (mut alternatives, mut helpers) = (Vec::new(), Vec::new());
        while let Some(head) = left.first().map(|symbols| symbols.first().copied()) {
            let group: Vec<_> = left.extract_if(.., |it| it.first().copied() == head).collect();
            if group.len() == 1 || head.is_none() {
                alternatives.extend(group);
                continue;
            }
            self.written += group.iter().map(Vec::len).sum::<usize>();
            (self.written <= MAX_SYMBOLS).then_some(())?;
            let shared = |it: &Vec<_>| it.iter().zip(&group[0]).take_while(|(a, b)| a == b).count();
            let length = group.iter().map(shared).min()?;
            let mut rests: Vec<_> =
                group.iter().map(|symbols| symbols[length..].to_vec()).collect();
            rests.sort_by_key(Vec::is_empty);
            let rest = self.helper(id, Role::Rest);
            self.plain.rules[rest].alternatives = rests;
            alternatives.push([&group[0][..length], &[Symbol::Rule(rest)]].concat());
            helpers.push(rest);
        }
        if !helpers.is_empty() {
            let title = format!("Left-factor {}", self.plain.rules[id].name);
            self.change(title, id, alternatives, &helpers);
        }
        Some(helpers)
    }

    fn helper(&mut self, id: NonterminalId, role: Role) -> NonterminalId {
        let of = self.plain.rules[id].of;
        let name = self.namer.name(of, role);
        self.plain.rules.push(PlainRule::new(name, of, role))
    }

    fn change(
        &mut self,
        title: String,
        id: NonterminalId,
        alternatives: Vec<Vec<Symbol>>,
        helpers: &[NonterminalId],
    ) {
        let before = vec![self.plain.rules[id].clone()];
        self.plain.rules[id].alternatives = alternatives;
        let after = [id].iter().chain(helpers).map(|&it| self.plain.rules[it].clone()).collect();
        self.changes.push(Change { title, before, after });
    }
}
