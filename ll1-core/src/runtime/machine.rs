//! Runs a program one operation at a time, with a stack of its own. Trees are grown with this.

use super::prelude::{Vec, iter};
use super::program::{Act, Op, Pc, Program};
use super::token::Token;

/// A call that has not returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// Where the caller goes on.
    pub pc: Pc,
    /// How deep the caller is nested.
    pub depth: u32,
}

/// Why a parse ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Syntax,
    TooDeep,
    /// An action failed. The host knows how.
    Action,
}

/// What can come next at one moment of a parse.
#[derive(Clone, Copy, Debug)]
pub struct Next<'a> {
    pub program: &'a Program<'a>,
    pub pc: Pc,
    pub frames: &'a [Frame],
}

impl Next<'_> {
    /// Whether `token` can.
    pub fn takes(&self, token: Token) -> bool {
        let callers = self.frames.iter().rev().map(|frame| frame.pc);
        self.program.takes(iter::once(self.pc).chain(callers), token)
    }
}

/// The input and the values of a parse.
pub trait Host {
    /// The next token. It is asked for once.
    fn peek(&mut self, next: Next<'_>) -> Token;

    /// Consumes that token.
    fn take(&mut self);

    /// Moves values and runs actions. `None` says that an action failed.
    fn run(&mut self, act: Act) -> Option<()>;
}

/// Parses from `entry` to the end of the input, nested no deeper than `max_depth`.
#[inline]
pub fn parse(
    program: &Program<'_>,
    entry: Pc,
    max_depth: u32,
    host: &mut impl Host,
) -> Result<(), Stop> {
    let mut frames = Vec::new();
    let mut depth = 0;
    let mut pc = entry;
    let mut token = host.peek(Next { program, pc, frames: &frames });
    loop {
        let op = program.op(pc);
        pc = pc.next();
        match op {
            Op::Take(wanted) if wanted == token => {
                host.take();
                token = host.peek(Next { program, pc, frames: &frames });
            }
            Op::Refuse(banned) if banned != token => {}
            Op::Take(_) | Op::Refuse(_) => return Err(Stop::Syntax),
            Op::Call(row) | Op::Nest(row) => {
                frames.push(Frame { pc, depth });
                depth += u32::from(matches!(op, Op::Nest(_)));
                if depth > max_depth {
                    return Err(Stop::TooDeep);
                }
                pc = program.choose(row, token).ok_or(Stop::Syntax)?;
            }
            Op::Jump(row) => pc = program.choose(row, token).ok_or(Stop::Syntax)?,
            Op::Run(act) => host.run(act).ok_or(Stop::Action)?,
            Op::Return => Frame { pc, depth } = frames.pop().ok_or(Stop::Syntax)?,
            Op::Accept => return Ok(()),
        }
    }
}
