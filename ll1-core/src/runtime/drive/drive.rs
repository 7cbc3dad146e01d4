//! The driver of the table back end and of trees: a predictive parser with a stack of its own.
//!
//! `state` runs the same grammar one operation at a time. This driver exists for speed: its steps
//! each stand for several operations, so that most tokens cost one look-up.

use super::prelude::{Vec, iter};
use super::program::Act;
use super::token::Token;

/// What the parser has to match next, as the index at which its row starts among the steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goal(pub u32);

impl Goal {
    /// The production is over, and the stack of callers says what comes next.
    pub const RETURN: Self = Goal(u32::MAX - 2);
    pub const ACCEPT: Self = Goal(u32::MAX - 1);
    pub const FAIL: Self = Goal(u32::MAX);
}

/// Whether a step starts a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Push {
    None,
    Call,
    /// A call that is one level deeper in the input's nesting.
    Nest,
    /// A call of right recursion, after which its production only runs acts.
    Defer,
    /// No call. The host decides the fork whose number is in `back`, and the row `next` has a step
    /// for each of its productions.
    Fork, // Only with Lookahead.
}

/// What to do for one goal on one token, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The token's number plus one. Column 0 has the step for every token that has none of its own.
    pub column: u16,
    /// Whether the step depends on a token's condition, so that the host must be asked first.
    pub asks: bool, // Only with Conditions.
    pub push: Push,
    /// Where the call returns to.
    pub back: Goal,
    pub takes: bool,
    /// Where the step's acts start in [`Steps::acts`]. 0 means that it has none.
    pub acts: u32,
    pub next: Goal,
}

pub const NO_ACT: u16 = u16::MAX;

/// A row of steps for each goal, compressed by row displacement.
#[derive(Clone, Copy, Debug)]
pub struct Steps<'t> {
    /// Each is a [`Step`], packed so that a large table compiles quickly.
    pub steps: &'t [u128],
    /// Runs of acts by their numbers, each ended by [`NO_ACT`].
    pub acts: &'t [u16],
    /// For each token, the one whose step it takes where it has none, or else 0.
    pub fallbacks: &'t [u16], // Only with Fallbacks.
}

/// A call that has not returned.
#[derive(Clone, Copy, Debug)]
pub struct Caller {
    back: Goal,
    depth: u32,
}

/// Where each deferred call returns to, with how many callers there were. These calls are kept apart
/// from the callers, so that asking what can come next does not walk the whole of a long list.
struct Deferred(Vec<(Goal, usize)>);

impl Deferred {
    /// Keeps the call of `step` if that is deferred, and gives the rest of the step.
    #[inline]
    fn set_aside(&mut self, step: Step, callers: usize) -> Step {
        if step.push != Push::Defer {
            return step;
        }
        self.0.push((step.back, callers));
        Step { push: Push::None, ..step }
    }

    /// Where to go on, if `goal` returns from a deferred call.
    #[inline]
    fn take_up(&mut self, goal: Goal, callers: usize) -> Option<Goal> {
        self.0.pop_if(|call| goal == Goal::RETURN && call.1 == callers).map(|call| call.0)
    }
}

/// Why a parse ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Syntax,
    TooDeep,
    /// An action failed. The host knows how.
    Action,
}

/// The input and the values of a parse.
pub trait Host {
    /// Whether there are any acts to run.
    const ACTS: bool;

    /// Consumes the token that `peek` gave last.
    fn take(&mut self);

    /// The next token. This is called once for each. `takes` says whether a token can come next.
    fn peek(&mut self, takes: impl Fn(Token) -> bool) -> Token;

    /// Moves values and runs actions. `None` says that an action failed.
    fn run(&mut self, act: Act) -> Option<()>;

    /// What the token that `peek` gave last is, by the grammar's conditions.
    fn tell(&mut self, token: Token) -> Token {
        token
    } // Only with Conditions.

    /// The position of the production to take at a fork. `None` says that none leads to a sentence.
    fn choose(&mut self, fork: u32) -> Option<u16>; // Only with Lookahead.
}

impl Step {
    pub fn pack(self) -> u128 {
        let flags = (self.push as u32) << 8 | u32::from(self.takes);
        let flags = flags | u32::from(self.asks) << 1; // Only with Conditions.
        let words = [self.acts, self.back.0, self.next.0, flags << 16 | u32::from(self.column)];
        words.iter().fold(0, |packed, &word| packed << 32 | u128::from(word))
    }

    #[inline]
    fn unpack(packed: u128) -> Self {
        let push = match (packed >> 24) as u8 {
            0 => Push::None,
            1 => Push::Call,
            3 => Push::Defer, // Only with RightRecursion.
            4 => Push::Fork,  // Only with Lookahead.
            _ => Push::Nest,
        };
        let (next, back) = (Goal((packed >> 32) as u32), Goal((packed >> 64) as u32));
        let (takes, acts) = ((packed >> 16) as u8 != 0, (packed >> 96) as u32);
        let takes = takes && (packed >> 16) & 1 == 1; // Only with Conditions.
        Step {
            column: packed as u16,
            asks: (packed >> 17) & 1 == 1, // Only with Conditions.
            push,
            back,
            takes,
            acts,
            next,
        }
    }
}

impl Steps<'_> {
    #[inline]
    pub fn step(&self, goal: Goal, token: Token) -> Step {
        let (row, column) = (goal.0 as usize, usize::from(token.0) + 1);
        let column = self.column(row, column); // Only with Fallbacks.
        Step::unpack(match self.steps.get(row + column) {
            Some(&step) if usize::from(Step::unpack(step).column) == column => step,
            _ => self.steps[row],
        })
    }

    /// The step of `goal` for every token that has none of its own.
    #[inline]
    pub fn otherwise(&self, goal: Goal) -> Step {
        Step::unpack(self.steps[goal.0 as usize])
    }

    /// The column to look in, for the token of `column`.
    #[inline]
    fn column(&self, row: usize, mut column: usize) -> usize {
        while let Some(fallback @ 1..) = self.fallbacks.get(column - 1).copied() {
            match self.steps.get(row + column) {
                Some(&step) if usize::from(Step::unpack(step).column) == column => break,
                _ => column = usize::from(fallback) + 1,
            }
        }
        column
    } // Only with Fallbacks.

    /// Whether `token` can come next, for this goal and these callers.
    fn takes(&self, goal: Goal, callers: &[Caller], token: Token) -> bool {
        let mut goals = iter::once(goal).chain(callers.iter().rev().map(|caller| caller.back));
        goals.find_map(|goal| self.verdict(goal, token)) == Some(true)
    }

    /// Whether `token` is taken from `goal` on. `None` if it is left to the caller.
    fn verdict(&self, mut goal: Goal, token: Token) -> Option<bool> {
        loop {
            let step = match goal {
                Goal::RETURN => return None,
                Goal::ACCEPT | Goal::FAIL => return Some(false),
                _ => self.step(goal, token),
            };
            goal = match step.push {
                _ if step.takes => return Some(true),
                Push::None => step.next,
                Push::Fork => return Some(true), // Only with Lookahead.
                _ => match self.verdict(step.next, token) {
                    None => step.back,
                    verdict => return verdict,
                },
            };
        }
    }

    /// Parses from `entry` to the end of the input, nested no deeper than `max_depth`.
    #[inline]
    pub fn parse<H: Host>(&self, entry: Goal, max_depth: u32, host: &mut H) -> Result<(), Stop> {
        let mut callers: Vec<Caller> = Vec::new();
        let mut deferred = Deferred(Vec::new()); // Only with RightRecursion.
        let (mut goal, mut depth, mut acts) = (entry, 0, 0);
        loop {
            let mut token = host.peek(|token| self.takes(goal, &callers, token));
            loop {
                if H::ACTS && acts != 0 {
                    while self.acts[acts] != NO_ACT {
                        host.run(Act(self.acts[acts])).ok_or(Stop::Action)?;
                        acts += 1;
                    }
                }
                while goal.0 >= Goal::RETURN.0 {
                    if let Some(back) = deferred.take_up(goal, callers.len()) {
                        goal = back;
                        continue;
                    } // Only with RightRecursion.
                    match goal {
                        Goal::RETURN => {
                            let caller = callers.pop().ok_or(Stop::Syntax)?;
                            (goal, depth) = (caller.back, caller.depth);
                        }
                        Goal::ACCEPT => return Ok(()),
                        _ => return Err(Stop::Syntax),
                    }
                }
                let mut step = self.step(goal, token);
                if step.asks {
                    token = host.tell(token);
                    step = self.step(goal, token);
                } // Only with Conditions.
                if step.push == Push::Fork {
                    let choice = host.choose(step.back.0).ok_or(Stop::Syntax)?;
                    step = self.step(step.next, Token(choice));
                } // Only with Lookahead.
                let step = deferred.set_aside(step, callers.len()); // Only with RightRecursion.
                if step.push != Push::None {
                    callers.push(Caller { back: step.back, depth });
                    depth += u32::from(step.push == Push::Nest);
                    if depth > max_depth {
                        return Err(Stop::TooDeep);
                    }
                }
                (goal, acts) = (step.next, step.acts as usize);
                if step.takes {
                    host.take();
                    break;
                }
            }
        }
    }
}
