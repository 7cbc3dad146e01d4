//! All the readings of the tokens so far, advanced one token at a time.
//!
//! Errors and recovery must know exactly which tokens can come next, whatever comes after them. So
//! they follow every production of a fork at once, as a GLL parser does. The stacks of the readings
//! form a graph: those that call one nonterminal at one place share that call.

use super::fork::Fork;
use super::prelude::{Counter, Rc, RefCell, Vec, iter, mem};
use super::program::{Op, Pc, Program, Row, Verdict};
use super::token::Token;

/// Each token earns this many steps, and at most `MAX_CREDIT` can be saved up.
pub const STEPS_PER_TOKEN: u32 = 4096;
pub const MAX_CREDIT: u32 = 1 << 23;
/// How many points are looked at for the labels of a message.
const MAX_FRONTIER: usize = 256;
/// Stands for `Op::Return` among the points that a call has been at.
const RETURNED: Pc = Pc(u32::MAX);

/// A point in a production, inside a call.
type Point = (Pc, Rc<Call>);

/// One call of a nonterminal. It gains callers only until the next token is read.
#[derive(Default)]
struct Call {
    callers: RefCell<Vec<Point>>,
    /// How deeply the input is nested here.
    depth: u32,
    /// A hash of all the stacks below it, or 0 if that has not been worked out.
    digest: Counter<u64>,
    /// How many calls the shortest of those stacks has.
    height: Counter<u32>,
    /// A fork that it has passed, whose FOLLOW set says where it cannot end.
    fork: Counter<Option<Fork>>,
    /// The points that it has been at since the last token. It is empty between tokens.
    visited: RefCell<Vec<Pc>>,
}

impl Drop for Call {
    // The drop that the compiler writes would recurse as deep as the input nests.
    fn drop(&mut self) {
        let mut callers = mem::take(self.callers.get_mut());
        while let Some((_, caller)) = callers.pop() {
            if let Some(mut caller) = Rc::into_inner(caller) {
                callers.append(caller.callers.get_mut());
            }
        }
    }
}

impl Call {
    fn new(caller: Point, depth: u32) -> Rc<Self> {
        let mut call = Call::default();
        (call.callers, call.depth) = (RefCell::new(Vec::from([caller])), depth);
        Rc::new(call)
    }

    fn digest(&self) -> u64 {
        if self.digest.get() == 0 {
            let mut callers = self.callers.borrow_mut();
            merge(&mut callers);
            self.digest.set(callers.iter().fold(1, |sum, it| mix(sum, digest(it))) | 1);
            self.height.set(lowest(&callers).map_or(0, |it| it.1.height.get() + 1));
        }
        self.digest.get()
    }
}

fn mix(sum: u64, part: u64) -> u64 {
    let product = u128::from(sum ^ part.rotate_left(29)) * 0x9e37_79b9_7f4a_7c15;
    (product as u64 ^ (product >> 64) as u64).wrapping_add(part)
}

fn digest((pc, call): &Point) -> u64 {
    mix(call.digest(), u64::from(pc.0))
}

fn lowest(points: &[Point]) -> Option<Point> {
    points.iter().min_by_key(|point| point.1.height.get()).cloned()
}

/// Keeps one of each set of points that have the same stacks. They have the same future, wherever
/// their calls began, and merging them keeps a repetition of repetitions linear.
fn merge(points: &mut Vec<Point>) {
    if points.len() > 1 {
        points.sort_unstable_by_key(digest);
        points.dedup_by_key(|point| digest(point));
    }
}

/// Where each reading is. There are none once the limit on work has been reached.
#[derive(Clone)]
pub struct Readings {
    points: Vec<Point>,
    credit: u32,
    /// How many steps the last token took.
    pub cost: u32,
}

impl Readings {
    /// One reading. `stack` has its point and then those to return to, each with its depth.
    pub fn new(stack: &[(Pc, u32)]) -> Self {
        let mut point = (RETURNED, Rc::new(Call::default()));
        for &(pc, depth) in stack.iter().rev() {
            point = (pc, Call::new(point, depth));
            point.1.digest();
        }
        Readings { points: Vec::from([point]), credit: MAX_CREDIT, cost: 0 }
    }

    pub fn is_exhausted(&self) -> bool {
        self.points.is_empty()
    }

    /// How many more steps have been taken than the tokens have earned.
    pub fn debt(&self) -> u32 {
        MAX_CREDIT - self.credit
    }

    /// The point of the reading with the shortest stack, and then those that it will return to,
    /// each with its depth.
    pub fn stack(&self) -> impl Iterator<Item = (Pc, u32)> {
        let caller = |point: &Point| lowest(&point.1.callers.borrow());
        let points = iter::successors(lowest(&self.points), caller);
        points.map(|(pc, call)| (pc, call.depth)).take_while(|point| point.0 != RETURNED)
    }

    /// A hash of all the readings.
    pub fn fingerprint(&self) -> u64 {
        self.points.iter().map(digest).fold(0, mix)
    }

    /// The points that have a say in which token comes next.
    pub fn frontier(&self, program: &Program<'_>) -> Vec<Pc> {
        let (mut frontier, mut todo) = (Vec::new(), self.points.clone());
        while let Some((pc, call)) = todo.pop().filter(|_| frontier.len() < MAX_FRONTIER) {
            if pc != RETURNED && !frontier.contains(&pc) {
                frontier.push(pc);
                if program.verdict(pc, Token::INVALID) == Verdict::Passes {
                    todo.extend(call.callers.borrow().iter().cloned());
                }
            }
        }
        frontier
    }

    /// The readings that can take `token`, once they have taken it.
    pub fn after(&self, program: &Program<'_>, token: Token) -> Option<Self> {
        let credit = (self.credit + STEPS_PER_TOKEN).min(MAX_CREDIT);
        let mut round = Round { todo: self.points.clone(), ..Round::default() };
        while let Some(point) = round.todo.pop().filter(|_| round.turns < credit) {
            round.advance(program, token, point);
        }
        round.touched.iter().for_each(|call| *call.visited.borrow_mut() = Vec::new());
        // Working out each digest now keeps that from ever recursing through the whole stack.
        round.calls.iter().for_each(|(_, call)| _ = call.digest());
        let Round { mut taken, turns, .. } = round;
        if turns >= credit {
            return Some(Readings { points: Vec::new(), credit: 0, cost: turns });
        }
        merge(&mut taken);
        (!taken.is_empty()).then(|| Readings { points: taken, credit: credit - turns, cost: turns })
    }
}

/// The work on one token.
#[derive(Default)]
struct Round {
    todo: Vec<Point>,
    /// The points just after the token.
    taken: Vec<Point>,
    /// The calls that begin at the token.
    calls: Vec<(Row, Rc<Call>)>,
    /// The calls whose `visited` is not empty.
    touched: Vec<Rc<Call>>,
    /// How many readings have been advanced.
    turns: u32,
}

impl Round {
    /// Whether a call is at this point for the first time.
    fn visit(&mut self, pc: Pc, call: &Rc<Call>) -> bool {
        let mut visited = call.visited.borrow_mut();
        if visited.is_empty() {
            self.touched.push(Rc::clone(call));
        }
        let is_new = !visited.contains(&pc);
        visited.extend(is_new.then_some(pc));
        is_new
    }

    /// Follows one reading until it takes the token, fails, or joins other readings.
    fn advance(
        &mut self,
        program: &Program<'_>,
        token: Token,
        (mut pc, call): Point,
    ) -> Option<()> {
        self.turns += 1;
        (pc != RETURNED && self.visit(pc, &call)).then_some(())?;
        loop {
            match program.op(pc) {
                Op::Take(next) if next == token => break self.taken.push((pc.next(), call)),
                Op::Refuse(banned) if banned != token => pc = pc.next(),
                Op::Take(_) | Op::Refuse(_) | Op::Accept => break,
                Op::Run(_) => pc = pc.next(),
                Op::Jump(row) => break self.todo.push((program.choose(row, token)?, call)),
                Op::Fork(_) => {
                    call.fork.set(Some(Fork(pc)));
                    let branches = Fork(pc).branches(program).iter().rev();
                    break self.todo.extend(branches.map(|&it| (Pc(it), Rc::clone(&call))));
                }
                Op::Return => {
                    let may_end = call.fork.get().is_none_or(|it| it.may_precede(program, token));
                    (may_end && self.visit(RETURNED, &call)).then_some(())?;
                    break self.todo.extend(call.callers.borrow().iter().cloned());
                }
                op @ (Op::Call(row) | Op::Nest(row)) => {
                    let depth = call.depth.saturating_add(u32::from(op == Op::Nest(row)));
                    break self.call(row, program.choose(row, token)?, (pc.next(), call), depth);
                }
            }
        }
        Some(())
    }

    fn call(&mut self, row: Row, start: Pc, caller: Point, depth: u32) {
        match self.calls.iter().find(|call| call.0 == row) {
            Some((_, call)) => {
                if call.visited.borrow().contains(&RETURNED) {
                    self.todo.push(caller.clone());
                }
                call.callers.borrow_mut().push(caller);
            }
            None => {
                let call = Call::new(caller, depth);
                self.calls.push((row, Rc::clone(&call)));
                self.todo.push((start, call));
            }
        }
    }
}
