//! Leads from a place in the written text of a draft back to the file that was imported.

use std::ops::Range;

use ll1_core::grammar::{Alternative, Item, ItemKind};
use ll1_core::{Diagnostic, Grammar, Span};

/// The parts of the text with the span that each came from. Two parts nest or lie apart.
#[derive(Debug)]
pub(crate) struct Origins(Vec<(Range<usize>, Span)>);

impl Origins {
    pub(crate) fn new(mut parts: Vec<(Range<usize>, Span)>) -> Self {
        // Inner parts are noted first, and of two equal ones the inner is to be found.
        parts.reverse();
        parts.sort_by_key(|(range, _)| (range.start, std::cmp::Reverse(range.end)));
        Self(parts)
    }

    /// The origin of the smallest part that holds the start of `span`, and if it can, all of it.
    fn of(&self, span: Span) -> Span {
        let wanted = span.range();
        let before = &self.0[..self.0.partition_point(|(range, _)| range.start <= wanted.start)];
        let here = before.iter().rev().take_while(|(range, _)| range.start == wanted.start);
        let whole = here.clone().find(|(range, _)| range.end >= wanted.end);
        whole.or(here.last()).or(before.last()).map(|it| it.1).unwrap_or_default()
    }

    pub(crate) fn relocate(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        for diagnostic in &mut diagnostics {
            for label in std::iter::once(&mut diagnostic.primary).chain(&mut diagnostic.secondary) {
                label.span = self.of(label.span);
            }
        }
        diagnostics
    }

    /// Makes every span of a grammar that was read from the text point into the imported files.
    pub(crate) fn relocate_grammar(&self, grammar: &mut Grammar) {
        for token in grammar.tokens.values_mut() {
            (token.span, token.pattern_span) = (self.of(token.span), self.of(token.pattern_span));
        }
        for fragment in &mut grammar.fragments {
            fragment.span = self.of(fragment.span);
            fragment.pattern_span = self.of(fragment.pattern_span);
        }
        for mode in grammar.modes.values_mut() {
            mode.span = self.of(mode.span);
        }
        for rule in grammar.rules.values_mut() {
            rule.span = self.of(rule.span);
            self.alternatives(&mut rule.alternatives);
        }
    }

    fn alternatives(&self, alternatives: &mut [Alternative]) {
        for alternative in alternatives {
            alternative.span = self.of(alternative.span);
            alternative.items.iter_mut().for_each(|item| self.item(item));
        }
    }

    fn item(&self, item: &mut Item) {
        item.span = self.of(item.span);
        match &mut item.kind {
            ItemKind::Optional(inner) => self.item(inner),
            ItemKind::Repeat(repeat) => self.item(&mut repeat.item),
            ItemKind::Group(alternatives) => self.alternatives(alternatives),
            ItemKind::OneOf(it) => it.except.iter_mut().for_each(|item| self.item(item)),
            _ => {}
        }
    }
}
