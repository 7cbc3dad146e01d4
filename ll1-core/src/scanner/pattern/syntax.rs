//! Parses one regex, with the groups that regex-syntax lacks: `(?=..)`, `(?!..)` and `(?&NAME)`.
//!
//! They are disguised as plain groups of the same length, so every position stays right. In the
//! result each is a capture whose name is its sign, which is a name that no user can write.

use std::collections::BTreeSet;
use std::convert::Infallible;

use regex_syntax::ast::{self, AssertionKind, Ast, CaptureName, Flag, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind};

use super::errors::Regex;
use crate::diagnostic::Diagnostic;
use crate::grammar::Input;

/// How deep the groups and repetitions of a regex may nest.
const MAX_REGEX_NESTING: u32 = 100;

const MUST_FOLLOW: &str = "=";
const MUST_NOT_FOLLOW: &str = "!";
const FRAGMENT: &str = "&";

/// The flags that say what a regex means. A fragment has those of the place where it is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub(super) ignore_case: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    swap_greed: bool,
    unicode: bool,
    crlf: bool,
}

impl Flags {
    pub(super) fn new(input: Input, ignore_case: bool) -> Self {
        Self { ignore_case, unicode: input != Input::Bytes, ..Self::default() }
    }

    fn set(&mut self, written: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::Unicode, &mut self.unicode),
            (Flag::CRLF, &mut self.crlf),
        ] {
            *value = written.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// A `(?&NAME)`.
pub(super) struct Reference<'g> {
    pub(super) name: &'g str,
    pub(super) flags: Flags,
    pub(super) span: ast::Span,
}

/// If `hir` is a look-ahead: its pattern, and whether that must follow or must not.
pub(crate) fn look_ahead(hir: &Hir) -> Option<(&Hir, bool)> {
    let HirKind::Capture(capture) = hir.kind() else { return None };
    let sign = capture.name.as_deref()?;
    [MUST_FOLLOW, MUST_NOT_FOLLOW].contains(&sign).then(|| (&*capture.sub, sign == MUST_FOLLOW))
}

/// If `hir` stands for a fragment: its position among the references of its regex.
pub(super) fn reference(hir: &Hir) -> Option<usize> {
    let HirKind::Capture(capture) = hir.kind() else { return None };
    (capture.name.as_deref()? == FRAGMENT).then_some(capture.index as usize)
}

/// What the regex matches, and the fragments that it names.
pub(super) fn parse<'g>(
    regex: &Regex<'g>,
    flags: Flags,
) -> Result<(Hir, Vec<Reference<'g>>), Box<Diagnostic>> {
    let parse = |text: &str| {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_REGEX_NESTING).build();
        parser.parse(text).map_err(|error| Box::new(regex.syntax_error(&error)))
    };
    let is_marked = |&at: &usize| {
        [MUST_FOLLOW, MUST_NOT_FOLLOW, FRAGMENT]
            .iter()
            .any(|it| regex.text[at + 2..].starts_with(it))
    };
    let mut marked: BTreeSet<_> =
        regex.text.match_indices("(?").map(|(at, _)| at).filter(is_marked).collect();
    if !marked.is_empty() {
        // Such a `(` may be escaped or in a class. A first parse finds those that open a group.
        let ast = parse(&overwritten(regex.text, &marked, "(_"))?;
        let Ok(groups) = ast::visit(&ast, GroupStarts::default());
        marked.retain(|at| groups.0.contains(at));
    }
    let mut ast = parse(&overwritten(regex.text, &marked, "(?:"))?;
    let mut marker = Marker { regex, marked, flags, references: Vec::new() };
    marker.mark(&mut ast)?;
    let hir = TranslatorBuilder::new()
        .utf8(regex.grammar.input != Input::Bytes)
        .case_insensitive(flags.ignore_case)
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .swap_greed(flags.swap_greed)
        .unicode(flags.unicode)
        .crlf(flags.crlf)
        .build()
        .translate(regex.text, &ast)
        .map_err(|error| regex.meaning_error(&error))?;
    Ok((hir, marker.references))
}

fn overwritten(text: &str, places: &BTreeSet<usize>, with: &str) -> String {
    let mut text = text.to_owned();
    places.iter().for_each(|&at| text.replace_range(at..at + with.len(), with));
    text
}

#[derive(Default)]
struct GroupStarts(BTreeSet<usize>);

impl ast::Visitor for GroupStarts {
    type Output = Self;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(group) = ast {
            self.0.insert(group.span.start.offset);
        }
        Ok(())
    }

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }
}

/// Turns the disguised groups into captures, and refuses the anchors that a token cannot have.
struct Marker<'a, 'g> {
    regex: &'a Regex<'g>,
    /// Where the disguised groups start.
    marked: BTreeSet<usize>,
    flags: Flags,
    references: Vec<Reference<'g>>,
}

impl Marker<'_, '_> {
    fn mark(&mut self, ast: &mut Ast) -> Result<(), Box<Diagnostic>> {
        match ast {
            Ast::Flags(written) => self.flags.set(&written.flags),
            Ast::Assertion(it) if self.refuses(&it.kind) => {
                return Err(self.regex.look_around(&it.span).into());
            }
            Ast::Repetition(repetition) => self.mark(&mut repetition.ast)?,
            Ast::Alternation(branches) => {
                branches.asts.iter_mut().try_for_each(|it| self.mark(it))?;
            }
            Ast::Concat(parts) => {
                let last = parts.asts.len().saturating_sub(1);
                for (at, part) in parts.asts.iter_mut().enumerate() {
                    let is_end =
                        matches!(part, Ast::Assertion(it) if it.kind == AssertionKind::EndLine);
                    if is_end && at < last && !self.flags.multi_line {
                        return Err(self.regex.look_around(part.span()).into());
                    }
                    self.mark(part)?;
                }
            }
            Ast::Group(group) => self.group(group)?,
            _ => {}
        }
        Ok(())
    }

    fn group(&mut self, group: &mut ast::Group) -> Result<(), Box<Diagnostic>> {
        let (span, outer) = (group.span, self.flags);
        if let Some(written) = group.flags() {
            self.flags.set(written);
        }
        if self.marked.contains(&span.start.offset) {
            let (sign, name) =
                self.regex.text[span.start.offset + 2..span.end.offset - 1].split_at(1);
            let index = self.references.len() as u32;
            let capture = CaptureName { span, name: sign.to_owned(), index };
            group.kind = GroupKind::CaptureName { starts_with_p: false, name: capture };
            if sign == FRAGMENT {
                self.references.push(Reference { name, flags: outer, span });
                // With nothing in it, a repetition of it would be simplified away.
                *group.ast =
                    Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: '0' });
            }
        }
        self.mark(&mut group.ast)?;
        self.flags = outer;
        Ok(())
    }

    fn refuses(&self, anchor: &AssertionKind) -> bool {
        match anchor {
            // These are far more often written by mistake than meant.
            AssertionKind::StartLine => !self.flags.multi_line,
            AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => true,
            AssertionKind::StartText | AssertionKind::EndLine | AssertionKind::EndText => false,
            // A scanner of bytes can look back at only one.
            _ => self.flags.unicode && self.regex.grammar.input == Input::Bytes,
        }
    }
}
