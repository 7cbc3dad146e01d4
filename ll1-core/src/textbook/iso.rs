//! The forms that standards add to EBNF: names with spaces in them, ranges and character codes.
//! Each becomes one lexeme.

use std::collections::HashSet;
use std::rc::Rc;

use super::classes;
use super::heads;
use super::lex::{self, Kind, Lexeme, Line};

/// The most lexemes of a name with spaces.
const MAX_NAME: usize = 16;

fn is_name_part(lexeme: &Lexeme) -> bool {
    lexeme.kind == Kind::Word || lexeme.is("-") && lexeme.glued
}

fn merged(kind: Kind, text: String, lexemes: &[Lexeme]) -> Lexeme {
    Lexeme { kind, text: text.into(), span: lex::span_of(lexemes), glued: lexemes[0].glued }
}

/// Makes one name of the words before each `=` or `::=`, if some such line is clearly a rule.
pub(super) fn join_heads(lines: &mut [Line]) {
    let arrow = |line: &Line| {
        let at = line.lexemes.iter().position(|it| !is_name_part(it))?;
        let is_spaced = (2..=MAX_NAME).contains(&at) && heads::name(&line.lexemes[..at]).is_none();
        (is_spaced && (line.lexemes[at].is("=") || line.lexemes[at].is("::="))).then_some(at)
    };
    let is_rule = |line: &Line| {
        arrow(line).is_some_and(|at| {
            let body = &line.lexemes[at + 1..];
            lex::has(body, Kind::Quoted)
                || lex::has(body, Kind::Bar)
                || body.last().is_none_or(|it| it.is_one_of(";,"))
        })
    };
    if !lines.iter().any(is_rule) {
        return;
    }
    for line in lines {
        let Some(at) = arrow(line) else { continue };
        let name = merged(Kind::Angled, heads::spelling(&line.lexemes[..at]), &line.lexemes[..at]);
        line.lexemes.splice(..at, [name]);
    }
}

/// The body of a rule, with one lexeme for each such form. `names` are those of the rules, and
/// `spaced` says that some of them were joined by [`join_heads`].
pub(super) fn join_forms(body: &[Lexeme], names: &HashSet<Rc<str>>, spaced: bool) -> Vec<Lexeme> {
    let body = join(body, code);
    let body = join(&body, |rest| {
        bracketed_ranges(rest, names).or_else(|| {
            let (range, length) = range(rest, names)?;
            Some((merged(Kind::Class, classes::spell(&[range]), &rest[..length]), length))
        })
    });
    if !spaced {
        return join(&body, |rest| hyphenated(rest, names));
    }
    let has_commas = body.iter().any(|it| it.is(","));
    join(&body, |rest| spaced_name(rest, names, has_commas).or_else(|| hyphenated(rest, names)))
}

/// Replaces each stretch that `form` finds by the lexeme that it gives.
fn join(mut rest: &[Lexeme], form: impl Fn(&[Lexeme]) -> Option<(Lexeme, usize)>) -> Vec<Lexeme> {
    let mut joined = Vec::with_capacity(rest.len());
    while let Some(first) = rest.first() {
        let (lexeme, length) = form(rest).unwrap_or_else(|| (first.clone(), 1));
        joined.push(lexeme);
        rest = &rest[length..];
    }
    joined
}

/// A terminal such as `string-literal`, or the name of a rule, whose hyphen is no exception.
fn hyphenated(rest: &[Lexeme], names: &HashSet<Rc<str>>) -> Option<(Lexeme, usize)> {
    let goes_on = |it: &&Lexeme| it.glued && is_name_part(it);
    let run = &rest[..1 + rest[1..].iter().take(MAX_NAME).take_while(goes_on).count()];
    let name = heads::name(run).filter(|_| run.len() > 2 && run[1].is("-"))?;
    let is_plain = |it: &Lexeme| it.text.len() > 1 && !names.contains(&it.text);
    let mut words = run.iter().filter(|it| it.kind == Kind::Word);
    (names.contains(&name.text) || run[0].text != run[2].text && words.all(is_plain))
        .then_some((name, run.len()))
}

/// The character that `#x41` stands for.
fn code(rest: &[Lexeme]) -> Option<(Lexeme, usize)> {
    let [hash, digits, ..] = rest else { return None };
    let digits = digits.text.strip_prefix('x').filter(|_| hash.is("#") && digits.glued)?;
    Some((merged(Kind::Quoted, classes::hexadecimal(digits)?.into(), &rest[..2]), 2))
}

/// A range such as `"a".."z"`, `'a'-'z'` or `0 | ... | 9`, and how many lexemes it takes.
fn range(rest: &[Lexeme], names: &HashSet<Rc<str>>) -> Option<((char, char), usize)> {
    let end = |it: &Lexeme| match it.kind {
        Kind::Quoted => it.character(),
        Kind::Word if !names.contains(&it.text) => it.character(),
        _ => None,
    };
    let from = end(rest.first()?)?;
    let length = 1 + rest[1..].iter().take(8).position(Lexeme::is_operand)?;
    let to = end(&rest[length])?;
    let is_quoted = rest[0].kind == Kind::Quoted && rest[length].kind == Kind::Quoted;
    let fits = match &*heads::spelling(&rest[1..length]).replace(' ', "").replace('…', "...") {
        ".." | "..." | "|..|" | "|...|" | "|....|" | "|..." | "...|" => {
            classes::is_run(from, to) || is_quoted && from < to
        }
        "-" | "–" => is_quoted && classes::is_run(from, to),
        _ => false,
    };
    fits.then_some(((from, to), length + 1))
}

/// Square brackets with nothing but ranges in them are a class, and no option.
fn bracketed_ranges(rest: &[Lexeme], names: &HashSet<Rc<str>>) -> Option<(Lexeme, usize)> {
    rest.first().filter(|it| it.is("["))?;
    let (mut ranges, mut at) = (Vec::new(), 1);
    while let Some((found, length)) = range(&rest[at..], names) {
        ranges.push(found);
        at += length + usize::from(rest.get(at + length).is_some_and(|it| it.is(",")));
    }
    (!ranges.is_empty() && rest.get(at)?.is("]"))
        .then(|| (merged(Kind::Class, classes::spell(&ranges), &rest[..=at]), at + 1))
}

/// The longest name with spaces that a rule has. Where commas separate the symbols, any words that
/// stand together are one name.
fn spaced_name(
    rest: &[Lexeme],
    names: &HashSet<Rc<str>>,
    has_commas: bool,
) -> Option<(Lexeme, usize)> {
    rest.first().filter(|it| it.kind == Kind::Word)?;
    let run = &rest[..rest.iter().take(MAX_NAME).take_while(|it| is_name_part(it)).count()];
    let name = |length: usize| {
        let text = heads::spelling(&run[..length]);
        let is_new =
            has_commas && length == run.len() && !run.iter().any(|it| names.contains(&it.text));
        (text.contains(' ') && (is_new || names.contains(&*text)))
            .then(|| (merged(Kind::Angled, text, &run[..length]), length))
    };
    (2..=run.len()).rev().find_map(name)
}
