//! The diagnostics about rules and precedence.

use crate::diagnostic::Code;

pub(super) const NO_STRING: Code = Code::error(301);
pub(super) const UNPRODUCTIVE: Code = Code::warning(302);
pub(super) const UNREACHABLE: Code = Code::warning(303);
pub(super) const EMPTY_REPEAT: Code = Code::error(304);
pub(super) const NO_PRECEDENCE: Code = Code::error(305);
pub(super) const TWO_PRECEDENCES: Code = Code::error(306);
pub(super) const UNUSED_PRECEDENCE: Code = Code::warning(307);
pub(super) const MISPLACED_PRECEDENCE: Code = Code::error(360);
pub(super) const ENDLESS_END: Code = Code::error(361);
pub(super) const PARTED_OPERATORS: Code = Code::error(309);
