//! The heuristic of the A* search: how many tokens it takes, at least, to reach a conflict and
//! to end the input. It ignores guards, so it never overestimates.

use crate::ids::IdVec;
use crate::productions::{NonterminalId, Productions, Step, StepKind};
use crate::table::check::{Conflict, ConflictKind};
use crate::token_set::TokenSet;

/// The length of what cannot be matched.
pub(super) const NEVER: u32 = u32::MAX;

/// The lengths of the shortest strings that a sequence matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cost {
    /// The shortest of all.
    pub(super) any: u32,
    /// The shortest of those that start with a token of the conflict.
    pub(super) leading: u32,
    /// The shortest of those that reach the conflict with one of its tokens next.
    pub(super) meeting: u32,
    /// The shortest of those that end at the conflict, so that its token must come after them.
    ending: u32,
}

impl Cost {
    const NONE: Self = Self { any: NEVER, leading: NEVER, meeting: NEVER, ending: NEVER };
    pub(super) const EMPTY: Self = Self { any: 0, ..Self::NONE };

    pub(super) fn then(self, next: Self) -> Self {
        let sum = u32::saturating_add;
        let if_empty = |cost: Self, length| if cost.any == 0 { length } else { NEVER };
        Self {
            any: sum(self.any, next.any),
            leading: sum(self.leading, next.any).min(if_empty(self, next.leading)),
            meeting: (sum(self.meeting, next.any).min(sum(self.any, next.meeting)))
                .min(sum(self.ending, next.leading)),
            ending: sum(self.any, next.ending).min(if_empty(next, self.ending)),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            any: self.any.min(other.any),
            leading: self.leading.min(other.leading),
            meeting: self.meeting.min(other.meeting),
            ending: self.ending.min(other.ending),
        }
    }
}

/// The cost of every step, for one conflict.
pub(super) struct Costs {
    nonterminals: IdVec<NonterminalId, Cost>,
    tokens: TokenSet,
}

impl Costs {
    /// `tokens` are those that may be next at the choice.
    pub(super) fn new(productions: &Productions, conflict: &Conflict, tokens: TokenSet) -> Self {
        let mut costs = Self { nonterminals: productions.nonterminals.map(|_| Cost::NONE), tokens };
        productions.fixed_point(|id| {
            let all = &productions.nonterminals[id].productions;
            let known = costs.nonterminals[id];
            let mut cost = all.iter().map(|it| costs.of(&it.steps)).fold(known, Cost::or);
            if id == conflict.nonterminal {
                let [one, other] = conflict.productions.map(|at| costs.of(&all[at].steps).leading);
                cost = cost.or(match conflict.kind {
                    ConflictKind::FirstFirst => Cost { meeting: one.max(other), ..Cost::NONE },
                    _ => Cost { ending: 0, ..Cost::NONE },
                });
            }
            costs.nonterminals[id] = cost;
            cost != known
        });
        costs
    }

    pub(super) fn step(&self, step: StepKind) -> Cost {
        match step {
            StepKind::Token(token) => {
                let leading = if self.tokens.contains(token) { 1 } else { NEVER };
                Cost { any: 1, leading, ..Cost::NONE }
            }
            StepKind::Call(callee) => self.nonterminals[callee],
            StepKind::Mark(_) | StepKind::Not(_) | StepKind::Greedy(_) => Cost::EMPTY,
        }
    }

    fn of(&self, steps: &[Step]) -> Cost {
        steps.iter().map(|step| self.step(step.kind)).fold(Cost::EMPTY, Cost::then)
    }
}
