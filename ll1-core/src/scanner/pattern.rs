//! Reads the pattern of a token.
//!
//! In goes a literal or a regex. Out comes an expression with no flags, no anchors and no empty
//! match, in which case has been folded, or an error that points into the regex.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Input, Notation, Pattern, Token};
use crate::scanner::codes;

/// How deep the groups and repetitions of a regex may nest.
const MAX_REGEX_NESTING: u32 = 100;

/// What `token` matches.
pub fn read(grammar: &Grammar, token: &Token) -> Result<Hir, Box<Diagnostic>> {
    let hir = match &token.pattern {
        Pattern::End => return Ok(Hir::fail()),
        Pattern::Regex(regex) => {
            Regex { token, regex, notation: grammar.notation }.read(grammar.input)?
        }
        Pattern::Literal(text) => literal(text, token.ignore_case),
        // Without the user's lexer, a token can only stand for itself.
        Pattern::External => literal(&token.name, false),
    };
    if matches_empty(&hir) {
        let help = match token.pattern {
            Pattern::Regex(_) => {
                "make it match at least one character, as `+` does in place of `*`; where it may be absent, write `?` after it in the rule"
            }
            _ => "write `()` for an alternative that matches nothing",
        };
        let message = format!("{} matches the empty string", describe(token));
        let error = Diagnostic::new(codes::EMPTY_MATCH, token.pattern_span, message)
            .note("the scanner would find it between any two characters, without end");
        return Err(error.help(help).into());
    }
    Ok(hir)
}

/// A token or a skip as a message about its declaration names it.
pub fn describe(token: &Token) -> String {
    match (token.skip, token.named, token.literal()) {
        (true, false, _) => "a skip".to_owned(),
        (true, true, _) => format!("the skip `{}`", token.name),
        (false, false, Some(text)) => format!("the literal {text:?}"),
        (false, ..) => format!("the token `{}`", token.name),
    }
}

/// Whether the pattern has a lazy quantifier, and so does not always take its longest match.
pub fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(branches) => branches.iter().any(matches_empty),
        other => other.subs().iter().all(matches_empty),
    }
}

fn literal(text: &str, ignore_case: bool) -> Hir {
    if !ignore_case {
        return Hir::literal(text.as_bytes());
    }
    let any_case = |c: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        if c.is_ascii() {
            // Nobody means the Kelvin sign or the long s to spell a keyword.
            class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]));
        }
        Hir::class(hir::Class::Unicode(class))
    };
    Hir::concat(text.chars().map(any_case).collect::<Vec<_>>())
}

struct Regex<'a> {
    token: &'a Token,
    regex: &'a str,
    notation: Notation,
}

impl Regex<'_> {
    fn read(&self, input: Input) -> Result<Hir, Box<Diagnostic>> {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_REGEX_NESTING).build();
        let ast = parser.parse(self.regex).map_err(|error| self.syntax_error(&error))?;
        ast::visit(&ast, NoAssertions).map_err(|span| self.look_around(&span))?;
        hir::translate::TranslatorBuilder::new()
            .unicode(input != Input::Bytes)
            .utf8(input != Input::Bytes)
            .case_insensitive(self.token.ignore_case)
            .build()
            .translate(self.regex, &ast)
            .map_err(|error| self.meaning_error(&error, input).into())
    }

    fn syntax_error(&self, error: &ast::Error) -> Diagnostic {
        let invalid = self.invalid(error.span(), error.kind());
        match error.kind() {
            ast::ErrorKind::UnsupportedLookAround => self.look_around(error.span()),
            ast::ErrorKind::UnsupportedBackreference => {
                invalid.help("match the opener alone, and let a hook find the end: `with function`")
            }
            ast::ErrorKind::ClassUnclosed
            | ast::ErrorKind::GroupUnclosed
            | ast::ErrorKind::GroupUnopened
            | ast::ErrorKind::RepetitionCountDecimalEmpty
            | ast::ErrorKind::RepetitionCountUnclosed
            | ast::ErrorKind::RepetitionMissing => invalid.help(
                "to match one of `()[]{}*+?` itself, put `\\` before it, or write the token as a literal, with no `r`",
            ),
            _ => invalid,
        }
    }

    fn meaning_error(&self, error: &hir::Error, input: Input) -> Diagnostic {
        let invalid = self.invalid(error.span(), error.kind());
        match error.kind() {
            hir::ErrorKind::UnicodeNotAllowed if input == Input::Bytes => invalid.help(
                "with `#![input(bytes)]` a class holds bytes; put it in `(?u:...)` to match characters in UTF-8",
            ),
            hir::ErrorKind::InvalidUtf8 => invalid.help("to match any bytes, add `#![input(bytes)]`"),
            _ => invalid,
        }
    }

    fn invalid(&self, span: &ast::Span, cause: &impl ToString) -> Diagnostic {
        let message =
            format!("the regex of {} is invalid: {}", describe(self.token), cause.to_string());
        self.pointing(Diagnostic::new(codes::BAD_REGEX, self.token.pattern_span, message), span)
    }

    fn look_around(&self, span: &ast::Span) -> Diagnostic {
        let found = &self.regex[span.start.offset..span.end.offset];
        let help = match found {
            "^" => {
                "a token starts where the last one ended, so leave it out; `\\^` matches the sign"
            }
            "$" => "leave it out, or match the line end itself; `\\$` matches the sign",
            "\\<" | "\\>" => "this is a word boundary; the sign itself needs no `\\`",
            _ => {
                "the longest match wins, so `if` never matches the start of `iffy`; for more, use `#[contextual]` or a hook"
            }
        };
        let message = format!("`{found}` cannot be used in the regex of {}", describe(self.token));
        let error = Diagnostic::new(codes::LOOK_AROUND, self.token.pattern_span, message)
            .note("a token is matched by its own text alone, with no anchors and no look-around");
        self.pointing(error.help(help), span)
    }

    /// Narrows the error to a part of the regex, or where spans are too coarse for that, quotes it.
    fn pointing(&self, mut error: Diagnostic, part: &ast::Span) -> Diagnostic {
        let (whole, start) = (self.token.pattern_span.range(), part.start.offset);
        let next = self.regex[start..].chars().next().map_or(0, char::len_utf8);
        let end = part.end.offset.max(start + next);
        // Around the regex stand `r`, two quotes, and on either side the same number of `#`.
        let hashes = whole.len().checked_sub(self.regex.len() + 3);
        match hashes.filter(|hashes| hashes % 2 == 0 && self.notation == Notation::Language) {
            Some(hashes) => {
                let offset = whole.start + 2 + hashes / 2;
                let file = error.primary.span.file();
                error.primary.span = Span::new(file, offset + start..offset + end);
                error
            }
            None => {
                let column = self.regex[..start].chars().count() + 1;
                error.note(format!(
                    "see `{}`, at character {column} of the regex",
                    &self.regex[start..end]
                ))
            }
        }
    }
}

/// Fails at the first anchor or word boundary.
struct NoAssertions;

impl ast::Visitor for NoAssertions {
    type Output = ();
    type Err = ast::Span;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ast::Span> {
        if matches!(ast, Ast::Assertion(_)) { Err(*ast.span()) } else { Ok(()) }
    }

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }
}
