//! The diagnostics of sampling.

use crate::diagnostic::Code;

pub(super) const NO_SENTENCE: Code = Code::error(420);
pub(super) const NOT_SAMPLED: Code = Code::warning(421);
