//! Kinds of token, and where one was found.

/// A kind of token or skip, numbered as in the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token(pub u16);

impl Token {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// Text that is no token, or a token that the parser did not ask for. No rule accepts it.
    pub const INVALID: Self = Self(u16::MAX);
}

/// A token in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: Token,
    pub start: usize,
    pub end: usize,
}
