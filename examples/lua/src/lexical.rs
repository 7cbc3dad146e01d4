//! What section 3.1 of Lua's manual asks of tokens beyond their patterns: where a long bracket
//! ends, and what numerals and strings mean.

use std::borrow::Cow;
use std::str;

use crate::ast::Number;

/// The hook of strings and comments: how much of `rest` belongs to the token that `opener` starts.
pub fn long_bracket(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let level = equals(opener.strip_suffix(b"[")?.iter().rev());
    let mut at = 0;
    loop {
        at += rest[at..].iter().position(|&byte| byte == b']')? + 1;
        if equals(rest[at..].iter()) == level && rest.get(at + level) == Some(&b']') {
            return Some(at + level + 1);
        }
    }
}

fn equals<'a>(bytes: impl Iterator<Item = &'a u8>) -> usize {
    bytes.take_while(|&&byte| byte == b'=').count()
}

/// The value of a `Numeral` token.
pub fn numeral(token: &[u8]) -> Result<Number, &'static str> {
    let value = |text: &str| match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        None => text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok(),
    };
    str::from_utf8(token).ok().and_then(value).ok_or("malformed number")
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(16));
    let digits = digits.collect::<Option<Vec<u32>>>().filter(|digits| !digits.is_empty())?;
    if whole == text {
        // An integer that is too large wraps around.
        let value = digits.iter().fold(0, |value, &digit| value << 4 | i64::from(digit));
        return Some(Number::Integer(value));
    }

    if !exponent.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let mut scale = exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64;
    let mut bits = 0_u64;
    for digit in digits {
        if bits >> 60 == 0 {
            bits = bits << 4 | u64::from(digit);
        } else {
            // Digits that do not fit matter only to the rounding.
            bits |= u64::from(digit != 0);
            scale += 4.0;
        }
    }
    // The whole scale may be out of range when the result is not, so it is applied in halves.
    let scale = scale.clamp(-2000.0, 2000.0) as i32;
    Some(Number::Float(bits as f64 * 2_f64.powi(scale / 2) * 2_f64.powi(scale - scale / 2)))
}

/// The value of a `LiteralString` token.
pub fn string(token: &[u8]) -> Result<Cow<'_, [u8]>, &'static str> {
    if token.starts_with(b"[") {
        let bracket = equals(token[1..].iter()) + 2;
        return Ok(long_string(&token[bracket..token.len() - bracket]));
    }
    let mut rest = &token[1..token.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(at) = rest.iter().position(|&byte| byte == b'\\') {
        value.extend_from_slice(&rest[..at]);
        rest = escape(&rest[at + 1..], &mut value).ok_or("invalid escape sequence")?;
    }
    value.extend_from_slice(rest);
    Ok(Cow::Owned(value))
}

/// Drops a leading line break, and makes each of the others one `\n`.
fn long_string(body: &[u8]) -> Cow<'_, [u8]> {
    let mut rest = after_line_break(body).unwrap_or(body);
    if !rest.contains(&b'\r') {
        return Cow::Borrowed(rest);
    }
    let mut value = Vec::with_capacity(rest.len());
    while let [first, others @ ..] = rest {
        let after = after_line_break(rest);
        value.push(if after.is_some() { b'\n' } else { *first });
        rest = after.unwrap_or(others);
    }
    Cow::Owned(value)
}

fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}

/// Appends the meaning of the escape whose backslash stands before `text`. Gives what follows it.
fn escape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (&first, rest) = text.split_first()?;
    let (byte, rest) = match first {
        b'a' => (0x07, rest),
        b'b' => (0x08, rest),
        b'f' => (0x0c, rest),
        b'n' => (b'\n', rest),
        b'r' => (b'\r', rest),
        b't' => (b'\t', rest),
        b'v' => (0x0b, rest),
        b'\\' | b'"' | b'\'' => (first, rest),
        b'\r' | b'\n' => (b'\n', after_line_break(text)?),
        b'x' => (number(rest.get(..2)?, 16)?.try_into().ok()?, &rest[2..]),
        b'0'..=b'9' => {
            let length = text.iter().take(3).take_while(|byte| byte.is_ascii_digit()).count();
            (number(&text[..length], 10)?.try_into().ok()?, &text[length..])
        }
        b'z' => {
            let spaces = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r'));
            return Some(&rest[spaces.count()..]);
        }
        b'u' => {
            let rest = rest.strip_prefix(b"{")?;
            let length = rest.iter().position(|&byte| byte == b'}')?;
            push_utf8(number(&rest[..length], 16).filter(|code| code >> 31 == 0)?, value);
            return Some(&rest[length + 1..]);
        }
        _ => return None,
    };
    value.push(byte);
    Some(rest)
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    let digits = str::from_utf8(digits).ok().filter(|digits| !digits.starts_with('+'))?;
    u32::from_str_radix(digits, radix).ok()
}

/// Lua encodes any 31 bits, as UTF-8 did at first, so `char` will not do.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let followers = (code.ilog2() - 1) / 5;
    value.push(!(0x7f >> followers) | (code >> (6 * followers)) as u8);
    value.extend((0..followers).rev().map(|at| 0x80 | (code >> (6 * at)) as u8 & 0x3f));
}

/// The Lua code in a file: all of it but a first line that starts with `#`, as Lua loads it.
/// That line's break stays, so lines keep their numbers.
pub fn code(file: &[u8]) -> &[u8] {
    match file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file) {
        [b'#', ..] => &file[file.iter().position(|&byte| byte == b'\n').unwrap_or(file.len())..],
        _ => file,
    }
}
