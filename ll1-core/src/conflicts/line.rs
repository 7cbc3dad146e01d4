//! Writes a reading on one line: its input, `•` at the choice, and `⟨ ⟩` round what is its own.

use super::readings::{Bracket, Reading};
use crate::grammar::{Grammar, TokenId};
use crate::sort;

/// How many brackets a reading shows.
const MAX_BRACKETS: usize = 3;
/// How many tokens it shows on each side of the choice.
const MAX_CONTEXT: usize = 16;

/// The lines of two readings, with the kind of brackets that shows how they differ.
pub(super) fn both(grammar: &Grammar, readings: &[Reading; 2]) -> [String; 2] {
    let lines = |parts| readings.each_ref().map(|reading| show(grammar, reading, parts));
    Some(lines(false)).filter(|[one, other]| one != other).unwrap_or_else(|| lines(true))
}

/// The line, with brackets round rules, or else round the options, repetitions and groups.
fn show(grammar: &Grammar, reading: &Reading, parts: bool) -> String {
    let mut shown: Vec<_> = reading.brackets.iter().filter(|it| it.is_part == parts).collect();
    let ending = reading.ending().next();
    sort::by_key(&mut shown, |&it| (Some(it) != ending, !it.touches(reading.choice)));
    shown.truncate(MAX_BRACKETS);
    sort::by_key(&mut shown, |it| it.nodes.start);
    let mut line = Line { grammar, reading, words: Vec::new(), at: 0, marked: false };
    let mut open: Vec<&Bracket> = Vec::new();
    for bracket in shown {
        while let Some(outer) = open.pop_if(|it| !it.nodes.contains(&bracket.nodes.start)) {
            line.close(outer);
        }
        line.open(bracket);
        open.push(bracket);
    }
    open.into_iter().rev().for_each(|bracket| line.close(bracket));
    line.read_to(reading.tokens.len());
    line.mark();
    line.words.join(" ")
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
        if bracket.tokens.is_empty() && self.words.last().is_some_and(|it| it.starts_with('⟨')) {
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
