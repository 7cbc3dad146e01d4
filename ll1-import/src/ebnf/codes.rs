//! The diagnostics of yacc, ABNF and EBNF, beside those that all the readers share.

use ll1_core::Code;

pub(crate) use crate::codes::*;

pub(crate) const UNDEFINED: Code = Code::error(630);
pub(crate) const DEFINED_TWICE: Code = Code::error(631);
pub(crate) const MATCHES_NOTHING: Code = Code::error(632);
pub(crate) const RECURSIVE_TERMINAL: Code = Code::error(633);
pub(crate) const NO_WHITE_SPACE: Code = Code::warning(634);
