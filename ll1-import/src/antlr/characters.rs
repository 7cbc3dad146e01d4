//! Reads the escapes of ANTLR's literals and sets.

use std::str::Chars;

use ll1_core::Diagnostic;

use super::ast::Word;
use crate::codes;
use crate::regex::{Class, Member};

type Fallible<T> = Result<T, Box<Diagnostic>>;

/// The code points between UTF-16's first and last surrogate, which are no characters.
const SURROGATES: std::ops::RangeInclusive<u32> = 0xD800..=0xDFFF;

/// One member of a literal or a set.
enum Unit {
    /// A code point, and whether it was written with a backslash.
    Point(u32, bool),
    Property(Member),
}

/// The text of a literal. `None` if it has half of a surrogate pair, and so matches no text.
pub(super) fn literal(word: &Word) -> Fallible<Option<String>> {
    let mut units = Vec::new();
    for point in points(word)? {
        match char::from_u32(point) {
            Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            None => units.push(point as u16),
        }
    }
    if units.is_empty() {
        return Err(invalid(word, "a literal cannot be empty"));
    }
    Ok(String::from_utf16(&units).ok())
}

/// The set `'a'..'z'`.
pub(super) fn range(first: &Word, last: &Word) -> Fallible<Class> {
    let only = |word: &Word| match points(word)?[..] {
        [point] => Ok(point),
        _ => Err(invalid(word, "each end of a range must be one character")),
    };
    Ok(Class { negated: false, members: between(only(first)?, only(last)?, last)? })
}

/// The set `[a-z_]`.
pub(super) fn set(word: &Word) -> Fallible<Class> {
    let (units, mut members) = (units(word)?, Vec::new());
    let mut rest = &units[..];
    while let [first, others @ ..] = rest {
        rest = match (first, others) {
            (
                &Unit::Point(from, _),
                &[Unit::Point(0x2D, false), Unit::Point(to, _), ref after @ ..],
            ) => {
                members.extend(between(from, to, word)?);
                after
            }
            (&Unit::Point(only, _), _) => {
                members.extend(between(only, only, word)?);
                others
            }
            (Unit::Property(member), _) => {
                members.push(member.clone());
                others
            }
        };
    }
    Ok(Class { negated: false, members })
}

/// The characters from one code point to another. There may be none.
fn between(first: u32, last: u32, word: &Word) -> Fallible<Vec<Member>> {
    if first > last {
        return Err(invalid(word, "this range ends before it starts"));
    }
    let first = if SURROGATES.contains(&first) { SURROGATES.end() + 1 } else { first };
    let last = if SURROGATES.contains(&last) { SURROGATES.start() - 1 } else { last };
    let ends = char::from_u32(first).zip(char::from_u32(last)).filter(|_| first <= last);
    Ok(ends.map(|(first, last)| Member::Range(first, last)).into_iter().collect())
}

fn points(word: &Word) -> Fallible<Vec<u32>> {
    let point = |unit| match unit {
        Unit::Point(point, _) => Ok(point),
        Unit::Property(_) => Err(invalid(word, "a Unicode property can stand only in a set")),
    };
    units(word)?.into_iter().map(point).collect()
}

/// What stands between the quotes or brackets of a word.
fn units(word: &Word) -> Fallible<Vec<Unit>> {
    let (mut chars, mut units) = (word.text[1..word.text.len() - 1].chars(), Vec::new());
    while let Some(c) = chars.next() {
        units.push(match c {
            '\\' => escape(&mut chars).map_err(|message| invalid(word, &message))?,
            _ => Unit::Point(c.into(), false),
        });
    }
    Ok(units)
}

fn escape(chars: &mut Chars<'_>) -> Result<Unit, String> {
    let c = match chars.next().unwrap_or('\\') {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'b' => '\u{8}',
        'f' => '\u{C}',
        'u' => {
            let digits = braced(chars).unwrap_or_else(|| chars.take(4).collect());
            let point = u32::from_str_radix(&digits, 16).ok().filter(|&it| it <= char::MAX.into());
            let point =
                point.ok_or_else(|| format!("`{digits}` is not the number of a character"))?;
            return Ok(Unit::Point(point, true));
        }
        sign @ ('p' | 'P') => {
            let name = braced(chars).ok_or("a Unicode property is written like `\\p{Letter}`")?;
            if regex_syntax::parse(&format!(r"\p{{{name}}}")).is_err() {
                return Err(format!("ll1 does not know the Unicode property `{name}`"));
            }
            return Ok(Unit::Property(Member::Property { name, negated: sign == 'P' }));
        }
        other => other,
    };
    Ok(Unit::Point(c.into(), true))
}

fn braced(chars: &mut Chars<'_>) -> Option<String> {
    let (inside, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
    *chars = rest.chars();
    Some(inside.to_owned())
}

fn invalid(word: &Word, message: &str) -> Box<Diagnostic> {
    Diagnostic::new(codes::SYNTAX, word.span, message).into()
}
