//! Tells whether the text of a token, such as a name, is a keyword.
//!
//! The first eight bytes are read as one number and hashed, so that most names cost one branch.

use super::prelude::Cow;
use super::token::Token;

/// The bit that tells the two cases of a letter apart, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// A literal that the automaton matches as another token.
#[derive(Clone, Debug)]
pub struct Keyword {
    pub text: Cow<'static, str>,
    pub ignore_case: bool,
    /// What the automaton matches it as.
    pub host: Token,
    pub token: Token,
    /// The first eight bytes, with the bits of `either` set.
    head: u64,
    /// The bits of `head` that do not matter, since case does not.
    either: u64,
}

impl Keyword {
    pub const fn new(text: &'static str, ignore_case: bool, host: Token, token: Token) -> Self {
        let (head, either) = spelling(text.as_bytes(), ignore_case);
        Self { text: Cow::Borrowed(text), ignore_case, host, token, head, either }
    }

    /// The same for text that is known only at run time.
    pub fn owning(text: &str, ignore_case: bool, host: Token, token: Token) -> Self {
        let (head, either) = spelling(text.as_bytes(), ignore_case);
        Self { text: Cow::Owned(text.into()), ignore_case, host, token, head, either }
    }

    /// Which of `count` buckets it belongs in.
    pub fn bucket(&self, count: usize) -> usize {
        bucket(self.head, count)
    }

    #[inline]
    fn matches(&self, head: u64, text: &[u8]) -> bool {
        let own = self.text.as_bytes();
        let is_whole =
            || if self.ignore_case { own.eq_ignore_ascii_case(text) } else { own == text };
        head | self.either == self.head && own.len() == text.len() && (own.len() <= 8 || is_whole())
    }
}

/// A hash table of keywords.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// In the order of their buckets.
    pub all: &'a [Keyword],
    /// Where in `all` each bucket starts, and then where the last ends.
    pub buckets: &'a [u16],
}

impl Keywords<'_> {
    /// The keyword from `start` to `end` of `bytes`, which the automaton matched as `host`.
    #[inline]
    pub fn find(&self, host: Token, bytes: &[u8], start: usize, end: usize) -> Option<Token> {
        let text = &bytes[start..end];
        let head = match bytes[start..].first_chunk() {
            Some(&chunk) => u64::from_le_bytes(chunk) & u64::MAX >> (64 - 8 * text.len().min(8)),
            None => spelling(text, false).0,
        };
        let bucket = bucket(head, self.buckets.len() - 1);
        let (first, last) = (self.buckets[bucket], self.buckets[bucket + 1]);
        if first == last {
            return None;
        }
        let mut alike = self.all[usize::from(first)..usize::from(last)].iter();
        alike.find(|it| it.matches(head, text) && it.host == host).map(|it| it.token)
    }
}

/// The fields `head` and `either` of the keyword with this text.
const fn spelling(text: &[u8], ignore_case: bool) -> (u64, u64) {
    let (mut head, mut either, mut at) = (0, 0, 0);
    while at < text.len() && at < 8 {
        head |= (text[at] as u64) << (8 * at);
        if ignore_case && text[at].is_ascii_alphabetic() {
            either |= 0x20 << (8 * at);
        }
        at += 1;
    }
    (head | either, either)
}

/// Fibonacci hashing, the same for both cases of a letter.
#[inline]
fn bucket(head: u64, count: usize) -> usize {
    let hash = (head | CASE_BITS).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
    ((hash * count as u64) >> 32) as usize
}
