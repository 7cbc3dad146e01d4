//! The short sentences of a grammar and their prefixes, by brute force.
//!
//! It reads the rules as written, so precedence and `greedy` take nothing away from the language.

use std::collections::BTreeSet;

use ll1_core::Grammar;
use ll1_core::grammar::{Alternative, Item, ItemKind, Repeat, RuleId, TokenId};
use ll1_core::ids::{Id, IdVec};

/// What the first entry of a grammar matches, up to some number of tokens.
#[derive(Clone, Debug)]
pub struct Language {
    matched: Matched,
    limit: usize,
    terminals: Vec<TokenId>,
}

impl Language {
    /// Enumerates up to `limit` tokens, which may be at most 16.
    pub fn new(grammar: &Grammar, limit: usize) -> Self {
        assert!(limit <= 16 && grammar.tokens.len() <= 256, "a word must fit in 128 bits");
        let mut search = Search { rules: grammar.rules.map(|_| Matched::default()), limit };
        let mut grew = true;
        while grew {
            grew = false;
            for (id, rule) in grammar.rules.iter().rev() {
                let matched = search.choice(&rule.alternatives);
                grew |= matched != search.rules[id];
                search.rules[id] = matched;
            }
        }
        let matched = std::mem::take(&mut search.rules[grammar.entries[0]]);
        Self { matched, limit, terminals: terminals(grammar) }
    }

    /// The sentences, shortest first.
    pub fn sentences(&self) -> impl Iterator<Item = Vec<TokenId>> {
        self.matched.whole.iter().map(|word| word.tokens())
    }

    /// Everything that some sentence of any length starts with, shortest first.
    pub fn prefixes(&self) -> impl Iterator<Item = Vec<TokenId>> {
        self.matched.prefixes.iter().map(|word| word.tokens())
    }

    /// Whether `tokens` are a sentence.
    pub fn contains(&self, tokens: &[TokenId]) -> bool {
        assert!(tokens.len() <= self.limit, "longer than what was enumerated");
        self.matched.whole.contains(&Word::new(tokens))
    }

    /// Whether some sentence, of any length, starts with `tokens`.
    pub fn starts_with(&self, tokens: &[TokenId]) -> bool {
        assert!(tokens.len() <= self.limit, "longer than what was enumerated");
        self.matched.prefixes.contains(&Word::new(tokens))
    }

    /// The tokens that can come after `prefix`, with [`TokenId::END`] if it is a sentence.
    pub fn expected(&self, prefix: &[TokenId]) -> BTreeSet<TokenId> {
        let goes_on = |&token: &TokenId| self.starts_with(&[prefix, &[token]].concat());
        let end = self.contains(prefix).then_some(TokenId::END);
        self.terminals.iter().copied().filter(goes_on).chain(end).collect()
    }
}

/// The tokens that a sentence may hold: all but the skips and the end.
pub fn terminals(grammar: &Grammar) -> Vec<TokenId> {
    grammar.tokens.ids().filter(|&id| id != TokenId::END && !grammar.tokens[id].skip).collect()
}

/// Every string of at most `limit` of the grammar's tokens, sentence or not, shortest first.
pub fn words(grammar: &Grammar, limit: usize) -> Vec<Vec<TokenId>> {
    let terminals = terminals(grammar);
    let mut words = vec![Vec::new()];
    let mut at = 0;
    while let Some(word) = words.get(at).filter(|word| word.len() < limit).cloned() {
        words.extend(terminals.iter().map(|&token| [&word[..], &[token]].concat()));
        at += 1;
    }
    words
}

/// The input that these tokens are: the text of each literal or else its name, with spaces between.
pub fn spell(grammar: &Grammar, tokens: &[TokenId]) -> String {
    let tokens = tokens.iter().map(|&id| &grammar.tokens[id]);
    tokens.map(|token| token.literal().unwrap_or(&token.name)).collect::<Vec<_>>().join(" ")
}

/// Tokens, a byte each. None is zero, so shorter words are smaller numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Word(u128);

impl Word {
    fn new(tokens: &[TokenId]) -> Self {
        Self(tokens.iter().fold(0, |word, token| word << 8 | token.index() as u128))
    }

    fn len(self) -> usize {
        16 - self.0.leading_zeros() as usize / 8
    }

    fn tokens(self) -> Vec<TokenId> {
        let bytes = self.0.to_be_bytes();
        bytes[16 - self.len()..].iter().map(|&byte| TokenId::new(byte.into())).collect()
    }

    fn then(self, other: Self) -> Self {
        Self(self.0.unbounded_shl(8 * other.len() as u32) | other.0)
    }
}

/// What a part of a grammar matches. If that is nothing at any length, there are no prefixes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Matched {
    whole: BTreeSet<Word>,
    prefixes: BTreeSet<Word>,
}

impl Matched {
    fn empty() -> Self {
        Self { whole: [Word(0)].into(), prefixes: [Word(0)].into() }
    }

    fn or(mut self, mut other: Self) -> Self {
        self.whole.append(&mut other.whole);
        self.prefixes.append(&mut other.prefixes);
        self
    }
}

/// What each rule is known to match so far.
struct Search {
    rules: IdVec<RuleId, Matched>,
    limit: usize,
}

impl Search {
    fn choice(&self, alternatives: &[Alternative]) -> Matched {
        let sequence = |alternative: &Alternative| {
            let items = alternative.items.iter();
            items.fold(Matched::empty(), |before, item| self.join(&before, &self.item(item)))
        };
        let ordinary = alternatives.iter().filter(|alternative| !alternative.recovery);
        ordinary.map(sequence).fold(Matched::default(), Matched::or)
    }

    fn item(&self, item: &Item) -> Matched {
        match &item.kind {
            ItemKind::Empty => Matched::empty(),
            ItemKind::Literal(token) | ItemKind::Token(token) => {
                let word = Word::new(&[*token]);
                Matched { whole: [word].into(), prefixes: [Word(0), word].into() }
            }
            ItemKind::OneOf(_) => unreachable!("a set of tokens is written out for the oracles"),
            ItemKind::Rule(rule) => self.rules[*rule].clone(),
            ItemKind::Optional(item) => self.item(item).or(Matched::empty()),
            ItemKind::Repeat(repeat) => self.repeat(repeat),
            ItemKind::Group(alternatives) => self.choice(alternatives),
        }
    }

    fn repeat(&self, repeat: &Repeat) -> Matched {
        let item = self.item(&repeat.item);
        let separator = repeat.separator.as_ref();
        let between = separator.map_or_else(Matched::empty, |it| self.item(&it.item));
        let another = self.join(&between, &item);
        let mut list = item.clone();
        loop {
            let longer = self.join(&list, &another).or(item.clone());
            if longer == list {
                break;
            }
            list = longer;
        }
        if separator.is_some_and(|it| it.trailing) {
            list = self.join(&list, &between).or(list);
        }
        if repeat.at_least_one { list } else { list.or(Matched::empty()) }
    }

    fn join(&self, before: &Matched, after: &Matched) -> Matched {
        if after.prefixes.is_empty() {
            return Matched::default();
        }
        let joined = |ends: &BTreeSet<Word>| -> BTreeSet<Word> {
            let pairs = before.whole.iter().flat_map(|&start| {
                let fits = move |end: &&Word| start.len() + end.len() <= self.limit;
                ends.iter().take_while(fits).map(move |&end| start.then(end))
            });
            pairs.collect()
        };
        Matched {
            whole: joined(&after.whole),
            prefixes: &before.prefixes | &joined(&after.prefixes),
        }
    }
}
