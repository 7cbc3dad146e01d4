//! The syntax of the W3C's EBNF, as section 6 of the XML specification gives it, with the
//! `@terminals` and `@pass` of the files that go with later specifications.

use std::ops::Range;

use ll1_core::{Diagnostic, Span};
use regex_syntax::hir::ClassUnicode;

use super::definitions::Definition;
use super::expression::{Expression, Kind, complement, range};
use crate::Outcome;
use crate::codes;
use crate::draft::Comment;

#[derive(Debug, Default)]
pub(super) struct File {
    pub(super) definitions: Vec<Definition>,
    /// How many definitions stand before `@terminals`, and where that stands.
    pub(super) terminals: Option<(usize, Span)>,
    /// What each `@pass` says may stand between tokens.
    pub(super) passes: Vec<Expression>,
    pub(super) comments: Vec<Comment>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

ll1_macro::ll1_grammar! {
    mod grammar {
        #![tree]
        use super::{File, character, class, definition, text};
        use crate::ebnf::expression::{Expression, Kind};
        use crate::regex::Count;

        context(file: &mut File);

        skip r"\s+";
        skip COMMENT = r"(?x) /\*([^*]|\*+[^*/])*\*+/ | \(\*([^*]|\*+[^*)])*\*+\) | //[^\n]*
            | \#([^x\n][^\n]*|x([^0-9a-fA-F\n][^\n]*)?)?";
        skip CONSTRAINT = r"\[\s*(?i:wfc|vc|nsc)\s*:[^\]]*\]";

        #[label = "a name"]
        token NAME = r"[\p{L}_]([\p{L}0-9_]|[.-][\p{L}0-9_])*";
        // Nothing ends a rule, and its number looks like a class, so its head is one token.
        #[label = "a name with `::=`"]
        token HEAD = r"(\[[0-9]+[a-z]*\][\s--\n]*)?[\p{L}_]([\p{L}0-9_]|[.-][\p{L}0-9_])*\s*::=";
        #[label = "a string"]
        token STRING = r#""[^"\n]*"|'[^'\n]*'"#;
        #[label = "a character"]
        token CHARACTER = r"#x[0-9a-fA-F]+";
        #[label = "a class"]
        token CLASS = r"\[[^\]\n]+\]";
        #[label = "`@terminals`"]
        token TERMINALS = r"@terminals|<\?TOKENS\?>|Productions for terminals:?";

        pub whole = statement*;

        statement =
            | head:head body:choice { file.definitions.push(definition(head, body)) }
            | TERMINALS @span { file.terminals.get_or_insert((file.definitions.len(), span.into())); }
            | "@pass" "::="? body:choice { file.passes.push(body) };
        head -> (&'input str, usize) = text:HEAD @span { (text, span.start) };

        choice -> Expression = parts:sequence ++ "|" @span { Expression::choice(parts, span) };
        sequence -> Expression = parts:difference* @span { Expression::sequence(parts, span) };
        difference -> Expression = left:repetition rest:("-" repetition)* @span {
            if rest.is_empty() {
                return left;
            }
            let right = Expression::choice(rest, span.clone());
            Expression::new(Kind::Except(Box::new([left, right])), span)
        };
        repetition -> Expression = inner:primary count:count? @span {
            match count {
                Some(count) => inner.repeated(count, span),
                None => inner,
            }
        };
        count -> Count = "?" { Count::OPTIONAL } | "*" { Count::ZERO_OR_MORE } | "+" { Count::ONE_OR_MORE };

        #[label = "an expression"]
        primary -> Expression =
            | name:NAME @span { Expression::new(Kind::Name(name.to_owned()), span) }
            | quoted:STRING @span { text(&quoted[1..quoted.len() - 1], span.into()) }
            | written:CHARACTER @span { character(written, span.into(), file) }
            | written:CLASS @span { class(&written[1..written.len() - 1], span.into(), file) }
            | "(" choice ")";
    }
}

pub(super) fn parse(text: &str) -> Outcome<File> {
    use grammar::tree::Kind as Leaf;
    let mut file = File::default();
    grammar::parse_whole(text, &mut file).map_err(|error| {
        vec![Diagnostic::new(codes::SYNTAX, error.span().into(), error.message())]
    })?;
    for leaf in grammar::tree_whole(text).leaves() {
        let (written, span) = (&text[leaf.span()], Span::from(leaf.span()));
        if leaf.kind() == Leaf::Constraint {
            let words = Vec::from_iter(written[1..written.len() - 1].split_whitespace()).join(" ");
            let message = format!("`{words}` is not checked, so the language may differ");
            file.diagnostics.push(Diagnostic::new(codes::MAY_DIFFER, span, message));
        } else if leaf.kind() == Leaf::Comment {
            let inside = match written.get(..2) {
                Some("/*" | "(*") => written[2..written.len() - 2].trim_matches('*'),
                _ => written.trim_start_matches(['#', '/']),
            };
            file.comments.push(Comment { text: inside.to_owned(), span });
        }
    }
    Ok(file)
}

/// Reads a head such as `[12] name ::=`, which starts at `start`.
fn definition((head, start): (&str, usize), body: Expression) -> Definition {
    let numbered = head.trim_end_matches("::=").trim_end();
    let name = numbered.rsplit(']').next().unwrap_or(numbered).trim_start();
    let span: Range<usize> = start + numbered.len() - name.len()..start + numbered.len();
    Definition { name: name.to_owned(), body, span: span.into() }
}

fn text(text: &str, span: Span) -> Expression {
    match text.chars().nth(1) {
        Some(_) => Expression::new(Kind::Text(text.to_owned()), span),
        None => Expression::spelled(text, false, span),
    }
}

fn character(written: &str, span: Span, file: &mut File) -> Expression {
    let range = member(written, false).and_then(|(number, _)| range(number, number));
    set(ClassUnicode::new(range), span, file)
}

/// Reads what stands between the brackets of a class.
fn class(inside: &str, span: Span, file: &mut File) -> Expression {
    // The W3C has no escapes, but whoever writes `[ \t\n]` means them.
    let has_escapes = inside.contains('\\')
        && inside.split('\\').skip(1).all(|it| it.starts_with(['n', 'r', 't']));
    if has_escapes {
        let message = "a backslash here is taken as an escape, which the W3C does not have, so the language may differ";
        let help =
            "write `#x9`, `#xA` and `#xD` for a tab and line ends, and `#x5C` for a backslash";
        file.diagnostics.push(Diagnostic::new(codes::MAY_DIFFER, span, message).help(help));
    }
    let negated = inside.strip_prefix('^').filter(|it| !it.is_empty());
    let (mut rest, mut ranges) = (negated.unwrap_or(inside), Vec::new());
    while let Some((first, after)) = member(rest, has_escapes) {
        let to = after.strip_prefix('-').and_then(|it| member(it, has_escapes));
        let (last, after) = to.unwrap_or((first, after));
        if last < first {
            let message = "a range in this class ends before it starts";
            let error = Diagnostic::new(codes::MATCHES_NOTHING, span, message);
            file.diagnostics.push(error.help("to mean a hyphen, put it first or last"));
            return Expression::sequence([], span);
        }
        ranges.extend(range(first, last));
        rest = after;
    }
    let members = ClassUnicode::new(ranges);
    set(if negated.is_some() { complement(&members) } else { members }, span, file)
}

/// The number of the character that `text` starts with, and the rest of the text.
fn member(text: &str, has_escapes: bool) -> Option<(u32, &str)> {
    let digits = text.strip_prefix("#x").unwrap_or_default();
    let length = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    if length > 0 {
        return Some((
            u32::from_str_radix(&digits[..length], 16).unwrap_or(u32::MAX),
            &digits[length..],
        ));
    }
    let mut characters = text.chars();
    let c = match characters.next()? {
        '\\' if has_escapes => ['\n', '\r', '\t']["nrt".find(characters.next()?)?],
        c => c,
    };
    Some((c.into(), characters.as_str()))
}

fn set(members: ClassUnicode, span: Span, file: &mut File) -> Expression {
    if members.ranges().is_empty() {
        file.diagnostics.push(super::no_character(span));
    }
    Expression::new(Kind::Set(members), span)
}
