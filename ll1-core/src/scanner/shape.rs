//! A pattern in the terms of the automaton: sets of units, and two kinds of look-around.

use regex_syntax::hir::{
    Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, LookSet, Repetition,
};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammar::Input;
use crate::ids::Interner;
use crate::scanner::dfa::Side;
use crate::scanner::pattern;

crate::ids! {
    /// A set of units.
    pub(crate) struct SetId;
}

/// Sorted ranges of units, each with its first and its last.
pub(crate) type Ranges = Vec<(u32, u32)>;

/// A pattern whose classes have been numbered, so that repeating one costs nothing.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Set(SetId),
    All(Vec<Shape>),
    Any(Vec<Shape>),
    Repeat {
        body: Box<Shape>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// Reads nothing, and asks whether `body` matches on this side. Behind, that is one set.
    Look {
        side: Side,
        body: Box<Shape>,
        is_wanted: bool,
    },
}

impl Shape {
    pub(crate) fn new(hir: &Hir, input: Input, sets: &mut Interner<SetId, Ranges>) -> Self {
        if let Some((body, is_wanted)) = pattern::look_ahead(hir) {
            let body = Box::new(Self::new(body, input, sets));
            return Self::Look { side: Side::Ahead, body, is_wanted };
        }
        let mut set = |ranges: Ranges| Self::Set(sets.intern(ranges));
        let bytes = |first: u8, last: u8| (u32::from(first), u32::from(last));
        match hir.kind() {
            HirKind::Literal(text) if input == Input::Bytes => {
                Self::All(text.0.iter().map(|&byte| set(vec![bytes(byte, byte)])).collect())
            }
            HirKind::Literal(text) => {
                let text = String::from_utf8_lossy(&text.0);
                Self::All(text.chars().map(|c| set(vec![code_points(c, c)])).collect::<Vec<_>>())
            }
            HirKind::Class(Class::Bytes(class)) => {
                set(class.iter().map(|range| bytes(range.start(), range.end())).collect::<Vec<_>>())
            }
            HirKind::Class(Class::Unicode(class)) if input == Input::Bytes => {
                let encodings =
                    class.iter().flat_map(|it| Utf8Sequences::new(it.start(), it.end()));
                let steps = encodings.map(|encoding| {
                    let ranges = encoding.as_slice().iter();
                    Self::All(ranges.map(|it| set(vec![bytes(it.start, it.end)])).collect())
                });
                Self::Any(steps.collect::<Vec<_>>())
            }
            HirKind::Class(Class::Unicode(class)) => set(class
                .iter()
                .map(|range| code_points(range.start(), range.end()))
                .collect::<Vec<_>>()),
            &HirKind::Repetition(Repetition { min, max, greedy, ref sub }) => {
                Self::Repeat { body: Box::new(Self::new(sub, input, sets)), min, max, greedy }
            }
            HirKind::Alternation(branches) => {
                // Hundreds of branches for the letters of a name would each be a node of every state.
                let is_unit = |hir: &Hir| input != Input::Bytes && characters(hir).is_some();
                let runs = branches.chunk_by(|a, b| is_unit(a) && is_unit(b));
                let shapes = runs.map(|run| match run {
                    [only] => Self::new(only, input, sets),
                    _ => Self::new(&union(run), input, sets),
                });
                Self::Any(shapes.collect::<Vec<_>>())
            }
            &HirKind::Look(look) => Self::anchor(look, input, sets),
            other => Self::All(other.subs().iter().map(|it| Self::new(it, input, sets)).collect()),
        }
    }

    /// An anchor or a word boundary, by what it asks of the unit on either side.
    fn anchor(look: Look, input: Input, sets: &mut Interner<SetId, Ranges>) -> Self {
        use {Look::*, Side::*};
        let last = if input == Input::Bytes { 0xFF } else { u32::from(char::MAX) };
        let (any, cr, lf) = (vec![(0, last)], vec![(13, 13)], vec![(10, 10)]);
        let (not_lf, in_line) = (vec![(0, 9), (11, last)], vec![(0, 9), (11, 12), (14, last)]);
        let is_unicode = LookSet::singleton(look).contains_word_unicode();
        let word = regex_syntax::parse(if is_unicode { r"\w" } else { "[0-9A-Z_a-z]" });
        let word = word.ok().as_ref().and_then(characters);
        let word =
            word.iter().flat_map(ClassUnicode::iter).map(|it| code_points(it.start(), it.end()));
        let word = Vec::from_iter(word);
        let words = |before, after| vec![(Behind, &word, before), (Ahead, &word, after)];
        let outside_crlf =
            |line| vec![vec![line, (Behind, &cr, false)], vec![line, (Ahead, &lf, false)]];
        let ways = match look {
            Start => vec![vec![(Behind, &any, false)]],
            End => vec![vec![(Ahead, &any, false)]],
            StartLF => vec![vec![(Behind, &not_lf, false)]],
            EndLF => vec![vec![(Ahead, &not_lf, false)]],
            StartCRLF => outside_crlf((Behind, &in_line, false)),
            EndCRLF => outside_crlf((Ahead, &in_line, false)),
            WordAscii | WordUnicode => vec![words(true, false), words(false, true)],
            WordAsciiNegate | WordUnicodeNegate => vec![words(true, true), words(false, false)],
            WordStartAscii | WordStartUnicode => vec![words(false, true)],
            WordEndAscii | WordEndUnicode => vec![words(true, false)],
            WordStartHalfAscii | WordStartHalfUnicode => vec![vec![(Behind, &word, false)]],
            WordEndHalfAscii | WordEndHalfUnicode => vec![vec![(Ahead, &word, false)]],
        };
        let mut ask = |&(side, ranges, is_wanted): &(Side, &Ranges, bool)| Self::Look {
            side,
            body: Box::new(Self::Set(sets.intern(ranges.clone()))),
            is_wanted,
        };
        Self::Any(ways.iter().map(|way| Self::All(way.iter().map(&mut ask).collect())).collect())
    }

    /// No fewer than the nodes that it needs, and the steps that making them takes.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Set(_) => 1,
            Self::Look { body, .. } => body.size().saturating_add(2),
            Self::All(parts) | Self::Any(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            Self::Repeat { body, min, max, .. } => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                body.size().saturating_add(1).saturating_mul(copies).saturating_add(1)
            }
        }
    }
}

/// The characters that `hir` matches, if it is a class or one character.
fn characters(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Literal(text) => {
            let only = std::str::from_utf8(&text.0).ok()?.parse().ok()?;
            Some(ClassUnicode::new([ClassUnicodeRange::new(only, only)]))
        }
        _ => None,
    }
}

/// One class for branches that each match one character.
fn union(branches: &[Hir]) -> Hir {
    let classes = branches.iter().filter_map(characters);
    Hir::class(Class::Unicode(ClassUnicode::new(classes.flat_map(|it| it.ranges().to_vec()))))
}

/// Surrogates never occur in text. They go with the character before them, so as to need no class.
fn code_points(first: char, last: char) -> (u32, u32) {
    (first.into(), if last == '\u{D7FF}' { 0xDFFF } else { last.into() })
}
