//! Finds the first reading of some tokens, by recursive descent with backtracking on the program.
//!
//! No action runs. The result is the choice that was made at each fork, and a parser that follows
//! those choices never has to go back.
//!
//! The search is depth first and in written order. Unlike in a PEG, it goes back into a call that has
//! returned, so no sentence is lost. Two things keep it from doing work twice. Once a call has been
//! fully explored, the places where it can end are remembered, and are shared with later calls of
//! that nonterminal at that place. And a call never tries a fork twice at one place. Neither record
//! is looked at until something is read for the second time.

use super::fork::Fork;
use super::prelude::Vec;
use super::program::{Op, Pc, Program, Row};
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
}

/// One call of a nonterminal. It outlives its return, since the search may come back into it.
#[derive(Clone, Copy)]
struct Call {
    row: Row,
    /// Its first token, and the last entry of the log before it.
    start: u32,
    log: u32,
    caller: u32,
    back: Pc,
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
    /// A row that is fully explored here, or a call and a fork that it has tried here in vain.
    key: (u32, u32),
    /// For a row, its first end and the entry of the log before it.
    ends: u32,
    log: u32,
    next: u32,
}

/// Where the search is.
#[derive(Clone, Copy)]
struct Point {
    pc: Pc,
    at: u32,
    call: u32,
    log: u32,
    /// The outermost open call that has entered a row which the reading should end in.
    inside: u32,
}

impl Point {
    #[inline]
    fn entering(self, row: Row, wanted: &[Row]) -> Self {
        if wanted.contains(&row) {
            Point { inside: self.inside.min(self.call), ..self }
        } else {
            self
        }
    }
}

/// A point to come back to, and the ways on from it that are left.
#[derive(Clone, Copy)]
struct Retry {
    point: Point,
    /// How many calls there were.
    calls: u32,
    /// At a fork, the position of the next production. After a shared call, its next end.
    next: u32,
    /// After a shared call, the entry of the log before it. At a fork, `NONE`.
    shared: u32,
}

#[derive(Default)]
struct Search {
    calls: Vec<Call>,
    retries: Vec<Retry>,
    ends: Vec<End>,
    log: Vec<Entry>,
    notes: Vec<Note>,
    /// The newest note of each place.
    noted: Vec<u32>,
    /// The first place that no failed reading has reached.
    fresh: u32,
    serials: u32,
    work: u64,
}

/// The choices of the first reading that takes all of `tokens`, the last choice first. Each is a
/// position among the productions of its fork. `stack` has the point to start at, and then those to
/// return to. Gives `None` if there is no such reading, or if a limit is reached.
pub fn first_reading(
    program: &Program<'_>,
    stack: &[Pc],
    tokens: &[Token],
    wanted: Wanted,
) -> Option<Vec<u16>> {
    first_reading_inside(program, stack, tokens, wanted, &[])
}

/// The same for the first reading that ends inside one of the rows `inside`, if any are given.
pub fn first_reading_inside(
    program: &Program<'_>,
    stack: &[Pc],
    tokens: &[Token],
    wanted: Wanted,
    inside: &[Row],
) -> Option<Vec<u16>> {
    let mut search = Search::default();
    (tokens.len() < NONE as usize / 64).then_some(())?;
    search.log.push(Entry { previous: NONE, value: 0, until: NONE });
    let (&pc, callers) = stack.split_first()?;
    let mut point = Point { pc, at: 0, call: NONE, log: 0, inside: NONE };
    for &back in [Pc(0)].iter().chain(callers.iter().rev()) {
        point.call = search.begin(Row(u16::MAX), back, point);
    }
    loop {
        match search.run(program, tokens, (wanted, inside), point) {
            Ok(end) if inside.is_empty() || end.inside != NONE => {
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
        point = search.go_back(program, tokens, wanted)?;
    }
}

/// The token after the next one.
#[inline]
fn second(tokens: &[Token], point: Point) -> Option<Token> {
    tokens.get(point.at as usize + 1).copied()
}

impl Search {
    /// Goes on from a point. Gives the point at which all tokens are taken, or else the place of failure.
    #[inline]
    fn run(
        &mut self,
        program: &Program<'_>,
        tokens: &[Token],
        (wanted, inside): (Wanted, &[Row]),
        mut now: Point,
    ) -> Result<Point, u32> {
        while let Some(&token) = tokens.get(now.at as usize) {
            self.work += 1;
            let (here, op) = (now.pc, program.op(now.pc));
            now.pc = here.next();
            match op {
                Op::Take(next) if next == token => now.at += 1,
                Op::Refuse(banned) if banned != token => {}
                Op::Take(_) | Op::Refuse(_) | Op::Accept => return Err(now.at),
                Op::Run(_) => {}
                Op::Jump(row) => {
                    now.pc = program.choose(row, token).ok_or(now.at)?;
                    now = now.entering(row, inside);
                }
                Op::Call(row) | Op::Nest(row) => {
                    let mut start = program.choose(row, token).ok_or(now.at)?;
                    if let Op::Run(_) = program.op(start) {
                        start = start.next();
                    }
                    // A call that reads nothing needs no record.
                    if program.op(start) == Op::Return {
                        continue;
                    }
                    now = match self.recall(now.at, (NONE, u32::from(row.0))) {
                        Some(note) if self.is_repeated(now, note) => return Err(now.at),
                        Some(note) => self.share(now, note.ends, note.log).ok_or(now.at)?,
                        None => Point { pc: start, call: self.begin(row, now.pc, now), ..now }
                            .entering(row, inside),
                    };
                }
                Op::Return => now = self.end(program, token, now).ok_or(now.at)?,
                Op::Fork(_) => {
                    let call = &mut self.calls[now.call as usize];
                    call.fork = Some(Fork(here));
                    let key = (call.serial, here.0);
                    if key.0 != NONE && self.recall(now.at, key).is_some() {
                        return Err(now.at);
                    }
                    let (point, second) = (Point { pc: here, ..now }, second(tokens, now));
                    let index = Fork(here).viable(program, 0, second).ok_or(now.at)?;
                    if Fork(here).viable(program, index + 1, second).is_some() {
                        self.retry_after(point, index);
                    }
                    now = self.branch(program, wanted, point, index);
                }
            }
        }
        Ok(now)
    }

    #[inline]
    fn begin(&mut self, row: Row, back: Pc, now: Point) -> u32 {
        self.calls.push(Call {
            row,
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
    #[inline]
    fn end(&mut self, program: &Program<'_>, token: Token, now: Point) -> Option<Point> {
        let is_newest = now.call as usize + 1 == self.calls.len();
        let call = self.calls.get_mut(now.call as usize)?;
        let inside = if now.inside == now.call { NONE } else { now.inside };
        let after = Point { pc: call.back, call: call.caller, inside, ..now };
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
    #[inline]
    fn retry_after(&mut self, point: Point, index: u32) {
        let calls = self.calls.len() as u32;
        self.retries.push(Retry { point, calls, next: index + 1, shared: NONE });
    }

    /// Takes one production of the fork at `point`.
    #[inline]
    fn branch(&mut self, program: &Program<'_>, wanted: Wanted, point: Point, index: u32) -> Point {
        let mut log = point.log;
        if wanted == Wanted::All || !Fork(point.pc).is_peeked(program) {
            self.log.push(Entry { previous: log, value: index, until: NONE });
            log = self.log.len() as u32 - 1;
        }
        Point { pc: Pc(Fork(point.pc).branches(program)[index as usize]), log, ..point }
    }

    /// Goes on from `point` as if a call had run to this end of an earlier one, whose log began at
    /// `until`.
    fn share(&mut self, point: Point, end: u32, until: u32) -> Option<Point> {
        let end = *self.ends.get(end as usize)?;
        if end.next != NONE {
            let calls = self.calls.len() as u32;
            self.retries.push(Retry { point, calls, next: end.next, shared: until });
        }
        let mut log = point.log;
        if end.log != until {
            self.log.push(Entry { previous: log, value: end.log, until });
            log = self.log.len() as u32 - 1;
        }
        Some(Point { at: end.at, log, ..point })
    }

    /// The next way on from the newest retry that has one.
    fn go_back(
        &mut self,
        program: &Program<'_>,
        tokens: &[Token],
        wanted: Wanted,
    ) -> Option<Point> {
        loop {
            let Retry { point, calls, next, shared } = self.retries.pop()?;
            // The calls made since then have no retries left, so all their ends are known.
            while self.calls.len() > calls as usize {
                let call = self.calls.pop()?;
                let ends = self.reverse(call.ends);
                self.remember(call.start, (NONE, u32::from(call.row.0)), ends, call.log);
            }
            if shared != NONE {
                return self.share(point, next, shared);
            }
            if let Some(next) = Fork(point.pc).viable(program, next, second(tokens, point)) {
                self.retry_after(point, next);
                return Some(self.branch(program, wanted, point, next));
            }
            let key = self.key(point);
            self.remember(point.at, key, NONE, NONE);
        }
    }

    /// Whether the search has gone on from this shared call before. One with several ends branches
    /// as a fork does, so it too must not be tried twice.
    fn is_repeated(&mut self, point: Point, shared: Note) -> bool {
        if self.ends.get(shared.ends as usize).is_none_or(|end| end.next == NONE) {
            return false;
        }
        // The operation before the point is the call, where no fork can be.
        let key = self.key(Point { pc: Pc(point.pc.0 - 1), ..point });
        let is_known = self.recall(point.at, key).is_some();
        if !is_known {
            self.remember(point.at, key, NONE, NONE);
        }
        is_known
    }

    /// What a note calls this point of this call.
    fn key(&mut self, point: Point) -> (u32, u32) {
        let call = &mut self.calls[point.call as usize];
        if call.serial == NONE {
            (call.serial, self.serials) = (self.serials, self.serials + 1);
        }
        (call.serial, point.pc.0)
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
            self.noted.resize(at + 1, NONE);
        }
        self.notes.push(Note { key, ends, log, next: self.noted[at] });
        self.noted[at] = self.notes.len() as u32 - 1;
    }

    #[inline]
    fn recall(&mut self, at: u32, key: (u32, u32)) -> Option<Note> {
        let mut next = *self.noted.get(at as usize)?;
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
