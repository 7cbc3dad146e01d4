//! Finds the tokens that can come second in each production of a fork. A search passes over a
//! production that the token after the next one rules out, which settles most forks at once.

use std::collections::HashSet;

use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, ProductionId, Step, StepKind};
use crate::proof::Proof;
use crate::token_set::TokenSet;

pub(super) struct Seconds<'p> {
    proof: &'p Proof,
    /// The tokens that are each a whole match of the nonterminal.
    singles: IdVec<NonterminalId, TokenSet>,
}

impl<'p> Seconds<'p> {
    pub(super) fn new(proof: &'p Proof) -> Self {
        let all = &proof.productions;
        let mut this = Self { proof, singles: all.nonterminals.map(|_| TokenSet::default()) };
        all.fixed_point(|id| {
            let before = this.singles[id].len();
            for production in &all.nonterminals[id].productions {
                let singles = this.singles_of(&production.steps);
                this.singles[id].union_with(&singles);
            }
            this.singles[id].len() > before
        });
        this
    }

    /// All the tokens that can come second where the production is taken on one of `firsts`, and
    /// perhaps more. `follow` is that of its nonterminal. `None` stands for any token.
    pub(super) fn of(
        &self,
        id: ProductionId,
        firsts: &TokenSet,
        follow: &TokenSet,
    ) -> Option<TokenSet> {
        let Proof { productions: all, sets, table, .. } = self.proof;
        let steps = &all.production(id).steps;
        if steps.iter().all(|step| self.is_nullable(step)) || firsts.contains(TokenId::END) {
            return None;
        }
        let is_whole = self.singles_of(steps).intersects(firsts);
        let mut seconds = if is_whole { follow.clone() } else { TokenSet::default() };
        // Each of these is a left corner that can start with one of `firsts`.
        let (mut corners, mut seen) = (vec![steps], HashSet::new());
        while let Some(steps) = corners.pop() {
            for (at, step) in steps.iter().enumerate() {
                let is_single = match step.kind {
                    StepKind::Token(token) => firsts.contains(token),
                    StepKind::Call(callee) if table[callee].tokens().intersects(firsts) => {
                        if seen.insert(callee) {
                            corners.extend(
                                all.nonterminals[callee].productions.iter().map(|it| &it.steps),
                            );
                        }
                        self.singles[callee].intersects(firsts)
                    }
                    _ => false,
                };
                if is_single {
                    seconds.union_with(&sets.of(all, &steps[at + 1..]).tokens);
                }
                if !self.is_nullable(step) {
                    break;
                }
            }
        }
        Some(seconds)
    }

    fn is_nullable(&self, step: &Step) -> bool {
        step.callee().map_or(!step.is_symbol(), |callee| self.proof.table[callee].nullable())
    }

    fn singles_of(&self, steps: &[Step]) -> TokenSet {
        let needed = Vec::from_iter(steps.iter().filter(|step| !self.is_nullable(step)));
        let mut singles = TokenSet::default();
        let mut add = |step: &Step| match step.kind {
            StepKind::Token(token) => _ = singles.insert(token),
            StepKind::Call(callee) => _ = singles.union_with(&self.singles[callee]),
            _ => {}
        };
        match needed[..] {
            [] => steps.iter().for_each(add),
            [only] => add(only),
            _ => {}
        }
        singles
    }
}
