//! The diagnostics of conflicts, by their cause.

use crate::diagnostic::Code;

pub(super) const LOST_TO_GREEDY: Code = Code::warning(316);
pub(super) const LOST_TO_CONTEXTUAL: Code = Code::warning(317);
pub(super) const NEVER_WINS: Code = Code::warning(318);
pub(super) const AMBIGUOUS: Code = Code::error(330);
pub(super) const DANGLING: Code = Code::error(331);
pub(super) const OPERATORS: Code = Code::error(332);
pub(super) const LOOKAHEAD: Code = Code::error(333);
pub(super) const ACTIONS: Code = Code::error(334);
pub(super) const STRICT: Code = Code::error(335);
pub(super) const LIMIT: Code = Code::error(336);
