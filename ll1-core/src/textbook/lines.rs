//! From the text to its lines of lexemes, with everything gone that is only in the way of the rules.
//!
//! Some lexemes depend on the whole text: a `'` is a prime if a rule has that name. So the text is
//! lexed once to find its [`Dialect`], and again if that changes anything.

use std::collections::HashSet;
use std::rc::Rc;

use super::foreign::Foreign;
use super::heads::{self, Head};
use super::lex::{self, Dialect, Kind, Lexeme, Line};
use super::log::Log;
use super::{annotations, iso, latex, stacked};

/// The tool whose notation a text is in, if it is in one.
#[doc(hidden)]
pub fn foreign(source: &str) -> Option<Foreign> {
    Foreign::recognise(&plain(source, &Dialect::default(), &mut Log::default()))
}

pub(super) fn read(source: &str, ebnf: bool, log: &mut Log) -> (Vec<Line>, Dialect) {
    let mut dialect = Dialect { ebnf, ..Dialect::default() };
    let mut lines = plain(source, &dialect, log);
    let uncommented;
    let mut source = source;
    if !lines.iter().any(|line| line.lexemes.iter().any(heads::is_arrow)) {
        uncommented = without_comment_signs(source);
        let inner = plain(&uncommented, &dialect, log);
        let is_rule = |line: &Line| {
            heads::head(line).is_some_and(|head| line.lexemes[head.arrow].kind == Kind::Arrow)
        };
        if inner.iter().any(is_rule) {
            log.note("every rule stands in a comment, and was read all the same");
            (source, lines) = (&uncommented, inner);
        }
    }

    let foreign = Foreign::recognise(&lines);
    let lexemes = || lines.iter().flat_map(|line| &line.lexemes);
    dialect.names = names(&lines);
    dialect.has_classes = lexemes().any(|it| it.kind == Kind::Class);
    dialect.bang_comments = foreign == Some(Foreign::Gold);
    dialect.stacked = foreign.is_none() && stacked::is_layout_of(&lines);
    let is_odd_prime = |it: &Lexeme| it.text.ends_with('\'') && !dialect.names.contains(&it.text);
    if ebnf || dialect.bang_comments || dialect.stacked || lexemes().any(is_odd_prime) {
        lines = plain(source, &dialect, log);
    }

    if let Some(foreign) = foreign {
        return (foreign.rules(lines, ebnf, log), dialect);
    }
    if ebnf {
        iso::join_heads(&mut lines);
    }
    annotations::drop_remarks(&mut lines, source, &dialect.names, log);
    (stacked::fold(lines, &dialect, log), dialect)
}

fn plain(source: &str, dialect: &Dialect, log: &mut Log) -> Vec<Line> {
    let mut lines = lex::lines(source, dialect);
    if source.contains(['\\', '$']) {
        latex::undo(&mut lines, log);
    }
    heads::drop_numbers(&mut lines, log);
    lines
}

/// The text with spaces for the signs that make its lines comments, so that every span still fits.
fn without_comment_signs(source: &str) -> String {
    let blank = |line: &str| {
        let rest = line.trim_start_matches([' ', '\t', '#', '/', '*', '%', ';']);
        let rest = rest.strip_prefix("-- ").unwrap_or(rest);
        let margin = &line[..line.len() - rest.len()];
        margin.replace(|c| c != '\t', " ") + &rest.replace("*/", "  ")
    };
    source.split_inclusive(lex::is_line_end).map(blank).collect()
}

/// Whatever may be the name of a rule, and each word with a prime in such a name.
fn names(lines: &[Line]) -> HashSet<Rc<str>> {
    let mut names = HashSet::new();
    for (at, line) in lines.iter().enumerate() {
        let is_lone = || lines.get(at + 1).is_some_and(|next| heads::is_arrow(&next.lexemes[0]));
        let (name, parts) = match heads::head(line) {
            Some(Head { name, arrow }) => (Some(name), &line.lexemes[..arrow]),
            None if is_lone() => (heads::name(&line.lexemes), &line.lexemes[..]),
            None => continue,
        };
        let primed = parts.iter().filter(|it| it.text.ends_with('\''));
        names.extend(primed.chain(&name).map(|it| Rc::clone(&it.text)));
    }
    names
}
