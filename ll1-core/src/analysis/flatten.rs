//! From the items of written alternatives to plain productions with readable names.
//!
//! A group, an option or a repetition becomes a nonterminal named by its own text, such as `stat*`,
//! and is shared by all that are written alike. That changes no rule's sets and no verdict. The
//! productions of a parser (see `lower`) are shaped for values and speed, and read badly.

use std::collections::HashMap;

use super::plain::{Plain, Production, Row, Symbol};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Item, ItemKind, Notation, Repeat};

/// The most characters in a helper's name. A longer one is cut short.
const MAX_NAME: usize = 36;

/// Adds the productions of `grammar` to `plain`, which has its rules and tokens.
pub(super) fn productions(grammar: &Grammar, plain: &mut Plain) {
    let mut flattener = Flattener { plain, grammar, helpers: HashMap::new(), later: Vec::new() };
    for id in grammar.written_order() {
        let alternative = grammar.alternative(id);
        let rhs = flattener.sequence(&alternative.items).symbols;
        flattener.plain.add(Production { lhs: id.rule.into(), rhs, span: alternative.span });
    }
    let mut later = flattener.later;
    later.sort_by_key(|production| production.lhs);
    later.into_iter().for_each(|production| plain.add(production));
}

/// Symbols, and how they were written.
#[derive(Clone, Default)]
struct Phrase {
    symbols: Vec<Symbol>,
    text: String,
}

impl Phrase {
    fn then(&self, next: &Self) -> Self {
        let text = format!("{} {}", self.text, next.text);
        Self { symbols: [&self.symbols[..], &next.symbols].concat(), text }
    }

    fn bracketed(self) -> Self {
        Self { text: format!("({})", self.text), ..self }
    }
}

struct Flattener<'g> {
    plain: &'g mut Plain,
    grammar: &'g Grammar,
    /// Each helper by its whole text.
    helpers: HashMap<String, Row>,
    /// The productions of helpers, which are numbered after the written ones.
    later: Vec<Production>,
}

impl Flattener<'_> {
    fn sequence(&mut self, items: &[Item]) -> Phrase {
        let mut all = Phrase::default();
        for item in items {
            let Phrase { symbols, text } = self.item(item);
            all.symbols.extend(symbols);
            all.text.extend([if all.text.is_empty() { "" } else { " " }, &text]);
        }
        all
    }

    fn item(&mut self, item: &Item) -> Phrase {
        match &item.kind {
            ItemKind::Empty => Phrase::default().bracketed(),
            &ItemKind::Literal(id) | &ItemKind::Token(id) => {
                let name = self.plain.name(Symbol::Terminal(id));
                let text = match self.grammar.notation {
                    Notation::Language => self.grammar.spelling(id),
                    Notation::Textbook if name.chars().all(char::is_alphanumeric) => {
                        name.to_owned()
                    }
                    Notation::Textbook => format!("{name:?}"),
                };
                Phrase { symbols: vec![Symbol::Terminal(id)], text }
            }
            &ItemKind::Rule(rule) => {
                let name = &self.plain.rows[rule.into()];
                let is_phrase = self.grammar.notation == Notation::Textbook && name.contains(' ');
                let text = if is_phrase { format!("<{name}>") } else { name.clone() };
                Phrase { symbols: vec![Symbol::Nonterminal(rule.into())], text }
            }
            ItemKind::Optional(inner) => {
                let inner = self.item(inner);
                self.helper(format!("{}?", inner.text), item.span, |_| {
                    vec![inner.symbols, Vec::new()]
                })
            }
            ItemKind::Group(alternatives) => {
                let mut all: Vec<_> =
                    alternatives.iter().map(|it| self.sequence(&it.items)).collect();
                if all.len() == 1 {
                    return all.remove(0).bracketed();
                }
                let text = Vec::from_iter(all.iter().map(|it| &*it.text)).join(" | ");
                self.helper(format!("({text})"), item.span, |_| {
                    all.into_iter().map(|it| it.symbols).collect()
                })
            }
            ItemKind::Repeat(repeat) => self.repeat(repeat, item.span),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, span: Span) -> Phrase {
        let item = self.item(&repeat.item);
        let Some(separator) = &repeat.separator else {
            let star = self.star(&item, span);
            if !repeat.at_least_one {
                return star;
            }
            return self
                .helper(format!("{}+", item.text), span, |_| vec![item.then(&star).symbols]);
        };
        let between = self.item(&separator.item);
        let suffix = if separator.trailing { "?" } else { "" };
        let name = |operator: &str| format!("({} {operator} {}{suffix})", item.text, between.text);
        let more = if separator.trailing {
            // After a separator comes the rest of the list, which may be empty.
            let text = format!("({} {})?", between.text, name("**"));
            let rest = self.reserve(name("**"));
            let more = self.helper(text, span, |_| vec![between.then(&rest.0).symbols, Vec::new()]);
            self.define(&rest, span, |_| vec![item.then(&more).symbols, Vec::new()]);
            more
        } else {
            self.star(&between.then(&item).bracketed(), span)
        };
        let list = item.then(&more).symbols;
        match repeat.at_least_one {
            true => self.helper(name("++"), span, |_| vec![list]),
            false => self.helper(name("**"), span, |_| vec![list, Vec::new()]),
        }
    }

    fn star(&mut self, item: &Phrase, span: Span) -> Phrase {
        self.helper(format!("{}*", item.text), span, |again| {
            vec![item.then(again).symbols, Vec::new()]
        })
    }

    fn helper(
        &mut self,
        text: String,
        span: Span,
        choices: impl FnOnce(&Phrase) -> Vec<Vec<Symbol>>,
    ) -> Phrase {
        let reserved = self.reserve(text);
        self.define(&reserved, span, choices);
        reserved.0
    }

    /// The helper with this text, and its row if that is new.
    fn reserve(&mut self, text: String) -> (Phrase, Option<Row>) {
        let known = self.helpers.get(&text).copied();
        let row = known.unwrap_or_else(|| self.plain.add_row(shortened(&text)));
        self.helpers.insert(text.clone(), row);
        (Phrase { symbols: vec![Symbol::Nonterminal(row)], text }, known.is_none().then_some(row))
    }

    fn define(
        &mut self,
        helper: &(Phrase, Option<Row>),
        span: Span,
        choices: impl FnOnce(&Phrase) -> Vec<Vec<Symbol>>,
    ) {
        if let (phrase, Some(lhs)) = helper {
            self.later.extend(choices(phrase).into_iter().map(|rhs| Production {
                lhs: *lhs,
                rhs,
                span,
            }));
        }
    }
}

fn shortened(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= MAX_NAME {
        return text.to_owned();
    }
    chars[..MAX_NAME - 9].iter().chain(&['…']).chain(&chars[chars.len() - 8..]).collect()
}
