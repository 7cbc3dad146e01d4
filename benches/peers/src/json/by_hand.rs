//! The practical limit: a scanner fused into recursive descent by hand, with SSE2 on strings and
//! white space. It has no error reporting and no guard against deep nesting.
//!
//! Each function takes the offset where its part starts and gives the offset after it.

use super::output::{List, Output, Token};

pub(super) fn parse<'a, T: Output<'a>>(input: &'a str) -> Option<T> {
    let input = input.as_bytes();
    let (value, at) = value(input, space(input, 0))?;
    (space(input, at) == input.len()).then_some(value)
}

/// Inlined into the two loops, so that only arrays and objects cost a call.
#[inline(always)]
fn value<'a, T: Output<'a>>(input: &'a [u8], at: usize) -> Option<(T, usize)> {
    let word = |word: &[u8]| input[at..].starts_with(word).then_some(at + word.len());
    match byte(input, at) {
        b'"' => string(input, at).map(|end| (T::string(token(input, at, end)), end)),
        b'-' | b'0'..=b'9' => number(input, at).map(|end| (T::number(token(input, at, end)), end)),
        b'[' => array(input, at),
        b'{' => object(input, at),
        b't' => word(b"true").map(|end| (T::bool(true), end)),
        b'f' => word(b"false").map(|end| (T::bool(false), end)),
        b'n' => word(b"null").map(|end| (T::null(), end)),
        _ => None,
    }
}

#[inline(never)]
fn array<'a, T: Output<'a>>(input: &'a [u8], at: usize) -> Option<(T, usize)> {
    let (items, end) = list(
        input,
        at,
        b']',
        #[inline(always)]
        |at| value::<T>(input, at),
    )?;
    Some((T::array(items), end))
}

#[inline(never)]
fn object<'a, T: Output<'a>>(input: &'a [u8], at: usize) -> Option<(T, usize)> {
    let (members, end) = list(
        input,
        at,
        b'}',
        #[inline(always)]
        |at| member::<T>(input, at),
    )?;
    Some((T::object(members), end))
}

#[inline(always)]
fn member<'a, T: Output<'a>>(input: &'a [u8], at: usize) -> Option<(T::Member, usize)> {
    if byte(input, at) != b'"' {
        return None;
    }
    let key_end = string(input, at)?;
    let colon = space(input, key_end);
    if byte(input, colon) != b':' {
        return None;
    }
    let (value, end) = value(input, space(input, colon + 1))?;
    Some((T::member(token(input, at, key_end), value), end))
}

#[inline(always)]
fn list<I, L: List<I>>(
    input: &[u8],
    opener: usize,
    closer: u8,
    item: impl Fn(usize) -> Option<(I, usize)>,
) -> Option<(L, usize)> {
    let mut items = L::default();
    let mut at = space(input, opener + 1);
    if byte(input, at) == closer {
        return Some((items, at + 1));
    }
    loop {
        let (item, end) = item(at)?;
        items.add(item);
        at = space(input, end);
        match byte(input, at) {
            b',' => at = space(input, at + 1),
            other => return (other == closer).then_some((items, at + 1)),
        }
    }
}

#[inline(always)]
fn string(input: &[u8], quote: usize) -> Option<usize> {
    let mut at = quote + 1;
    loop {
        at = runs::plain(input, at);
        at += match (byte(input, at), byte(input, at + 1)) {
            (b'"', _) => return Some(at + 1),
            (b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't') => 2,
            (b'\\', b'u') if input.get(at + 2..at + 6)?.iter().all(u8::is_ascii_hexdigit) => 6,
            _ => return None,
        };
    }
}

#[inline(always)]
fn number(input: &[u8], mut at: usize) -> Option<usize> {
    let digits = |at| {
        let end = scalar_run(input, at, |byte| byte.is_ascii_digit());
        (end > at).then_some(end)
    };
    if byte(input, at) == b'-' {
        at += 1;
    }
    at = if byte(input, at) == b'0' { at + 1 } else { digits(at)? };
    if byte(input, at) == b'.' {
        at = digits(at + 1)?;
    }
    if byte(input, at) | 0x20 == b'e' {
        at = digits(at + 1 + usize::from(matches!(byte(input, at + 1), b'+' | b'-')))?;
    }
    Some(at)
}

/// Most runs of white space are of no byte or one, which is not worth a vector.
#[inline(always)]
fn space(input: &[u8], at: usize) -> usize {
    let next = byte(input, at);
    if next > b' ' || !is_space(next) {
        at
    } else if byte(input, at + 1) > b' ' {
        at + 1
    } else {
        runs::space(input, at + 1)
    }
}

/// No token goes on with a zero, so that can stand for the end.
#[inline(always)]
fn byte(input: &[u8], at: usize) -> u8 {
    input.get(at).copied().unwrap_or(0)
}

#[inline(always)]
fn token(input: &[u8], start: usize, end: usize) -> Token<'_> {
    // SAFETY: the callers have just matched a token there.
    unsafe { Token::new(input.get_unchecked(start..end)) }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

fn is_plain(byte: u8) -> bool {
    !matches!(byte, b'"' | b'\\' | ..0x20)
}

#[inline(always)]
fn scalar_run(input: &[u8], mut at: usize, goes_on: impl Fn(u8) -> bool) -> usize {
    while at < input.len() && goes_on(input[at]) {
        at += 1;
    }
    at
}

#[cfg(target_arch = "x86_64")]
mod runs {
    use std::arch::x86_64::*;

    // SAFETY, for every block here: all of x86-64 has SSE2, and the load is of bytes in `input`.

    #[inline(always)]
    pub(super) fn plain(input: &[u8], at: usize) -> usize {
        run(input, at, super::is_plain, |bytes| unsafe {
            let control = _mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(0x1f)), bytes);
            _mm_movemask_epi8(_mm_or_si128(control, either(bytes, b'"', b'\\')))
        })
    }

    #[inline(always)]
    pub(super) fn space(input: &[u8], at: usize) -> usize {
        run(input, at, super::is_space, |bytes| unsafe {
            let spaces = _mm_or_si128(either(bytes, b' ', b'\n'), either(bytes, b'\t', b'\r'));
            _mm_movemask_epi8(spaces) ^ 0xffff
        })
    }

    #[inline(always)]
    fn either(bytes: __m128i, a: u8, b: u8) -> __m128i {
        let equal = |byte: u8| unsafe { _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8)) };
        unsafe { _mm_or_si128(equal(a), equal(b)) }
    }

    /// `stops` gives a bit for each of sixteen bytes that `goes_on` refuses.
    #[inline(always)]
    fn run(
        input: &[u8],
        mut at: usize,
        goes_on: impl Fn(u8) -> bool,
        stops: impl Fn(__m128i) -> i32,
    ) -> usize {
        while at + 16 <= input.len() {
            match stops(unsafe { _mm_loadu_si128(input.as_ptr().add(at).cast()) }) {
                0 => at += 16,
                mask => return at + mask.trailing_zeros() as usize,
            }
        }
        super::scalar_run(input, at, goes_on)
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod runs {
    pub(super) fn plain(input: &[u8], at: usize) -> usize {
        super::scalar_run(input, at, super::is_plain)
    }

    pub(super) fn space(input: &[u8], at: usize) -> usize {
        super::scalar_run(input, at, super::is_space)
    }
}
