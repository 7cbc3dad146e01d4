//! Lowers a grammar, rewrites it as far as that goes, and lists the conflicts that are left.
//!
//! In a grammar that may look ahead, `lookahead` then settles those that it is allowed to.

mod lookahead;
#[cfg(feature = "workbench")]
mod needs;
mod prepared;

#[cfg(feature = "workbench")]
pub use needs::needs;
pub use prepared::Attempt;
use prepared::Prepared;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::productions::Purpose;
use crate::rewrite::Effort;
use crate::table::faults::faults;

/// Conflicts are data here. It fails on the faults that leave nothing to check.
pub fn attempt(grammar: &Grammar, purpose: Purpose) -> Result<Attempt, Vec<Diagnostic>> {
    let prepared = Prepared::new(grammar, purpose)?;
    let usual = lookahead::attempt(&prepared, Effort::USUAL)?;
    let Attempt { productions, sets, conflicts, unfinished, .. } = &usual;
    // More work is of no use to a grammar with a fault, which is why work usually runs out.
    if conflicts.is_empty()
        || unfinished.is_empty()
        || !faults(productions, sets, conflicts).is_empty()
    {
        return Ok(usual);
    }
    lookahead::attempt(&prepared, Effort::THOROUGH)
}

/// The same with little rewriting, for a grammar in which every rule may search and some rule must.
#[cfg(feature = "workbench")]
pub(crate) fn with_least_effort(
    grammar: &Grammar,
    purpose: Purpose,
) -> Result<Attempt, Vec<Diagnostic>> {
    lookahead::attempt(&Prepared::new(grammar, purpose)?, Effort::LEAST)
}

/// The same with no second, longer try. It serves to compare variants of a grammar.
pub(crate) fn with_usual_effort(
    grammar: &Grammar,
    purpose: Purpose,
) -> Result<Attempt, Vec<Diagnostic>> {
    lookahead::attempt(&Prepared::new(grammar, purpose)?, Effort::USUAL)
}
