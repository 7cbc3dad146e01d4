//! Making and adjusting a grammar from a program, with no text to read.

use std::collections::HashMap;

use super::{Alternative, Grammar, Item, ItemKind, Notation, Pattern, Rule, RuleId, Token};
use crate::diagnostic::Span;

/// Builds a [`Grammar`] from plain productions.
///
/// A symbol that has a production is a rule. Any other is a terminal that matches its own spelling,
/// with white space skipped.
///
/// ```
/// use ll1_core::Builder;
///
/// let mut grammar = Builder::new("list")
///     .production("list", &["number", "list"])
///     .production("list", &[])
///     .build();
/// assert!(grammar.set_pattern("number", "[0-9]+"));
/// assert!(!grammar.set_start("sum"));
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    start: String,
    productions: Vec<(String, Vec<String>)>,
}

impl Builder {
    /// A grammar that starts at the rule of this name, and has no productions yet.
    pub fn new(start: &str) -> Self {
        Self { start: start.to_owned(), productions: Vec::new() }
    }

    /// Adds `rule → symbols`. With no symbols, or only `""`, it is the empty string.
    pub fn production(&mut self, rule: &str, symbols: &[&str]) -> &mut Self {
        let symbols = symbols.iter().filter(|it| !it.is_empty()).map(|&it| it.to_owned());
        self.productions.push((rule.to_owned(), symbols.collect::<Vec<_>>()));
        self
    }

    /// The grammar. The span of each production is `n..n + 1`, where `n` productions came before.
    pub fn build(&self) -> Grammar {
        let mut grammar = Grammar::empty();
        let spans = (0..).map(|at| Span::from(at..at + 1));
        let productions = || self.productions.iter().zip(spans.clone());
        let mut rules: HashMap<&str, RuleId> = HashMap::new();
        let heads = productions().map(|((name, _), span)| (name, span));
        for (name, span) in heads.chain([(&self.start, Span::default())]) {
            rules.entry(name).or_insert_with(|| grammar.rules.push(Rule::new(name, span)));
        }
        let mut tokens = HashMap::new();
        for ((name, symbols), span) in productions() {
            let items = symbols.iter().map(|symbol| {
                let new = || {
                    grammar.tokens.push(Token::new(symbol, Pattern::Literal(symbol.clone()), span))
                };
                let kind = match rules.get(&**symbol) {
                    Some(&rule) => ItemKind::Rule(rule),
                    None => ItemKind::Literal(*tokens.entry(symbol).or_insert_with(new)),
                };
                Item::new(kind, span)
            });
            let alternative = Alternative::new(items.collect::<Vec<_>>(), span);
            grammar.rules[rules[&**name]].alternatives.push(alternative);
        }
        grammar.entries.push(rules[&*self.start]);
        grammar.notation = Notation::Textbook;
        grammar.skip_white_space();
        grammar
    }
}

impl Grammar {
    /// Makes the rule of this name the only start rule, and says whether there is such a rule.
    #[must_use]
    pub fn set_start(&mut self, name: &str) -> bool {
        let Some((start, _)) = self.rules.iter().find(|(_, rule)| rule.name == name) else {
            return false;
        };
        let former = std::mem::replace(&mut self.entries, vec![start]);
        // A textbook grammar starts at its first rule only by default.
        if self.notation == Notation::Language {
            self.also_used.extend(former);
        }
        true
    }

    /// Makes the terminal of this name match a regex, and says whether there is such a terminal.
    /// The syntax is the regex crate's, and is checked when the grammar is first used to scan.
    #[must_use]
    pub fn set_pattern(&mut self, name: &str, regex: &str) -> bool {
        let is_it =
            |token: &&mut Token| token.name == name && !token.skip && token.pattern != Pattern::End;
        let Some(token) = self.tokens.values_mut().find(is_it) else { return false };
        token.pattern = Pattern::Regex(regex.to_owned());
        token.named = true;
        true
    }

    #[doc(hidden)]
    pub fn skip_white_space(&mut self) {
        let pattern = Pattern::Regex(r"\s+".to_owned());
        self.tokens
            .push(Token { skip: true, ..Token::new("white space", pattern, Span::default()) });
    }
}
