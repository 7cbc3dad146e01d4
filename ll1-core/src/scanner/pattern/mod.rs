//! Reads the pattern of a token.
//!
//! In goes a literal or a regex. Out comes an expression with no flags, no fragments and no empty
//! match, in which case has been folded, or an error that points into the regex.

mod errors;
mod fragments;
mod syntax;

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use self::errors::Regex;
pub(crate) use self::fragments::Fragments;
use self::syntax::Flags;
pub(crate) use self::syntax::look_ahead;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Input, Pattern, Token};
use crate::scanner::codes;

/// What `token` matches.
pub fn read(grammar: &Grammar, token: &Token) -> Result<Hir, Box<Diagnostic>> {
    read_with(&mut Fragments::new(grammar), token)
}

/// The same for one of many tokens, which share the work of reading their fragments.
pub(crate) fn read_with(
    fragments: &mut Fragments<'_>,
    token: &Token,
) -> Result<Hir, Box<Diagnostic>> {
    let grammar = fragments.grammar;
    let hir = match &token.pattern {
        // Without the user's lexer, a token can only stand for itself.
        Pattern::External if grammar.input == Input::Tokens => literal(&token.name, false),
        Pattern::End | Pattern::External => return Ok(Hir::fail()),
        Pattern::Regex(text) => {
            let regex = Regex { grammar, text, span: token.pattern_span, owner: describe(token) };
            fragments.expand(&regex, Flags::new(grammar.input, token.ignore_case))?
        }
        Pattern::Literal(text) => literal(text, token.ignore_case),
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
        (true, false, _) if token.more => "a `more`".to_owned(),
        (true, true, _) if token.more => format!("`more {}`", token.name),
        (true, false, _) => "a skip".to_owned(),
        (true, true, _) => format!("the skip `{}`", token.name),
        (false, false, Some(text)) => format!("the literal {text:?}"),
        (false, false, None) if token.seen_as.is_some() => "a token".to_owned(),
        (false, ..) => format!("the token `{}`", token.name),
    }
}

/// Whether the pattern has a lazy quantifier, and so does not always take its longest match.
pub fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || look_ahead(hir).is_none() && hir.kind().subs().iter().any(is_lazy)
}

/// Whether the pattern asks about text that is no part of its match.
pub fn looks_around(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Look(_))
        || look_ahead(hir).is_some()
        || hir.kind().subs().iter().any(looks_around)
}

fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        _ if look_ahead(hir).is_some() => true,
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
