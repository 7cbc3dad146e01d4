//! Statements of integer arithmetic with twelve levels of precedence, each evaluated as it is read.

mod with_lalrpop;
mod with_peg;
mod with_pest;

pub use self::with_lalrpop::{lalrpop_ascent, lalrpop_table};
pub use self::with_peg::peg;
pub use self::with_pest::pest;
