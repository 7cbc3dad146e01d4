//! What stands before an arrow: a line number, which is dropped, and the name of a rule.

use std::collections::HashSet;
use std::rc::Rc;

use super::lex::{Kind, Lexeme, Line};
use super::log::Log;

/// Drops `1)`, `(2)`, `3.`, `a)` and bullets from the starts of lines, and `(1)` from their ends.
pub(super) fn drop_numbers(lines: &mut [Line], log: &mut Log) {
    let mut dropped = false;
    for line in lines.iter_mut() {
        let length = label_length(&line.lexemes);
        let rest = &line.lexemes[length..];
        let arrow = rest.iter().position(is_arrow);
        let goes_on = rest.first().is_some_and(|it| it.kind == Kind::Bar);
        // In `0 | 1` the digit is a terminal, unless the line above had a number too.
        if length > 0 && (goes_on && dropped || arrow.is_some_and(|at| name(&rest[..at]).is_some()))
        {
            line.lexemes.drain(..length);
            line.lexemes[0].glued = false;
            dropped = true;
        }
    }
    let numbers: Vec<_> = lines.iter().filter_map(trailing_number).collect();
    if numbers.len() > 1
        && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
        && numbers.len() * 2 > lines.len()
    {
        for line in lines.iter_mut().filter(|line| trailing_number(line).is_some()) {
            line.lexemes.truncate(line.lexemes.len() - 3);
        }
        dropped = true;
    }
    if dropped {
        log.note("the numbers and bullets of lines were left out");
    }
}

/// How many lexemes at the start of a line are its number or its bullet.
pub(super) fn label_length(line: &[Lexeme]) -> usize {
    // A standard labels its rules by section, as `(6.5.1)`.
    let section = line.iter().skip(1).take_while(|it| it.glued && (it.is_number() || it.is(".")));
    let end = 1 + section.count();
    if end > 3 && line[0].is("(") && line.get(end).is_some_and(|it| it.is(")")) {
        return end + 1;
    }
    let any_of = |it: &Lexeme, texts: &[&str]| texts.iter().any(|text| it.is(text));
    let is_tag = |it: &Lexeme| it.kind == Kind::Word && it.text.len() <= 4;
    let is_numbered = |it: &Lexeme| is_tag(it) && it.text.ends_with(|c: char| c.is_ascii_digit());
    match line {
        [open, tag, close, ..]
            if any_of(open, &["(", "["]) && is_tag(tag) && any_of(close, &[")", "]"]) =>
        {
            3
        }
        [number, dot, close, ..] if number.is_number() && dot.is(".") && close.is(")") => 3,
        [number, close, ..] if number.is_number() && any_of(close, &[")", ".", ":"]) => 2,
        [tag, close, next, ..] if is_tag(tag) && any_of(close, &[")", "."]) && !next.glued => 2,
        [tag, colon, _, arrow, ..]
            if is_numbered(tag) && colon.is(":") && arrow.kind == Kind::Arrow =>
        {
            2
        }
        [first, next, ..]
            if !next.glued
                && (first.is_number() || any_of(first, &["-", "*", "•", "◦", "▪", "·"])) =>
        {
            1
        }
        _ => 0,
    }
}

fn trailing_number(line: &Line) -> Option<usize> {
    let [_, .., open, number, close] = &line.lexemes[..] else { return None };
    let fits = open.is("(") && !open.glued && number.glued && close.is(")") && close.glued;
    number.text.parse().ok().filter(|_| fits)
}

pub(super) fn is_arrow(lexeme: &Lexeme) -> bool {
    matches!(lexeme.kind, Kind::Arrow | Kind::WeakArrow)
}

/// The start of a line that has the form of a rule.
#[derive(Clone)]
pub(super) struct Head {
    pub(super) name: Lexeme,
    /// The position of the arrow.
    pub(super) arrow: usize,
}

/// The head of a line that starts with one name and an arrow of any kind.
pub(super) fn head(line: &Line) -> Option<Head> {
    let arrow = line.lexemes.iter().position(is_arrow)?;
    Some(Head { name: name(&line.lexemes[..arrow])?, arrow })
}

/// The lexemes, with one made of each name that has hyphens or angle brackets.
pub(super) fn symbols(mut rest: &[Lexeme]) -> Vec<Lexeme> {
    let mut symbols = Vec::new();
    while let Some(first) = rest.first() {
        let goes_on = |it: &&[Lexeme]| {
            it[0].is("-") && it[1].kind == Kind::Word && it.iter().all(|it| it.glued)
        };
        let (symbol, length) = match first.kind {
            Kind::Word => {
                let length = 1 + 2 * rest[1..].chunks_exact(2).take_while(goes_on).count();
                name(&rest[..length]).map(|name| (name, length))
            }
            _ => angled(rest).filter(|_| rest[1].glued),
        }
        .unwrap_or_else(|| (first.clone(), 1));
        symbols.push(symbol);
        rest = &rest[length..];
    }
    symbols
}

/// Whether a lexeme may stand inside a name, as in `if-stmt`.
pub(super) fn joins_words(lexeme: &Lexeme) -> bool {
    lexeme.is("-") || lexeme.is(".")
}

/// The name that these lexemes spell, if they are exactly one name.
pub(super) fn name(lexemes: &[Lexeme]) -> Option<Lexeme> {
    let (first, last) = (lexemes.first()?, lexemes.last()?);
    if let [Lexeme { kind: Kind::Angled | Kind::Word, .. }] = lexemes {
        return Some(first.clone());
    }
    if let Some((name, length)) = angled(lexemes) {
        return (length == lexemes.len()).then_some(name);
    }
    let is_part = |it: &Lexeme| it.glued && (it.kind == Kind::Word || joins_words(it));
    let fits =
        first.kind == Kind::Word && last.kind == Kind::Word && lexemes[1..].iter().all(is_part);
    fits.then(|| Lexeme {
        text: spelling(lexemes).into(),
        span: first.span.to(last.span),
        ..first.clone()
    })
}

/// The lexemes as text, with one space wherever they stood apart.
pub(super) fn spelling(lexemes: &[Lexeme]) -> String {
    let mut text = String::new();
    for lexeme in lexemes {
        if !lexeme.glued && !text.is_empty() {
            text.push(' ');
        }
        text.push_str(&lexeme.text);
    }
    text
}

/// The name in angle brackets at the start of `lexemes`, and how many of them it takes.
pub(super) fn angled(lexemes: &[Lexeme]) -> Option<(Lexeme, usize)> {
    let (open, rest) = lexemes.split_first()?;
    let is_among = |it: &Lexeme, brackets: &str| {
        it.kind == Kind::Punctuation && it.character().is_some_and(|c| brackets.contains(c))
    };
    if !is_among(open, "<⟨〈\u{2329}‹＜《﹤") {
        return None;
    }
    let is_part =
        |it: &Lexeme| it.kind == Kind::Word || joins_words(it) || it.is("/") || it.is(",");
    let length = rest.iter().position(|it| !is_part(it))?;
    (rest[0].kind == Kind::Word && is_among(&rest[length], ">⟩〉\u{232A}›＞》﹥")).then(|| {
        let (text, span) = (spelling(&rest[..length]).into(), open.span.to(rest[length].span));
        (Lexeme { kind: Kind::Angled, text, span, glued: open.glued }, length + 2)
    })
}

/// Makes one lexeme of each name in angle brackets. With spaces inside the brackets, as in
/// `a < b > c`, it must be one of `rules`.
pub(super) fn join_angled(mut body: &[Lexeme], rules: &HashSet<Rc<str>>) -> Vec<Lexeme> {
    let mut joined = Vec::with_capacity(body.len());
    while let Some(first) = body.first() {
        let is_name = |(name, length): &(Lexeme, usize)| {
            body[1].glued && body[length - 1].glued || rules.contains(&name.text)
        };
        let (lexeme, length) = angled(body).filter(is_name).unwrap_or_else(|| (first.clone(), 1));
        joined.push(lexeme);
        body = &body[length..];
    }
    joined
}
