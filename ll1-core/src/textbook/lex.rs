//! From text to lines of lexemes.
//!
//! Comments are set aside, quotes are resolved, and every kind of prime becomes `'`. Whether a
//! space stood before a lexeme is kept, since later stages divide symbols by it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use logos::{Lexer, Logos};

use super::words::MAX_INNER_NAME;
use super::{MAX_SYMBOL_BYTES, classes};
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters and digits with their primes, or a command such as `\epsilon`.
    Word,
    Punctuation,
    /// The text between quotes.
    Quoted,
    /// The name between angle brackets.
    Angled,
    /// What can only be meant as an arrow, such as `->` or `::=`.
    Arrow,
    /// What may be an arrow or a terminal, such as `:` or `=`.
    WeakArrow,
    Bar,
    /// A quote or a `/*` that nothing closes.
    Unclosed,
    /// A character class such as `[a-z]`, with its brackets.
    Class,
    /// ISO's special sequence, `? any letter ?`, which describes a terminal in words.
    Special,
    /// The `opt` that makes the symbol before it optional.
    Optional,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub(super) kind: Kind,
    /// Lexemes that are spelled alike share it, which keeps a large grammar in the cache.
    pub(super) text: Rc<str>,
    pub(super) span: Span,
    /// Whether it follows another lexeme with no space between.
    pub(super) glued: bool,
}

impl Lexeme {
    /// Whether it is this text, outside quotes.
    pub(super) fn is(&self, text: &str) -> bool {
        *self.text == *text && !matches!(self.kind, Kind::Quoted | Kind::Angled)
    }

    /// Whether it is one of these characters, outside quotes.
    pub(super) fn is_one_of(&self, signs: &str) -> bool {
        self.text.len() == 1 && self.is(&self.text) && signs.contains(&*self.text)
    }

    /// Whether it can only be a symbol, and is no sign.
    pub(super) fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted | Kind::Angled | Kind::Class | Kind::Special)
    }

    /// The character that it is, if it has just one.
    pub(super) fn character(&self) -> Option<char> {
        self.text.parse().ok()
    }

    pub(super) fn is_number(&self) -> bool {
        self.kind == Kind::Word && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }
}

#[derive(Debug, Default)]
pub(super) struct Line {
    pub(super) lexemes: Vec<Lexeme>,
    /// How many spaces it starts with, a tab counting as eight.
    pub(super) indent: usize,
    pub(super) after_blank: bool,
    /// The comments that follow a lexeme on this line.
    pub(super) comments: Vec<Span>,
}

impl Line {
    pub(super) fn span(&self) -> Span {
        span_of(&self.lexemes)
    }

    pub(super) fn starts_with_bar(&self) -> bool {
        self.lexemes[0].kind == Kind::Bar
    }
}

pub(super) fn span_of(lexemes: &[Lexeme]) -> Span {
    lexemes.iter().map(|it| it.span).reduce(Span::to).unwrap_or_default()
}

pub(super) fn has(lexemes: &[Lexeme], kind: Kind) -> bool {
    lexemes.iter().any(|it| it.kind == kind)
}

/// What must be known of the whole text to divide a line of it. A first pass finds most of it out.
#[derive(Default)]
pub(super) struct Dialect {
    pub(super) ebnf: bool,
    /// The names of the rules, and their words that have primes. The first pass has none.
    pub(super) names: HashSet<Rc<str>>,
    /// Whether the text has a character class beyond doubt.
    pub(super) has_classes: bool,
    /// Whether `!` starts a comment, as it does for GOLD.
    pub(super) bang_comments: bool,
    /// Whether each alternative has a line, which may then start with the terminal `--` or `#`.
    pub(super) stacked: bool,
}

#[derive(Logos, Clone, Copy, PartialEq)]
enum Raw {
    #[regex(r"\r\n|[\n\r\x0B\x0C\u{85}\u{2028}\u{2029}]")]
    Newline,
    #[regex(r"[ \t\u{A0}\u{1680}\u{2000}-\u{200A}\u{202F}\u{205F}\u{3000}]")]
    Space,
    // What web pages and word processors leave in copied text, and nobody sees.
    #[regex(r"[\u{AD}\u{200B}\u{200E}\u{200F}\u{2060}\u{FE0E}\u{FE0F}\u{FEFF}]")]
    Invisible,
    // The last two are the arrows of the Symbol and Wingdings fonts, as Word saves them.
    #[regex(r"[-–—−]{1,3}>|={1,2}>|[－＝][>＞]|-＞|(::|：：|∷)[=＝]|[→⟶⇒⟹⇾↦➔➙➛➜➝➞➡⭢🡒🡢🡪⩴\u{F0AE}\u{F0E0}]")]
    Arrow,
    #[regex(r":=|::|[:=≔：＝]")]
    WeakArrow,
    #[regex(r"[|∣│｜¦]")]
    Bar,
    #[regex(r#"['"`‘’‚“”„]"#)]
    Quote,
    #[token("//")]
    LineComment,
    #[token("/*")]
    BlockComment,
    #[regex(r"\\[a-zA-Z]|%empty")]
    Command,
    #[token("||")]
    #[regex(r"(?s:.)", priority = 0)]
    Other,
}

/// The lines that hold a lexeme. In EBNF, `(* *)` is a comment too.
pub(super) fn lines(source: &str, dialect: &Dialect) -> Vec<Line> {
    let mut lexer = Raw::lexer(source);
    let (mut lines, mut line) = (Vec::new(), Line::default());
    let mut texts: HashSet<Rc<str>> = HashSet::new();
    let (mut glued, mut blank) = (false, true);
    // Knowing the last place where a comment can close keeps a text of openers linear.
    let (last_c, last_pascal) = (source.rfind("*/"), source.rfind("*)"));
    while let Some(raw) = lexer.next() {
        let start = lexer.span().start;
        let rest = &source[start..];
        let closes = |last: Option<usize>| last.is_some_and(|last| last >= start + 2);
        let raw = raw.unwrap_or(Raw::Other);
        let comment = match raw {
            Raw::LineComment if is_operator(&line, &rest[2..]) => None,
            Raw::LineComment => Some(line_length(rest)),
            Raw::BlockComment if closes(last_c) => rest[2..].find("*/").map(|at| at + 4),
            Raw::Other if dialect.ebnf && opens_remark(&line, rest) && closes(last_pascal) => {
                rest[2..].find("*)").map(|at| at + 4)
            }
            Raw::Other | Raw::Quote if starts_comment(&line, rest, dialect) => {
                Some(line_length(rest))
            }
            _ => None,
        };
        if let Some(length) = comment {
            lexer.bump(length - lexer.slice().len());
            // GOLD's terminal `!` is always quoted, so its comments are in no doubt.
            if !line.lexemes.is_empty() && !rest.starts_with('!') {
                line.comments.push(lexer.span().into());
            }
            (glued, blank) = (false, false);
            continue;
        }
        match raw {
            Raw::Newline if line.lexemes.is_empty() => {
                line = Line { after_blank: line.after_blank || blank, ..Line::default() };
                blank = true;
            }
            Raw::Newline => {
                line.lexemes.shrink_to_fit();
                lines.push(std::mem::take(&mut line));
                (glued, blank) = (false, true);
            }
            Raw::Space if line.lexemes.is_empty() => {
                line.indent += if lexer.slice() == "\t" { 8 } else { 1 };
            }
            Raw::Space => glued = false,
            Raw::Invisible => {}
            _ => {
                let (kind, text) = lexeme(raw, &mut lexer, line.lexemes.last(), dialect);
                let text = texts.get(&*text).cloned().unwrap_or_else(|| {
                    let new = Rc::from(text);
                    texts.insert(Rc::clone(&new));
                    new
                });
                line.lexemes.push(Lexeme { kind, text, span: lexer.span().into(), glued });
                glued = true;
            }
        }
    }
    lines.extend((!line.lexemes.is_empty()).then_some(line));
    lines
}

/// Whether a `//` is a whole alternative, as in `op -> + | // | -`. `rest` is what follows it.
fn is_operator(line: &Line, rest: &str) -> bool {
    line.lexemes.last().is_some_and(starts_alternative)
        && rest.trim_start_matches(' ').starts_with('|')
}

fn starts_alternative(previous: &Lexeme) -> bool {
    matches!(previous.kind, Kind::Bar | Kind::Arrow | Kind::WeakArrow)
}

/// Whether a `(*` is surely no group that starts with the terminal `*`.
fn opens_remark(line: &Line, rest: &str) -> bool {
    let is_outside = line.lexemes.last().is_none_or(|last| last.is_one_of(";."));
    let is_apart = |after: &str| after.starts_with(|c: char| c.is_whitespace() || c == '*');
    rest.strip_prefix("(*").is_some_and(|after| is_outside || is_apart(after))
}

/// The fence of a block of code in Markdown counts as a comment.
fn starts_comment(line: &Line, rest: &str, dialect: &Dialect) -> bool {
    let openers: &[&str] = match (dialect.stacked, line.indent) {
        (false, _) => &["```", "#", "-- ", "% "],
        (true, 0) => &["```", "#"],
        (true, _) => &["```"],
    };
    line.lexemes.is_empty() && openers.iter().any(|opener| rest.starts_with(opener))
        || dialect.bang_comments && rest.starts_with('!')
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn line_length(text: &str) -> usize {
    text.find(is_line_end).unwrap_or(text.len())
}

fn lexeme<'s>(
    raw: Raw,
    lexer: &mut Lexer<'s, Raw>,
    previous: Option<&Lexeme>,
    dialect: &Dialect,
) -> (Kind, Cow<'s, str>) {
    if dialect.ebnf
        && let Some((kind, length)) = ebnf_form(previous, lexer.slice(), lexer.remainder(), dialect)
    {
        lexer.bump(length);
        return (kind, lexer.slice().into());
    }
    let kind = match raw {
        Raw::Arrow => {
            // Some courses write `::==`.
            let rest = lexer.remainder();
            if lexer.slice() == "::=" && rest.starts_with("= ") && !rest.starts_with("= |") {
                lexer.bump(1);
            }
            Kind::Arrow
        }
        Raw::WeakArrow => Kind::WeakArrow,
        Raw::Bar => Kind::Bar,
        Raw::BlockComment => Kind::Unclosed,
        Raw::Quote => match quoted(lexer.slice(), lexer.remainder()) {
            Some((text, length)) => {
                lexer.bump(length);
                return (Kind::Quoted, text.into());
            }
            None => Kind::Unclosed,
        },
        Raw::Command => {
            bump_while(lexer, |c| c.is_ascii_alphabetic());
            Kind::Word
        }
        _ if lexer.slice().starts_with(is_letter) => {
            bump_while(lexer, is_letter);
            let mut text = Cow::from(lexer.slice());
            if opens_quote(&text, lexer.remainder(), dialect) {
                return (Kind::Word, text);
            }
            let marks = bump_while(lexer, |c| primes(c) > 0);
            for mark in lexer.source()[marks].chars() {
                text.to_mut().extend(std::iter::repeat_n('\'', primes(mark)));
            }
            return (Kind::Word, text);
        }
        _ => Kind::Punctuation,
    };
    (kind, lexer.slice().into())
}

/// The class or the special sequence that `first` opens, and how much of `rest` it takes.
fn ebnf_form(
    previous: Option<&Lexeme>,
    first: &str,
    rest: &str,
    dialect: &Dialect,
) -> Option<(Kind, usize)> {
    match first {
        "[" => {
            // At the start of a line, `[12]` is the number of a rule.
            let expected = dialect.has_classes && previous.is_some();
            Some((Kind::Class, classes::length(rest, &dialect.names, expected)?))
        }
        "?" if previous.is_some_and(|it| starts_alternative(it) || it.is_one_of(",-([{")) => {
            let mut near = rest.char_indices().take(MAX_SYMBOL_BYTES);
            let (end, closer) = near.find(|&(_, c)| c == '?' || c == '|' || is_line_end(c))?;
            (closer == '?' && rest[..end].contains(is_letter)).then_some((Kind::Special, end + 1))
        }
        _ => None,
    }
}

/// Whether the mark after `word` opens a quote, as in `print'('`, and is no prime.
fn opens_quote(word: &str, rest: &str, dialect: &Dialect) -> bool {
    let opener = ["'", "‘", "’", "`"].into_iter().find(|it| rest.starts_with(it));
    let Some(opener) = opener.filter(|_| !dialect.names.is_empty()) else { return false };
    let Some((text, _)) = quoted(opener, &rest[opener.len()..]) else { return false };
    let is_sign = !text.contains(|c: char| is_letter(c) || c.is_whitespace() || primes(c) > 0);
    let is_keyword = text.chars().all(char::is_lowercase);
    let mut tails = word.char_indices().rev().take(MAX_INNER_NAME).map(|(at, _)| &word[at..]);
    !text.is_empty()
        && (is_sign || is_keyword)
        && !tails.any(|tail| dialect.names.contains(&*format!("{tail}'")))
}

fn bump_while(lexer: &mut Lexer<Raw>, wanted: impl Fn(char) -> bool) -> Range<usize> {
    let (start, rest) = (lexer.span().end, lexer.remainder());
    lexer.bump(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
    start..lexer.span().end
}

pub(super) fn is_letter(c: char) -> bool {
    match c.is_ascii() {
        true => c.is_ascii_alphanumeric() || c == '_',
        false => primes(c) == 0 && (c.is_numeric() || regex_syntax::is_word_character(c)),
    }
}

/// How many primes a character stands for, after a name.
fn primes(c: char) -> usize {
    match c {
        '\'' | '’' | '‘' | '′' | 'ʹ' | 'ʼ' | '´' | '`' | '＇' => 1,
        '″' | 'ʺ' | '”' => 2,
        '‴' => 3,
        _ => 0,
    }
}

/// The text that `opener` quotes at the start of `rest`, and its length with the closing quote.
fn quoted(opener: &str, rest: &str) -> Option<(String, usize)> {
    let closers = match opener {
        "'" => "'",
        "\"" => "\"",
        "`" => "`'",
        "‘" | "’" | "‚" => "’‘'",
        _ => "”“\"",
    };
    // BNF has no escapes, so `'\'` is a backslash and `'''` an apostrophe.
    for lone in ["\\", opener] {
        let after = rest.strip_prefix(lone).and_then(|rest| rest.strip_prefix(opener));
        if after.is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace)) {
            return Some((lone.to_owned(), lone.len() + opener.len()));
        }
    }
    let mut text = String::new();
    let mut at = 0;
    while text.len() <= MAX_SYMBOL_BYTES {
        let c = rest[at..].chars().next().filter(|&c| !is_line_end(c))?;
        at += c.len_utf8();
        if closers.contains(c) {
            return Some((text, at));
        }
        let (c, length) = (c == '\\').then(|| escape(&rest[at..])).flatten().unwrap_or((c, 0));
        text.push(c);
        at += length;
    }
    None
}

/// The character that a backslash before `rest` stands for, and how much of `rest` that takes.
fn escape(rest: &str) -> Option<(char, usize)> {
    match rest.chars().next()? {
        c @ ('\\' | '\'' | '"') => Some((c, 1)),
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        'u' => {
            let digits = rest.strip_prefix("u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            let code = u32::from_str_radix(&digits[..length], 16).ok()?;
            Some((char::from_u32(code)?, length + 3))
        }
        _ => None,
    }
}
