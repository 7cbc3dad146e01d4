//! The two sides of an example, as derivations in the written grammar with brackets round what
//! differs. The rewritten productions found the example, but say nothing that its reader knows.

use std::ops::Range;

use super::search::Example;
use crate::check::ConflictKind;
use crate::derivation::chart::{ChartParser, Preference, Use};
use crate::diagnostic::Span;
use crate::grammar::{AltId, Grammar, TokenId};
use crate::productions::{Origin, Role};

/// How many brackets a reading shows.
const MAX_BRACKETS: usize = 3;
/// How many tokens it shows on each side of the choice.
const MAX_CONTEXT: usize = 16;

/// What a rule, or an option, a repetition or a group, matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Bracket {
    /// The alternative that it is, or is a part of.
    pub(super) alternative: AltId,
    pub(super) is_part: bool,
    pub(super) span: Span,
    pub(super) tokens: Range<usize>,
    /// The positions in the derivation of itself and of all inside it.
    nodes: Range<usize>,
}

/// One derivation of an input.
#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    tokens: Vec<TokenId>,
    /// The position of the choice.
    choice: usize,
    /// Outer ones first.
    brackets: Vec<Bracket>,
    /// All that touches the choice, whether the other reading has it too or not.
    around: Vec<Bracket>,
    /// Where the token after the choice is written.
    pub(super) taker: Option<Span>,
}

/// The readings of the two productions of a conflict, which are written at `spans`.
pub(super) fn readings(
    grammar: &Grammar,
    parser: &ChartParser,
    example: &Example,
    (kind, spans): (ConflictKind, [Span; 2]),
) -> [Reading; 2] {
    let ambiguous = example.is_ambiguous();
    let last = if ambiguous { Preference::Shortest } else { Preference::Longest };
    let [mut one, mut other] = [(0, Preference::Longest), (1, last)]
        .map(|(side, preference)| Reading::new(grammar, parser, example, side, preference));
    // Inputs that differ after the choice differ in where everything ends that is open there.
    let choice = example.before.len();
    let key = |it: &Bracket| {
        let end = if ambiguous { it.tokens.end } else { it.tokens.end.min(choice + 1) };
        (it.alternative, it.span, it.tokens.start, end)
    };
    let without = |ours: &Reading, theirs: &Reading| -> Vec<Bracket> {
        let mut unmatched: Vec<_> = theirs.brackets.iter().map(key).collect();
        let mut differs = |it: &&Bracket| {
            let twin = unmatched.iter().position(|theirs| *theirs == key(it));
            twin.map(|at| unmatched.swap_remove(at)).is_none()
        };
        let near = |it: &&Bracket| ambiguous || it.touches(choice);
        ours.brackets.iter().filter(near).filter(&mut differs).cloned().collect()
    };
    (one.brackets, other.brackets) = (without(&one, &other), without(&other, &one));
    let ended = |it: &Reading| it.ending().map(|it| choice - it.tokens.start).max();
    let is_crossed = match kind {
        ConflictKind::FirstFollow => ended(&one) > ended(&other),
        _ => one.has(spans[1]) && other.has(spans[0]) && !one.has(spans[0]),
    };
    if ambiguous && is_crossed { [other, one] } else { [one, other] }
}

impl Bracket {
    fn touches(&self, choice: usize) -> bool {
        (self.tokens.start..=self.tokens.end).contains(&choice)
    }
}

impl Reading {
    fn new(
        grammar: &Grammar,
        parser: &ChartParser,
        example: &Example,
        side: usize,
        preference: Preference,
    ) -> Self {
        let tokens = [&example.before[..], &example.after[side]].concat();
        let choice = example.before.len();
        let uses = parser.derive(example.entry, &tokens, preference).unwrap_or_default();
        let nodes = parser.tree(&uses).unwrap_or_default().into_iter().enumerate();
        let rules = nodes.filter_map(|(at, node)| {
            let alternative = node.alternative?;
            let span = grammar.alternative(alternative).span;
            let nodes = at..at + node.size;
            Some(Bracket { alternative, is_part: false, span, tokens: node.tokens, nodes })
        });
        let origin = |id| parser.productions.production(id).origin;
        let mut parts = Vec::new();
        // From the last production back, the sizes of those that have no caller yet.
        let mut sizes: Vec<usize> = Vec::new();
        for (at, Use { production, tokens }) in uses.iter().cloned().enumerate().rev() {
            let calls = parser.productions.production(production).callees().count();
            let size = 1 + sizes.drain(sizes.len() - calls..).sum::<usize>();
            sizes.push(size);
            if let Role::Item(_) = parser.productions.nonterminals[production.nonterminal].role {
                let (Origin { alternative, span }, nodes) = (origin(production), at..at + size);
                parts.push(Bracket { alternative, is_part: true, span, tokens, nodes });
            }
        }
        let brackets: Vec<_> = rules.chain(parts.into_iter().rev()).collect();
        let around = brackets.iter().filter(|it| it.touches(choice)).cloned().collect();
        let taker = uses.iter().rfind(|it| it.tokens.contains(&choice));
        Self { tokens, choice, brackets, around, taker: taker.map(|it| origin(it.production).span) }
    }

    fn has(&self, span: Span) -> bool {
        self.brackets.iter().any(|it| it.span == span && it.touches(self.choice))
    }

    /// Where it goes on: at `origin` if it passes through that, or else in the innermost rule that
    /// is open at the choice. A production that stands for several has the origin of only one.
    pub(super) fn place(&self, origin: Span) -> Span {
        let is_open = |it: &&Bracket| {
            !it.is_part && it.tokens.start < self.choice && self.choice < it.tokens.end
        };
        let passes =
            |it: &&Bracket| it.span.to(origin) == it.span && (it.is_part || it.span == origin);
        match self.around.iter().find(passes) {
            Some(_) => origin,
            None => self.around.iter().rfind(is_open).map_or(origin, |it| it.span),
        }
    }

    /// What ends at the choice in this reading only: rules before parts, and inner ones first.
    pub(super) fn ending(&self) -> impl Iterator<Item = &Bracket> {
        let ending = self.brackets.iter().rev().filter(|it| it.tokens.end == self.choice);
        ending.clone().filter(|it| !it.is_part).chain(ending.filter(|it| it.is_part))
    }

    /// The input with `•` at the choice, and with brackets round rules or else round parts.
    pub(super) fn show(&self, grammar: &Grammar, parts: bool) -> String {
        let mut shown: Vec<_> = self.brackets.iter().filter(|it| it.is_part == parts).collect();
        let mut spare = shown.len().saturating_sub(MAX_BRACKETS);
        shown.reverse();
        for touching in [false, true] {
            shown.retain(|it| {
                let goes = spare > 0 && it.touches(self.choice) == touching;
                spare -= usize::from(goes);
                !goes
            });
        }
        let mut line = Line { grammar, reading: self, words: Vec::new(), at: 0, marked: false };
        let mut open: Vec<&Bracket> = Vec::new();
        for &bracket in shown.iter().rev() {
            while let Some(outer) = open.pop_if(|it| !it.nodes.contains(&bracket.nodes.start)) {
                line.close(outer);
            }
            line.open(bracket);
            open.push(bracket);
        }
        open.into_iter().rev().for_each(|bracket| line.close(bracket));
        line.read_to(self.tokens.len());
        line.mark();
        line.words.join(" ")
    }
}

/// A reading, as far as it has been written.
struct Line<'a> {
    grammar: &'a Grammar,
    reading: &'a Reading,
    words: Vec<String>,
    at: usize,
    marked: bool,
}

impl Line<'_> {
    fn open(&mut self, bracket: &Bracket) {
        self.read_to(bracket.tokens.start);
        self.mark();
        let name = &self.grammar.rules[bracket.alternative.rule].name;
        self.words.push(if bracket.is_part { "⟨".to_owned() } else { format!("⟨{name}:") });
    }

    fn close(&mut self, bracket: &Bracket) {
        self.read_to(bracket.tokens.end);
        if bracket.tokens.is_empty() {
            self.words.push("ε".to_owned());
        }
        match self.words.last_mut() {
            Some(last) if !bracket.is_part => last.push('⟩'),
            _ => self.words.push("⟩".to_owned()),
        }
    }

    fn read_to(&mut self, end: usize) {
        let Reading { tokens, choice, .. } = self.reading;
        while self.at < end {
            self.mark();
            if self.at.abs_diff(*choice) <= MAX_CONTEXT {
                self.words.push(word(self.grammar, tokens[self.at]));
            } else if self.words.last().is_none_or(|last| last != "…") {
                self.words.push("…".to_owned());
            }
            self.at += 1;
        }
    }

    fn mark(&mut self) {
        if self.at == self.reading.choice && !std::mem::replace(&mut self.marked, true) {
            self.words.push("•".to_owned());
        }
    }
}

/// A token in an example: its text if it has only one and that can be seen, or else its name.
pub(super) fn word(grammar: &Grammar, id: TokenId) -> String {
    let token = &grammar.tokens[id];
    match token.literal() {
        Some(text) if !text.contains(|c: char| c.is_whitespace() || c.is_control()) => text.into(),
        _ if token.named => token.name.clone(),
        _ => format!("{:?}", token.name),
    }
}
