//! The codes of what reading a grammar can report.

use ll1_core::Code;

pub(crate) const NOT_RUST_TOKENS: Code = Code::error(101);
pub(crate) const SYNTAX: Code = Code::error(102);
pub(crate) const EMPTY_ALTERNATIVE: Code = Code::error(103);
pub(crate) const BAD_LITERAL: Code = Code::error(104);
pub(crate) const MISPLACED_ACTION: Code = Code::error(105);
pub(crate) const BAD_RUST: Code = Code::error(106);
pub(crate) const UNKNOWN_ATTRIBUTE: Code = Code::error(107);
pub(crate) const BAD_ATTRIBUTE: Code = Code::error(108);
pub(crate) const UNDEFINED: Code = Code::error(109);
pub(crate) const DUPLICATE: Code = Code::error(110);
pub(crate) const WRONG_ARGUMENTS: Code = Code::error(111);
pub(crate) const SKIP_IN_RULE: Code = Code::error(112);
pub(crate) const AMBIGUOUS_LITERAL: Code = Code::error(113);
pub(crate) const BAD_BINDING: Code = Code::error(114);
pub(crate) const NO_ENTRY: Code = Code::error(115);
pub(crate) const INCOMPATIBLE: Code = Code::error(116);
pub(crate) const NO_VALUE: Code = Code::error(117);
pub(crate) const TOO_LARGE: Code = Code::error(118);
pub(crate) const ENDLESS_EXPANSION: Code = Code::error(119);
pub(crate) const UNUSED: Code = Code::warning(120);
pub(crate) const NO_EFFECT: Code = Code::warning(121);
pub(crate) const HIDDEN_IMPORT: Code = Code::warning(122);
pub(crate) const COUNT_AS_ACTION: Code = Code::warning(123);
pub(crate) const MISTYPED: Code = Code::warning(124);
pub(crate) const WRONG_TOKEN: Code = Code::error(125);
pub(crate) const UNREADABLE_FILE: Code = Code::error(126);
pub(crate) const INCLUDE_CYCLE: Code = Code::error(127);
pub(crate) const BAD_DIFFERENCE: Code = Code::error(128);
