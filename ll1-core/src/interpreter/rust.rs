//! The parts of a grammar that are Rust code, which only a generated parser can run.

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::runtime::error::{self, Error, ErrorKind};
use crate::runtime::lexicon::Hook;
use crate::runtime::token::Token;

/// The error for a grammar with `extern` tokens.
pub(super) fn own_lexer(grammar: &Grammar) -> Diagnostic {
    let span = grammar.tokens.values().nth(1).map(|token| token.span).unwrap_or_default();
    let message = "a grammar with `extern` tokens cannot be interpreted";
    Diagnostic::new(codes::EXTERN_TOKENS, span, message)
        .here("only your own lexer can find this token")
        .help("generate the parser, or try the rules in a copy that declares its tokens")
}

/// For each token with a hook, a hook that finds no end.
pub(super) fn hooks(grammar: &Grammar) -> Vec<(Token, Hook)> {
    let hooked = grammar.tokens.iter().filter(|(_, token)| token.hook);
    hooked.map(|(id, _)| (id.into(), Hook::Bytes(|_, _| None))).collect()
}

/// The error for an input whose token at `start` needs `code`, such as "a hook".
pub(super) fn needs(code: &str, start: usize) -> Error {
    let message =
        format!("this token needs {code}, which only a generated parser can run ({})", codes::HOOK);
    error::new(ErrorKind::InvalidToken, start..start, message)
}
