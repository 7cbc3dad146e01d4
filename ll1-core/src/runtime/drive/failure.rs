//! Why a parse failed, as far as the fast path knows. The message is made afterwards.

use super::Custom;
use super::error::{self, Error};
use super::prelude::{Range, String, ToString, fmt};

pub enum Failure {
    Syntax,
    /// The input nests too deeply at this offset.
    TooDeep(usize),
    /// The action of the alternative at this span failed.
    Action(Range<usize>, Custom),
    /// Looking ahead from this offset reached its limit.
    TooMuchLookahead(usize), // Only with Lookahead.
}

impl Failure {
    /// Records that an action failed, and gives `None` for the parser to return.
    #[cold]
    pub fn in_action<T>(&mut self, span: Range<usize>, error: Custom) -> Option<T> {
        *self = Failure::Action(span, error);
        None
    }

    /// The error, with no line and column yet. A syntax error has to be found by a replay.
    pub fn into_error(self) -> Option<Error> {
        match self {
            Failure::Syntax => None,
            Failure::TooDeep(at) => Some(error::too_deep(at)),
            Failure::TooMuchLookahead(at) => Some(error::too_much_lookahead(at)), // Only with Lookahead.
            Failure::Action(span, custom) => Some(error::action(span, custom)),
        }
    }
}

/// From the start of the first token to the end of the last. With no token, it is empty.
#[inline]
pub fn span(start: usize, end: usize) -> Range<usize> {
    start..end.max(start)
}

/// Runs an action whose error may be of any type that displays.
#[inline]
pub fn attempt<T, E: fmt::Display>(action: impl FnOnce() -> Result<T, E>) -> Result<T, String> {
    action().map_err(|cause| cause.to_string())
}
