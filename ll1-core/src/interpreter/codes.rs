//! The diagnostics of the interpreter.

use crate::diagnostic::Code;

pub(super) const HOOK: Code = Code::error(501);
pub(super) const EXTERN_TOKENS: Code = Code::error(502);
