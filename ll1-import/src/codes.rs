//! The codes of the readers' diagnostics.

use ll1_core::Code;

pub(crate) const SYNTAX: Code = Code::error(601);
pub(crate) const LIMIT: Code = Code::error(602);
pub(crate) const NO_RULES: Code = Code::error(603);
/// Something is left out, and the language stays the same.
pub(crate) const DROPPED: Code = Code::warning(604);
/// Something is left out or changed, and the language may differ.
pub(crate) const MAY_DIFFER: Code = Code::warning(605);

// Of ANTLR.
pub(crate) const MISSING_FILE: Code = Code::error(610);
pub(crate) const BAD_NAME: Code = Code::error(611);

// Of yacc, ABNF and EBNF.
pub(crate) const UNDEFINED: Code = Code::error(630);
pub(crate) const DEFINED_TWICE: Code = Code::error(631);
pub(crate) const MATCHES_NOTHING: Code = Code::error(632);
pub(crate) const RECURSIVE_TERMINAL: Code = Code::error(633);
pub(crate) const NO_WHITE_SPACE: Code = Code::warning(634);
