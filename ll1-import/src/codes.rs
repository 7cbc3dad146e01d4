//! The diagnostics that all the readers share.

use ll1_core::Code;

pub(crate) const SYNTAX: Code = Code::error(601);
pub(crate) const LIMIT: Code = Code::error(602);
pub(crate) const NO_RULES: Code = Code::error(603);
/// Something is left out, and the language stays the same.
pub(crate) const DROPPED: Code = Code::warning(604);
/// Something is left out or changed, and the language may differ.
pub(crate) const MAY_DIFFER: Code = Code::warning(605);
