//! The codes of what reading a grammar can report.

use ll1_core::Code;

pub(super) const NOT_RUST_TOKENS: Code = Code::error(101);
pub(super) const SYNTAX: Code = Code::error(102);
pub(super) const EMPTY_ALTERNATIVE: Code = Code::error(103);
pub(super) const BAD_LITERAL: Code = Code::error(104);
pub(super) const MISPLACED_ACTION: Code = Code::error(105);
pub(crate) const BAD_RUST: Code = Code::error(106);
pub(super) const UNKNOWN_ATTRIBUTE: Code = Code::error(107);
pub(super) const BAD_ATTRIBUTE: Code = Code::error(108);
pub(crate) const UNDEFINED: Code = Code::error(109);
pub(super) const DUPLICATE: Code = Code::error(110);
pub(super) const WRONG_ARGUMENTS: Code = Code::error(111);
pub(super) const SKIP_IN_RULE: Code = Code::error(112);
pub(super) const AMBIGUOUS_LITERAL: Code = Code::error(113);
pub(super) const BAD_BINDING: Code = Code::error(114);
pub(super) const NO_ENTRY: Code = Code::error(115);
pub(crate) const INCOMPATIBLE: Code = Code::error(116);
pub(super) const NO_VALUE: Code = Code::error(117);
pub(super) const TOO_LARGE: Code = Code::error(118);
pub(super) const ENDLESS_EXPANSION: Code = Code::error(119);
pub(super) const UNUSED: Code = Code::warning(120);
pub(super) const NO_EFFECT: Code = Code::warning(121);
