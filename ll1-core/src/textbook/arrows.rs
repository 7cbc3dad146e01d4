//! Decides which lines start a rule, in a text whose lines may have different arrows.
//!
//! A line with `->` or the like always does. So does one with the arrow that most lines have, if the
//! text has only weak ones such as `:`. Any other weak arrow may belong to a title or be a terminal,
//! so there the rest of the grammar must bear the rule out.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use super::codes;
use super::heads::{self, Head};
use super::lex::{self, Kind, Lexeme, Line};
use super::log::Log;
use super::prose::{self, Vocabulary};
use super::words::is_capital_letter;
use crate::diagnostic::Diagnostic;

/// The arrow that a grammar mostly uses.
pub(super) enum Usual {
    /// Those that can mean nothing else.
    Strong,
    Weak(Rc<str>),
}

impl Usual {
    fn of(lines: &[Line], heads: &[Option<Head>]) -> Self {
        let mut votes = BTreeMap::new();
        for (line, head) in lines.iter().zip(heads) {
            let Some(Head { name, arrow }) = head else { continue };
            let arrow = &line.lexemes[*arrow];
            if arrow.kind == Kind::Arrow {
                return Self::Strong;
            }
            *votes.entry(&arrow.text).or_insert(0) += if prose::is_label(name) { 1 } else { 8 };
        }
        let winner = votes.into_iter().max_by_key(|&(_, count)| count);
        winner.map_or(Self::Strong, |(arrow, _)| Self::Weak(Rc::clone(arrow)))
    }

    pub(super) fn is(&self, lexeme: &Lexeme) -> bool {
        match self {
            Self::Strong => lexeme.kind == Kind::Arrow,
            Self::Weak(arrow) => lexeme.is(arrow),
        }
    }
}

/// The usual arrow, and for each line the head of the rule that starts there.
pub(super) fn find(lines: &[Line], log: &mut Log) -> (Usual, Vec<Option<Head>>) {
    let mut heads: Vec<_> = lines.iter().map(heads::head).collect();
    let usual = Usual::of(lines, &heads);
    let doubtful = set_aside_inner(lines, &mut heads, &usual);
    if doubtful.is_empty() {
        return (usual, heads);
    }
    // The parts of `G = (N, T, P, S)` must not count as uses.
    let mut likely = heads.clone();
    doubtful
        .iter()
        .filter(|&&at| prose::defines_set(&lines[at].lexemes))
        .for_each(|&at| likely[at] = None);
    let vocabulary = Vocabulary::new(lines, &likely);
    let first_sure =
        (0..lines.len()).find(|at| heads[*at].is_some() && doubtful.binary_search(at).is_err());

    let mut pending = Vec::new();
    let mut proven = HashSet::new();
    for at in doubtful {
        let Some(head) = heads[at].take() else { continue };
        let (line, name) = (&lines[at].lexemes, &head.name);
        let (arrow, body) = (&line[head.arrow], &line[head.arrow + 1..]);
        let is_used = vocabulary.used.contains(&name.text);
        let has_choice =
            lex::has(body, Kind::Bar) || lines.get(at + 1).is_some_and(Line::starts_with_bar);
        if usual.is(arrow) {
            // A title such as `Name: Ada` has no tie to the other rules.
            let goes_on =
                body.is_empty() && lines.get(at + 1).is_some_and(|it| heads::head(it).is_none());
            let is_tied = is_used || has_choice || goes_on || vocabulary.mentions_rule(body);
            heads[at] = (is_tied || first_sure.is_none_or(|first| first < at)).then_some(head);
        } else if !vocabulary.is_legend(line) {
            let is_marked =
                name.kind == Kind::Angled || is_capital_letter(&name.text) || arrow.is(":=");
            let is_sure = is_used || has_choice || is_marked;
            proven.extend(is_sure.then_some(&arrow.text));
            let is_likely =
                vocabulary.mentions_rule(body) || first_sure.is_some_and(|first| first < at);
            pending.extend((is_sure || is_likely && !body.is_empty()).then_some((at, head)));
        }
    }
    for (at, head) in pending {
        let arrow = &lines[at].lexemes[head.arrow];
        if proven.contains(&arrow.text) {
            let message =
                format!("`{}` was read as an arrow, though other rules have another", arrow.text);
            log.once(
                Diagnostic::new(codes::MAYBE_TERMINAL, arrow.span, message).help(
                    "use one arrow for all rules; if this line is a remark, start it with `#`",
                ),
            );
            heads[at] = Some(head);
        }
    }
    (usual, heads)
}

/// Removes the heads of lines like `id := expr` that go on with the rule above. It gives the
/// positions of the other heads that are in doubt.
fn set_aside_inner(lines: &[Line], heads: &mut [Option<Head>], usual: &Usual) -> Vec<usize> {
    let mut doubtful = Vec::new();
    let mut indent = None;
    for (at, line) in lines.iter().enumerate() {
        let Some(Head { name, arrow }) = &heads[at] else { continue };
        let arrow = &line.lexemes[*arrow];
        if usual.is(arrow) {
            indent = Some(line.indent);
            let is_title = prose::is_label(name) && name.text.starts_with(char::is_uppercase);
            doubtful.extend((arrow.kind == Kind::WeakArrow && is_title).then_some(at));
            continue;
        }
        let is_awaited = |last: &Lexeme| last.kind == Kind::Bar || usual.is(last);
        let is_inner = indent.is_some_and(|indent| {
            line.indent > indent || lines[at - 1].lexemes.last().is_some_and(is_awaited)
        });
        match is_inner && !line.after_blank {
            true => heads[at] = None,
            false => doubtful.push(at),
        }
    }
    doubtful
}
