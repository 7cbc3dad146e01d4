//! From lines to definitions: which line starts a rule, which goes on with one, which is neither.

use std::collections::BTreeMap;

use super::codes;
use super::heads::{self, is_arrow};
use super::lex::{Kind, Lexeme, Line};
use super::log::Log;
use crate::diagnostic::{Diagnostic, Span};

/// A name, an arrow and what follows. A rule may have several.
pub(super) struct Definition {
    pub(super) name: Lexeme,
    pub(super) arrow: Lexeme,
    pub(super) body: Vec<Lexeme>,
    pub(super) comments: Vec<Span>,
    /// The lines that were joined to an alternative with nothing to say that they belong to it.
    pub(super) joined: Vec<Span>,
    /// Whether a `;` or the like ended it, and has been removed.
    pub(super) ended: bool,
}

#[derive(Default)]
pub(super) struct Layout {
    pub(super) definitions: Vec<Definition>,
    /// The name after `%start`.
    pub(super) start: Option<Lexeme>,
}

pub(super) fn read(lines: Vec<Line>, log: &mut Log) -> Layout {
    let lines = join_lone_names(lines);
    let weak_arrow = weak_arrow(&lines);
    let is_rule_arrow =
        |it: &Lexeme| weak_arrow.as_ref().map_or(it.kind == Kind::Arrow, |weak| it.is(weak));
    let mut layout = Layout::default();
    let mut skipped: Option<Span> = None;
    let mut indent = 0;
    for Line { mut lexemes, indent: this_indent, after_blank, comments } in lines {
        let span = span_of(&lexemes);
        let arrow = lexemes.iter().position(is_rule_arrow);
        let name = arrow.and_then(|at| heads::name(&lexemes[..at]));
        let open = layout.definitions.last_mut();
        let follows = skipped.is_none() && !after_blank;
        match (name, arrow, open) {
            (Some(name), Some(at), _) => {
                let body = lexemes.split_off(at + 1);
                layout.define(name, lexemes.swap_remove(at), body);
                indent = this_indent;
            }
            (_, Some(0), Some(open)) => {
                let (name, body) = (open.name.clone(), lexemes.split_off(1));
                layout.define(name, lexemes.swap_remove(0), body);
            }
            (_, _, Some(open)) if lexemes[0].kind == Kind::Bar || is_lone_ender(&lexemes) => {
                open.body.append(&mut lexemes);
            }
            (_, Some(at), _) if weak_arrow.is_none() => {
                log.report(bad_head(&lexemes[..at.max(1)]));
                continue;
            }
            (_, _, Some(open))
                if follows && open.body.last().is_none_or(|it| it.kind == Kind::Bar) =>
            {
                if this_indent <= indent {
                    open.joined.push(span);
                }
                open.body.append(&mut lexemes);
            }
            (_, _, Some(open))
                if follows && (this_indent > indent || completes(open, &lexemes)) =>
            {
                open.joined.push(span);
                open.body.append(&mut lexemes);
            }
            _ => {
                match &lexemes[..] {
                    [sign, word, name @ ..]
                        if sign.is("%") && word.is("start") && heads::name(name).is_some() =>
                    {
                        layout.start = heads::name(name);
                    }
                    _ => skipped = Some(skipped.map_or(span, |earlier| earlier.to(span))),
                }
                continue;
            }
        }
        report_skipped(skipped.take(), log);
        if let Some(open) = layout.definitions.last_mut() {
            open.comments.extend(comments);
        }
    }
    if !layout.definitions.is_empty() {
        report_skipped(skipped, log);
    }
    layout.definitions = layout.definitions.into_iter().flat_map(separate).collect();
    layout
}

impl Layout {
    fn define(&mut self, name: Lexeme, arrow: Lexeme, body: Vec<Lexeme>) {
        self.definitions.push(Definition::new(name, arrow, body));
    }
}

impl Definition {
    fn new(name: Lexeme, arrow: Lexeme, body: Vec<Lexeme>) -> Self {
        Self { name, arrow, body, comments: Vec::new(), joined: Vec::new(), ended: false }
    }
}

fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes.iter().map(|it| it.span).reduce(Span::to).unwrap_or_default()
}

/// Yacc grammars put a rule's name on one line and its colon on the next.
fn join_lone_names(lines: Vec<Line>) -> Vec<Line> {
    let mut joined: Vec<Line> = Vec::with_capacity(lines.len());
    for mut line in lines {
        match joined.last_mut() {
            Some(last) if is_arrow(&line.lexemes[0]) && heads::name(&last.lexemes).is_some() => {
                last.lexemes.append(&mut line.lexemes);
                last.comments.append(&mut line.comments);
            }
            _ => joined.push(line),
        }
    }
    joined
}

/// The arrow of a text that has no real one: whichever of `:`, `=` and `:=` most lines use.
fn weak_arrow(lines: &[Line]) -> Option<String> {
    let mut votes = BTreeMap::new();
    for Line { lexemes, .. } in lines {
        let Some(at) = lexemes.iter().position(is_arrow) else { continue };
        if heads::name(&lexemes[..at]).is_some() {
            if lexemes[at].kind == Kind::Arrow {
                return None;
            }
            *votes.entry(&lexemes[at].text).or_insert(0) += 1;
        }
    }
    votes.into_iter().max_by_key(|&(_, count)| count).map(|(arrow, _)| arrow.to_string())
}

fn is_lone_ender(line: &[Lexeme]) -> bool {
    matches!(line, [only] if only.is(";") || only.is("."))
}

/// Whether the line brings the `;` that the definition still lacks.
fn completes(open: &Definition, line: &[Lexeme]) -> bool {
    let ends = |lexemes: &[Lexeme]| lexemes.last().is_some_and(|last| last.is(";"));
    ends(line) && !ends(&open.body)
}

/// Divides `S -> a A; A -> b` into its definitions.
fn separate(mut whole: Definition) -> Vec<Definition> {
    let mut parts = Vec::new();
    let mut end = whole.body.len();
    for at in (0..whole.body.len()).rev() {
        let lexeme = &whole.body[at];
        if lexeme.is(&whole.arrow.text) {
            end = at;
        } else if [";", ",", "."].iter().any(|separator| lexeme.is(separator))
            && end < whole.body.len()
            && (!lexeme.is(".") || !whole.body[at + 1].glued)
        {
            if let Some(name) = heads::name(&whole.body[at + 1..end]) {
                let body = whole.body.split_off(end + 1);
                let part = Definition::new(name, whole.body[end].clone(), body);
                parts.push(Definition { ended: !parts.is_empty(), ..part });
                whole.body.truncate(at);
            }
            end = whole.body.len();
        }
    }
    whole.ended = !parts.is_empty();
    parts.push(whole);
    parts.reverse();
    parts
}

fn bad_head(lexemes: &[Lexeme]) -> Diagnostic {
    Diagnostic::new(codes::BAD_HEAD, span_of(lexemes), "a rule needs exactly one name before its arrow")
        .here("this is not one name")
        .note("in a context-free grammar, the left side of a rule is a single nonterminal")
        .help("put a name with spaces in angle brackets, as in `<if statement>`, and start a remark with `#`")
}

fn report_skipped(lines: Option<Span>, log: &mut Log) {
    let Some(span) = lines else { return };
    log.report(
        Diagnostic::new(codes::SKIPPED_LINE, span, "this text is no rule, and was skipped")
            .help("a rule looks like `A -> b C | d`, a line that goes on with one starts with `|`, and a remark starts with `#`"),
    );
}
