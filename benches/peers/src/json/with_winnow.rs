//! winnow on bytes, with `dispatch!` and an error that holds nothing.

use winnow::ascii::digit1;
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, opt, peek, repeat, separated, terminated,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};

use super::output::{List, Output, Token};

type Result<T> = winnow::Result<T, EmptyError>;

pub(super) fn parse<'a, T: Output<'a>>(input: &'a str) -> Option<T> {
    (space, value).parse(input.as_bytes()).ok().map(|((), value)| value)
}

fn value<'a, T: Output<'a>>(input: &mut &'a [u8]) -> Result<T> {
    let bare = dispatch! { peek(any);
        b'"' => string.map(T::string),
        b'-' | b'0'..=b'9' => number.map(T::number),
        b'[' => list(b'[', value::<T>, b']').map(List::from_vec).map(T::array),
        b'{' => list(b'{', member::<T>, b'}').map(List::from_vec).map(T::object),
        b't' => "true".map(|_| T::bool(true)),
        b'f' => "false".map(|_| T::bool(false)),
        b'n' => "null".map(|_| T::null()),
        _ => fail,
    };
    terminated(bare, space).parse_next(input)
}

fn member<'a, T: Output<'a>>(input: &mut &'a [u8]) -> Result<T::Member> {
    let (key, (), _, (), value) = (string, space, b':', space, value).parse_next(input)?;
    Ok(T::member(key, value))
}

fn list<'a, T>(
    opener: u8,
    item: impl Parser<&'a [u8], T, EmptyError>,
    closer: u8,
) -> impl Parser<&'a [u8], Vec<T>, EmptyError> {
    delimited((opener, space), separated(0.., item, (b',', space)), closer)
}

fn string<'a>(input: &mut &'a [u8]) -> Result<Token<'a>> {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | 0..0x20));
    let escape = dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, AsChar::is_hex_digit).void(),
        _ => fail,
    };
    let rest = repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain()));
    let token = (b'"', plain(), rest, b'"').take().parse_next(input)?;
    // SAFETY: it is a whole token.
    Ok(unsafe { Token::new(token) })
}

fn number<'a>(input: &mut &'a [u8]) -> Result<Token<'a>> {
    let whole = (opt(b'-'), alt((b'0'.void(), digit1.void())));
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    let token = (whole, opt((b'.', digit1)), opt(exponent)).take().parse_next(input)?;
    // SAFETY: it is a whole token.
    Ok(unsafe { Token::new(token) })
}

fn space(input: &mut &[u8]) -> Result<()> {
    take_while(0.., (b' ', b'\t', b'\r', b'\n')).void().parse_next(input)
}
