//! The values of string and number tokens. Their shape is known to be right.

use crate::Text;

pub(crate) fn integer(token: &str) -> Result<i64, &'static str> {
    let token = token.replace('_', "");
    let (radix, digits) = match token.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, token.as_str()),
    };
    i64::from_str_radix(digits, radix).map_err(|_| "this integer does not fit in 64 bits")
}

pub(crate) fn float(token: &str) -> Result<f64, &'static str> {
    let value = token.replace('_', "").parse().ok();
    let in_range = |value: &f64| !value.is_infinite() || token.ends_with("inf");
    value.filter(in_range).ok_or("this float does not fit in 64 bits")
}

pub(crate) fn string(token: &str) -> Result<Text<'_>, &'static str> {
    let body = &token[1..token.len() - 1];
    if body.contains('\\') { decode(token, body).map(Text::Owned) } else { Ok(body.into()) }
}

/// A line break right after the opening quotes is no part of the string.
pub(crate) fn long_string(token: &str) -> Result<Text<'_>, &'static str> {
    let body = token[3..token.len() - 3].replace("\r\n", "\n");
    decode(token, body.strip_prefix('\n').unwrap_or(&body)).map(Text::Owned)
}

fn decode(token: &str, mut body: &str) -> Result<String, &'static str> {
    if token.starts_with('\'') {
        return Ok(body.to_owned());
    }
    let mut value = String::with_capacity(body.len());
    while let Some((plain, escaped)) = body.split_once('\\') {
        value.push_str(plain);
        // A backslash at the end of a line joins it to the next text.
        if escaped.trim_start_matches([' ', '\t']).starts_with('\n') {
            body = escaped.trim_start_matches([' ', '\t', '\n']);
        } else {
            let (meaning, length) = escape(escaped).ok_or("this string has an invalid escape")?;
            value.push(meaning);
            body = &escaped[length..];
        }
    }
    Ok(value + body)
}

/// The meaning and the length of the escape whose backslash stands before `text`.
fn escape(text: &str) -> Option<(char, usize)> {
    let code = |length| {
        let digits = text.get(1..length).filter(|digits: &&str| !digits.starts_with('+'))?;
        Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, length))
    };
    let meaning = match text.chars().next()? {
        'u' => return code(5),
        'U' => return code(9),
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        itself @ ('"' | '\\') => itself,
        _ => return None,
    };
    Some((meaning, 1))
}
