//! The syntax of a yacc file: its declarations and its rules, with no name resolved.

use std::ops::Range;

use ll1_core::{Diagnostic, Span};

use crate::draft::Comment;
use crate::{Outcome, codes};

#[derive(Debug, Default)]
pub(super) struct File {
    pub(super) declarations: Vec<Declaration>,
    pub(super) rules: Vec<Rule>,
    /// The C code that stands outside the rules.
    pub(super) code: Vec<Span>,
    pub(super) comments: Vec<Comment>,
}

/// A line such as `%token <int> NUMBER 300 "number"`, without its types and its code.
#[derive(Debug)]
pub(super) struct Declaration {
    pub(super) directive: String,
    pub(super) arguments: Vec<Argument>,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Argument {
    Symbol(Word),
    /// The number that makes a token the end of the input.
    Zero,
}

/// A symbol as it is written. Its text has no quotes and no escapes.
#[derive(Clone, Debug)]
pub(super) struct Word {
    pub(super) form: Form,
    pub(super) text: String,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Name,
    Character,
    String,
}

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) name: Word,
    pub(super) alternatives: Vec<Alternative>,
}

#[derive(Debug)]
pub(super) struct Alternative {
    /// The `|` before it, or for the first, the rule's name with its `:`.
    pub(super) opener: Span,
    pub(super) elements: Vec<Element>,
}

#[derive(Debug)]
pub(super) enum Element {
    /// With the name of `symbol[name]`.
    Symbol(Word, Option<String>),
    Action(Span),
    /// `%?{ condition }`.
    Predicate(Span),
    /// `%prec`, with its symbol.
    Precedence(Word, Span),
    /// `%dprec` or `%merge`, by which a GLR parser chooses among readings.
    Preference(Span),
    Empty(Span),
}

ll1_macro::ll1_grammar! {
    mod grammar {
        #![tree]
        use super::{Alternative, Argument, Declaration, Element, File, Form, Rule, Word};
        use super::{Span, name, quoted};
        use crate::yacc::code;

        context(file: &mut File);

        skip r"[\s,]+";
        skip COMMENT = r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/";
        skip r"#line[^\n]*|%expect([-_]rr)?\s+[0-9]+";

        #[label = "a name"]
        token NAME = r"[\p{L}_.][\p{L}0-9_.-]*";
        // A rule needs no `;`, so only the colon shows that a name starts the next one.
        #[label = "a name with `:`"]
        token HEAD = r"(?x) [\p{L}_.][\p{L}0-9_.-]*
            (\s | \[[^\]\n]*\] | //[^\n]*\n | /\*([^*]|\*+[^*/])*\*+/)* :";
        #[label = "a name in brackets"]
        token REFERENCE = r"\[\s*[\p{L}_.][\p{L}0-9_.-]*\s*\]";
        #[label = "a character"]
        token CHARACTER = r"'([^'\\\n]|\\.)*'";
        #[label = "a string"]
        token STRING = r#""([^"\\\n]|\\.)*""#;
        #[label = "a number"]
        token NUMBER = r"[0-9]+|0[xX][0-9a-fA-F]+";
        #[label = "a declaration"]
        token DIRECTIVE = r"%[a-zA-Z][a-zA-Z0-9_-]*";
        #[label = "a type"]
        token TYPE = "<" with code::angles;
        #[label = "code in braces"]
        token CODE = "{" with code::braces;
        #[label = "code in `%{ %}`"]
        token PROLOGUE = "%{" with code::prologue;
        // The first `%%` starts the rules, and the second ends them.
        #[contextual]
        #[allow(lost_sentences)]
        #[label = "`%%`"]
        token EPILOGUE = r"%%(?s:.)*";

        pub whole = (declaration | prologue | ";")* ("%%" | rule) part* epilogue?;
        part = rule | declaration ";"? | prologue;

        prologue = PROLOGUE @span { file.code.push(span.into()) };
        epilogue = text:EPILOGUE @span {
            file.code.extend((text.trim_end() != "%%").then_some(Span::from(span)));
        };

        declaration = directive:DIRECTIVE all:argument* @span {
            let (directive, arguments) = (directive.replace('_', "-"), all.into_iter().flatten());
            let declaration = Declaration { directive, arguments: arguments.collect(), span: span.into() };
            file.declarations.push(declaration);
        };
        argument -> Option<Argument> =
            | word:symbol { Some(Argument::Symbol(word)) }
            | "_(" word:symbol ")" { Some(Argument::Symbol(word)) }
            | digits:NUMBER { (digits == "0").then_some(Argument::Zero) }
            | CODE @span { file.code.push(span.into()); None }
            | (TYPE | "=") { None };

        rule = head:head elements:element* rest:further* {
            let (name, opener) = head;
            let first = Alternative { opener: opener.into(), elements };
            let alternatives = core::iter::once(first).chain(rest.into_iter().flatten()).collect();
            file.rules.push(Rule { name, alternatives });
        };
        head -> (Word, core::ops::Range<usize>) = text:HEAD @span { (name(text, span.start), span) };
        further -> Option<Alternative> =
            | ";" { None }
            | "|" elements:element* @span {
                Some(Alternative { opener: (span.start..span.start + 1).into(), elements })
            };

        element -> Element =
            | word:symbol reference:REFERENCE? {
                Element::Symbol(word, reference.map(|it| it[1..it.len() - 1].trim().to_owned()))
            }
            | (TYPE | "=")? CODE REFERENCE? @span { Element::Action(span.into()) }
            | "%?" CODE @span { Element::Predicate(span.into()) }
            | "%prec" word:symbol @span { Element::Precedence(word, span.into()) }
            | ("%dprec" NUMBER | "%merge" TYPE) @span { Element::Preference(span.into()) }
            | "%empty" @span { Element::Empty(span.into()) };

        #[label = "a symbol"]
        symbol -> Word =
            | text:NAME @span { name(text, span.start) }
            | text:CHARACTER @span {? quoted(Form::Character, text, span) }
            | text:STRING @span {? quoted(Form::String, text, span) };
    }
}

pub(super) fn parse(text: &str) -> Outcome<File> {
    let mut file = File::default();
    grammar::parse_whole(text, &mut file).map_err(|error| {
        vec![Diagnostic::new(codes::SYNTAX, error.span().into(), error.message())]
    })?;
    let tree = grammar::tree_whole(text);
    let comments = tree.leaves().filter(|leaf| leaf.kind() == grammar::tree::Kind::Comment);
    let spans = comments.map(|leaf| leaf.span()).chain(licence(text, &file));
    file.comments = spans.map(|span| comment(text, span)).collect();
    Ok(file)
}

/// The comments that a file's prologue starts with, if the file starts with that prologue.
fn licence(text: &str, file: &File) -> Vec<Range<usize>> {
    let prologue = &text[..file.code.first().map_or(0, |it| it.range().end)];
    let code = prologue.trim_start_matches('\u{FEFF}').trim_start().strip_prefix("%{");
    let (mut rest, mut comments) = (code.unwrap_or_default().trim_start(), Vec::new());
    while let Some((_, after)) = rest.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
        comments.push(prologue.len() - rest.len()..prologue.len() - after.len());
        rest = after.trim_start();
    }
    comments
}

fn comment(text: &str, span: Range<usize>) -> Comment {
    let (opener, rest) = text[span.clone()].split_at(2);
    let inside = if opener == "/*" { rest[..rest.len() - 2].trim_matches('*') } else { rest };
    Comment { text: inside.to_owned(), span: span.into() }
}

/// The name that `text` starts with.
fn name(text: &str, start: usize) -> Word {
    let is_end = |c: char| c.is_whitespace() || "[/:".contains(c);
    let text = text.split(is_end).next().unwrap_or(text);
    Word { form: Form::Name, text: text.to_owned(), span: (start..start + text.len()).into() }
}

/// Takes the quotes off a literal, and reads its escapes as C does.
fn quoted(form: Form, written: &str, span: Range<usize>) -> Result<Word, String> {
    let (mut text, mut rest) = (String::new(), &written[1..written.len() - 1]);
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, length) = escape(after).ok_or("this literal has an escape that C does not have")?;
        text.push_str(before);
        text.push(c);
        rest = &after[length..];
    }
    Ok(Word { form, text: text + rest, span: span.into() })
}

/// The character that `text` stands for after a backslash, and how many of its bytes say so.
fn escape(text: &str) -> Option<(char, usize)> {
    let (start, radix, most) = match text.chars().next()? {
        '0'..='7' => (0, 8, 3),
        'x' | 'U' => (1, 16, 8),
        'u' => (1, 16, 4),
        sign if sign.is_ascii_punctuation() => return Some((sign, 1)),
        letter => return Some((b"\x07\x08\x0C\n\r\t\x0B"["abfnrtv".find(letter)?].into(), 1)),
    };
    let end = start + text[start..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
    Some((char::from_u32(u32::from_str_radix(&text[start..end], radix).ok()?)?, end))
}
