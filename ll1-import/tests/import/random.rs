//! Random grammars in ABNF and in the W3C's EBNF, against a matcher that tries every way.

use std::collections::BTreeSet;

use ll1_import::Notation::{self, Abnf, W3c};

use crate::support::{Random, grammar, parser, reports};

enum Form {
    Range(u8, u8),
    Text(&'static str),
    /// The other rule of the grammar.
    Part,
    Both(Box<[Form; 2]>),
    Either(Box<[Form; 2]>),
    Except(Box<[Form; 2]>),
    Repeat(Box<Form>, usize, Option<usize>),
}

impl Form {
    fn new(random: &mut Random, notation: Notation, depth: usize, has_part: bool) -> Self {
        let mut inner = || Self::new(random, notation, depth.saturating_sub(1), has_part);
        let two = (depth > 0).then(|| Box::new([inner(), inner()]));
        match (two, random.below(7)) {
            (None, 0 | 1) if has_part => Self::Part,
            (None, 0..4) => Self::Text(random.pick(&["a", "b", "ab", "c"])),
            (None, _) => Self::Range(random.pick(b"Aab"), random.pick(b"bcz")),
            (Some(two), 0 | 1) => Self::Both(two),
            (Some(two), 2) if notation == W3c => Self::Except(two),
            (Some(two), 2..5) => Self::Either(two),
            (Some(two), _) => {
                let counts =
                    [(0, Some(1)), (0, None), (1, None), (2, None), (1, Some(3)), (2, Some(2))];
                let (min, max) = random.pick(&counts[..if notation == W3c { 3 } else { 6 }]);
                let [inner, _] = *two;
                Self::Repeat(Box::new(inner), min, max)
            }
        }
    }

    fn written(&self, notation: Notation) -> String {
        let joined = |two: &[Form; 2], sign| {
            format!("({} {sign} {})", two[0].written(notation), two[1].written(notation))
        };
        match (self, notation) {
            (Self::Range(first, last), Abnf) => format!("%x{first:X}-{last:X}"),
            (Self::Range(first, last), _) => format!("[#x{first:X}-#x{last:X}]"),
            (Self::Text(text), _) => format!("{text:?}"),
            (Self::Part, _) => "part".to_owned(),
            (Self::Both(two), _) => joined(two, ""),
            (Self::Either(two), _) => joined(two, if notation == Abnf { "/" } else { "|" }),
            (Self::Except(two), _) => joined(two, "-"),
            (Self::Repeat(inner, min, max), Abnf) => {
                let max = max.map(|it| it.to_string()).unwrap_or_default();
                format!("({min}*{max}{})", inner.written(notation))
            }
            (Self::Repeat(inner, min, max), _) => {
                format!(
                    "({}{})",
                    inner.written(notation),
                    if max.is_some() { "?" } else { ["*", "+"][*min] }
                )
            }
        }
    }

    /// Where a match that starts at `at` can end.
    fn ends(&self, part: &Self, notation: Notation, input: &[u8], at: usize) -> BTreeSet<usize> {
        let ends = |form: &Self, at| form.ends(part, notation, input, at);
        match self {
            Self::Range(first, last) => input
                .get(at)
                .filter(|it| (first..=last).contains(it))
                .map(|_| at + 1)
                .into_iter()
                .collect(),
            Self::Text(text) => {
                let is_same = |it: &&[u8]| {
                    *it == text.as_bytes()
                        || notation == Abnf && it.eq_ignore_ascii_case(text.as_bytes())
                };
                input
                    .get(at..at + text.len())
                    .filter(is_same)
                    .map(|it| at + it.len())
                    .into_iter()
                    .collect()
            }
            Self::Part => ends(part, at),
            Self::Both(two) => {
                ends(&two[0], at).into_iter().flat_map(|at| ends(&two[1], at)).collect()
            }
            Self::Either(two) => &ends(&two[0], at) | &ends(&two[1], at),
            Self::Except(two) => &ends(&two[0], at) - &ends(&two[1], at),
            Self::Repeat(inner, min, max) => {
                let (mut all, mut reached) = (BTreeSet::new(), BTreeSet::from([at]));
                for turns in 0..=max.unwrap_or(min + input.len()) {
                    all.extend(reached.iter().filter(|_| turns >= *min));
                    reached = reached.into_iter().flat_map(|at| ends(inner, at)).collect();
                }
                all
            }
        }
    }
}

fn assert_agree(notation: Notation, defines: &str) {
    let mut inputs = vec![Vec::new()];
    for at in 0..21 {
        inputs.extend(b"abcA".map(|next| [&inputs[at][..], &[next]].concat()));
    }
    let (mut random, mut taken) = (Random(7), 0);
    for _ in 0..40 {
        let (whole, part) =
            (Form::new(&mut random, notation, 3, true), Form::new(&mut random, notation, 1, false));
        let text = format!(
            "whole {defines} {}\npart {defines} {}",
            whole.written(notation),
            part.written(notation)
        );
        if reports(notation, &text).iter().any(|it| it.starts_with("E0632")) {
            continue;
        }
        let grammar = grammar(notation, &text);
        let parser = parser(&grammar);
        for input in &inputs {
            let expected = whole.ends(&part, notation, input, 0).contains(&input.len());
            assert_eq!(
                parser.parse(input).is_ok(),
                expected,
                "{} by\n{text}",
                input.escape_ascii()
            );
            taken += usize::from(expected);
        }
    }
    assert!(taken > 200, "only {taken} inputs were sentences");
}

#[test]
fn abnf_keeps_its_language() {
    assert_agree(Abnf, "=");
}

#[test]
fn ebnf_keeps_its_language() {
    assert_agree(W3c, "::=");
}
