//! The bounds on building an automaton, which keep a refusal quick.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TokenId};
use crate::scanner::{codes, pattern};

/// How many tokens and skips there may be. The runtime numbers them in 16 bits.
pub(crate) const MAX_TOKENS: usize = 20_000;
/// How many modes there may be.
const MAX_MODES: usize = 1_000;
/// How many nodes all patterns may have, with counted repetitions written out.
pub(crate) const MAX_NODES: usize = 200_000;
/// How many states the automaton may have before it is minimised, and how many classes.
pub(crate) const MAX_STATES: usize = 30_000;
/// How many different look-arounds may be asked at one place in the input.
pub(crate) const MAX_QUESTIONS: usize = 200;
/// How many steps each stage of building it may take. This bounds the size of its table too.
pub(crate) const MAX_STEPS: usize = 8_000_000;

/// The error at the first mode that is one too many.
pub(crate) fn too_many_modes(grammar: &Grammar) -> Option<Diagnostic> {
    let mode = grammar.modes.values().nth(MAX_MODES)?;
    let message = format!("the scanner has more than {MAX_MODES} modes");
    Some(Diagnostic::new(codes::TOO_LARGE, mode.span, message))
}

/// A limit was passed, and this token did the most to pass it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooLarge(pub(crate) TokenId);

impl TooLarge {
    pub(crate) fn diagnostic(self, grammar: &Grammar) -> Diagnostic {
        let token = &grammar.tokens[self.0];
        let message = format!("{} makes the scanner too large", pattern::describe(token));
        Diagnostic::new(codes::TOO_LARGE, token.pattern_span, message)
            .note(format!("a scanner has at most {MAX_STATES} states and {MAX_TOKENS} tokens"))
            .note("a counted repetition needs a state for each count, and after a loop that matches the same text, one for each combination")
            .help("match more loosely, with `*` or `+`, and check the text in a `{? }` action or a hook")
    }
}
