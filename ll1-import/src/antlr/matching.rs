//! What the regexes of a lexicon match.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class as HirClass, HirKind};

use super::lexicon::Lexicon;
use super::patterns;
use crate::regex::{Count, Member, Regex};

/// A set of places in a text: bit `n` is the place after `n` characters.
type Places = u128;

/// A text that a token matches, and no other does.
pub(super) struct Spelling {
    pub(super) text: String,
    pub(super) ignore_case: bool,
}

impl Lexicon<'_> {
    /// The one text that a regex matches, if it does so in one case or in all. So `S E T`, with
    /// `fragment S: [sS];` and so on, is `set` in either case.
    pub(super) fn spelling(&self, regex: &Regex, ignore_case: bool) -> Option<Spelling> {
        let mut letters = Vec::new();
        self.letters(regex, ignore_case, &mut letters)?;
        let has_case = |c: &char| c.is_lowercase() || c.is_uppercase();
        let mut cased = letters.iter().filter(|it| has_case(&it.0)).map(|it| it.1);
        let ignore_case = cased.next().unwrap_or(ignore_case);
        let text: String = letters.iter().map(|it| it.0).collect();
        (cased.all(|it| it == ignore_case) && !text.is_empty())
            .then_some(Spelling { text, ignore_case })
    }

    /// Adds each character, and whether it may have either case.
    fn letters(&self, regex: &Regex, ignore_case: bool, all: &mut Vec<(char, bool)>) -> Option<()> {
        match regex {
            Regex::Text(text) => all.extend(text.chars().map(|c| (c, ignore_case))),
            Regex::Sequence(parts) => {
                parts.iter().try_for_each(|it| self.letters(it, ignore_case, all))?
            }
            Regex::Fragment(name) => {
                let named = self.named(name);
                self.letters(&named.regex, named.ignore_case, all)?;
            }
            _ => match patterns::members(regex)?[..] {
                [Member::Range(a, z)] if a == z => all.push((a, ignore_case)),
                [Member::Range(a, z), Member::Range(b, y)] if (a, b) == (z, y) && a != b => {
                    all.push(a.eq_ignore_ascii_case(&b).then_some((a.to_ascii_lowercase(), true))?);
                }
                _ => return None,
            },
        }
        Some(())
    }

    /// Whether a regex can match `spelling`, in some case if that ignores case. Laziness is not heeded.
    pub(super) fn can_match(&self, regex: &Regex, ignore_case: bool, spelling: &Spelling) -> bool {
        let text: Vec<char> = spelling.text.chars().collect();
        let run =
            Run { lexicon: self, text: &text, either_case: spelling.ignore_case, goes_on: false };
        text.len() >= Places::BITS as usize || run.ends(regex, ignore_case, 1) >> text.len() == 1
    }

    /// Whether a match of the regex can start with `first`.
    pub(super) fn can_start(&self, regex: &Regex, ignore_case: bool, first: char) -> bool {
        let run = Run { lexicon: self, text: &[first], either_case: false, goes_on: true };
        run.ends(regex, ignore_case, 1) > 1
    }

    pub(super) fn is_nullable(&self, regex: &Regex) -> bool {
        Run { lexicon: self, text: &[], either_case: false, goes_on: false }.ends(regex, false, 1)
            == 1
    }

    pub(super) fn is_lazy(&self, regex: &Regex) -> bool {
        match regex {
            Regex::Repeat(_, Count { lazy: true, .. }) => true,
            Regex::Fragment(name) => self.is_lazy(&self.named(name).regex),
            _ => regex.parts().iter().any(|it| self.is_lazy(it)),
        }
    }

    /// Whether ignoring case may change what a regex matches.
    pub(super) fn has_letters(&self, regex: &Regex) -> bool {
        let is_caseless = |member: &Member| matches!(*member, Member::Range(first, last) if last.is_ascii() && !(first..=last).any(|c| c.is_alphabetic()));
        match regex {
            Regex::Text(text) => text.chars().any(char::is_alphabetic),
            Regex::Class(class) => !class.members.iter().all(is_caseless),
            Regex::Fragment(name) => self.has_letters(&self.named(name).regex),
            _ => regex.parts().iter().any(|it| self.has_letters(it)),
        }
    }

    /// The regex without its empty match.
    pub(super) fn non_empty(&self, regex: &Regex) -> Regex {
        match regex {
            _ if !self.is_nullable(regex) => regex.clone(),
            Regex::Fragment(name) => self.non_empty(&self.named(name).regex),
            Regex::Choice(parts) => {
                Regex::choice(parts.iter().map(|it| self.non_empty(it)).collect())
            }
            Regex::Sequence(parts) => {
                let from = |at| {
                    Regex::sequence([&[self.non_empty(&parts[at])], &parts[at + 1..]].concat())
                };
                Regex::choice((0..parts.len()).map(from).collect())
            }
            Regex::Repeat(inner, Count { max: Some(1), .. }) => self.non_empty(inner),
            Regex::Repeat(inner, count) => {
                Regex::Repeat(Box::new(self.non_empty(inner)), Count { min: 1, ..*count })
            }
            _ => Regex::NOTHING,
        }
    }
}

/// Matches regexes against one short text, from all places at once.
struct Run<'a, 'l> {
    lexicon: &'a Lexicon<'l>,
    text: &'a [char],
    either_case: bool,
    /// Whether any characters may come after the text.
    goes_on: bool,
}

impl Run<'_, '_> {
    /// Where a match can end that starts at one of the places `from`.
    fn ends(&self, regex: &Regex, ignore_case: bool, from: Places) -> Places {
        let step = |from: Places, fits: &dyn Fn(char) -> bool| {
            let cases =
                |c: char| [c.to_lowercase().next(), c.to_uppercase().next()].into_iter().flatten();
            let takes =
                |c: char| fits(c) || ((ignore_case || self.either_case) && cases(c).any(fits));
            let places =
                self.text.iter().enumerate().filter(|&(at, &c)| from >> at & 1 == 1 && takes(c));
            let beyond = if self.goes_on { from & 1 << self.text.len() } else { 0 };
            places.fold(beyond, |ends, (at, _)| ends | 2 << at)
        };
        match regex {
            _ if from == 0 => 0,
            Regex::Text(text) => {
                text.chars().fold(from, |from, wanted| step(from, &|c| c == wanted))
            }
            Regex::Class(class) => step(from, &|c| {
                class.members.iter().any(|it| self.contains(it, c)) != class.negated
            }),
            Regex::Any => step(from, &|_| true),
            Regex::End => from & 1 << self.text.len(),
            Regex::Fragment(name) => {
                let named = self.lexicon.named(name);
                self.ends(&named.regex, named.ignore_case, from)
            }
            Regex::Case(heeded, inner) => self.ends(inner, !heeded, from),
            Regex::Sequence(parts) => {
                parts.iter().fold(from, |from, it| self.ends(it, ignore_case, from))
            }
            Regex::Choice(parts) => {
                parts.iter().fold(0, |ends, it| ends | self.ends(it, ignore_case, from))
            }
            Regex::Repeat(inner, count) => {
                let mut new = self.ends(inner, ignore_case, from);
                let mut all = if count.min == 0 { from } else { 0 };
                while count.max.is_none() && new & !(all | from) != 0 {
                    let fresh = new & !(all | from);
                    all |= new;
                    new = self.ends(inner, ignore_case, fresh);
                }
                all | new
            }
        }
    }

    fn contains(&self, member: &Member, c: char) -> bool {
        match member {
            Member::Range(first, last) => (*first..=*last).contains(&c),
            Member::Property { name, negated } => {
                let mut known = self.lexicon.properties.borrow_mut();
                let ranges = known.entry(name.clone()).or_insert_with(|| property(name));
                ranges.iter().any(|range| range.contains(&c)) != *negated
            }
        }
    }
}

fn property(name: &str) -> Vec<RangeInclusive<char>> {
    match regex_syntax::parse(&format!(r"\p{{{name}}}")).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(HirClass::Unicode(class))) => {
            class.iter().map(|it| it.start()..=it.end()).collect()
        }
        _ => Vec::new(),
    }
}
