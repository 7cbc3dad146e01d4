//! The syntax of ABNF, from RFC 5234 and RFC 7405.
//!
//! Only a rule has an `=`, so how far a line is indented does not matter.

use ll1_core::{Diagnostic, Span};
use regex_syntax::hir::ClassUnicode;

use crate::Outcome;
use crate::codes;
use crate::draft::Comment;
use crate::ebnf::expression::{Expression, Kind, range};
use crate::ebnf::{Definition, no_character};
use crate::regex::Count;

#[derive(Debug, Default)]
pub(super) struct File {
    pub(super) rules: Vec<Rule>,
    pub(super) comments: Vec<Comment>,
    pub(super) errors: Vec<Diagnostic>,
    /// Whether some string has a character beyond ASCII, which the RFC does not allow.
    pub(super) has_wide_string: bool,
}

/// A description in angle brackets is a [`Kind::Text`] in it, with those brackets.
#[derive(Debug)]
pub(super) struct Rule {
    pub(super) definition: Definition,
    /// Whether it is written with `=/`.
    pub(super) adds: bool,
}

ll1_macro::ll1_grammar! {
    mod grammar {
        #![tree]
        use super::{File, counted, rule, string, value};
        use crate::ebnf::expression::{Expression, Kind};
        use crate::regex::Count;

        context(file: &mut File);

        skip r"\s+";
        skip COMMENT = r";[^\n]*";

        #[label = "a name"]
        token NAME = r"[A-Za-z][A-Za-z0-9_-]*";
        #[label = "a name with `=`"]
        token HEAD = r"[A-Za-z][A-Za-z0-9_-]*\s*=/?";
        #[label = "a count"]
        token COUNT = r"[0-9]*\*[0-9]*|[0-9]+";
        #[label = "a string"]
        token STRING = r#"(%[sSiI])?"[^"\n]*""#;
        #[label = "a value such as `%x41`"]
        token VALUE = r"(?x) %[xX][0-9A-Fa-f]+ (-[0-9A-Fa-f]+ | (\.[0-9A-Fa-f]+)*)
            | %[dD][0-9]+ (-[0-9]+ | (\.[0-9]+)*)
            | %[bB][01]+ (-[01]+ | (\.[01]+)*)";
        #[label = "a description"]
        token PROSE = r"<[^<>]*>";

        pub whole = definition*;

        definition = head:head body:choice { file.rules.push(rule(head, body)) };
        head -> (&'input str, usize) = text:HEAD @span { (text, span.start) };

        // The RFCs before 2234 have a bar for the slash.
        choice -> Expression = parts:sequence ++ ("/" | "|") @span { Expression::choice(parts, span) };
        sequence -> Expression = parts:repetition+ @span { Expression::sequence(parts, span) };
        #[label = "an element"]
        repetition -> Expression =
            | element
            | count:COUNT inner:element @span { counted(count, inner, span.into(), file) };

        #[label = "an element"]
        element -> Expression =
            | name:NAME @span { Expression::new(Kind::Name(name.to_owned()), span) }
            | written:STRING @span {
                file.has_wide_string |= !written.is_ascii();
                string(written, span.into())
            }
            | written:VALUE @span { value(written, span.into(), file) }
            | written:PROSE @span { Expression::new(Kind::Text(written.to_owned()), span) }
            | "[" inner:choice "]" @span { inner.repeated(Count::OPTIONAL, span) }
            | "(" choice ")";
    }
}

pub(super) fn parse(text: &str) -> Outcome<File> {
    let mut file = File::default();
    grammar::parse_whole(text, &mut file).map_err(|error| {
        let mut report = Diagnostic::new(codes::SYNTAX, error.span().into(), error.message());
        if error.found().is_some_and(|it| it.starts_with('#')) {
            report = report.help(r#"ABNF has no lists: for `1#x`, write `x *( OWS "," OWS x )`"#);
        }
        vec![report]
    })?;
    let tree = grammar::tree_whole(text);
    let comments = tree.leaves().filter(|leaf| leaf.kind() == grammar::tree::Kind::Comment);
    file.comments.extend(comments.map(|leaf| Comment {
        text: text[leaf.span()].trim_start_matches(';').to_owned(),
        span: leaf.span().into(),
    }));
    Ok(file)
}

/// Reads a head such as `name =/`, which starts at `start`.
fn rule((head, start): (&str, usize), body: Expression) -> Rule {
    let name = head.trim_end_matches(['=', '/']).trim_end().to_owned();
    let span = Span::from(start..start + name.len());
    Rule { definition: Definition { name, body, span }, adds: head.ends_with('/') }
}

/// A number that is too large is taken as the largest, which every use refuses or cuts down.
fn number(digits: &str, radix: u32) -> u32 {
    u32::from_str_radix(digits, radix).unwrap_or(u32::MAX)
}

fn counted(count: &str, inner: Expression, span: Span, file: &mut File) -> Expression {
    let bound = |digits: &str| (!digits.is_empty()).then(|| number(digits, 10));
    let (min, max) = count.split_once('*').unwrap_or((count, count));
    let (min, max) = (bound(min).unwrap_or(0), bound(max));
    if max.is_some_and(|max| max < min) {
        let message = "the maximum of this count is less than its minimum";
        file.errors.push(Diagnostic::new(codes::MATCHES_NOTHING, span, message));
    }
    match max {
        Some(0) => Expression::sequence([], span),
        _ => inner.repeated(Count { min, max, lazy: false }, span),
    }
}

fn string(written: &str, span: Span) -> Expression {
    let (prefix, text) = written[..written.len() - 1].split_once('"').unwrap_or_default();
    Expression::spelled(text, !prefix.eq_ignore_ascii_case("%s"), span)
}

/// Reads a character, a range or a series, such as `%x41`, `%x41-5A` and `%d13.10`.
fn value(written: &str, span: Span, file: &mut File) -> Expression {
    let radix = match &written[..2] {
        "%b" | "%B" => 2,
        "%d" | "%D" => 10,
        _ => 16,
    };
    let set = |part: &str| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let range = range(number(first, radix), number(last, radix))?;
        Some(Expression::new(Kind::Set(ClassUnicode::new([range])), span))
    };
    let sets: Option<Vec<_>> = written[2..].split('.').map(set).collect();
    file.errors.extend(sets.is_none().then(|| no_character(span)));
    Expression::sequence(sets.unwrap_or_default(), span)
}
