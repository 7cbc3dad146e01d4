//! A token's pattern, which displays as a person would write it for the regex crate.

use std::fmt::{self, Write};

/// The readers limit how deep these nest, so code may recurse over them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Regex {
    Text(String),
    Class(Class),
    /// Any one character.
    Any,
    /// The end of the input.
    End,
    Fragment(String),
    /// With no parts, it matches the empty string.
    Sequence(Vec<Regex>),
    /// With no parts, it matches nothing.
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, Count),
    /// The regex, heeding case if this says so and ignoring it otherwise.
    Case(bool, Box<Regex>),
}

/// One character of a set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Class {
    pub(crate) negated: bool,
    pub(crate) members: Vec<Member>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Member {
    /// Both ends are included.
    Range(char, char),
    /// The characters with a Unicode property, or if `negated` those without it.
    Property { name: String, negated: bool },
}

/// How often something repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    /// Whether it takes as little as it can.
    pub(crate) lazy: bool,
}

impl Count {
    pub(crate) const OPTIONAL: Self = Self { min: 0, max: Some(1), lazy: false };
    pub(crate) const ZERO_OR_MORE: Self = Self { min: 0, max: None, lazy: false };
    pub(crate) const ONE_OR_MORE: Self = Self { min: 1, max: None, lazy: false };
}

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Choice,
    Sequence,
    Atom,
}

impl Regex {
    /// Matches the empty string.
    pub(crate) const EMPTY: Self = Self::Sequence(Vec::new());
    /// Matches no string.
    pub(crate) const NOTHING: Self = Self::Choice(Vec::new());

    /// The parts one after another, in the simplest form.
    pub(crate) fn sequence(parts: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Choice(none) if none.is_empty() => return Self::NOTHING,
                Self::Sequence(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        <[Self; 1]>::try_from(flat).map_or_else(Self::Sequence, |[only]| only)
    }

    /// One of the parts, in the simplest form.
    pub(crate) fn choice(parts: Vec<Self>) -> Self {
        let flat = parts
            .into_iter()
            .flat_map(|it| if let Self::Choice(inner) = it { inner } else { vec![it] });
        <[Self; 1]>::try_from(Vec::from_iter(flat)).map_or_else(Self::Choice, |[only]| only)
    }

    /// The regexes directly inside this one.
    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(inner, _) | Self::Case(_, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Whether the fragment `name` stands in it.
    pub(crate) fn names(&self, name: &str) -> bool {
        matches!(self, Self::Fragment(it) if it == name)
            || self.parts().iter().any(|it| it.names(name))
    }

    /// The regex with what `replacement` gives in place of each fragment, if it gives anything.
    pub(crate) fn replaced(&self, replacement: &mut dyn FnMut(&str) -> Option<Self>) -> Self {
        let mut each = |parts: &[Self]| parts.iter().map(|it| it.replaced(replacement)).collect();
        match self {
            Self::Sequence(parts) => Self::sequence(each(parts)),
            Self::Choice(parts) => Self::choice(each(parts)),
            Self::Fragment(name) => replacement(name).unwrap_or_else(|| self.clone()),
            Self::Repeat(inner, count) => match inner.replaced(replacement) {
                none if none == Self::NOTHING && count.min == 0 => Self::EMPTY,
                none if none == Self::NOTHING => none,
                inner => Self::Repeat(Box::new(inner), *count),
            },
            Self::Case(heeded, inner) => Self::Case(*heeded, Box::new(inner.replaced(replacement))),
            _ => self.clone(),
        }
    }

    fn binding(&self) -> Binding {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) if parts.len() == 1 => parts[0].binding(),
            Self::Choice(parts) if !parts.is_empty() => Binding::Choice,
            Self::Text(text) if text.chars().count() != 1 => Binding::Sequence,
            Self::Sequence(_) | Self::Repeat(..) => Binding::Sequence,
            _ => Binding::Atom,
        }
    }

    /// Writes it, in parentheses if it binds less tightly than `needed`.
    fn write(&self, f: &mut fmt::Formatter<'_>, needed: Binding) -> fmt::Result {
        if self.binding() < needed { write!(f, "({self})") } else { write!(f, "{self}") }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.chars().try_for_each(|c| character(f, c, r"\.+*?()|[]{}^$")),
            Self::Class(class) => class.fmt(f),
            Self::Any => f.write_str("(?s:.)"),
            Self::End => f.write_str(r"\z"),
            Self::Fragment(name) => write!(f, "(?&{name})"),
            Self::Sequence(parts) if parts.len() == 1 => parts[0].fmt(f),
            Self::Sequence(parts) => parts.iter().try_for_each(|it| it.write(f, Binding::Sequence)),
            Self::Choice(parts) if parts.is_empty() => Class::default().fmt(f),
            Self::Choice(parts) => parts
                .iter()
                .enumerate()
                .try_for_each(|(at, part)| write!(f, "{}{part}", if at == 0 { "" } else { "|" })),
            Self::Repeat(regex, count) => {
                regex.write(f, Binding::Atom)?;
                count.fmt(f)
            }
            Self::Case(true, regex) => write!(f, "(?-i:{regex})"),
            Self::Case(false, regex) => write!(f, "(?i:{regex})"),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SPECIAL: &str = r"\[]^-&~";
        match (&self.members[..], self.negated) {
            ([], false) => return f.write_str(r"[^\s\S]"),
            ([], true) => return Regex::Any.fmt(f),
            (&[Member::Range(first, last)], false) if first == last => {
                return Regex::Text(first.to_string()).fmt(f);
            }
            _ => f.write_str(if self.negated { "[^" } else { "[" })?,
        }
        for member in &self.members {
            match *member {
                Member::Range(first, last) if first == last => character(f, first, SPECIAL)?,
                Member::Range(first, last) => {
                    character(f, first, SPECIAL)?;
                    f.write_char('-')?;
                    character(f, last, SPECIAL)?;
                }
                Member::Property { ref name, negated } => {
                    write!(f, r"\{}{{{name}}}", if negated { 'P' } else { 'p' })?;
                }
            }
        }
        f.write_char(']')
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (0, Some(1)) => f.write_char('?'),
            (0, None) => f.write_char('*'),
            (1, None) => f.write_char('+'),
            (min, None) => write!(f, "{{{min},}}"),
            (min, Some(max)) if min == max => write!(f, "{{{min}}}"),
            (min, Some(max)) => write!(f, "{{{min},{max}}}"),
        }?;
        f.write_str(if self.lazy { "?" } else { "" })
    }
}

/// Writes a character that stands for itself. All but printable ASCII is written by its number.
fn character(f: &mut fmt::Formatter<'_>, c: char, special: &str) -> fmt::Result {
    match c {
        '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default()),
        _ if special.contains(c) => write!(f, r"\{c}"),
        ' '..='~' => f.write_char(c),
        '\0'..='\u{FF}' => write!(f, r"\x{:02X}", u32::from(c)),
        _ => write!(f, r"\u{{{:04X}}}", u32::from(c)),
    }
}
