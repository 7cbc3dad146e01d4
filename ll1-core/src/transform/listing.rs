//! Writes a transformed grammar in the notation that it came in, so that it reads back.

use std::collections::HashSet;

use super::Transformed;
use crate::diagnostic::Span;
use crate::grammar::{
    Alternative, Grammar, Item, ItemKind, Notation, Rule, RuleId, TokenId, print,
};
use crate::ids::Id;
use crate::plain::{PlainRule, Symbol};
use crate::productions::{NonterminalId, Role};
use crate::textbook::Speller;

/// The text of a transformed grammar.
pub struct Listing<'a> {
    grammar: &'a Grammar,
    transformed: &'a Transformed,
    /// The grammar's tokens with the names of the transformed rules, for the printer.
    renamed: Grammar,
    /// Textbook notation needs one.
    speller: Option<Speller>,
}

impl<'a> Listing<'a> {
    pub fn new(grammar: &'a Grammar, transformed: &'a Transformed) -> Self {
        let names = transformed.plain.rules.values().map(|rule| rule.name.as_str());
        let names = names.filter(|name| !name.is_empty());
        let speller = (grammar.notation == Notation::Textbook).then(|| Speller::new(names));
        let rules = transformed.plain.rules.values().map(|it| Rule::new(&it.name, Span::default()));
        let renamed = Grammar { rules: rules.collect(), ..grammar.clone() };
        Self { grammar, transformed, renamed, speller }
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

    /// The whole grammar. `declarations` are the parts of its files that are not rules.
    pub fn text(&self, files: &[&str], declarations: &[Span]) -> String {
        let plain = &self.transformed.plain;
        let order = plain.order();
        let quote = |span: &Span| format!("{}\n", &files[usize::from(span.file().0)][span.range()]);
        let mut parts: Vec<_> = declarations.iter().map(quote).collect();
        parts.push(self.reserved(&order, declarations));
        parts.push(
            self.transformed.caveats(self.grammar).iter().map(|it| self.comment(it)).collect(),
        );
        if self.speller.is_some() && order.iter().any(|&id| plain.rules[id].lookahead.is_some()) {
            parts.push(self.comment("This grammar is not LL(1). Read it with --lookahead."));
        }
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
        let rules = &self.transformed.plain.rules;
        let listed = order.iter().filter(|&&id| rules[id].role != Role::Set);
        let symbols = listed.flat_map(|&id| rules[id].alternatives.iter().flatten());
        let used: HashSet<_> = symbols.collect();
        let is_lost = |&id: &TokenId| {
            let token = &self.grammar.tokens[id];
            let is_declared = declarations.iter().any(|span| span.contains(token.span));
            self.speller.is_none()
                && token.literal().is_some()
                && !used.contains(&Symbol::Token(id))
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
        let symbol = |symbol: &Symbol| match *symbol {
            Symbol::Rule(id) => head(&self.transformed.plain.rules[id]),
            Symbol::Token(id) => speller.terminal(&self.grammar.tokens[id].name),
        };
        let sequence = |symbols: &Vec<Symbol>| match symbols.is_empty() {
            true => "ε".to_owned(),
            false => symbols.iter().map(symbol).collect::<Vec<_>>().join(" "),
        };
        let show = |(_, rule): (bool, &PlainRule)| {
            let all: Vec<_> = rule.alternatives.iter().map(sequence).collect();
            let joined = |bar: &str| format!("{:width$} -> {}\n", head(rule), all.join(bar));
            let line = joined(" | ");
            let fits = line.chars().count() <= print::MAX_LINE;
            if fits { line } else { joined(&format!("\n{:width$}  | ", "")) }
        };
        rules.map(show).collect()
    }

    fn language_rule(&self, is_entry: bool, plain: &PlainRule) -> String {
        let span = Span::default();
        let item = |symbol: &Symbol| match *symbol {
            Symbol::Rule(id) => Item::new(ItemKind::Rule(RuleId::new(id.index())), span),
            Symbol::Token(id) if self.grammar.soft_keywords.contains_key(&id) => {
                self.grammar.item_for(&[id].into_iter().collect(), span)
            }
            Symbol::Token(id) => Item::new(ItemKind::Token(id), span),
        };
        let token = |symbol: &Symbol| if let Symbol::Token(id) = *symbol { Some(id) } else { None };
        let alternative = |it: &Vec<_>| Alternative::new(it.iter().map(item).collect(), span);
        let alternatives = if plain.role == Role::Set {
            let tokens = plain.alternatives.iter().flatten().filter_map(token).collect();
            vec![Alternative::new(vec![self.grammar.item_for(&tokens, span)], span)]
        } else {
            plain.alternatives.iter().map(alternative).collect()
        };
        let rule = Rule {
            label: self.grammar.rules[plain.of].label.clone().filter(|_| plain.role == Role::Rule),
            greedy: plain.greedy.iter().map(|token| (token, span)).collect(),
            lookahead: plain.lookahead,
            alternatives,
            ..Rule::new(&plain.name, span)
        };
        print::definition(&self.renamed, &rule, is_entry) + "\n"
    }
}
