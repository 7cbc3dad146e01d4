//! Which rules use which, and the warnings about the rules that nothing uses.

use std::cmp::Reverse;

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Input, Item, ItemKind, Notation, Pattern, RuleId, TokenId};
use crate::graph::{self, Graph};
use crate::ids::{Id, IdVec};
use crate::token_set::TokenSet;

/// How many rules are tried as the start rule. Each takes a walk over the grammar.
const MAX_CANDIDATES: usize = 100;

/// How many reserved literals a warning names.
const MAX_LITERALS_NAMED: usize = 6;

pub(super) struct Uses<'a> {
    grammar: &'a Grammar,
    graph: Graph<RuleId>,
}

impl<'a> Uses<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let mut graph: Graph<RuleId> = grammar.rules.map(|_| Vec::new());
        for rule in grammar.rules.ids() {
            walk(grammar, rule, |item| {
                if let ItemKind::Rule(used) = item.kind {
                    graph[rule].push(used);
                }
            });
        }
        Self { grammar, graph }
    }

    /// Whether each rule is one of `roots`, or is used by one, directly or not.
    pub(super) fn reached_from(&self, roots: &[RuleId]) -> IdVec<RuleId, bool> {
        let mut reached = self.graph.map(|_| false);
        for rule in graph::postorder(&self.graph, roots.iter().copied()) {
            reached[rule] = true;
        }
        reached
    }

    /// A warning for each unused rule. If the start rule seems to be the wrong one, a single warning
    /// stands for all the rules that the right one would reach.
    pub(super) fn unused_rules(&self) -> Vec<Diagnostic> {
        let grammar = self.grammar;
        let mut roots = [&grammar.entries[..], &grammar.also_used].concat();
        let mut warnings = Vec::new();
        if let Some((start, warning)) = self.likely_start() {
            roots.push(start);
            warnings.push(warning);
        }
        let used = self.reached_from(&roots);
        let live = grammar.rules.ids().filter(|&rule| used[rule]);
        let live = TokenSet::from_iter(live.flat_map(|rule| self.literals(rule)));
        let can_reserve = self.literals_can_hide_other_tokens();
        for (id, rule) in grammar.rules.iter().filter(|&(id, _)| !used[id]) {
            let mut message = format!("`{}` is never used", rule.name);
            let reserved = TokenSet::from_iter(self.literals(id)).difference(&live);
            let mut notes = Vec::new();
            if can_reserve && !reserved.is_empty() {
                let names = reserved.iter().map(|token| grammar.tokens[token].display());
                let mut names = Vec::from_iter(names.take(MAX_LITERALS_NAMED));
                names.extend((reserved.len() > MAX_LITERALS_NAMED).then(|| "...".to_owned()));
                message += &format!(", but still reserves {}", names.join(", "));
                notes.push("a literal is a token wherever it stands in the input, so no other token gets that text".to_owned());
            }
            let warning = Diagnostic::new(codes::UNREACHABLE, rule.span, message)
                .here("no parse can reach this rule")
                .help("use it in another rule, start at it, or remove it");
            warnings.push(Diagnostic { notes, ..warning });
        }
        warnings
    }

    /// The literals of a rule that the scanner looks for everywhere.
    fn literals(&self, rule: RuleId) -> Vec<TokenId> {
        let mut literals = Vec::new();
        walk(self.grammar, rule, |item| match item.kind {
            ItemKind::Literal(token) if !self.grammar.tokens[token].contextual => {
                literals.push(token);
            }
            _ => {}
        });
        literals
    }

    /// The terminals of an exercise only stand for themselves, so its reader need not hear of this.
    fn literals_can_hide_other_tokens(&self) -> bool {
        let Grammar { input, notation, tokens, .. } = self.grammar;
        let has_pattern =
            tokens.values().any(|it| !it.skip && matches!(it.pattern, Pattern::Regex(_)));
        *input != Input::Tokens && (*notation == Notation::Language || has_pattern)
    }

    /// In a textbook grammar that starts at its first rule, another rule that reaches more.
    fn likely_start(&self) -> Option<(RuleId, Diagnostic)> {
        let Self { grammar, graph } = self;
        let first = RuleId::new(0);
        if grammar.notation != Notation::Textbook || grammar.entries != [first] {
            return None;
        }
        let reach = |rule| graph::postorder(graph, [rule]).len();
        let own = reach(first);
        // A rule that reaches the most is used by none that comes before it in this order.
        let mut used = graph.map(|_| false);
        let tops = graph::postorder(graph, graph.ids()).into_iter().rev().filter(|&rule| {
            let is_top = !used[rule] && !graph[rule].is_empty();
            graph[rule].iter().for_each(|&it| used[it] = true);
            is_top
        });
        let candidates = tops.take(MAX_CANDIDATES).map(|rule| (reach(rule), Reverse(rule)));
        let (most, Reverse(best)) = candidates.max().filter(|&(most, _)| most > own)?;
        let (start, rule) = (&grammar.rules[first], &grammar.rules[best]);
        let name = match rule.name.contains([' ', '\'']) {
            true => format!("\"{}\"", rule.name),
            false => rule.name.clone(),
        };
        let message = format!("`{}` is never used, and may be meant as the start rule", rule.name);
        let warning = Diagnostic::new(codes::UNREACHABLE, rule.span, message)
            .here(format!("this reaches {most} of the {} rules", graph.len()))
            .also(start.span, format!("the first rule is the start, and reaches only {own}"))
            .help(format!("pass `--start {name}`, or move the rule to the top"));
        Some((best, warning))
    }
}

fn walk(grammar: &Grammar, rule: RuleId, mut visit: impl FnMut(&Item)) {
    let items = grammar.rules[rule].alternatives.iter().flat_map(|it| &it.items);
    items.for_each(|item| item.walk(&mut visit));
}
