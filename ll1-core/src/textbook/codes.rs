//! The diagnostics of textbook notation.

use crate::diagnostic::Code;

pub(super) const NO_RULES: Code = Code::error(401);
pub(super) const BAD_HEAD: Code = Code::error(402);
pub(super) const UNCLOSED: Code = Code::error(403);
pub(super) const TOO_LARGE: Code = Code::error(404);
pub(super) const UNKNOWN_START: Code = Code::error(405);
pub(super) const INVISIBLE: Code = Code::error(406);
pub(super) const NOT_UNDERSTOOD: Code = Code::error(407);
pub(super) const FOREIGN: Code = Code::error(408);

pub(super) const SKIPPED_LINE: Code = Code::warning(410);
pub(super) const JOINED_LINE: Code = Code::warning(411);
pub(super) const RUN: Code = Code::warning(412);
pub(super) const MAYBE_EMPTY: Code = Code::warning(413);
pub(super) const MAYBE_EBNF: Code = Code::warning(414);
pub(super) const MAYBE_RULE: Code = Code::warning(415);
pub(super) const MAYBE_NOTATION: Code = Code::warning(416);
pub(super) const MAYBE_TERMINAL: Code = Code::warning(417);
pub(super) const END_MARKER: Code = Code::warning(418);
