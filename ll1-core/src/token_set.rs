//! A set of tokens, as bits.

use crate::grammar::TokenId;
use crate::ids::Id;

/// A set of tokens. The last word is never zero, so equal sets have equal words.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    pub(crate) const EMPTY: &Self = &Self(Vec::new());

    /// Whether `token` is in the set.
    pub fn contains(&self, token: TokenId) -> bool {
        self.0.get(token.index() / 64).is_some_and(|word| word >> (token.index() % 64) & 1 == 1)
    }

    /// Adds a token, and says whether it was new.
    pub fn insert(&mut self, token: TokenId) -> bool {
        let new = !self.contains(token);
        self.reach(token.index() / 64 + 1);
        self.0[token.index() / 64] |= 1 << (token.index() % 64);
        new
    }

    /// Adds all of `other`, and says whether any was new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        self.reach(other.0.len());
        let mut new = 0;
        for (word, more) in self.0.iter_mut().zip(&other.0) {
            new |= more & !*word;
            *word |= more;
        }
        new != 0
    }

    /// Removes every token, and keeps the memory.
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// The tokens in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        Self::trimmed(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect::<Vec<_>>())
    }

    /// The tokens of this set that are not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let theirs = other.0.iter().chain(std::iter::repeat(&0));
        Self::trimmed(self.0.iter().zip(theirs).map(|(a, b)| a & !b).collect::<Vec<_>>())
    }

    /// How many tokens are in one of the sets and not in the other.
    pub fn distance(&self, other: &Self) -> usize {
        let shared = self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones() as usize);
        self.len() + other.len() - 2 * shared.sum::<usize>()
    }

    /// Whether the sets share a token.
    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    /// Whether `other` has every token of this set.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.len() <= other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    /// Whether the set has no token.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many tokens the set has.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The tokens, in the order of their ids.
    pub fn iter(&self) -> Tokens<'_> {
        Tokens { words: &self.0, at: 0, rest: self.0.first().copied().unwrap_or(0) }
    }

    fn reach(&mut self, words: usize) {
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }

    fn trimmed(mut words: Vec<u64>) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        Self(words)
    }
}

/// The tokens of a set, in the order of their ids.
#[derive(Clone)]
pub struct Tokens<'s> {
    words: &'s [u64],
    /// The current word, and those of its bits that are still to come.
    at: usize,
    rest: u64,
}

impl Iterator for Tokens<'_> {
    type Item = TokenId;

    #[inline]
    fn next(&mut self) -> Option<TokenId> {
        while self.rest == 0 {
            self.rest = *self.words.get(self.at + 1)?;
            self.at += 1;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(TokenId::new(self.at * 64 + bit))
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = TokenId>>(tokens: I) -> Self {
        let mut set = Self::default();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}
