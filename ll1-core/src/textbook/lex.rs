//! From text to lines of lexemes.
//!
//! Comments are set aside, quotes are resolved, and every kind of prime becomes `'`. Whether a
//! space stood before a lexeme is kept, since later stages divide symbols by it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;

use logos::{Lexer, Logos};

use super::MAX_SYMBOL_BYTES;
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
    #[regex(r"[-–—−]{1,3}>|={1,2}>|::=|[→⟶⇒⟹⇾↦➔➙➛➜➝➞➡⭢🡒🡢🡪⩴\u{F0AE}\u{F0E0}]")]
    Arrow,
    #[regex(r":=|::|[:=≔：]")]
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

/// The lines that hold a lexeme. With `ebnf`, `(* *)` is a comment too.
pub(super) fn lines(source: &str, ebnf: bool) -> Vec<Line> {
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
            Raw::LineComment => Some(line_length(rest)),
            Raw::BlockComment if closes(last_c) => rest[2..].find("*/").map(|at| at + 4),
            Raw::Other if ebnf && rest.starts_with("(* ") && closes(last_pascal) => {
                rest[2..].find("*)").map(|at| at + 4)
            }
            Raw::Other if line.lexemes.is_empty() && starts_comment(rest) => {
                Some(line_length(rest))
            }
            _ => None,
        };
        if let Some(length) = comment {
            lexer.bump(length - lexer.slice().len());
            if !line.lexemes.is_empty() {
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
                let (kind, text) = lexeme(raw, &mut lexer);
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

fn starts_comment(line: &str) -> bool {
    ["#", "-- ", "% "].iter().any(|opener| line.starts_with(opener))
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn line_length(text: &str) -> usize {
    text.find(is_line_end).unwrap_or(text.len())
}

fn lexeme<'s>(raw: Raw, lexer: &mut Lexer<'s, Raw>) -> (Kind, Cow<'s, str>) {
    let kind = match raw {
        Raw::Arrow => Kind::Arrow,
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
