//! Turns the lexemes of a grammar copied from LaTeX into those of a plain one.

use super::MAX_SYMBOL_BYTES;
use super::lex::{Kind, Lexeme, Line};
use super::log::Log;

const ARROWS: &[&str] =
    &["to", "rightarrow", "longrightarrow", "Rightarrow", "Longrightarrow", "mapsto", "Coloneqq"];
const BARS: &[&str] = &["mid", "vert", "textbar"];
const EPSILONS: &[&str] = &["epsilon", "varepsilon", "lambda"];
const SPACES: &[&str] = &["quad", "qquad", "enspace", "newline", "nonumber", "notag", "item"];
const FONTS: &[&str] = &[
    "text", "textbf", "textit", "textrm", "textsf", "texttt", "textsc", "emph", "mathbf", "mathit",
    "mathrm", "mathsf", "mathtt", "mbox",
];

/// Does nothing unless the text has a LaTeX arrow, or has a rule or an ε set between dollars.
pub(super) fn undo(lines: &mut Vec<Line>, log: &mut Log) {
    let is_latex = |line: &Line| {
        let has_arrow = line.lexemes.iter().any(|it| it.kind == Kind::Arrow);
        let is_math = |three: &[Lexeme]| {
            three[0].is("$") && is_command(&three[1], EPSILONS) && three[2].is("$")
        };
        line.lexemes.iter().any(|it| is_command(it, ARROWS))
            || line.lexemes.windows(3).any(is_math)
            || has_arrow
                && (line.lexemes[0].is("$") || line.lexemes.iter().any(|it| is_command(it, BARS)))
    };
    if lines.iter().any(is_latex) {
        log.note("LaTeX markup was left out");
        for line in lines.iter_mut() {
            line.lexemes = plain(&line.lexemes);
        }
        lines.retain(|line| !line.lexemes.is_empty());
    }
}

fn is_command(lexeme: &Lexeme, names: &[&str]) -> bool {
    lexeme.kind == Kind::Word
        && lexeme.text.strip_prefix('\\').is_some_and(|it| names.contains(&it))
}

fn plain(mut rest: &[Lexeme]) -> Vec<Lexeme> {
    let mut plain: Vec<Lexeme> = Vec::new();
    let mut apart = true;
    // Dollars come in pairs where they are markup. An odd one is the end marker.
    let bare_dollar = |at: usize| rest[at].is("$") && (at == 0 || !rest[at - 1].is("\\"));
    let mut dollars = (0..rest.len()).filter(|&at| bare_dollar(at)).count() / 2 * 2;
    let math_brackets =
        matches!(rest, [slash, open, ..] if slash.is("\\") && (open.is("(") || open.is("[")));
    let mut open_fonts = 0;
    while let [first, after @ ..] = rest {
        let next = after.first().filter(|next| next.glued);
        let mut lexeme = Lexeme { glued: first.glued && !apart, ..first.clone() };
        let (mut used, mut keep) = (1, true);
        if let Some((suffix, length)) = script(rest)
            && let Some(name) = plain
                .last_mut()
                .filter(|name| name.kind == Kind::Word && name.text.len() <= MAX_SYMBOL_BYTES)
        {
            name.text = format!("{}{suffix}", name.text).into();
            name.span = name.span.to(rest[length - 1].span);
            rest = &rest[length..];
            continue;
        } else if first.is("\\") {
            used += usize::from(next.is_some());
            let is_space =
                |it: &&Lexeme| ["\\", ",", ";", ":", "!"].iter().any(|space| it.is(space));
            let is_math = |it: &&Lexeme| math_brackets && it.is_one_of("()[]");
            match next.filter(|it| !is_space(it) && !is_math(it)) {
                Some(escaped) => lexeme = Lexeme { glued: lexeme.glued, ..escaped.clone() },
                None => keep = false,
            }
        } else if is_command(first, FONTS) && next.is_some_and(|next| next.is("{")) {
            (used, keep) = (2, false);
            open_fonts += 1;
        } else if first.is("}") && open_fonts > 0 {
            keep = false;
            open_fonts -= 1;
        } else if first.is("$") && dollars > 0 {
            keep = false;
            dollars -= 1;
        } else if first.is("&") || first.is("~") || is_command(first, SPACES) {
            keep = false;
        } else if is_command(first, ARROWS) {
            lexeme.kind = Kind::Arrow;
        } else if is_command(first, BARS) {
            lexeme.kind = Kind::Bar;
        } else if first.is("\\langle") || first.is("\\rangle") {
            lexeme.kind = Kind::Punctuation;
            lexeme.text = if first.is("\\langle") { "⟨" } else { "⟩" }.into();
        }
        apart = !keep;
        plain.extend(keep.then_some(lexeme));
        rest = &rest[used..];
    }
    plain
}

/// A prime or a subscript that belongs to the name before it, and how many lexemes it takes.
fn script(rest: &[Lexeme]) -> Option<(String, usize)> {
    let prime = |it: &Lexeme| it.is("\\prime");
    match rest {
        [hat, mark, ..] if hat.is("^") && prime(mark) => Some(("'".to_owned(), 2)),
        [hat, open, mark, close, ..]
            if hat.is("^") && open.is("{") && prime(mark) && close.is("}") =>
        {
            Some(("'".to_owned(), 4))
        }
        [open, index, close, ..]
            if open.is("{") && open.glued && index.is_number() && close.is("}") =>
        {
            Some((index.text.to_string(), 3))
        }
        [slash, word, ..] if slash.is("\\") && slash.glued && word.text.starts_with('_') => {
            Some((word.text.to_string(), 2))
        }
        _ => None,
    }
}
