//! Recognises the files of other tools, so that their notation is not taken for terminals.
//!
//! Where such a file has only plain rules, those are read and its declarations are skipped. Anything
//! else in a rule, such as an action, is an error that names the notation.

use std::ops::Range;

use super::lex::{self, Kind, Lexeme, Line};
use super::log::Log;
use super::{codes, heads};
use crate::diagnostic::{Diagnostic, Span};

/// Another tool's notation.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foreign {
    Yacc,
    Antlr,
    Abnf,
    Gold,
}

impl Foreign {
    pub(super) fn recognise(lines: &[Line]) -> Option<Self> {
        let any = |wanted: fn(&[Lexeme]) -> bool| lines.iter().any(|line| wanted(&line.lexemes));
        let first_rule = first_colon_rule(lines);
        let separator = lines.iter().position(|line| is_separator(&line.lexemes));
        let opens_rules = separator.is_some_and(|at| {
            first_colon_rule(&lines[at..]).is_some() && first_rule.is_some_and(|first| first > at)
        });
        if any(is_gold_start) {
            Some(Self::Gold)
        } else if first_rule.is_some() && (opens_rules || any(is_yacc)) {
            Some(Self::Yacc)
        } else if first_rule.is_some() && any(is_antlr) {
            Some(Self::Antlr)
        } else {
            is_abnf(lines).then_some(Self::Abnf)
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Yacc => "yacc",
            Self::Antlr => "ANTLR",
            Self::Abnf => "ABNF",
            Self::Gold => "GOLD",
        }
    }

    /// The lines that are no declarations. If the rules cannot be read, it reports that and gives none.
    pub(super) fn rules(self, lines: Vec<Line>, ebnf: bool, log: &mut Log) -> Vec<Line> {
        let section = self.section(&lines);
        let mut rules = Vec::new();
        let mut skipped: Option<Span> = None;
        for (at, mut line) in lines.into_iter().enumerate() {
            let names_start =
                is_gold_start(&line.lexemes) || directive(&line.lexemes) == Some("start");
            if !names_start && (!section.contains(&at) || self.is_declaration(&line.lexemes)) {
                skipped.get_or_insert(line.span());
                log.skipped_lines += 1;
                continue;
            }
            if let Some(obstacle) = self.obstacle(&line.lexemes, ebnf).filter(|_| !names_start) {
                log.report(self.refusal(obstacle));
                return Vec::new();
            }
            if self == Self::Gold {
                drop_empty_names(&mut line.lexemes);
            }
            rules.push(line);
        }
        if let Some(span) = skipped {
            let message = format!(
                "this file is in the notation of {}, and only its rules were read",
                self.name()
            );
            log.report(
                Diagnostic::new(codes::SKIPPED_LINE, span, message)
                    .here("the declarations that start here were skipped")
                    .note("tokens stand for their own names, and precedence is not heeded"),
            );
        }
        rules
    }

    /// The lines among which the rules are.
    fn section(self, lines: &[Line]) -> Range<usize> {
        let mut separators = (0..lines.len()).filter(|&at| is_separator(&lines[at].lexemes));
        match (self, separators.next()) {
            (Self::Yacc, Some(at)) if first_colon_rule(&lines[at..]).is_some() => {
                at + 1..separators.next().unwrap_or(lines.len())
            }
            (Self::Antlr, _) => first_colon_rule(lines).unwrap_or(0)..lines.len(),
            _ => 0..lines.len(),
        }
    }

    fn is_declaration(self, line: &[Lexeme]) -> bool {
        match self {
            Self::Yacc => is_separator(line) || directive(line).is_some_and(|it| it != "prec"),
            Self::Gold => {
                !line[0].is("<") && line[0].kind != Kind::Bar && lex::has(line, Kind::WeakArrow)
            }
            Self::Antlr | Self::Abnf => false,
        }
    }

    /// The first thing in a line of rules that textbook notation would misread.
    fn obstacle(self, line: &[Lexeme], ebnf: bool) -> Option<Span> {
        let at = (0..line.len()).find(|&at| {
            let it = &line[at];
            match self {
                Self::Yacc => it.is("{") || directive(&line[at..]).is_some(),
                Self::Antlr => {
                    let is_plain = matches!(it.kind, Kind::Word | Kind::Quoted | Kind::Bar);
                    it.is("fragment")
                        || !(is_plain || it.is_one_of(":;") || ebnf && it.is_one_of("()*+?"))
                }
                Self::Abnf => is_abnf_mark(line, at),
                Self::Gold => false,
            }
        })?;
        Some(line[at].span)
    }

    fn refusal(self, obstacle: Span) -> Diagnostic {
        let help = match self {
            Self::Yacc => {
                "remove the actions and each `%prec`; the rules are then read as they are"
            }
            Self::Antlr => {
                "keep only the parser rules, without labels and actions, and pass `--ebnf`"
            }
            Self::Abnf | Self::Gold => {
                "write `|` for `/`, `x*` for `*x`, `x+` for `1*x` and `#x41` for `%x41`, and pass `--ebnf`"
            }
        };
        let message =
            format!("this file is in the notation of {}, which ll1 does not read", self.name());
        Diagnostic::new(codes::FOREIGN, obstacle, message)
            .here("textbook notation has nothing like this")
            .help(help)
    }
}

/// The first line that starts a rule with a colon, which may stand on the next line.
fn first_colon_rule(lines: &[Line]) -> Option<usize> {
    (0..lines.len()).find(|&at| match heads::head(&lines[at]) {
        Some(head) => lines[at].lexemes[head.arrow].is(":"),
        None => {
            lines.get(at + 1).is_some_and(|next| next.lexemes[0].is(":"))
                && lines[at].lexemes[0].kind == Kind::Word
        }
    })
}

fn is_separator(line: &[Lexeme]) -> bool {
    matches!(line, [one, two] if one.is("%") && two.is("%"))
}

/// The word of the `%token` or the like that the lexemes start with.
fn directive(lexemes: &[Lexeme]) -> Option<&str> {
    match lexemes {
        [sign, word, ..] if sign.is("%") && word.glued && word.kind == Kind::Word => {
            Some(&word.text)
        }
        _ => None,
    }
}

fn is_yacc(line: &[Lexeme]) -> bool {
    let sets_value = |it: &[Lexeme]| it[0].is("$") && it[1].is("$") && it[2].is("=");
    directive(line)
        .is_some_and(|it| ["token", "left", "right", "nonassoc", "union", "type"].contains(&it))
        || line.windows(3).any(sets_value)
}

fn is_antlr(line: &[Lexeme]) -> bool {
    let has_command = |it: &[Lexeme]| {
        it[0].is("->")
            && (it[1].is("skip") && it[2].is(";") || it[1].is("channel") && it[2].is("("))
    };
    match line {
        [.., word, _, end] if line.len() <= 4 && word.is("grammar") && end.is(";") => true,
        [word, name, ..] if word.is("fragment") => {
            name.text.starts_with(char::is_uppercase) && line.get(2).is_none_or(|it| it.is(":"))
        }
        _ => line.iter().any(|it| it.is(":")) && line.windows(3).any(has_command),
    }
}

fn is_gold_start(line: &[Lexeme]) -> bool {
    line[0].kind == Kind::Quoted && line[0].text.eq_ignore_ascii_case("start symbol")
}

/// GOLD writes the empty string as `<>`.
fn drop_empty_names(line: &mut Vec<Lexeme>) {
    if let Some(at) = line.windows(2).position(|it| it[0].is("<") && it[1].is(">")) {
        line.drain(at..at + 2);
    }
}

/// ABNF has rules with `=`, with no bar in them and no `;` to end them.
fn is_abnf(lines: &[Line]) -> bool {
    let rules = lines.iter().filter_map(|line| Some((&line.lexemes[..], heads::head(line)?.arrow)));
    let is_plain = |(line, arrow): (&[Lexeme], usize)| match line[arrow].kind {
        Kind::Arrow => false,
        _ => {
            !line[arrow].is("=")
                || !lex::has(code(line), Kind::Bar) && !line[line.len() - 1].is(";")
        }
    };
    let has_mark = |(line, arrow): (&[Lexeme], usize)| {
        line[arrow].is("=") && (arrow..code(line).len()).any(|at| is_abnf_mark(line, at))
    };
    rules.clone().all(is_plain) && rules.clone().any(has_mark)
}

/// A line of ABNF without its comment.
fn code(line: &[Lexeme]) -> &[Lexeme] {
    &line[..line.iter().position(|it| it.is(";")).unwrap_or(line.len())]
}

/// Whether one of `%x41`, `=/`, `1*DIGIT`, `*(` and `"a" / "b"` starts here.
fn is_abnf_mark(line: &[Lexeme], at: usize) -> bool {
    let is_repeated =
        |it: &Lexeme| it.glued && (it.is("(") || it.is_operand() && it.text.len() > 2);
    let is_value = |word: &str| {
        word.starts_with(['x', 'd', 'b']) && word.contains(|c: char| c.is_ascii_digit())
    };
    let is_text = |it: &Lexeme| it.kind == Kind::Quoted;
    match &line[at..] {
        [first, ..] if first.glued || at == 0 => false,
        [first, second, ..] if first.is("=") => second.is("/") && second.glued,
        [first, second, ..] if first.is("*") => is_repeated(second),
        [first, second, ..] if first.is("/") => is_text(second) || is_text(&line[at - 1]),
        [count, star, item, ..] if count.is_number() => {
            star.is("*") && star.glued && is_repeated(item)
        }
        rest => directive(rest).is_some_and(is_value),
    }
}
