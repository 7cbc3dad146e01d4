//! Writes a transformed grammar in the notation that it came in, so that it reads back.

use super::{Plain, PlainRule, Symbol, Transformed};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Notation, TokenId};
use crate::productions::{NonterminalId, Role};
use crate::textbook::Speller;
use crate::token_set::TokenSet;

/// A rule that is longer than this has one alternative on each line.
const MAX_LINE: usize = 100;

/// The text of a transformed grammar.
pub struct Listing<'a> {
    grammar: &'a Grammar,
    transformed: &'a Transformed,
    /// Textbook notation needs one.
    speller: Option<Speller>,
}

impl<'a> Listing<'a> {
    pub fn new(grammar: &'a Grammar, transformed: &'a Transformed) -> Self {
        let names = transformed.plain.rules.values().map(|rule| rule.name.as_str());
        let names = names.filter(|name| !name.is_empty());
        let speller = (grammar.notation == Notation::Textbook).then(|| Speller::new(names));
        Self { grammar, transformed, speller }
    }

    /// Each change with the rules before and after it, as comments.
    pub fn steps(&self) -> String {
        let mut lines = Vec::new();
        for (at, change) in self.transformed.changes.iter().enumerate() {
            lines.push(format!("Step {}. {}", at + 1, change.title));
            let now = if change.before.is_empty() { "" } else { "now " };
            for (word, rules) in [("was ", &change.before), (now, &change.after)] {
                let text = self.rules(rules.iter().map(|rule| (false, rule)));
                for (at, line) in text.lines().enumerate() {
                    let word = if at == 0 { word.to_owned() } else { " ".repeat(word.len()) };
                    lines.push(format!("  {word}{line}"));
                }
            }
        }
        if lines.is_empty() {
            lines.push("No step is needed.".to_owned());
        }
        lines.iter().map(|line| self.comment(line)).collect()
    }

    /// The whole grammar. `declarations` are the parts of `source` that are not rules.
    pub fn text(&self, source: &str, declarations: &[Span]) -> String {
        let plain = &self.transformed.plain;
        let order = plain.order();
        let mut parts: Vec<_> =
            declarations.iter().map(|span| format!("{}\n", &source[span.range()])).collect();
        parts.push(self.reserved(&order, declarations));
        parts.push(
            self.transformed.caveats(self.grammar).iter().map(|it| self.comment(it)).collect(),
        );
        let rules = |ids: &[NonterminalId]| {
            self.rules(ids.iter().map(|id| (plain.entries.contains(id), &plain.rules[*id])))
        };
        match self.speller {
            Some(_) => parts.push(rules(&order)),
            None => {
                let families = order.chunk_by(|&a, &b| plain.rules[a].of == plain.rules[b].of);
                parts.extend(families.map(rules));
            }
        }
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }

    /// Declares the literals that only dropped alternatives had, so that they stay tokens.
    fn reserved(&self, order: &[NonterminalId], declarations: &[Span]) -> String {
        let Plain { rules, .. } = &self.transformed.plain;
        let symbols = order.iter().flat_map(|&id| rules[id].alternatives.iter().flatten());
        let used: TokenSet = symbols.filter_map(|symbol| symbol.token()).collect();
        let is_lost = |&id: &TokenId| {
            let token = &self.grammar.tokens[id];
            let is_declared = declarations.iter().any(|span| span.to(token.span) == *span);
            self.speller.is_none()
                && token.literal().is_some()
                && !used.contains(id)
                && !is_declared
        };
        let lost = self.grammar.tokens.ids().filter(is_lost);
        lost.map(|id| format!("token {};\n", self.grammar.spelling(id))).collect()
    }

    fn comment(&self, line: &str) -> String {
        format!("{} {line}\n", if self.speller.is_some() { "#" } else { "//" })
    }

    /// Rules, each with whether it is an entry.
    fn rules<'r>(&self, rules: impl Iterator<Item = (bool, &'r PlainRule)> + Clone) -> String {
        let Some(speller) = &self.speller else {
            return rules.map(|(is_entry, rule)| self.language_rule(is_entry, rule)).collect();
        };
        let head = |rule: &PlainRule| speller.rule(&rule.name);
        let widths = rules.clone().map(|(_, rule)| head(rule).chars().count());
        let width = widths.max().unwrap_or(0);
        let show = |(_, rule): (bool, &PlainRule)| {
            let (head, all) = (head(rule), self.alternatives(rule, "ε"));
            let line = format!("{head:width$} -> {}\n", all.join(" | "));
            match line.chars().count() <= MAX_LINE {
                true => line,
                false => {
                    format!("{head:width$} -> {}\n", all.join(&format!("\n{:width$}  | ", "")))
                }
            }
        };
        rules.map(show).collect()
    }

    fn language_rule(&self, is_entry: bool, rule: &PlainRule) -> String {
        let mut text = String::new();
        let label = self.grammar.rules[rule.of].label.as_ref().filter(|_| rule.role == Role::Rule);
        text.extend(label.map(|label| format!("#[label = {label:?}]\n")));
        if !rule.greedy.is_empty() {
            let tokens: Vec<_> = rule.greedy.iter().map(|it| self.grammar.spelling(it)).collect();
            text += &format!("#[greedy({})]\n", tokens.join(", "));
        }
        let head = format!("{}{} =", if is_entry { "pub " } else { "" }, rule.name);
        let all = self.alternatives(rule, "()");
        let line = format!("{head} {};\n", all.join(" | "));
        match line.chars().count() <= MAX_LINE || all.len() == 1 {
            true => text + &line,
            false => format!("{text}{head}\n    | {};\n", all.join("\n    | ")),
        }
    }

    fn alternatives(&self, rule: &PlainRule, empty: &str) -> Vec<String> {
        let rules = &self.transformed.plain.rules;
        let symbol = |symbol: &Symbol| match (*symbol, &self.speller) {
            (Symbol::Rule(id), Some(speller)) => speller.rule(&rules[id].name),
            (Symbol::Rule(id), None) => rules[id].name.clone(),
            (Symbol::Token(id), Some(speller)) => speller.terminal(&self.grammar.tokens[id].name),
            (Symbol::Token(id), None) => self.grammar.spelling(id),
        };
        let sequence = |symbols: &Vec<Symbol>| match symbols.is_empty() {
            true => empty.to_owned(),
            false => symbols.iter().map(symbol).collect::<Vec<_>>().join(" "),
        };
        rule.alternatives.iter().map(sequence).collect()
    }
}
