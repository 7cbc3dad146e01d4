//! Puts each fragment in the place of the `(?&NAME)` that names it.
//!
//! A fragment is read once for each set of flags that it is used with. Its copies are counted, since
//! a few fragments that each use the last one twice would otherwise fill the memory.

use std::collections::HashMap;
use std::rc::Rc;

use regex_syntax::hir::{Capture, Class, Hir, HirKind};

use super::errors::Regex;
use super::literal;
use super::syntax::{self, Flags, Reference};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, Pattern};
use crate::scanner::codes;

/// How much all the copies of fragments may weigh. A byte or a range of a class weighs one.
const MAX_WEIGHT: usize = 8_000_000;
/// What any other part of a regex weighs.
const NODE_WEIGHT: usize = 16;
/// How many fragments may stand one inside another.
const MAX_OPEN: usize = 100;
/// How deep a fragment may nest once those that it uses are written out.
const MAX_DEPTH: usize = 200;

type Outcome<T> = Result<T, Box<Diagnostic>>;

/// The fragments of one grammar, as far as they have been read.
pub(crate) struct Fragments<'g> {
    pub(super) grammar: &'g Grammar,
    /// Each by its position in the grammar.
    known: HashMap<(usize, Flags), Outcome<Rc<Expansion>>>,
    /// Those that are being read, outermost first.
    open: Vec<usize>,
    weight: usize,
}

struct Expansion {
    hir: Hir,
    weight: usize,
    depth: usize,
}

impl<'g> Fragments<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, known: HashMap::new(), open: Vec::new(), weight: 0 }
    }

    /// Whether the limit on copies has been passed, so that reading more would only repeat the error.
    pub(crate) fn is_spent(&self) -> bool {
        self.weight > MAX_WEIGHT
    }

    /// For each fragment that no token so far has used, its error or else a warning.
    pub(crate) fn unused(mut self) -> Vec<Diagnostic> {
        let mut is_used = vec![false; self.grammar.fragments.len()];
        self.known.keys().for_each(|&(number, _)| is_used[number] = true);
        let mut diagnostics = Vec::new();
        for (number, fragment) in self.grammar.fragments.iter().enumerate() {
            if is_used[number] || self.is_spent() {
                continue;
            }
            let name = &fragment.name;
            diagnostics.push(match self.fragment(number, Flags::new(self.grammar.input, false)) {
                Err(error) => *error,
                Ok(_) => {
                    let message = format!("no token uses the fragment `{name}`");
                    Diagnostic::new(codes::UNUSED_FRAGMENT, fragment.span, message)
                        .help(format!("remove it, or write `(?&{name})` in the regex of a token"))
                }
            });
        }
        diagnostics
    }

    /// What `regex` matches, with its fragments written out.
    pub(super) fn expand(&mut self, regex: &Regex<'_>, flags: Flags) -> Outcome<Hir> {
        let (hir, references) = syntax::parse(regex, flags)?;
        if references.is_empty() {
            return Ok(hir);
        }
        let parts = references.iter().map(|reference| self.resolve(regex, reference));
        Ok(substitute(&hir, &parts.collect::<Outcome<Vec<_>>>()?))
    }

    fn resolve(&mut self, regex: &Regex<'_>, reference: &Reference<'_>) -> Outcome<Rc<Expansion>> {
        let (all, name) = (&self.grammar.fragments, reference.name);
        let error = |code: Code, message: String, help: &str| {
            let error = Diagnostic::new(code, regex.span, message).help(help);
            Err(Box::new(regex.pointing(error, &reference.span)))
        };
        let Some(number) = all.iter().position(|it| it.name == name) else {
            let is_token = self.grammar.tokens.values().any(|it| it.named && it.name == name);
            let help = match is_token {
                true => format!(
                    "a token is no fragment: move its pattern to `fragment {name} = ...;`, and use that in both"
                ),
                false => format!("declare it: `fragment {name} = r\"...\";`"),
            };
            return error(codes::NO_FRAGMENT, format!("there is no fragment `{name}`"), &help);
        };
        if let Some(first) = self.open.iter().position(|&it| it == number) {
            let through = self.open[first + 1..].iter().map(|&it| format!("`{}`", all[it].name));
            let message = match Vec::from_iter(through).join(" and ") {
                through if through.is_empty() => format!("the fragment `{name}` uses itself"),
                through => format!("the fragment `{name}` uses itself, through {through}"),
            };
            let help = "a regex cannot count: repeat with `*`, or match brackets with `nested`, a mode or a rule";
            return error(codes::FRAGMENT_CYCLE, message, help);
        }
        let too_deep = || {
            let message = format!("fragments nest too deeply in {}", regex.owner);
            error(codes::TOO_LARGE, message, "write some of them out")
        };
        if self.open.len() == MAX_OPEN {
            return too_deep();
        }
        let part = self.fragment(number, reference.flags)?;
        self.weight += part.weight;
        if self.is_spent() {
            let message = format!("fragments make {} too large", regex.owner);
            let help =
                "each use of a fragment is a copy of it; match more loosely, with `*` or `+`";
            return error(codes::TOO_LARGE, message, help);
        }
        if part.depth > MAX_DEPTH { too_deep() } else { Ok(part) }
    }

    fn fragment(&mut self, number: usize, flags: Flags) -> Outcome<Rc<Expansion>> {
        if let Some(known) = self.known.get(&(number, flags)) {
            return known.clone();
        }
        let (grammar, fragment) = (self.grammar, &self.grammar.fragments[number]);
        self.open.push(number);
        let hir = match &fragment.pattern {
            Pattern::Regex(text) => {
                let owner = format!("the fragment `{}`", fragment.name);
                self.expand(&Regex { grammar, text, span: fragment.pattern_span, owner }, flags)
            }
            Pattern::Literal(text) => Ok(literal(text, flags.ignore_case)),
            Pattern::End | Pattern::External => Ok(Hir::fail()),
        };
        self.open.pop();
        let expansion =
            hir.map(|hir| Rc::new(Expansion { weight: weight(&hir), depth: depth(&hir), hir }));
        self.known.insert((number, flags), expansion.clone());
        expansion
    }
}

fn substitute(hir: &Hir, parts: &[Rc<Expansion>]) -> Hir {
    if let Some(number) = syntax::reference(hir) {
        return parts[number].hir.clone();
    }
    let all = |subs: &[Hir]| subs.iter().map(|it| substitute(it, parts)).collect::<Vec<_>>();
    match hir.kind() {
        HirKind::Concat(subs) => Hir::concat(all(subs)),
        HirKind::Alternation(subs) => Hir::alternation(all(subs)),
        HirKind::Repetition(it) => Hir::repetition(it.with(substitute(&it.sub, parts))),
        HirKind::Capture(it) if syntax::look_ahead(hir).is_some() => {
            let sub = Box::new(substitute(&it.sub, parts));
            Hir::capture(Capture { index: 0, name: it.name.clone(), sub })
        }
        HirKind::Capture(it) => substitute(&it.sub, parts),
        _ => hir.clone(),
    }
}

fn weight(hir: &Hir) -> usize {
    NODE_WEIGHT
        + match hir.kind() {
            HirKind::Literal(text) => text.0.len(),
            HirKind::Class(Class::Unicode(class)) => class.ranges().len(),
            other => other.subs().iter().map(weight).sum(),
        }
}

fn depth(hir: &Hir) -> usize {
    1 + hir.kind().subs().iter().map(depth).max().unwrap_or(0)
}
