//! The first reading of a sentence, by its definition: try every alternative in written order.
//!
//! The grammar must have no left recursion. Precedence and `greedy` play no part.

use std::collections::HashMap;

use ll1_core::Grammar;
use ll1_core::grammar::{Item, ItemKind, Repeat, RuleId, TokenId};

/// The rules of a reading in post-order, each with its alternative and the tokens that it covers.
pub type Reading = Vec<(RuleId, usize, std::ops::Range<usize>)>;

/// The reading of `tokens` from the first entry that wins, if they are a sentence.
pub fn first_reading(grammar: &Grammar, tokens: &[TokenId]) -> Option<Reading> {
    let mut reader = Reader { grammar, tokens, known: HashMap::new() };
    let ways = reader.rule(grammar.entries[0], 0);
    ways.into_iter().find(|(end, _)| *end == tokens.len()).map(|(_, reading)| reading)
}

/// Each place where something can end, with the first reading that ends there. They are in order.
type Ways = Vec<(usize, Reading)>;

fn add(ways: &mut Ways, more: impl IntoIterator<Item = (usize, Reading)>) {
    for way in more {
        if ways.iter().all(|(end, _)| *end != way.0) {
            ways.push(way);
        }
    }
}

struct Reader<'a> {
    grammar: &'a Grammar,
    tokens: &'a [TokenId],
    known: HashMap<(RuleId, usize), Ways>,
}

impl Reader<'_> {
    fn rule(&mut self, rule: RuleId, at: usize) -> Ways {
        if let Some(ways) = self.known.get(&(rule, at)) {
            return ways.clone();
        }
        let mut ways = Ways::new();
        for (index, alternative) in self.grammar.rules[rule].alternatives.iter().enumerate() {
            let matched = self.sequence(&alternative.items, at).into_iter();
            add(
                &mut ways,
                matched.map(|(end, it)| (end, [it, vec![(rule, index, at..end)]].concat())),
            );
        }
        self.known.insert((rule, at), ways.clone());
        ways
    }

    /// Each of `ways`, followed by each way of `next`.
    fn then(&mut self, ways: Ways, mut next: impl FnMut(&mut Self, usize) -> Ways) -> Ways {
        let mut longer = Ways::new();
        for (at, reading) in ways {
            add(
                &mut longer,
                next(self, at).into_iter().map(|(end, it)| (end, [&reading[..], &it].concat())),
            );
        }
        longer
    }

    fn sequence(&mut self, items: &[Item], at: usize) -> Ways {
        let start = vec![(at, Reading::new())];
        items.iter().fold(start, |ways, item| self.then(ways, |this, at| this.item(item, at)))
    }

    fn item(&mut self, item: &Item, at: usize) -> Ways {
        match &item.kind {
            ItemKind::Empty => or_nothing(Ways::new(), at),
            ItemKind::Literal(token) | ItemKind::Token(token) => Vec::from_iter(
                (self.tokens.get(at) == Some(token)).then(|| (at + 1, Reading::new())),
            ),
            ItemKind::OneOf(_) => unreachable!("a set of tokens is written out for the oracles"),
            ItemKind::Rule(rule) => self.rule(*rule, at),
            ItemKind::Optional(item) => or_nothing(self.item(item, at), at),
            ItemKind::Repeat(repeat) if repeat.at_least_one => self.list(repeat, at),
            ItemKind::Repeat(repeat) => or_nothing(self.list(repeat, at), at),
            ItemKind::Group(alternatives) => {
                let mut ways = Ways::new();
                alternatives.iter().for_each(|it| add(&mut ways, self.sequence(&it.items, at)));
                ways
            }
        }
    }

    /// One item or more.
    fn list(&mut self, repeat: &Repeat, at: usize) -> Ways {
        let first = self.item(&repeat.item, at);
        self.then(first, |this, at| {
            let Some(separator) = &repeat.separator else {
                return or_nothing(this.list(repeat, at), at);
            };
            let separated = this.item(&separator.item, at);
            let more = this.then(separated, |this, at| match separator.trailing {
                true => or_nothing(this.list(repeat, at), at),
                false => this.list(repeat, at),
            });
            or_nothing(more, at)
        })
    }
}

fn or_nothing(mut ways: Ways, at: usize) -> Ways {
    add(&mut ways, [(at, Reading::new())]);
    ways
}
