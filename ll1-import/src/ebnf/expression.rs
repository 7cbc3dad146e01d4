//! The right side of a rule in ABNF or EBNF, where a terminal is a set of characters.

use ll1_core::Span;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::regex::Count;

/// Sets are merged only up to this size, since each merge takes time in proportion to it.
const MAX_MERGED_RANGES: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

/// [`Definitions`](super::Definitions) limits how deep these nest, so code may recurse over them.
#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// One character of a set that is not empty.
    Set(ClassUnicode),
    /// Several characters, which in a rule are one token.
    Text(String),
    Name(String),
    /// With no parts, it matches the empty string.
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, Count),
    /// What the first matches and the second does not.
    Except(Box<[Expression; 2]>),
}

impl Expression {
    pub(crate) fn new(kind: Kind, span: impl Into<Span>) -> Self {
        Self { kind, span: span.into() }
    }

    /// The parts one after another. A sequence among them gives its own parts.
    pub(crate) fn sequence(parts: impl IntoIterator<Item = Self>, span: impl Into<Span>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part.kind {
                Kind::Sequence(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        Self::joined(flat, Kind::Sequence, span.into())
    }

    /// One of the parts. A range and the sets next to it become one set, so that fewer characters
    /// must be told apart.
    pub(crate) fn choice(parts: impl IntoIterator<Item = Self>, span: impl Into<Span>) -> Self {
        let is_range = |set: &ClassUnicode| set.iter().any(|it| it.start() < it.end());
        let mut merged: Vec<Self> = Vec::new();
        for mut part in parts {
            while let (Some(Self { kind: Kind::Set(last), span }), Kind::Set(set)) =
                (merged.last(), &mut part.kind)
                && last.ranges().len() + set.ranges().len() <= MAX_MERGED_RANGES
                && (is_range(last) || is_range(set))
            {
                set.union(last);
                part.span = span.to(part.span);
                merged.pop();
            }
            merged.push(part);
        }
        Self::joined(merged, Kind::Choice, span.into())
    }

    fn joined(parts: Vec<Self>, join: fn(Vec<Self>) -> Kind, span: Span) -> Self {
        match <[Self; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => Self::new(join(parts), span),
        }
    }

    /// The characters of a text, each in either case if `ignore_case`.
    pub(crate) fn spelled(text: &str, ignore_case: bool, span: Span) -> Self {
        let forms = |c: char| match ignore_case {
            true => [c.to_ascii_lowercase(), c.to_ascii_uppercase()],
            false => [c, c],
        };
        Self::sequence(text.chars().map(|c| Self::new(Kind::Set(set_of(forms(c))), span)), span)
    }

    pub(crate) fn repeated(self, count: Count, span: impl Into<Span>) -> Self {
        Self::new(Kind::Repeat(Box::new(self), count), span)
    }

    /// The expressions directly inside this one.
    pub(crate) fn parts(&self) -> &[Self] {
        match &self.kind {
            Kind::Set(_) | Kind::Text(_) | Kind::Name(_) => &[],
            Kind::Sequence(parts) | Kind::Choice(parts) => parts,
            Kind::Repeat(inner, _) => std::slice::from_ref(inner),
            Kind::Except(sides) => &sides[..],
        }
    }

    /// The parts of a choice, or else the expression itself.
    pub(crate) fn alternatives(&self) -> &[Self] {
        if let Kind::Choice(parts) = &self.kind { parts } else { std::slice::from_ref(self) }
    }

    /// This expression and all inside it, in the order of the text, each with its depth.
    pub(crate) fn walk(&self) -> impl Iterator<Item = (&Self, usize)> {
        let mut waiting = vec![(self, 0)];
        std::iter::from_fn(move || {
            let (next, depth) = waiting.pop()?;
            waiting.extend(next.parts().iter().rev().map(|part| (part, depth + 1)));
            Some((next, depth))
        })
    }

    /// The names in it, with where each stands.
    pub(crate) fn names(&self) -> impl Iterator<Item = (&str, Span)> {
        self.walk().filter_map(|(it, _)| match &it.kind {
            Kind::Name(name) => Some((&**name, it.span)),
            _ => None,
        })
    }

    /// Calls `change` on all inside this expression, inner ones first, and then on it.
    pub(crate) fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        let parts = match &mut self.kind {
            Kind::Set(_) | Kind::Text(_) | Kind::Name(_) => &mut [],
            Kind::Sequence(parts) | Kind::Choice(parts) => &mut parts[..],
            Kind::Repeat(inner, _) => std::slice::from_mut(&mut **inner),
            Kind::Except(sides) => &mut sides[..],
        };
        parts.iter_mut().for_each(|part| part.rewrite(change));
        change(self);
    }
}

pub(crate) fn set_of(characters: impl IntoIterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.into_iter().map(|c| ClassUnicodeRange::new(c, c)))
}

/// The characters with the numbers from `first` to `last`, if there are any.
pub(crate) fn range(first: u32, last: u32) -> Option<ClassUnicodeRange> {
    let is_surrogate = |number: u32| (0xD800..0xE000).contains(&number);
    let first = char::from_u32(if is_surrogate(first) { 0xE000 } else { first })?;
    let last = char::from_u32(if is_surrogate(last) { 0xD7FF } else { last }).unwrap_or(char::MAX);
    (first <= last).then(|| ClassUnicodeRange::new(first, last))
}

pub(crate) fn contains(set: &ClassUnicode, c: char) -> bool {
    set.iter().any(|it| (it.start()..=it.end()).contains(&c))
}

/// The characters that a set lacks.
pub(crate) fn complement(set: &ClassUnicode) -> ClassUnicode {
    let mut others = set.clone();
    // Between two ranges that only the surrogates part, `negate` would find their own two ends.
    if contains(set, '\u{D7FF}') && contains(set, '\u{E000}') {
        others.push(ClassUnicodeRange::new('\u{D7FF}', '\u{E000}'));
    }
    others.negate();
    others
}

/// How many characters a set has.
pub(crate) fn size(set: &ClassUnicode) -> usize {
    set.iter().map(ClassUnicodeRange::len).sum()
}
