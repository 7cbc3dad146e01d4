//! What a top-down parser has left to match after a choice, for analyses that look past the next token.
//!
//! The parser's real stack is not known, only the part that belongs to one nonterminal. Below that
//! part can be whatever follows any call of that nonterminal.

use super::Table;
use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::productions::{NonterminalId, ProductionId, Productions, Step, StepKind};
use crate::sets::Sets;
use crate::sort;
use crate::token_set::TokenSet;

/// The known part of a stack. It has no guard on top.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stack {
    /// The steps without their marks. The top is the last.
    pub(crate) steps: Vec<StepKind>,
    /// The nonterminal that ends when the steps do. There is none if they reach the end of the input.
    pub(crate) owner: Option<NonterminalId>,
    /// The tokens that may not come next.
    banned: TokenSet,
    /// The tokens that could have been read here, had no empty production been chosen. A greedy
    /// rule may not end before one of these.
    declined: TokenSet,
    /// The tokens of the greedy rules that have ended here.
    ended: TokenSet,
}

/// What can come below a stack: the rest of a production after a call, and whose production it is.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Context {
    steps: Vec<StepKind>,
    owner: Option<NonterminalId>,
    /// The tokens that it can start with.
    pub(crate) next: TokenSet,
}

/// Makes and moves stacks.
pub(crate) struct Stacks<'a> {
    pub(crate) all: &'a Productions,
    pub(crate) sets: &'a Sets,
    table: Table,
    /// The tokens on which `Greedy` steps are obeyed.
    greedy: TokenSet,
    follow: IdVec<NonterminalId, TokenSet>,
    contexts: IdVec<NonterminalId, Vec<Context>>,
}

impl Stack {
    pub(crate) fn top(&self) -> Option<StepKind> {
        self.steps.last().copied()
    }

    /// The stack with at most this many of its steps.
    pub(crate) fn top_part(&self, steps: usize) -> Self {
        let mut part = self.clone();
        part.steps.drain(..self.steps.len().saturating_sub(steps));
        part
    }
}

impl<'a> Stacks<'a> {
    pub(crate) fn new(all: &'a Productions, sets: &'a Sets) -> Self {
        let mut contexts = all.nonterminals.map(|_| Vec::new());
        let (follow, mut greedy) = (sets.follow(all), TokenSet::default());
        for &entry in &all.entries {
            let (steps, next) =
                (vec![StepKind::Token(TokenId::END)], [TokenId::END].into_iter().collect());
            contexts[entry].push(Context { steps, owner: None, next });
        }
        for (id, production) in all.all() {
            for (at, step) in production.steps.iter().enumerate() {
                if let StepKind::Greedy(set) = step.kind {
                    greedy.union_with(&all.token_sets[set]);
                }
                if let Some(callee) = step.callee() {
                    let steps = stacked(&production.steps[at + 1..]).collect();
                    let first = sets.of(all, &production.steps[at + 1..]);
                    let mut next = first.passes(&follow[id.nonterminal]);
                    next.union_with(&first.tokens);
                    contexts[callee].push(Context { steps, owner: Some(id.nonterminal), next });
                }
            }
        }
        for contexts in contexts.values_mut() {
            sort::ascending(contexts);
            contexts.dedup();
        }
        Self { all, sets, table: Table::new(all, sets), greedy, follow, contexts }
    }

    /// Lets every greedy rule end wherever it could without the attribute.
    pub(crate) fn ignoring_greedy(self) -> Self {
        Self { greedy: TokenSet::default(), ..self }
    }

    /// The stack of a parser that has just chosen this production.
    pub(crate) fn start(&self, id: ProductionId) -> Stack {
        let (steps, owner) = (vec![StepKind::Call(id.nonterminal)], Some(id.nonterminal));
        let (banned, declined, ended) = Default::default();
        self.expand(&Stack { steps, owner, banned, declined, ended }, id)
    }

    /// The tokens that can come next.
    pub(crate) fn next_tokens(&self, stack: &Stack) -> TokenSet {
        let first = self.sets.of_kinds(self.all, stack.steps.iter().rev().copied());
        let mut tokens = stack.owner.map(|it| first.passes(&self.follow[it])).unwrap_or_default();
        tokens.union_with(&first.tokens);
        tokens.difference(&stack.banned)
    }

    /// The tokens that `stack` has left a greedy rule to read, and that `other` reads inside it.
    pub(crate) fn yields(&self, stack: &Stack, other: &Stack) -> TokenSet {
        let mut inside = TokenSet::default();
        if !stack.ended.is_empty() && other.top().is_some_and(|it| self.all.is_terminal(it)) {
            for step in &other.steps {
                if let &StepKind::Greedy(set) = step {
                    inside.union_with(&self.all.token_sets[set]);
                }
            }
        }
        inside.intersection(&stack.ended).difference(&other.ended)
    }

    /// The stack once the symbol on top has matched at least one token.
    pub(crate) fn pop(&self, stack: &Stack) -> Stack {
        let steps = stack.steps[..stack.steps.len() - 1].to_vec();
        let (banned, declined, ended) = Default::default();
        self.pass_guards(Stack { steps, owner: stack.owner, banned, declined, ended })
    }

    /// The stack with the call on top replaced by each production that may lead to one of `wanted`.
    pub(crate) fn expansions(
        &self,
        stack: &Stack,
        nonterminal: NonterminalId,
        wanted: &TokenSet,
    ) -> impl Iterator<Item = Stack> {
        let all = self.table[nonterminal].productions().iter().enumerate();
        let fitting = all.filter(|(_, first)| first.nullable() || first.tokens.intersects(wanted));
        fitting.map(move |(index, _)| self.expand(stack, ProductionId { nonterminal, index }))
    }

    /// What can come below `stack`.
    pub(crate) fn contexts(&self, stack: &Stack) -> &[Context] {
        stack.owner.map_or(&[], |owner| &self.contexts[owner])
    }

    /// The stack with one of its contexts put below it.
    pub(crate) fn within(&self, stack: &Stack, context: &Context) -> Stack {
        let steps = [&context.steps[..], &stack.steps].concat();
        self.pass_guards(Stack { steps, owner: context.owner, ..stack.clone() })
    }

    fn expand(&self, stack: &Stack, id: ProductionId) -> Stack {
        let (mut stack, steps) = (stack.clone(), &self.all.production(id).steps);
        stack.steps.pop();
        stack.steps.extend(stacked(steps));
        let choice = &self.table[id.nonterminal];
        if choice.productions()[id.index].nullable() {
            stack.declined.union_with(&choice.tokens().difference(self.table.starts(id)));
            stack.declined = stack.declined.intersection(&self.greedy);
        }
        self.pass_guards(stack)
    }

    fn pass_guards(&self, mut stack: Stack) -> Stack {
        loop {
            match stack.top() {
                Some(StepKind::Not(set)) => stack.banned.union_with(&self.all.token_sets[set]),
                Some(StepKind::Greedy(set)) => {
                    stack.ended.union_with(&self.all.token_sets[set]);
                    stack.banned.union_with(&self.all.token_sets[set].intersection(&stack.declined))
                }
                _ => return stack,
            };
            stack.steps.pop();
        }
    }
}

/// Steps in the order in which a stack has them.
fn stacked(steps: &[Step]) -> impl Iterator<Item = StepKind> {
    steps.iter().rev().map(|step| step.kind).filter(|kind| !matches!(kind, StepKind::Mark(_)))
}
