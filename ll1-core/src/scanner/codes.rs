//! The codes of diagnostics about tokens.

use crate::diagnostic::Code;

/// A regex does not parse.
pub const BAD_REGEX: Code = Code::error(201);
/// A regex looks behind, or has an anchor that a token cannot have.
pub const LOOK_AROUND: Code = Code::error(202);
/// A token matches the empty string.
pub const EMPTY_MATCH: Code = Code::error(203);
/// The automaton would be too large.
pub const TOO_LARGE: Code = Code::error(204);
/// logos cannot match a token as the built-in scanner does.
pub const BEYOND_LOGOS: Code = Code::error(206);
/// A regex names a fragment that is not declared.
pub const NO_FRAGMENT: Code = Code::error(207);
/// A fragment uses itself.
pub const FRAGMENT_CYCLE: Code = Code::error(208);
/// The parser cannot wait with a token until its condition can be asked.
pub const CONDITION_TOO_EARLY: Code = Code::error(209);
/// A literal looks like a regex.
pub const LOOKS_LIKE_REGEX: Code = Code::warning(210);
/// A token never wins.
pub const NEVER_WINS: Code = Code::warning(211);
/// No token enters a mode.
pub const UNUSED_MODE: Code = Code::warning(212);
/// A rule has a token where the scanner is in another mode.
pub const WRONG_MODE: Code = Code::warning(213);
/// A skip takes a token along with the text beside it.
pub const SWALLOWED: Code = Code::warning(214);
/// No token uses a fragment.
pub const UNUSED_FRAGMENT: Code = Code::warning(215);
