//! The real parser, one token at a time.
//!
//! It runs the rewritten productions. If those still have conflicts it goes every way, so a state is
//! a set of stacks, and what it refuses is refused however the conflicts are settled.

use std::collections::HashMap;

use super::stacks::{StackId, Stacks};
use crate::grammar::TokenId;
use crate::ids::Interner;
use crate::productions::{NonterminalId, Productions, StepKind};
use crate::sets::Sets;
use crate::sort;
use crate::table::Table;
use crate::token_set::TokenSet;

/// How many steps one move may take. Only conflicts make a move long.
const MAX_MOVE_STEPS: usize = 2_000;

crate::ids! {
    /// A set of stacks.
    pub(super) struct StateId;
}

/// What the parser does with a token.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// It reads the token, once it has left this many rules that are greedy on it.
    Read {
        next: StateId,
        left: usize,
    },
    Refuse,
    /// It would take too long to find out.
    Unknown,
}

/// One way that the parser goes towards the next token.
struct Way {
    stack: StackId,
    left: usize,
    /// Whether it chose an empty production where another could have read the token.
    declined: bool,
}

pub(super) struct Parser<'a> {
    productions: &'a Productions,
    table: Table,
    stacks: Stacks<StepKind>,
    states: Interner<StateId, Vec<StackId>>,
    moves: HashMap<(StateId, TokenId), Move>,
    /// How many steps all moves have taken.
    pub(super) work: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(productions: &'a Productions, sets: &Sets) -> Self {
        Self {
            productions,
            table: Table::new(productions, sets),
            stacks: Stacks::new(),
            states: Interner::default(),
            moves: HashMap::new(),
            work: 0,
        }
    }

    /// The state before the entry at this position, and the end of the input.
    pub(super) fn start(&mut self, entry: usize) -> StateId {
        let entry = self.productions.entries[entry];
        let end = self.stacks.push(StepKind::Token(TokenId::END), StackId::EMPTY);
        self.states.intern(vec![self.stacks.push(StepKind::Call(entry), end)])
    }

    /// The symbol that the parser has to match next, on the first of its stacks.
    pub(super) fn goal(&self, state: StateId) -> Option<StepKind> {
        let mut steps = self.stacks.iter(self.states[state][0]);
        steps.find(|step| matches!(step, StepKind::Token(_) | StepKind::Call(_)))
    }

    /// Every token that the parser can take next, and perhaps some that a guard forbids.
    pub(super) fn candidates(&self, state: StateId) -> TokenSet {
        let mut tokens = TokenSet::default();
        for &stack in &self.states[state] {
            for step in self.stacks.iter(stack) {
                match step {
                    StepKind::Token(token) => {
                        tokens.insert(token);
                        break;
                    }
                    StepKind::Call(callee) => {
                        tokens.union_with(self.table[callee].tokens());
                        if !self.table[callee].nullable() {
                            break;
                        }
                    }
                    _ => {}
                }
            }
        }
        tokens
    }

    pub(super) fn step(&mut self, state: StateId, token: TokenId) -> Move {
        if let Some(&known) = self.moves.get(&(state, token)) {
            return known;
        }
        let found = self.explore(state, token);
        self.moves.insert((state, token), found);
        found
    }

    fn explore(&mut self, state: StateId, token: TokenId) -> Move {
        let start = |&stack| Way { stack, left: 0, declined: false };
        let mut ways: Vec<_> = self.states[state].iter().map(start).collect();
        let (mut after, limit) = (Vec::new(), self.work + MAX_MOVE_STEPS);
        while let Some(way) = ways.pop() {
            self.work += 1;
            if self.work > limit {
                return Move::Unknown;
            }
            let Some((top, stack)) = self.stacks.pop(way.stack) else { continue };
            let names = |set| self.productions.token_sets[set].contains(token);
            match top {
                StepKind::Token(wanted) => {
                    after.extend((wanted == token).then_some((stack, way.left)))
                }
                StepKind::Call(callee) => {
                    self.expand(callee, token, Way { stack, ..way }, &mut ways)
                }
                StepKind::Not(set) if names(set) => {}
                StepKind::Greedy(set) if names(set) => {
                    ways.extend((!way.declined).then_some(Way {
                        stack,
                        left: way.left + 1,
                        ..way
                    }));
                }
                _ => ways.push(Way { stack, ..way }),
            }
        }
        let Some(left) = after.iter().map(|&(_, left)| left).min() else { return Move::Refuse };
        let mut stacks: Vec<_> = after.into_iter().map(|(stack, _)| stack).collect();
        sort::ascending(&mut stacks);
        stacks.dedup();
        Move::Read { next: self.states.intern(stacks), left }
    }

    /// Adds a way for each production of `callee` that can start with `token` or be empty.
    fn expand(&mut self, callee: NonterminalId, token: TokenId, below: Way, ways: &mut Vec<Way>) {
        let (choice, all) =
            (&self.table[callee], &self.productions.nonterminals[callee].productions);
        for (first, production) in choice.productions().iter().zip(all) {
            let starts = first.tokens.contains(token);
            if starts || first.nullable() {
                let steps = production.steps.iter().map(|step| step.kind);
                let steps = steps.filter(|step| !matches!(step, StepKind::Mark(_)));
                let stack = steps.rfold(below.stack, |stack, step| self.stacks.push(step, stack));
                let declined = below.declined || !starts && choice.tokens().contains(token);
                ways.push(Way { stack, declined, ..below });
            }
        }
    }
}
