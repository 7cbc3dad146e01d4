//! A JSON value that borrows from its source. Numbers and strings are decoded when they are asked
//! for, so parsing copies no text and loses no digit.

use std::borrow::Cow;

/// Any JSON value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(Number<'a>),
    /// A string.
    String(Text<'a>),
    /// The items of an array.
    Array(Vec<Value<'a>>),
    /// The members of an object in written order, with any that repeat a key.
    Object(Vec<(Text<'a>, Value<'a>)>),
}

/// A number as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number<'a>(&'a str);

impl<'a> Number<'a> {
    /// Wraps a `NUMBER` token.
    #[inline]
    pub fn new(token: &'a str) -> Self {
        Self(token)
    }

    /// Its value, if it is written as an integer and fits.
    pub fn to_i64(self) -> Option<i64> {
        self.0.parse().ok()
    }

    /// The nearest float, if that is finite.
    pub fn to_f64(self) -> Option<f64> {
        self.0.parse().ok().filter(|value: &f64| value.is_finite())
    }
}

/// A string as it is written, quotes and escapes included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<'a>(&'a str);

impl<'a> Text<'a> {
    /// Wraps a `STRING` token.
    #[inline]
    pub fn quoted(token: &'a str) -> Self {
        Self(token)
    }

    /// What the string means. A surrogate without its partner becomes U+FFFD.
    pub fn decode(self) -> Cow<'a, str> {
        let mut rest = &self.0[1..self.0.len() - 1];
        if !rest.contains('\\') {
            return Cow::Borrowed(rest);
        }
        // An escape stands for one UTF-16 unit, and two of them may make one character.
        let mut units = Vec::with_capacity(rest.len());
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let (unit, length) = escape(escaped);
            units.extend(plain.encode_utf16().chain([unit]));
            rest = &escaped[length..];
        }
        units.extend(rest.encode_utf16());
        Cow::Owned(String::from_utf16_lossy(&units))
    }
}

/// The meaning and the length of the escape whose backslash stands before `text`.
fn escape(text: &str) -> (u16, usize) {
    let byte = match text.as_bytes()[0] {
        b'u' => return (u16::from_str_radix(&text[1..5], 16).expect("the token has digits"), 5),
        b'b' => 0x08,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        other => other,
    };
    (byte.into(), 1)
}
