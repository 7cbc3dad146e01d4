//! From a grammar to productions that are proven LL(1), or to the reasons why there are none.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TokenId};

pub use crate::attempt::{Attempt, attempt};
use crate::conflicts;
use crate::productions::{NonterminalId, ProductionId, Productions, Purpose};
pub use crate::rewrite::{Rewrite, RewriteKind};
use crate::sets::Sets;

/// Productions with no conflict, all reachable and productive.
#[derive(Clone, Debug)]
pub struct Proof {
    pub productions: Productions,
    pub sets: Sets,
    /// Empty if the grammar is LL(1) as written.
    pub rewrites: Vec<Rewrite>,
    pub warnings: Vec<Diagnostic>,
}

impl Proof {
    /// The production that a parser takes when `token` is next: the one that can start with it, or
    /// else the one that can be empty.
    pub fn choose(&self, nonterminal: NonterminalId, token: TokenId) -> Option<ProductionId> {
        let all = &self.productions.nonterminals[nonterminal].productions;
        let first = || all.iter().map(|it| self.sets.of(&self.productions, &it.steps));
        let starts = first().position(|it| it.tokens.contains(token));
        let index = starts.or_else(|| first().position(|it| it.nullable()))?;
        Some(ProductionId { nonterminal, index })
    }
}

/// Rewrites the grammar if it must and may, and checks the result. Errors come with the warnings.
pub fn prove(grammar: &Grammar, purpose: Purpose) -> Result<Proof, Vec<Diagnostic>> {
    let attempt = attempt(grammar, purpose)?;
    if !attempt.conflicts.is_empty() {
        let conflicts = conflicts::conflicts(grammar, &attempt);
        return Err(attempt.warnings.into_iter().chain(conflicts).collect::<Vec<_>>());
    }
    let Attempt { productions, sets, rewrites, warnings, .. } = attempt;
    Ok(Proof { productions, sets, rewrites, warnings })
}
