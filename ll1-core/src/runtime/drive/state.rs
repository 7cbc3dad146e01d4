//! The driver of errors, recovery and the interpreter. It runs the program one operation at a time.
//!
//! It is slower than `drive`, but its state is cheap to copy. A replay keeps the state before each
//! token, and recovery tries many edits from the same state.

use super::fork::Fork; // Only with Lookahead.
use super::prelude::{Rc, Vec, iter};
use super::program::{Op, Pc, Program, Verdict};
use super::readings::Readings; // Only with Lookahead.
use super::token::{Lexeme, Token};
use super::words::Vocabulary;

/// A grammar's program with its vocabulary.
#[derive(Clone, Copy, Debug)]
pub struct Syntax<'t> {
    pub program: Program<'t>,
    pub vocabulary: &'t Vocabulary,
}

/// A stack that shares its lower part with its copies.
#[derive(Clone)]
pub struct Stack<T>(Option<Rc<(T, Stack<T>)>>);

impl<T: Copy> Stack<T> {
    pub fn push(&mut self, item: T) {
        self.0 = Some(Rc::new((item, Stack(self.0.take()))));
    }

    pub fn pop(&mut self) -> Option<T> {
        let top = self.0.take()?;
        self.0.clone_from(&top.1.0);
        Some(top.0)
    }

    /// The items, from the top down.
    pub fn iter(&self) -> impl Iterator<Item = T> + '_ {
        iter::successors(self.0.as_deref(), |link| link.1.0.as_deref()).map(|link| link.0)
    }
}

impl<T> Drop for Stack<T> {
    // The drop that the compiler writes would recurse as deep as the input nests.
    fn drop(&mut self) {
        while let Some((_, mut below)) = self.0.take().and_then(Rc::into_inner) {
            self.0 = below.0.take();
        }
    }
}

/// A place in a production, and how deeply the input is nested there.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub pc: Pc,
    pub depth: u32,
}

/// What one operation did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Took,
    Refused,
    /// The parse went on without reading the token.
    Moved,
}

/// Where a parse is, and what it has yet to finish.
#[derive(Clone)]
pub struct State {
    pub place: Place,
    pub callers: Stack<Place>,
    /// The brackets that are not closed yet.
    pub open: Stack<Lexeme>,
    /// From the first fork on, all the readings. They then stand in for `callers`.
    pub readings: Option<Rc<Readings>>, // Only with Lookahead.
}

impl State {
    pub fn new(entry: Pc) -> Self {
        Self {
            place: Place { pc: entry, depth: 0 },
            callers: Stack(None),
            open: Stack(None),
            readings: None, // Only with Lookahead.
        }
    }

    /// The position of the parse, and then those that it will return to.
    pub fn places(&self) -> impl Iterator<Item = Pc> + '_ {
        let callers = self.callers.iter().map(|place| place.pc);
        let shared = self.readings.iter().flat_map(|it| it.stack().skip(1)); // Only with Lookahead.
        let callers = callers.chain(shared.map(|point| point.0)); // Only with Lookahead.
        iter::once(self.place.pc).chain(callers)
    }

    pub fn takes(&self, syntax: Syntax<'_>, token: Token) -> bool {
        if let Some(readings) = &self.readings {
            return readings.after(&syntax.program, token).is_some();
        } // Only with Lookahead.
        syntax.program.can_take(self.places(), token)
    }

    /// The positions that decide which token can come next, each once: those down to the first whose
    /// production cannot end without reading. Even a deep stack has few.
    pub fn frontier(&self, syntax: Syntax<'_>) -> Vec<Pc> {
        if let Some(readings) = &self.readings {
            return readings.frontier(&syntax.program);
        } // Only with Lookahead.
        let mut frontier = Vec::new();
        for pc in self.places() {
            if !frontier.contains(&pc) {
                frontier.push(pc);
                if syntax.program.verdict(pc, Token::INVALID) != Verdict::Passes {
                    break;
                }
            }
        }
        frontier
    }

    /// Exactly the tokens that can come next.
    pub fn expected(&self, syntax: Syntax<'_>) -> Vec<Token> {
        let tokens = syntax.vocabulary.names.iter().map(|name| name.0);
        if self.readings.is_some() {
            return tokens.filter(|&token| self.takes(syntax, token)).collect();
        } // Only with Lookahead.
        let frontier = self.frontier(syntax);
        tokens.filter(|&token| syntax.program.can_take(frontier.iter().copied(), token)).collect()
    }

    /// The state once `next` has been read, if it can be.
    pub fn after(&self, syntax: Syntax<'_>, next: Lexeme) -> Option<Self> {
        let mut state = self.clone();
        loop {
            match state.step(syntax, next) {
                Outcome::Took => return Some(state),
                Outcome::Refused => return None,
                Outcome::Moved => {}
            }
        }
    }

    /// Does one operation, with `next` as the next token.
    pub fn step(&mut self, syntax: Syntax<'_>, next: Lexeme) -> Outcome {
        let op = syntax.program.op(self.place.pc);
        if self.readings.is_some() || matches!(op, Op::Fork(_)) {
            return self.step_every_reading(syntax, next);
        } // Only with Lookahead.
        self.place.pc = self.place.pc.next();
        let row = match op {
            Op::Take(wanted) if wanted == next.token => {
                self.balance(syntax.vocabulary, next); // Only with Brackets.
                return Outcome::Took;
            }
            Op::Refuse(banned) if banned != next.token => return Outcome::Moved,
            Op::Take(_) | Op::Refuse(_) | Op::Accept => return Outcome::Refused,
            Op::Run(_) => return Outcome::Moved,
            Op::Fork(_) => return Outcome::Refused, // Only with Lookahead.
            Op::Return => {
                let Some(caller) = self.callers.pop() else { return Outcome::Refused };
                self.place = caller;
                return Outcome::Moved;
            }
            Op::Call(row) | Op::Nest(row) => {
                self.callers.push(self.place);
                self.place.depth = self.place.depth.saturating_add(u32::from(op == Op::Nest(row)));
                row
            }
            Op::Jump(row) => row,
        };
        let Some(pc) = syntax.program.choose(row, next.token) else { return Outcome::Refused };
        self.place.pc = pc;
        Outcome::Moved
    }

    /// Reads `next` in every reading that can.
    fn step_every_reading(&mut self, syntax: Syntax<'_>, next: Lexeme) -> Outcome {
        let stack =
            || iter::once(self.place).chain(self.callers.iter()).map(|it| (it.pc, it.depth));
        let first = || Rc::new(Readings::new(&stack().collect::<Vec<_>>()));
        let before = self.readings.clone().unwrap_or_else(first);
        let Some(after) = before.after(&syntax.program, next.token) else {
            return Outcome::Refused;
        };
        self.place = after.stack().next().map_or(self.place, |(pc, depth)| Place { pc, depth });
        (self.callers, self.readings) = (Stack(None), Some(Rc::new(after)));
        self.balance(syntax.vocabulary, next); // Only with Brackets.
        Outcome::Took
    } // Only with Lookahead.

    /// Takes the production at this position in the fork that the parse is at.
    pub fn branch(&mut self, syntax: Syntax<'_>, choice: u16) {
        self.place.pc = Pc(Fork(self.place.pc).branches(&syntax.program)[usize::from(choice)]);
    } // Only with Lookahead.

    /// The state of one reading alone once it has read `next`, on its shortest way to the end.
    /// Among all the readings, one that gets no nearer to the end could always take the lead.
    pub fn hurried(&self, syntax: Syntax<'_>, next: Lexeme) -> Option<Self> {
        let mut state = self.clone();
        if let Some(readings) = state.readings.take() {
            let callers: Vec<_> = readings.stack().skip(1).collect();
            callers
                .into_iter()
                .rev()
                .for_each(|(pc, depth)| state.callers.push(Place { pc, depth }));
        }
        loop {
            if let Op::Fork(_) = syntax.program.op(state.place.pc) {
                state.branch(syntax, Fork(state.place.pc).quickest(&syntax.program));
            }
            match state.step(syntax, next) {
                Outcome::Took => return Some(state),
                Outcome::Refused => return None,
                Outcome::Moved => {}
            }
        }
    } // Only with Lookahead.

    /// Whether following every reading has reached its limit on work.
    pub fn is_exhausted(&self) -> bool {
        self.readings.as_ref().is_some_and(|readings| readings.is_exhausted())
    } // Only with Lookahead.

    fn balance(&mut self, vocabulary: &Vocabulary, taken: Lexeme) {
        if vocabulary.closer(taken.token).is_some() {
            self.open.push(taken);
        } else if vocabulary.is_closer(taken.token) {
            self.open.pop();
        }
    }
}
