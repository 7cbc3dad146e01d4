//! The two forms of a grammar that a search can run on.
//!
//! A parser searches on folded steps, where most tokens cost one look-up. Recovery and the interpreter
//! search on the program, since they may start at any operation of it.

use super::drive::{Goal, Push, Steps};
use super::fork::Fork;
use super::program::{Op, Pc, Program, Row};
use super::token::Token;

/// What a search does for one goal on one token.
#[derive(Clone, Copy)]
pub enum Move {
    Go(Go),
    Fork(Fork),
}

/// A move that leaves no choice.
#[derive(Clone, Copy)]
pub struct Go {
    pub takes: bool,
    pub next: Goal,
    /// Where `next` returns to, if it is called.
    pub back: Option<Goal>,
    /// Whether `next` is of a nonterminal that the reading should end inside.
    pub enters: bool,
}

/// A grammar, as a search sees it.
pub trait Moves {
    /// The program that the forks are in.
    fn program(&self) -> &Program<'_>;

    fn at(&self, goal: Goal, token: Token) -> Move;

    /// Where the production with this position starts, in the fork that is at `goal`.
    fn production(&self, goal: Goal, index: u32) -> Goal;
}

/// A program, whose goals are the positions of its operations.
pub struct Operations<'t> {
    pub program: &'t Program<'t>,
    /// The nonterminals that the reading should end inside.
    pub inside: &'t [Row],
}

impl Moves for Operations<'_> {
    fn program(&self) -> &Program<'_> {
        self.program
    }

    #[inline]
    fn at(&self, goal: Goal, token: Token) -> Move {
        let (program, after) = (self.program, Goal(goal.0 + 1));
        let go = |takes, next| Move::Go(Go { takes, next, back: None, enters: false });
        let (row, back) = match program.op(Pc(goal.0)) {
            Op::Take(next) if next == token => return go(true, after),
            Op::Refuse(banned) if banned != token => return go(false, after),
            Op::Take(_) | Op::Refuse(_) | Op::Accept => return go(false, Goal::FAIL),
            Op::Run(_) => return go(false, after),
            Op::Return => return go(false, Goal::RETURN),
            Op::Fork(_) => return Move::Fork(Fork(Pc(goal.0))),
            Op::Jump(row) => (row, None),
            Op::Call(row) | Op::Nest(row) => (row, Some(after)),
        };
        let Some(mut start) = program.choose(row, token) else { return go(false, Goal::FAIL) };
        if let Op::Run(_) = program.op(start) {
            start = start.next();
        }
        // A call that reads nothing needs no record.
        if back.is_some() && program.op(start) == Op::Return {
            return go(false, after);
        }
        Move::Go(Go { takes: false, next: Goal(start.0), back, enters: self.inside.contains(&row) })
    }

    fn production(&self, goal: Goal, index: u32) -> Goal {
        Goal(Fork(Pc(goal.0)).branches(self.program)[index as usize])
    }
}

/// The steps that a program is folded into. Their acts, if they have any, are not run.
pub struct Folded<'t> {
    pub program: &'t Program<'t>,
    /// The position of each fork in the program.
    pub forks: &'t [u32],
    pub steps: Steps<'t>,
}

impl Moves for Folded<'_> {
    #[inline]
    fn program(&self) -> &Program<'_> {
        self.program
    }

    #[inline]
    fn at(&self, goal: Goal, token: Token) -> Move {
        let step = self.steps.step(goal, token);
        let back = match step.push {
            Push::None => None,
            Push::Fork => return Move::Fork(Fork(Pc(self.forks[step.back.0 as usize]))),
            _ => Some(step.back),
        };
        Move::Go(Go { takes: step.takes, next: step.next, back, enters: false })
    }

    #[inline]
    fn production(&self, goal: Goal, index: u32) -> Goal {
        self.steps.step(self.steps.otherwise(goal).next, Token(index as u16)).next
    }
}
