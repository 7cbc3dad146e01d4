//! The tokens of a grammar as data: a deterministic automaton over classes of characters.

use super::keywords::Keywords;
use super::nested::Nest; // Only with Nesting.
use super::token::Token;

/// Stands in for the next byte at the end of the input. It never occurs in UTF-8.
pub const NO_BYTE: u8 = 0xFF;

pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The state that matches nothing and leads nowhere.
const DEAD: u16 = 0;

/// In [`Tables::flags`]: the parser never sees the token.
pub const SKIP: u8 = 1;
/// In [`Tables::flags`]: the token counts only where the parser can take it.
pub const CONTEXTUAL: u8 = 2;
/// In [`Tables::flags`]: some of the token's texts are keywords.
pub const HAS_KEYWORDS: u8 = 4;

/// In [`Tables::flags`]: the text is the start of the next token or skip.
pub const MORE: u8 = 8; // Only with More.

/// Given what a token's pattern matched and the rest of the text, says how much more is the token's.
pub type TextHook = fn(&str, &str) -> Option<usize>;
/// The same for bytes.
pub type ByteHook = fn(&[u8], &[u8]) -> Option<usize>;

/// The function after a token's `with`.
#[derive(Clone, Copy, Debug)]
pub enum Hook {
    Text(TextHook),
    Bytes(ByteHook),
}

/// A state of the automaton at an offset in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub at: usize,
    pub state: u16,
}

/// A state that reads nothing, and goes on in one of two others by the text around it.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    /// Whether it looks at the one character before, and not at those that follow.
    pub is_behind: bool,
    /// Whether it looks from before the character that was read last.
    pub is_late: bool,
    /// The state to read that text from.
    pub pattern: u16,
    /// Where to go on if the pattern is found, and where if not.
    pub next: [u16; 2],
} // Only with LookAround.

/// Everything that scanning needs to know of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The class of each byte, or for text, of each ASCII character.
    pub classes: &'a [u16],
    /// For text beyond ASCII: the first code point of each range.
    pub ranges: &'a [u32],
    /// The class of each of those ranges.
    pub range_classes: &'a [u16],
    /// How many classes there are.
    pub width: usize,
    /// For each state, the state that each class leads to.
    pub edges: &'a [u16],
    /// For each mode, the state to start in.
    pub starts: &'a [u16],
    /// For each state, where its list starts in `winners`. The list at 0 is empty.
    pub accepts: &'a [u16],
    /// Lists of the tokens that match, best first, each ended by 0.
    pub winners: &'a [u16],
    /// For each state, the token that is being read, if only one is possible, and otherwise 0.
    pub begun: &'a [u16],
    /// For each token, its flags.
    pub flags: &'a [u8],
    pub keyword_table: Keywords<'a>,
    /// The tokens that enter a mode, and with `None`, those that leave one. A token may do several.
    pub changes: &'a [(Token, Option<u16>)],
    /// Whether a byte-order mark at the start of the input is scanned like any other text.
    pub keeps_mark: bool,
    /// For each token, the one that the parser sees.
    pub seen_as: &'a [u16], // Only with Aliases.
    pub nests: &'a [Nest], // Only with Nesting.
    /// For each state, its position in `tests`. That is beyond the end if it is no test.
    pub state_tests: &'a [u16], // Only with LookAround.
    pub tests: &'a [Test], // Only with LookAround.
    /// The state in which the pattern of a test has been found.
    pub found: u16, // Only with LookAround.
    pub hooks: &'a [(Token, Hook)],
}

impl<'a> Tables<'a> {
    /// Where scanning starts: after a byte-order mark, unless the grammar reads that itself.
    #[inline]
    pub fn first_position(&self, bytes: &[u8]) -> usize {
        if !self.keeps_mark && bytes.starts_with(BYTE_ORDER_MARK) { 3 } else { 0 }
    }

    /// Whether the parser never sees this token.
    #[inline]
    pub fn is_skip(&self, token: Token) -> bool {
        self.has(token, SKIP)
    }

    /// The token that the parser sees where `token` was scanned.
    #[inline]
    pub fn seen(&self, token: Token) -> Token {
        self.seen_as.get(usize::from(token.0)).map_or(token, |&seen| Token(seen))
    } // Only with Aliases.

    /// Whether `token` has this flag.
    #[inline]
    pub fn has(&self, token: Token, flag: u8) -> bool {
        self.flags.get(usize::from(token.0)).is_some_and(|flags| flags & flag != 0)
    }

    /// The class and the length of the character at `at`, or of the byte if the input is bytes.
    #[inline]
    pub fn class_at(&self, bytes: &[u8], at: usize) -> (u16, usize) {
        match self.classes.get(usize::from(bytes[at])) {
            Some(&class) => (class, 1),
            None => self.wide_class(&bytes[at..]),
        }
    }

    fn wide_class(&self, bytes: &[u8]) -> (u16, usize) {
        let length = (bytes[0].leading_ones() as usize).min(4).min(bytes.len());
        let append = |code: u32, byte: &u8| code << 6 | u32::from(byte & 0x3f);
        let code = bytes[1..length].iter().fold(u32::from(bytes[0] & (0x7f >> length)), append);
        let after = self.ranges.partition_point(|&first| first <= code);
        (self.range_classes[after.saturating_sub(1)], length)
    }

    /// The state that `class` leads to.
    #[inline]
    fn next_state(&self, state: u16, class: u16) -> u16 {
        self.edges[usize::from(state) * self.width + usize::from(class)]
    }

    /// Reads one character, and then all before `limit` that leave the automaton in the same state.
    #[inline]
    pub fn advance(&self, bytes: &[u8], from: Point, limit: usize) -> Option<Point> {
        bytes.get(from.at)?;
        let (class, length) = self.class_at(bytes, from.at);
        let (state, mut at) = (self.next_state(from.state, class), from.at + length);
        if state == DEAD {
            return None;
        }
        while at < limit.min(bytes.len()) {
            let (class, length) = self.class_at(bytes, at);
            if self.next_state(state, class) != state {
                break;
            }
            at += length;
        }
        Some(Point { at, state })
    }

    /// The tokens that match in `state`, best first.
    #[inline]
    pub fn winners(&self, state: u16) -> impl Iterator<Item = Token> + 'a {
        let list = &self.winners[usize::from(self.accepts[usize::from(state)])..];
        list.iter().take_while(|&&token| token != 0).map(|&token| Token(token))
    }
}
