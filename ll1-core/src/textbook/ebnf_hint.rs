//! Notices brackets and suffixes that were read as terminals and look like EBNF, or the reverse.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::codes;
use super::lex::Kind;
use super::log::Log;
use super::split::Piece;
use crate::diagnostic::Diagnostic;
use crate::grammar::RuleId;

fn is_meta(piece: &Piece) -> bool {
    piece.is_one_of("()[]{}*+?")
}

/// The habits of a grammar's author, which tell notation from terminals.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// Whoever quotes their other punctuation means something else by what they leave bare.
    pub(super) quotes: bool,
    /// Whether besides that, no terminal in lower case is bare.
    pub(super) quotes_words: bool,
    /// Whether besides that, a round bracket is quoted somewhere.
    pub(super) quotes_brackets: bool,
    /// Whether commas separate symbols, even in a rule that has no `=` and `;`.
    pub(super) has_commas: bool,
    /// Whether a bare `-` is surely no terminal.
    pub(super) has_exceptions: bool,
}

impl Style {
    pub(super) fn of(bodies: &[(RuleId, Vec<Piece>)], ebnf: bool) -> Self {
        let pieces = || bodies.iter().flat_map(|(_, body)| body);
        let is_quoted =
            |text: &str| pieces().any(|it| it.kind == Kind::Quoted && *it.text == *text);
        let is_notation = |it: &Piece| is_meta(it) || it.is(",") || ebnf && it.is("-");
        let is_marked = |it: &Piece| {
            it.kind == Kind::Class || it.kind == Kind::Quoted && !";.|$#".contains(&*it.text)
        };
        let quotes = pieces().any(is_marked)
            && pieces().all(|it| it.kind != Kind::Punctuation || is_notation(it));
        let is_bare_word = |it: &Piece| {
            it.kind == Kind::Word && it.rule.is_none() && it.text.starts_with(char::is_lowercase)
        };
        let follows_quote =
            |two: &[Piece]| two[0].kind == Kind::Quoted && two[1].is(",") && two[1].glued;
        let has_glued_comma = || bodies.iter().any(|(_, body)| body.windows(2).any(follows_quote));
        Self {
            quotes,
            quotes_words: quotes && !pieces().any(is_bare_word),
            quotes_brackets: quotes && is_quoted("("),
            has_commas: quotes && (is_quoted(",") || has_glued_comma()),
            has_exceptions: quotes && (is_quoted("-") || pieces().any(|it| it.kind == Kind::Class)),
        }
    }
}

/// `compact` says that the grammar has no spaces, so that `S*` says nothing about the `*`.
pub(super) fn check(
    bodies: &[(RuleId, Vec<Piece>)],
    style: Style,
    ebnf: bool,
    compact: bool,
    log: &mut Log,
) {
    let pieces = || bodies.iter().flat_map(|(_, body)| body);
    let quotes = style.quotes;
    let as_ebnf = LazyCell::new(|| Style::of(bodies, true));
    let is_iso =
        |it: &&Piece| it.is(",") && as_ebnf.has_commas || it.is("-") && as_ebnf.quotes_words;
    if !ebnf && let Some(piece) = pieces().find(is_iso) {
        let message = format!("`{}` was read as a terminal, but looks like EBNF", piece.text);
        return log.report(
            Diagnostic::new(codes::MAYBE_EBNF, piece.span, message)
                .help("pass `--ebnf` to read commas, exceptions and brackets as notation; quotes confirm a terminal"),
        );
    }
    if !pieces().any(is_meta) {
        return;
    }
    if ebnf {
        let is_loose = |it: &&Piece| {
            quotes && (it.is("*") || it.is("+")) && !it.glued || it.is("?") && !it.glued
        };
        let between = |three: &&[Piece]| {
            three[1].is_one_of("*+?")
                && three[1].glued
                && three[2].glued
                && three[0].kind == Kind::Word
                && three[2].kind == Kind::Word
        };
        let infix = bodies.iter().flat_map(|(_, body)| body.windows(3)).find(between);
        let is_count = |two: &&[Piece]| two[0].is_number() && two[1].is("*");
        let counts = bodies.iter().flat_map(|(_, body)| body.windows(2)).filter(is_count);
        let stars = HashSet::<_>::from_iter(counts.map(|two| two[1].span));
        if let Some(piece) = pieces()
            .filter(|it| !stars.contains(&it.span))
            .find(is_loose)
            .or(infix.map(|three| &three[1]))
        {
            log.report(
                Diagnostic::new(codes::MAYBE_NOTATION, piece.span, format!("`{}` was read as a terminal", piece.text))
                    .help("a suffix has no space before it and a space after it; quotes confirm a terminal"),
            );
        }
        return;
    }
    let recurs = bodies.iter().any(|(rule, body)| body.iter().any(|it| it.rule == Some(*rule)));
    let found = bodies.iter().find_map(|(_, body)| {
        let is_meant = |&at: &usize| {
            is_meta(&body[at])
                && (quotes || is_suffix(body, at, compact) || opens_group(body, at, recurs))
        };
        (0..body.len()).find(is_meant).map(|at| &body[at])
    });
    if let Some(piece) = found {
        log.report(
            Diagnostic::new(codes::MAYBE_EBNF, piece.span, format!("`{}` was read as a terminal, but looks like EBNF", piece.text))
                .help("pass `--ebnf` to read `{ }`, `[ ]`, `( )`, `*`, `+` and `?` as notation; quotes confirm a terminal"),
        );
    }
}

fn is_suffix(body: &[Piece], at: usize, compact: bool) -> bool {
    let ends_chunk = body.get(at + 1).is_none_or(|next| !next.glued || next.kind == Kind::Bar);
    let Some(before) = at.checked_sub(1).map(|at| &body[at]) else { return false };
    let is_operand = before.is(")")
        || before.kind == Kind::Angled
        || before.kind == Kind::Word && !(compact && before.glued && at > 1);
    body[at].is_one_of("*+?") && body[at].glued && ends_chunk && is_operand
}

/// How far to look for a closing bracket.
const REACH: usize = 64;

fn opens_group(body: &[Piece], at: usize, recurs: bool) -> bool {
    let closer = match &*body[at].text {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        _ => return false,
    };
    let rest = &body[at + 1..];
    let Some(length) = rest.iter().take(REACH).position(|it| it.is(closer)) else { return false };
    let [first, .., last] = &rest[..length] else { return length == 1 && closer != ")" && !recurs };
    if rest[..length].iter().any(|it| it.kind == Kind::Bar) {
        return first.kind != Kind::Bar && last.kind != Kind::Bar;
    }
    let repeats_previous = at > 0 && body[at - 1].text == last.text;
    let starts_oddly =
        first.kind == Kind::Punctuation && !first.is_one_of("([{") || first.is("else");
    let is_class = closer == "]"
        && rest[..=length].iter().all(|it| it.glued)
        && rest[..length].iter().any(|it| it.text.contains('-'));
    closer != ")" && (is_class || repeats_previous || starts_oddly || !recurs)
}
