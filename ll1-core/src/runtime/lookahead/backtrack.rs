//! Finds the first reading of some tokens, by recursive descent with backtracking.
//!
//! No action runs. The result is the choice that was made at each fork, and a parser that follows
//! those choices never has to go back.
//!
//! The search is depth first and in written order. Unlike in a PEG, it goes back into a call that has
//! returned, so no sentence is lost. Two things keep it from doing work twice. Once a call has been
//! fully explored, the places where it can end are remembered, and are shared with later calls of
//! that nonterminal at that place. And a call never tries a fork twice at one place. Neither record
//! is looked at until something is read for the second time.

use super::drive::Goal;
use super::fork::Fork;
use super::moves::{Go, Move, Moves, Operations};
use super::prelude::Vec;
use super::program::{Pc, Program};
use super::token::Token;

/// A search may take this many steps, plus `STEPS_PER_TOKEN` for each token.
pub const MAX_STEPS: u64 = 1 << 24;
pub const STEPS_PER_TOKEN: u64 = 512;
/// It may keep this many records, plus `RECORDS_PER_TOKEN` for each token.
pub const MAX_RECORDS: usize = 1 << 22;
pub const RECORDS_PER_TOKEN: usize = 24;

/// An index that points at nothing.
const NONE: u32 = u32::MAX;

/// The forks whose choices are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    All,
    /// Those that the parser cannot decide by a peek.
    Searched,
    /// All, of a reading that ends inside one of the nonterminals that the moves say they enter.
    Inside,
}

/// One call of a nonterminal. It outlives its return, since the search may come back into it.
#[derive(Clone, Copy)]
struct Call {
    callee: Goal,
    /// Its first token, and the last entry of the log before it.
    start: u32,
    log: u32,
    caller: u32,
    back: Goal,
    /// How many retries were waiting when it began.
    retries: u32,
    /// A fork that it has passed, whose FOLLOW set says where it cannot end.
    fork: Option<Fork>,
    /// A number that no other call has. It is given when it is first needed.
    serial: u32,
    /// The last of its ends, and the least and the greatest of their places.
    ends: u32,
    bounds: (u32, u32),
}

/// A place where a call has ended, with the log that led there. The ends of a call form a list.
#[derive(Clone, Copy)]
struct End {
    at: u32,
    log: u32,
    next: u32,
}

/// An entry of the log. Entries form a tree, so readings share the choices that they have in common.
#[derive(Clone, Copy)]
struct Entry {
    previous: u32,
    /// If `until` is `NONE`, a choice. Otherwise this stands for the entries from `value` back to
    /// `until`, which an earlier call made.
    value: u32,
    until: u32,
}

/// What is remembered about one place in the input. The notes of a place form a list.
#[derive(Clone, Copy)]
struct Note {
    /// A callee that is fully explored here, or a call and a fork that it has tried here in vain.
    key: (u32, u32),
    /// For a callee, its first end and the entry of the log before it.
    ends: u32,
    log: u32,
    next: u32,
}

/// Where the search is.
#[derive(Clone, Copy)]
struct Point {
    goal: Goal,
    at: u32,
    call: u32,
    log: u32,
    /// The outermost open call that has entered a nonterminal which the reading should end in.
    inside: u32,
}

/// A point to come back to, and the ways on from it that are left.
#[derive(Clone, Copy)]
struct Retry {
    point: Point,
    /// How many calls there were.
    calls: u32,
    /// At a fork, the position of the next production. After a shared call, its next end.
    next: u32,
    why: Branching,
}

/// Why there are several ways on from a point.
#[derive(Clone, Copy)]
enum Branching {
    Fork(Fork),
    /// A shared call has several ends. This is the entry of the log before that call.
    Shared(u32),
}

#[derive(Default)]
struct Search {
    calls: Vec<Call>,
    retries: Vec<Retry>,
    ends: Vec<End>,
    log: Vec<Entry>,
    notes: Vec<Note>,
    /// The newest note of each place, and the `bit` of each of its notes. Most keys are thus known to
    /// have no note without a walk along the list.
    noted: Vec<(u32, u64)>,
    /// The first place that no failed reading has reached.
    fresh: u32,
    serials: u32,
    work: u64,
}

/// The choices of the first reading that takes all of `tokens` from `start`, the last choice first.
/// Each is a position among the productions of its fork. Gives `None` if there is no such reading, or
/// if a limit is reached.
pub fn first_reading(program: &Program<'_>, start: Pc, tokens: &[Token]) -> Option<Vec<u16>> {
    let moves = Operations { program, inside: &[] };
    search(&moves, &[Goal(start.0)], tokens, Wanted::All)
}

/// The same for any form of the grammar. `stack` has the goal to start at, and then those to return to.
#[inline(never)]
pub fn search<M: Moves>(
    moves: &M,
    stack: &[Goal],
    tokens: &[Token],
    wanted: Wanted,
) -> Option<Vec<u16>> {
    let mut search = Search::default();
    (tokens.len() < NONE as usize / 64).then_some(())?;
    search.log.push(Entry { previous: NONE, value: 0, until: NONE });
    let (&goal, callers) = stack.split_first()?;
    let mut point = Point { goal, at: 0, call: NONE, log: 0, inside: NONE };
    for &back in [Goal::FAIL].iter().chain(callers.iter().rev()) {
        point.call = search.begin(back, Point { goal: Goal::FAIL, ..point });
    }
    loop {
        match search.run(moves, tokens, wanted, point) {
            Ok(end) if wanted != Wanted::Inside || end.inside != NONE => {
                return Some(search.choices(end.log));
            }
            Ok(Point { at, .. }) | Err(at) => search.fresh = search.fresh.max(at + 1),
        }
        let records = search.ends.len() + search.log.len() + 2 * search.notes.len();
        if search.work > MAX_STEPS + STEPS_PER_TOKEN * tokens.len() as u64
            || records > MAX_RECORDS + RECORDS_PER_TOKEN * tokens.len()
        {
            return None;
        }
        point = search.go_back(moves, tokens, wanted)?;
    }
}

/// The token after the next one.
#[inline]
fn second(tokens: &[Token], point: Point) -> Option<Token> {
    tokens.get(point.at as usize + 1).copied()
}

/// One of 64 bits, by a hash of the key of a note.
#[inline]
fn bit(key: (u32, u32)) -> u64 {
    1 << ((key.0.rotate_left(16) ^ key.1).wrapping_mul(0x9E37_79B9) >> 26)
}

// All that takes a `Point` is in line, so that the point stays in registers. Copying it through
// memory at each move would nearly double the time.
impl Search {
    /// Goes on from a point. Gives the point at which all tokens are taken, or else the place of failure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<M: Moves>(
        &mut self,
        moves: &M,
        tokens: &[Token],
        wanted: Wanted,
        mut now: Point,
    ) -> Result<Point, u32> {
        let program = moves.program();
        // Most moves leave the place as it is, and the token is read again only after the others.
        while let Some(&token) = tokens.get(now.at as usize) {
            loop {
                self.work += 1;
                if now.goal.0 >= Goal::RETURN.0 {
                    let returns = now.goal == Goal::RETURN;
                    now = returns.then(|| self.end(program, token, now)).flatten().ok_or(now.at)?;
                    continue;
                }
                let here = now;
                let Go { takes, next, back, enters } = match moves.at(now.goal, token) {
                    Move::Go(go) => go,
                    Move::Fork(fork) => {
                        let second = second(tokens, now);
                        now = self.fork(moves, wanted, fork, second, now).ok_or(now.at)?;
                        continue;
                    }
                };
                now.goal = next;
                if let Some(back) = back {
                    let callee = Point { at: now.at + u32::from(takes), ..now };
                    if let Some(note) = self.recall(callee.at, (NONE, next.0)) {
                        if self.is_repeated(here, note) {
                            return Err(callee.at);
                        }
                        let after = Point { goal: back, ..callee };
                        now = self.share(after, note.ends, note.log).ok_or(callee.at)?;
                        break;
                    }
                    now.call = self.begin(back, callee);
                }
                if enters {
                    now.inside = now.inside.min(now.call);
                }
                if takes {
                    now.at += 1;
                    break;
                }
            }
        }
        Ok(now)
    }

    /// Takes the first production of a fork in which `second` can come second, and leaves a retry for
    /// any others. Gives `None` if there is none, or if this call has tried them all here before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fork<M: Moves>(
        &mut self,
        moves: &M,
        wanted: Wanted,
        fork: Fork,
        second: Option<Token>,
        now: Point,
    ) -> Option<Point> {
        let call = &mut self.calls[now.call as usize];
        call.fork = Some(fork);
        let key = (call.serial, now.goal.0);
        if key.0 != NONE && self.recall(now.at, key).is_some() {
            return None;
        }
        let mut viable = fork.viable(moves.program(), 0, second);
        let index = viable.next()?;
        if viable.next().is_some() {
            self.retry_after(now, fork, index);
        }
        Some(self.branch(moves, wanted, (fork, index), now))
    }

    /// Records a call of the goal of `now`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn begin(&mut self, back: Goal, now: Point) -> u32 {
        self.calls.push(Call {
            callee: now.goal,
            start: now.at,
            log: now.log,
            caller: now.call,
            back,
            retries: self.retries.len() as u32,
            fork: None,
            serial: NONE,
            ends: NONE,
            bounds: (NONE, 0),
        });
        self.calls.len() as u32 - 1
    }

    /// Returns from a call. Gives `None` if its caller has gone on from this place before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(&mut self, program: &Program<'_>, token: Token, now: Point) -> Option<Point> {
        let is_newest = now.call as usize + 1 == self.calls.len();
        let call = self.calls.get_mut(now.call as usize)?;
        let inside = if now.inside == now.call { NONE } else { now.inside };
        let after = Point { goal: call.back, call: call.caller, inside, ..now };
        // A call with no fork in it is forgotten, the first time that its tokens are read.
        if is_newest && call.retries as usize == self.retries.len() && call.start >= self.fresh {
            self.calls.pop();
            return Some(after);
        }
        if call.fork.is_some_and(|fork| !fork.may_precede(program, token)) {
            return None;
        }
        let mut end =
            if (call.bounds.0..=call.bounds.1).contains(&now.at) { call.ends } else { NONE };
        while let Some(known) = self.ends.get(end as usize) {
            self.work += 1;
            end = (known.at != now.at).then_some(known.next)?;
        }
        self.ends.push(End { at: now.at, log: now.log, next: call.ends });
        call.ends = self.ends.len() as u32 - 1;
        call.bounds = (call.bounds.0.min(now.at), call.bounds.1.max(now.at));
        Some(after)
    }

    /// Leaves a retry for the productions after one of the fork at `point`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn retry_after(&mut self, point: Point, fork: Fork, index: u32) {
        let calls = self.calls.len() as u32;
        self.retries.push(Retry { point, calls, next: index + 1, why: Branching::Fork(fork) });
    }

    /// Takes one production of the fork at `point`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn branch<M: Moves>(
        &mut self,
        moves: &M,
        wanted: Wanted,
        (fork, index): (Fork, u32),
        point: Point,
    ) -> Point {
        let mut log = point.log;
        if wanted != Wanted::Searched || !fork.is_peeked(moves.program()) {
            self.log.push(Entry { previous: log, value: index, until: NONE });
            log = self.log.len() as u32 - 1;
        }
        Point { goal: moves.production(point.goal, index), log, ..point }
    }

    /// Goes on from `point` as if a call had run to this end of an earlier one, whose log began at
    /// `until`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn share(&mut self, point: Point, end: u32, until: u32) -> Option<Point> {
        let end = *self.ends.get(end as usize)?;
        if end.next != NONE {
            let calls = self.calls.len() as u32;
            self.retries.push(Retry {
                point,
                calls,
                next: end.next,
                why: Branching::Shared(until),
            });
        }
        let mut log = point.log;
        if end.log != until {
            self.log.push(Entry { previous: log, value: end.log, until });
            log = self.log.len() as u32 - 1;
        }
        Some(Point { at: end.at, log, ..point })
    }

    /// The next way on from the newest retry that has one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back<M: Moves>(&mut self, moves: &M, tokens: &[Token], wanted: Wanted) -> Option<Point> {
        loop {
            let Retry { point, calls, next, why } = self.retries.pop()?;
            // The calls made since then have no retries left, so all their ends are known.
            while self.calls.len() > calls as usize {
                let call = self.calls.pop()?;
                let ends = self.reverse(call.ends);
                self.remember(call.start, (NONE, call.callee.0), ends, call.log);
            }
            let fork = match why {
                Branching::Shared(until) => return self.share(point, next, until),
                Branching::Fork(fork) => fork,
            };
            if let Some(next) = fork.viable(moves.program(), next, second(tokens, point)).next() {
                self.retry_after(point, fork, next);
                return Some(self.branch(moves, wanted, (fork, next), point));
            }
            let key = self.key(point);
            self.remember(point.at, key, NONE, NONE);
        }
    }

    /// Whether the search has gone on from this shared call before. One with several ends branches
    /// as a fork does, so it too must not be tried twice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_repeated(&mut self, point: Point, shared: Note) -> bool {
        if self.ends.get(shared.ends as usize).is_none_or(|end| end.next == NONE) {
            return false;
        }
        let key = self.key(point);
        let is_known = self.recall(point.at, key).is_some();
        if !is_known {
            self.remember(point.at, key, NONE, NONE);
        }
        is_known
    }

    /// What a note calls this point of this call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&mut self, point: Point) -> (u32, u32) {
        let call = &mut self.calls[point.call as usize];
        if call.serial == NONE {
            (call.serial, self.serials) = (self.serials, self.serials + 1);
        }
        (call.serial, point.goal.0)
    }

    /// Turns a list of ends round, so that the one that was found first comes first.
    fn reverse(&mut self, mut rest: u32) -> u32 {
        let mut reversed = NONE;
        while let Some(end) = self.ends.get_mut(rest as usize) {
            (end.next, reversed, rest) = (reversed, rest, end.next);
        }
        reversed
    }

    fn remember(&mut self, at: u32, key: (u32, u32), ends: u32, log: u32) {
        let at = at as usize;
        if self.noted.len() <= at {
            self.noted.resize(at + 1, (NONE, 0));
        }
        let (next, bits) = self.noted[at];
        self.notes.push(Note { key, ends, log, next });
        self.noted[at] = (self.notes.len() as u32 - 1, bits | bit(key));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recall(&mut self, at: u32, key: (u32, u32)) -> Option<Note> {
        let (mut next, _) = *self.noted.get(at as usize).filter(|it| it.1 & bit(key) != 0)?;
        loop {
            let note = *self.notes.get(next as usize)?;
            if note.key == key {
                return Some(note);
            }
            (next, self.work) = (note.next, self.work + 1);
        }
    }

    /// The choices that lead to an entry of the log, the last first.
    fn choices(&self, last: u32) -> Vec<u16> {
        let (mut choices, mut runs) = (Vec::new(), Vec::from([(last, 0)]));
        while let Some((mut at, until)) = runs.pop() {
            while at != until {
                let entry = self.log[at as usize];
                if entry.until != NONE {
                    runs.extend([(entry.previous, until), (entry.value, entry.until)]);
                    break;
                }
                choices.push(entry.value as u16);
                at = entry.previous;
            }
        }
        choices
    }
}
