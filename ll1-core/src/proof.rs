//! From a grammar to productions that are proven LL(1), or to the reasons why there are none.

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

pub use crate::attempt::{Attempt, attempt};
use crate::conflicts::{self, Choice, offer, shadowed};
use crate::lower;
use crate::productions::{Productions, Purpose};
pub use crate::rewrite::{Rewrite, RewriteKind};
use crate::sets::Sets;
use crate::spans;
use crate::table::Table;
use crate::table::check::Conflict;

/// Productions whose conflicts are all settled, all reachable and productive.
#[derive(Clone, Debug)]
pub struct Proof {
    pub productions: Productions,
    pub sets: Sets,
    pub table: Table,
    /// Empty if the grammar is LL(1) as written.
    pub rewrites: Vec<Rewrite>,
    pub warnings: Vec<Diagnostic>,
    /// The conflicts that looking ahead settles.
    pub settled: Vec<Conflict>,
}

impl Proof {
    /// The choices that look ahead. This searches for examples, so it is for showing to people.
    pub fn choices(&self, grammar: &Grammar) -> Vec<Choice> {
        conflicts::choices(grammar, &self.productions, &self.sets, &self.table, &self.settled)
    }
}

/// Rewrites the grammar if it must and may, and checks the result. Errors come with the warnings.
pub fn prove(grammar: &Grammar, purpose: Purpose) -> Result<Proof, Vec<Diagnostic>> {
    let mut attempt = attempt(grammar, purpose)
        .map_err(|all| offer::for_hidden_recursion(grammar, purpose, all))?;
    if !attempt.conflicts.is_empty() {
        let conflicts = conflicts::conflicts(grammar, &attempt);
        return Err(attempt.warnings.into_iter().chain(conflicts).collect::<Vec<_>>());
    }
    if !attempt.settled.is_empty() && purpose != Purpose::Tree {
        attempt.warnings.extend(shadowed::warnings(grammar));
    }
    Ok(attempt.into())
}

impl From<Attempt> for Proof {
    /// The attempt must have no conflict left.
    fn from(attempt: Attempt) -> Self {
        let Attempt {
            purpose, mut productions, mut sets, table, rewrites, warnings, settled, ..
        } = attempt;
        if lower::guard_ends(&mut productions) {
            sets = Sets::new(&productions);
        }
        if purpose == Purpose::Values {
            spans::anchor(&mut productions, &sets);
        }
        Self { productions, sets, table, rewrites, warnings, settled }
    }
}
