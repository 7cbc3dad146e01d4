//! Cursors: the configurations of a nondeterministic top-down parser.
//!
//! A configuration is a stack of steps that are still to be matched. Stacks are interned, so a
//! cursor is small and cheap to compare. Precedence and `greedy` hold as they do in a real parser.

use std::collections::HashMap;

use super::cost::{Cost, Costs};
use crate::grammar::TokenId;
use crate::ids::Interner;
use crate::ids::{Id, IdVec};
use crate::productions::{NonterminalId, ProductionId, Productions, Step, StepKind};
use crate::sets::Sets;
use crate::token_set::TokenSet;

crate::ids! {
    struct StackId;
    struct TokensId;
}

/// A configuration with a token or a call on top of its stack, unless that is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cursor {
    stack: StackId,
    /// The tokens that may not come next.
    banned: TokensId,
    /// The tokens that it could have read here, had it not chosen an empty production. A greedy
    /// rule may not end before one of these.
    declined: TokensId,
}

struct Stack {
    top: Option<(StepKind, StackId)>,
    first: TokenSet,
    cost: Cost,
}

/// Makes and moves cursors.
pub(super) struct Cursors<'a> {
    productions: &'a Productions,
    sets: &'a Sets,
    costs: Costs,
    stacks: IdVec<StackId, Stack>,
    known: HashMap<(StepKind, StackId), StackId>,
    tokens: Interner<TokensId, TokenSet>,
}

impl<'a> Cursors<'a> {
    pub(super) fn new(productions: &'a Productions, sets: &'a Sets, costs: Costs) -> Self {
        let empty = Stack { top: None, first: TokenSet::default(), cost: Cost::EMPTY };
        let mut tokens = Interner::default();
        tokens.intern(TokenSet::default());
        let stacks = [empty].into_iter().collect();
        Self { productions, sets, costs, stacks, known: HashMap::new(), tokens }
    }

    /// The state before `entry` and the end of the input.
    pub(super) fn start(&mut self, entry: NonterminalId) -> Cursor {
        let end = self.push(StepKind::Token(TokenId::END), StackId::new(0));
        let stack = self.push(StepKind::Call(entry), end);
        self.after_token(stack)
    }

    pub(super) fn top(&self, cursor: Cursor) -> Option<StepKind> {
        self.stacks[cursor.stack].top.map(|(step, _)| step)
    }

    pub(super) fn cost(&self, cursor: Cursor) -> Cost {
        self.stacks[cursor.stack].cost
    }

    /// The tokens that can come next.
    pub(super) fn next_tokens(&self, cursor: Cursor) -> TokenSet {
        self.stacks[cursor.stack].first.difference(&self.tokens[cursor.banned])
    }

    /// The same state, where only one of `tokens` may come next.
    pub(super) fn narrow(&mut self, cursor: Cursor, tokens: &TokenSet) -> Cursor {
        let others = self.stacks[cursor.stack].first.difference(tokens);
        Cursor { banned: self.with(cursor.banned, &others), ..cursor }
    }

    /// The state after the token on top.
    pub(super) fn read(&mut self, cursor: Cursor) -> Cursor {
        self.after_token(self.below(cursor.stack))
    }

    /// The state with the call on top replaced by `id`, if that can lead to one of `wanted`.
    pub(super) fn expand(
        &mut self,
        cursor: Cursor,
        id: ProductionId,
        wanted: &TokenSet,
    ) -> Option<Cursor> {
        let steps = &self.productions.production(id).steps;
        let first = self.sets.of(self.productions, steps);
        let mut stack = self.below(cursor.stack);
        if !first.tokens.intersects(wanted)
            && !first.passes(wanted).intersects(&self.stacks[stack].first)
        {
            return None;
        }
        for step in steps.iter().rev().filter(|step| !matches!(step.kind, StepKind::Mark(_))) {
            stack = self.push(step.kind, stack);
        }
        let mut declined = cursor.declined;
        if first.nullable() {
            let others = self.sets.first[id.nonterminal].tokens.difference(&first.tokens);
            declined = self.with(declined, &others);
        }
        let cursor = self.pass_guards(Cursor { stack, declined, ..cursor });
        self.next_tokens(cursor).intersects(wanted).then_some(cursor)
    }

    fn after_token(&mut self, stack: StackId) -> Cursor {
        self.pass_guards(Cursor { stack, banned: TokensId::new(0), declined: TokensId::new(0) })
    }

    /// Pops the guards on top of the stack, and notes the tokens that they forbid.
    fn pass_guards(&mut self, mut cursor: Cursor) -> Cursor {
        loop {
            let banned = match self.top(cursor) {
                Some(StepKind::Not(set)) => self.productions.token_sets[set].clone(),
                Some(StepKind::Greedy(set)) => {
                    self.productions.token_sets[set].intersection(&self.tokens[cursor.declined])
                }
                _ => return cursor,
            };
            cursor.banned = self.with(cursor.banned, &banned);
            cursor.stack = self.below(cursor.stack);
        }
    }

    fn below(&self, stack: StackId) -> StackId {
        self.stacks[stack].top.map_or(stack, |(_, below)| below)
    }

    fn push(&mut self, step: StepKind, below: StackId) -> StackId {
        *self.known.entry((step, below)).or_insert_with(|| {
            let own = self.sets.of(self.productions, &[Step::bare(step)]);
            let mut first = own.passes(&self.stacks[below].first);
            first.union_with(&own.tokens);
            let cost = self.costs.step(step).then(self.stacks[below].cost);
            self.stacks.push(Stack { top: Some((step, below)), first, cost })
        })
    }

    fn with(&mut self, set: TokensId, more: &TokenSet) -> TokensId {
        if more.is_subset(&self.tokens[set]) {
            return set;
        }
        let mut all = self.tokens[set].clone();
        all.union_with(more);
        self.tokens.intern(all)
    }
}
