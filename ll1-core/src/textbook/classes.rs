//! The syntax of character classes such as `[a-z_]`, `[^"]` and `[#x20-#x7E]`.
//!
//! EBNF has the same brackets for an option, so what stands in them must look like characters.

use std::collections::HashSet;
use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::MAX_SYMBOL_BYTES;

/// One member of a class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Member {
    Plain(char),
    /// A character that is written with `\` or `#x`.
    Escaped(char),
    Range(char, char),
    /// A backslash and a letter that is no character, such as `\d`.
    Named(char),
}

/// The length of the class that `rest` goes on with after a `[`, with its `]`. `names` are those of
/// the rules. `expected` says that the grammar has other classes, so that `[eE]` is likely to be one.
pub(super) fn length(rest: &str, names: &HashSet<Rc<str>>, expected: bool) -> Option<usize> {
    let inside = &rest[..closer(rest)?];
    let (negated, members) = members(inside);
    let is_marked = members.iter().any(|it| match *it {
        Member::Range(from, to) => is_run(from, to) || inside.contains(['\\', '#']),
        Member::Escaped(_) | Member::Named(_) => true,
        Member::Plain(_) => false,
    });
    let is_usual = match members[..] {
        [Member::Plain(one), Member::Plain(two)] => {
            one != two && one.eq_ignore_ascii_case(&two) || ["+-", "-+"].contains(&inside)
        }
        _ => members.len() > 4 && inside.bytes().all(|it| it.is_ascii_digit()),
    };
    let is_list = members.len() > 1
        && !inside.contains([' ', '|', '<'])
        && HashSet::<_>::from_iter(&members).len() == members.len();
    let is_class = is_marked || negated || is_usual || expected && is_list;
    (is_class && !has_symbols(inside, &members, names)).then_some(inside.len() + 1)
}

/// Whether brackets hold symbols of the grammar, as `[else-part]`, `["\n"]` and `[^factor]` do.
fn has_symbols(inside: &str, members: &[Member], names: &HashSet<Rc<str>>) -> bool {
    let is_letter = |it: &Member| matches!(it, Member::Plain(c) if c.is_alphabetic());
    let is_range = |it: &Member| matches!(it, Member::Range(..));
    let is_hyphen = |it: &Member| match *it {
        Member::Range(from, to) => {
            from > to || from.is_ascii_uppercase() && to.is_ascii_lowercase()
        }
        _ => false,
    };
    let continues_word = |two: &[Member]| match *two {
        [Member::Plain(one), Member::Range(other, _)]
        | [Member::Range(_, one), Member::Plain(other)] => {
            one.is_alphabetic()
                && other.is_alphabetic()
                && one.is_lowercase() == other.is_lowercase()
        }
        _ => false,
    };
    let is_quoted =
        |quote| inside.trim_start().starts_with(quote) && inside.matches(quote).count() > 1;
    let has_word = match members.iter().filter(|it| is_range(it)).count() {
        0 if inside.contains('\\') => false,
        0 => inside.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| names.contains(it)),
        1 => members.windows(2).any(continues_word),
        _ => members.iter().filter(|it| is_letter(it)).count() > 3,
    };
    has_word
        || names.contains(inside)
        || members.iter().any(is_hyphen)
        || inside.contains(' ') && members.iter().any(is_letter)
        || ['"', '\''].into_iter().any(is_quoted)
}

/// The position of the `]`. In `[^"\]` the backslash is a member, as the W3C has no escapes.
fn closer(rest: &str) -> Option<usize> {
    let near = rest.char_indices().take(MAX_SYMBOL_BYTES / 4).take_while(|(_, c)| !c.is_control());
    let mut closers = near.filter(|&(_, c)| c == ']').map(|(at, _)| at).peekable();
    loop {
        let at = closers.next()?;
        let backslashes = rest[..at].bytes().rev().take_while(|&it| it == b'\\').count();
        let goes_on = closers.peek().is_some_and(|&next| !rest[at..next].contains(' '));
        if backslashes % 2 == 0 || !goes_on {
            return Some(at);
        }
    }
}

/// Whether two characters are digits, or letters of one case, in ascending order.
pub(super) fn is_run(from: char, to: char) -> bool {
    let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
    from < to && from.is_alphanumeric() && to.is_alphanumeric() && kind(from) == kind(to)
}

/// Whether the class is negated, and its members.
fn members(inside: &str) -> (bool, Vec<Member>) {
    let negated = inside.strip_prefix('^').filter(|it| !it.is_empty());
    let mut rest = negated.unwrap_or(inside);
    let mut members = Vec::new();
    while let Some((first, after)) = member(rest) {
        let last = after.strip_prefix('-').or(after.strip_prefix("..")).and_then(member);
        let (next, after) = match (first, last) {
            (
                Member::Plain(from) | Member::Escaped(from),
                Some((Member::Plain(to) | Member::Escaped(to), after)),
            ) => (Member::Range(from, to), after),
            _ => (first, after),
        };
        members.push(next);
        rest = after;
    }
    // In `[ a-z, A-Z ]` the spaces and the comma are no members.
    let is_gap = |it: &Member| matches!(it, Member::Plain(' ' | ',' | '|'));
    let is_spaced =
        inside.trim_end().contains(' ') && inside.starts_with(' ') == inside.ends_with(' ');
    if is_spaced && members.iter().all(|it| is_gap(it) || matches!(it, Member::Range(..))) {
        members.retain(|it| !is_gap(it));
    }
    (negated.is_some(), members)
}

/// The member that `text` starts with, unless it is a range, and the rest of the text.
fn member(text: &str) -> Option<(Member, &str)> {
    for (prefix, most) in [("#x", 8), ("\\x{", 8), ("\\u{", 8), ("\\x", 2), ("\\u", 4), ("\\U", 8)]
    {
        let Some(rest) = text.strip_prefix(prefix) else { continue };
        let length = rest.bytes().take(most).take_while(u8::is_ascii_hexdigit).count();
        if let Some(c) = hexadecimal(&rest[..length]) {
            let rest = &rest[length..];
            let rest = rest.strip_prefix('}').filter(|_| prefix.ends_with('{')).unwrap_or(rest);
            return Some((Member::Escaped(c), rest));
        }
    }
    let mut chars = text.chars();
    let first = chars.next()?;
    let member = match (first == '\\').then(|| chars.next()).flatten() {
        None => Member::Plain(first),
        Some('n') => Member::Escaped('\n'),
        Some('r') => Member::Escaped('\r'),
        Some('t') => Member::Escaped('\t'),
        Some('f') => Member::Escaped('\x0C'),
        Some(letter) if letter.is_alphanumeric() => Member::Named(letter),
        Some(sign) => Member::Escaped(sign),
    };
    Some((member, chars.as_str()))
}

pub(super) fn hexadecimal(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

/// The text of the class that has these ranges.
pub(super) fn spell(ranges: &[(char, char)]) -> String {
    let range =
        |&(from, to): &(char, char)| format!("#x{:X}-#x{:X}", u32::from(from), u32::from(to));
    format!("[{}]", String::from_iter(ranges.iter().map(range)))
}

/// The characters of a class, given with its brackets. `None` if it has an unknown escape.
pub(super) fn characters(class: &str) -> Option<ClassUnicode> {
    let (negated, members) = members(&class[1..class.len() - 1]);
    let mut ranges = Vec::new();
    for member in members {
        match member {
            Member::Plain(c) | Member::Escaped(c) => ranges.push((c, c)),
            Member::Range(from, to) => ranges.push((from, to)),
            Member::Named('d') => ranges.push(('0', '9')),
            Member::Named('w') => ranges.extend([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
            Member::Named('s') => ranges.extend([('\t', '\r'), (' ', ' ')]),
            Member::Named(_) => return None,
        }
    }
    let mut set =
        ClassUnicode::new(ranges.into_iter().map(|(from, to)| ClassUnicodeRange::new(from, to)));
    if negated {
        set.negate();
    }
    Some(set)
}
