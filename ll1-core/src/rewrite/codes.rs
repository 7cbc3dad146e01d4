//! The diagnostics of rewriting.

use crate::diagnostic::Code;

pub(crate) const HIDDEN_RECURSION: Code = Code::error(311);
pub(super) const CYCLE: Code = Code::error(312);
pub(super) const STRICT_RECURSION: Code = Code::error(313);
pub(super) const TANGLED_RECURSION: Code = Code::error(314);
pub(super) const LOST_RECOVERY: Code = Code::warning(315);
