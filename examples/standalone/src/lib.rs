//! S-expressions. The parser is generated once and checked in, so this crate depends on nothing.

/// The generated parser.
pub mod sexpr;

/// An atom or a list.
#[derive(Debug, PartialEq, Eq)]
pub enum Datum<'a> {
    /// Digits, with or without a minus sign.
    Integer(i64),
    /// Any other word.
    Symbol(&'a str),
    /// Data in parentheses. `'x` is the list `(quote x)`.
    List(Vec<Datum<'a>>),
}
