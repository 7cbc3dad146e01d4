//! What a JSON parser makes: a value, or nothing at no cost.

use crate::value::{Number, Text, Value};

/// The actions of a JSON grammar.
pub trait Output<'a>: Sized {
    type Member;
    type Items: List<Self>;
    type Members: List<Self::Member>;

    fn null() -> Self;
    fn bool(value: bool) -> Self;
    fn number(token: Token<'a>) -> Self;
    fn string(token: Token<'a>) -> Self;
    fn array(items: Self::Items) -> Self;
    fn member(key: Token<'a>, value: Self) -> Self::Member;
    fn object(members: Self::Members) -> Self;
}

/// The text of a number or a string. The peers are faster on bytes, and are not made to check them.
pub struct Token<'a>(&'a str);

impl<'a> Token<'a> {
    /// # Safety
    ///
    /// `bytes` is a whole token of a `str`. Tokens start and end with ASCII, so it is UTF-8.
    #[inline(always)]
    pub unsafe fn new(bytes: &'a [u8]) -> Self {
        Self(unsafe { str::from_utf8_unchecked(bytes) })
    }
}

/// Where the items of an array or the members of an object go.
pub trait List<T>: Default {
    /// A vector of `()` allocates nothing, so this costs a recogniser nothing either.
    fn from_vec(items: Vec<T>) -> Self;

    fn add(&mut self, item: T);

    #[inline(always)]
    fn with(mut self, item: T) -> Self {
        self.add(item);
        self
    }
}

impl<T> List<T> for Vec<T> {
    fn from_vec(items: Self) -> Self {
        items
    }

    #[inline(always)]
    fn add(&mut self, item: T) {
        self.push(item);
    }
}

impl List<()> for () {
    fn from_vec(_: Vec<()>) {}
    fn add(&mut self, (): ()) {}
}

impl<'a> Output<'a> for Value<'a> {
    type Member = (Text<'a>, Self);
    type Items = Vec<Self>;
    type Members = Vec<Self::Member>;

    fn null() -> Self {
        Self::Null
    }

    fn bool(value: bool) -> Self {
        Self::Bool(value)
    }

    fn number(token: Token<'a>) -> Self {
        Self::Number(Number::new(token.0))
    }

    fn string(token: Token<'a>) -> Self {
        Self::String(Text::quoted(token.0))
    }

    fn array(items: Self::Items) -> Self {
        Self::Array(items)
    }

    fn member(key: Token<'a>, value: Self) -> Self::Member {
        (Text::quoted(key.0), value)
    }

    fn object(members: Self::Members) -> Self {
        Self::Object(members)
    }
}

impl Output<'_> for () {
    type Member = ();
    type Items = ();
    type Members = ();

    fn null() {}
    fn bool(_: bool) {}
    fn number(_: Token<'_>) {}
    fn string(_: Token<'_>) {}
    fn array((): ()) {}
    fn member(_: Token<'_>, (): ()) {}
    fn object((): ()) {}
}
