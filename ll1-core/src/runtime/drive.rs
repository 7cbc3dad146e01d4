//! The table-driven parser: one look-up for most tokens, and a stack of its own in place of calls.

use super::prelude::{Vec, iter};
use super::program::Act;
use super::token::Token;

/// What the parser has to match next. It is the place of a row among the steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub u32);

impl State {
    /// In place of a state: the production is over, and the stack says what comes next.
    pub const RETURN: Self = State(u32::MAX - 2);
    pub const ACCEPT: Self = State(u32::MAX - 1);
    pub const FAIL: Self = State(u32::MAX);
}

/// Whether a step starts a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Push {
    None,
    Call,
    /// A call that is one level deeper in the input's nesting.
    Nest,
}

/// What to do in one state on one token, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The token's number plus one. Column 0 has the step for every token that has none of its own.
    pub column: u16,
    pub push: Push,
    /// Where the call returns to.
    pub back: State,
    pub takes: bool,
    /// Where its acts start in the table's list. There are none at 0.
    pub acts: u32,
    pub next: State,
}

pub const NO_ACT: u16 = u16::MAX;

/// The rows, packed into each other's gaps.
#[derive(Clone, Copy, Debug)]
pub struct Steps<'t> {
    /// Each is a [`Step`], packed so that a large table compiles quickly.
    pub steps: &'t [u128],
    /// Runs of acts by their numbers, each ended by [`NO_ACT`].
    pub acts: &'t [u16],
}

/// A call that has not returned.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    back: State,
    depth: u32,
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

    /// Consumes the token that was last given.
    fn take(&mut self);

    /// The next token. It is asked for once. `takes` says whether a token can come next.
    fn peek(&mut self, takes: impl Fn(Token) -> bool) -> Token;

    /// Moves values and runs actions. `None` says that an action failed.
    fn run(&mut self, act: Act) -> Option<()>;
}

impl Step {
    pub fn pack(self) -> u128 {
        let flags = (self.push as u32) << 8 | u32::from(self.takes);
        let words = [self.acts, self.back.0, self.next.0, flags << 16 | u32::from(self.column)];
        words.iter().fold(0, |packed, &word| packed << 32 | u128::from(word))
    }

    #[inline]
    fn unpack(packed: u128) -> Self {
        let push = match (packed >> 24) as u8 {
            0 => Push::None,
            1 => Push::Call,
            _ => Push::Nest,
        };
        let (next, back) = (State((packed >> 32) as u32), State((packed >> 64) as u32));
        let (takes, acts) = ((packed >> 16) as u8 != 0, (packed >> 96) as u32);
        Step { column: packed as u16, push, back, takes, acts, next }
    }
}

impl Steps<'_> {
    #[inline]
    fn step(&self, state: State, token: Token) -> Step {
        let (row, column) = (state.0 as usize, usize::from(token.0) + 1);
        Step::unpack(match self.steps.get(row + column) {
            Some(&step) if usize::from(Step::unpack(step).column) == column => step,
            _ => self.steps[row],
        })
    }

    /// Whether `token` can come next in `state`, above these frames.
    fn takes(&self, state: State, frames: &[Frame], token: Token) -> bool {
        let mut states = iter::once(state).chain(frames.iter().rev().map(|frame| frame.back));
        states.find_map(|state| self.verdict(state, token)) == Some(true)
    }

    /// Whether `token` is taken from `state` on. `None` if it is left to the caller.
    fn verdict(&self, mut state: State, token: Token) -> Option<bool> {
        loop {
            let step = match state {
                State::RETURN => return None,
                State::ACCEPT | State::FAIL => return Some(false),
                _ => self.step(state, token),
            };
            state = match step.push {
                _ if step.takes => return Some(true),
                Push::None => step.next,
                Push::Call | Push::Nest => match self.verdict(step.next, token) {
                    None => step.back,
                    verdict => return verdict,
                },
            };
        }
    }

    /// Parses from `entry` to the end of the input, nested no deeper than `max_depth`.
    #[inline]
    pub fn parse<H: Host>(&self, entry: State, max_depth: u32, host: &mut H) -> Result<(), Stop> {
        let mut frames: Vec<Frame> = Vec::new();
        let (mut state, mut depth, mut acts) = (entry, 0, 0);
        loop {
            let token = host.peek(|token| self.takes(state, &frames, token));
            loop {
                if H::ACTS && acts != 0 {
                    while self.acts[acts] != NO_ACT {
                        host.run(Act(self.acts[acts])).ok_or(Stop::Action)?;
                        acts += 1;
                    }
                }
                while state.0 >= State::RETURN.0 {
                    match state {
                        State::RETURN => {
                            Frame { back: state, depth } = frames.pop().ok_or(Stop::Syntax)?
                        }
                        State::ACCEPT => return Ok(()),
                        _ => return Err(Stop::Syntax),
                    }
                }
                let step = self.step(state, token);
                if step.push != Push::None {
                    frames.push(Frame { back: step.back, depth });
                    depth += u32::from(step.push == Push::Nest);
                    if depth > max_depth {
                        return Err(Stop::TooDeep);
                    }
                }
                (state, acts) = (step.next, step.acts as usize);
                if step.takes {
                    host.take();
                    break;
                }
            }
        }
    }
}
