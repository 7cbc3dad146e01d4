//! Derivations in the rules as written, by brute force. Precedence and `greedy` play no part.

use ll1_core::Grammar;
use ll1_core::grammar::{Alternative, Item, ItemKind, Repeat, RuleId, TokenId};
use ll1_core::ids::IdVec;

/// Whether `rule` derives `tokens`.
pub fn is_sentence(grammar: &Grammar, rule: RuleId, tokens: &[TokenId]) -> bool {
    count(grammar, rule, tokens) > 0
}

/// Whether it does so in several ways.
pub fn is_ambiguous(grammar: &Grammar, rule: RuleId, tokens: &[TokenId]) -> bool {
    count(grammar, rule, tokens) > 1
}

/// For each position, in how many ways something ends there. Nothing counts higher than two.
type Ends = Vec<u8>;

fn count(grammar: &Grammar, rule: RuleId, tokens: &[TokenId]) -> u8 {
    let places = tokens.len() + 1;
    let mut counter =
        Counter { tokens, rules: grammar.rules.map(|_| vec![vec![0; places]; places]) };
    for start in (0..places).rev() {
        let from: Ends = (0..places).map(|at| u8::from(at == start)).collect();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (id, written) in grammar.rules.iter() {
                let ends = counter.choice(&written.alternatives, &from);
                grew |= ends != counter.rules[id][start];
                counter.rules[id][start] = ends;
            }
        }
    }
    counter.rules[rule][0][tokens.len()]
}

fn sum(one: &Ends, other: &Ends) -> Ends {
    one.iter().zip(other).map(|(a, b)| (a + b).min(2)).collect()
}

struct Counter<'a> {
    tokens: &'a [TokenId],
    /// The ends of each rule from each start.
    rules: IdVec<RuleId, Vec<Ends>>,
}

impl Counter<'_> {
    fn choice(&self, alternatives: &[Alternative], from: &Ends) -> Ends {
        let ends =
            |it: &Alternative| it.items.iter().fold(from.clone(), |at, item| self.item(item, &at));
        let ordinary = alternatives.iter().filter(|it| !it.recovery);
        ordinary.fold(vec![0; from.len()], |all, it| sum(&all, &ends(it)))
    }

    fn item(&self, item: &Item, from: &Ends) -> Ends {
        match &item.kind {
            ItemKind::Empty => from.clone(),
            ItemKind::Literal(wanted) | ItemKind::Token(wanted) => {
                let read =
                    self.tokens.iter().zip(from).map(|(it, ways)| ways * u8::from(it == wanted));
                [0].into_iter().chain(read).collect()
            }
            ItemKind::Rule(rule) => {
                let starts = from.iter().zip(&self.rules[*rule]);
                let each = starts.flat_map(|(&ways, ends)| std::iter::repeat_n(ends, ways.into()));
                each.fold(vec![0; from.len()], |all, ends| sum(&all, ends))
            }
            ItemKind::OneOf(_) => unreachable!("a set of tokens is written out for the oracles"),
            ItemKind::Optional(item) => sum(from, &self.item(item, from)),
            ItemKind::Group(alternatives) => self.choice(alternatives, from),
            ItemKind::Repeat(repeat) => {
                let separator = repeat.separator.as_ref();
                let between =
                    |at: &Ends| separator.map_or(at.clone(), |it| self.item(&it.item, at));
                let mut list = vec![0; from.len()];
                for _ in 0..=from.len() {
                    list = self.item(&repeat.item, &sum(from, &between(&list)));
                }
                if separator.is_some_and(|it| it.trailing) {
                    list = sum(&list, &between(&list));
                }
                if repeat.at_least_one { list } else { sum(from, &list) }
            }
        }
    }
}

/// A child of a node in a tree.
#[derive(Clone, Debug)]
pub struct Child<'a> {
    /// The name of its rule or token.
    pub name: &'a str,
    /// Its value, as `Debug` writes it.
    pub value: String,
}

/// The value of each of `items` as `Debug` would write it, if `children` are what they match.
pub fn item_values(
    grammar: &Grammar,
    items: &[Item],
    children: &[Child<'_>],
) -> Option<Vec<String>> {
    let all = Matcher { grammar, children }.sequence(items, 0);
    all.into_iter().find(|(end, _)| *end == children.len()).map(|(_, values)| values)
}

/// Each method gives every way to match from a position, with where it ends, longer ones first.
struct Matcher<'a> {
    grammar: &'a Grammar,
    children: &'a [Child<'a>],
}

impl Matcher<'_> {
    fn sequence(&self, items: &[Item], at: usize) -> Vec<(usize, Vec<String>)> {
        let start = vec![(at, Vec::new())];
        items.iter().fold(start, |ways, item| self.extend(&ways, item, true))
    }

    /// Each way with `item` after it. Of those that end at one place, only the first is kept.
    fn extend(
        &self,
        ways: &[(usize, Vec<String>)],
        item: &Item,
        keep: bool,
    ) -> Vec<(usize, Vec<String>)> {
        let mut longer: Vec<(usize, Vec<String>)> = Vec::new();
        for (at, values) in ways {
            for (end, value) in self.item(item, *at) {
                if longer.iter().all(|way| way.0 != end) {
                    longer
                        .push((end, values.iter().cloned().chain(keep.then_some(value)).collect()));
                }
            }
        }
        longer
    }

    fn item(&self, item: &Item, at: usize) -> Vec<(usize, String)> {
        let child = |name: &str| {
            let child = self.children.get(at).filter(|child| child.name == name);
            child.map(|child| (at + 1, child.value.clone())).into_iter().collect()
        };
        match &item.kind {
            ItemKind::Empty => vec![(at, "()".to_owned())],
            ItemKind::Literal(id) | ItemKind::Token(id) => child(&self.grammar.tokens[*id].name),
            ItemKind::OneOf(_) => unreachable!("a set of tokens is written out for the oracles"),
            ItemKind::Rule(id) => child(&self.grammar.rules[*id].name),
            ItemKind::Optional(item) => {
                let some =
                    self.item(item, at).into_iter().map(|(end, it)| (end, format!("Some({it})")));
                some.chain([(at, "None".to_owned())]).collect()
            }
            ItemKind::Group(alternatives) => {
                let ways = |it: &Alternative| -> Vec<_> {
                    let all = self.sequence(&it.items, at).into_iter();
                    all.map(|(end, values)| (end, tuple(&it.items, values))).collect()
                };
                alternatives.iter().flat_map(ways).collect()
            }
            ItemKind::Repeat(repeat) => {
                let lists = self.repeat(repeat, at).into_iter().rev();
                lists.map(|(end, values)| (end, format!("[{}]", values.join(", ")))).collect()
            }
        }
    }

    fn repeat(&self, repeat: &Repeat, at: usize) -> Vec<(usize, Vec<String>)> {
        let mut open = vec![(at, Vec::new())];
        let mut lists = if repeat.at_least_one { Vec::new() } else { open.clone() };
        while !open.is_empty() {
            open = self.extend(&open, &repeat.item, true);
            lists.extend(open.iter().cloned());
            if let Some(separator) = &repeat.separator {
                open = self.extend(&open, &separator.item, false);
                lists.extend(open.iter().filter(|_| separator.trailing).cloned());
            }
        }
        lists
    }
}

/// The value of a sequence with no action, which leaves out literals unless one stands alone.
fn tuple(items: &[Item], values: Vec<String>) -> String {
    let is_valued = |item: &Item| items.len() == 1 || !matches!(item.kind, ItemKind::Literal(_));
    let valued = items.iter().zip(values).filter(|(item, _)| is_valued(item));
    match &valued.map(|(_, value)| value).collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        all => format!("({})", all.join(", ")),
    }
}
