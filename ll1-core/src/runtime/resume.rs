//! A parse with values that goes on after an error, by the `!` alternatives of its rules.
//!
//! Each rule with `!` leaves a guard as it starts. After an error `resync` drops tokens and picks a
//! guard; the values made since are dropped, and the `!` alternative stands in for the rule.

use super::Table;
use super::error::{self, Error};
use super::failure::Failure;
use super::prelude::{Vec, mem};
use super::program::{Act, Op, Pc, Row};
use super::recovery::Errors;
use super::resync::{self, Guard, Source};
use super::state::{State, Step, Syntax};
use super::token::{Lexeme, Token};

/// A rule with `!`.
#[derive(Clone, Debug)]
pub struct Handler {
    pub rule: Row,
    /// The choice between its `!` alternatives.
    pub choice: Row,
    /// Some tokens that it can start with.
    pub starts: Table<Token>,
}

/// The tokens and the values of a parse.
pub trait Host {
    fn source(&mut self) -> &mut dyn Source;
    /// Keeps the value of the token that was read last, for the next act.
    fn take(&mut self, lexeme: Lexeme);
    /// Runs an act. The next token starts at `start`, and the last one ended at `end`.
    fn run(&mut self, act: Act, start: usize, end: usize) -> Result<(), Failure>;
    /// Appends the height of each stack of values.
    fn heights(&self, heights: &mut Vec<usize>);
    /// Cuts the stacks down to the first of `heights`, and pushes the position `start`.
    fn unwind(&mut self, heights: &[usize], start: usize);
}

/// Parses from `entry`, and gives whether the host now has a value, with every error.
pub fn parse(
    syntax: Syntax<'_>,
    handlers: &[Handler],
    (entry, max_depth): (Pc, u32),
    host: &mut dyn Host,
) -> (bool, Vec<Error>) {
    let state = State::new(entry);
    let next = host.source().read(&|token| state.takes(syntax, token));
    let mut parse = Parse {
        syntax,
        handlers,
        max_depth,
        host,
        state,
        calls: 0,
        guards: Vec::new(),
        heights: Vec::new(),
        last: None,
        next,
        end: 0,
        trust: 0,
        is_stuck: false,
        errors: Errors::default(),
    };
    (parse.run().is_some(), parse.errors.list)
}

/// Why the steps for a token were cut short.
enum Halt {
    Action(Failure),
    TooDeep,
    Refused,
}

struct Parse<'a> {
    syntax: Syntax<'a>,
    handlers: &'a [Handler],
    max_depth: u32,
    host: &'a mut dyn Host,
    state: State,
    /// How many calls have not returned.
    calls: usize,
    guards: Vec<Guard>,
    /// The heights of the value stacks, for one guard after another.
    heights: Vec<usize>,
    /// The token taken last, unless there has been a recovery since.
    last: Option<(State, Lexeme)>,
    next: Lexeme,
    /// Where the last token that was taken or dropped ended.
    end: usize,
    /// How many tokens have borne out the last recovery.
    trust: usize,
    /// Whether `next` has been resumed at already.
    is_stuck: bool,
    errors: Errors,
}

impl Parse<'_> {
    fn run(&mut self) -> Option<()> {
        loop {
            let (syntax, next, before) = (self.syntax, self.next, self.state.clone());
            if !before.takes(syntax, next.token) {
                self.refused()?;
                continue;
            }
            match self.drive(next, None) {
                Ok(()) if next.token == Token::END => return Some(()),
                Ok(()) => {
                    self.host.take(next);
                    let state = &self.state;
                    self.next = self.host.source().read(&|token| state.takes(syntax, token));
                    (self.last, self.end) = (Some((before, next)), next.end);
                    (self.trust, self.is_stuck) = (self.trust + 1, false);
                }
                Err(halt) => {
                    self.note(halt)?;
                    self.resume_after_action()?;
                }
            }
        }
    }

    /// Steps with `next` as the next token, until that is taken or the rule `until` has started.
    fn drive(&mut self, next: Lexeme, until: Option<Row>) -> Result<(), Halt> {
        loop {
            let op = self.syntax.program.op(self.state.place.pc);
            let step = self.state.step(self.syntax, next);
            match (op, step) {
                _ if self.state.place.depth > self.max_depth => return Err(Halt::TooDeep),
                (_, Step::Took) => return Ok(()),
                (_, Step::Refused) => return Err(Halt::Refused),
                (_, Step::Run(act)) => {
                    self.host.run(act, next.start, self.end).map_err(Halt::Action)?
                }
                (Op::Call(row) | Op::Nest(row), _) => {
                    self.calls += 1;
                    self.guard(row, next.start);
                    if until == Some(row) {
                        return Ok(());
                    }
                }
                (Op::Return, _) => {
                    if self.guards.last().is_some_and(|guard| guard.calls == self.calls) {
                        self.pop_guards(self.guards.len() - 1);
                    }
                    self.calls -= 1;
                }
                _ => {}
            }
        }
    }

    fn guard(&mut self, row: Row, start: usize) {
        if let Some(handler) = self.handlers.iter().find(|handler| handler.rule == row) {
            let (state, calls, heights) = (self.state.clone(), self.calls, self.heights.len());
            self.guards.push(Guard { state, choice: handler.choice, start, calls, heights });
            self.host.heights(&mut self.heights);
        }
    }

    fn pop_guards(&mut self, from: usize) {
        self.heights.truncate(self.guards[from].heights);
        self.guards.truncate(from);
    }

    /// Keeps the error of a halt, and says whether the parse can go on.
    fn note(&mut self, halt: Halt) -> Option<()> {
        match halt {
            // To find a line for each of countless errors could take quadratic time.
            Halt::Action(_) | Halt::Refused if self.errors.is_full() => {}
            Halt::Action(Failure::Action(span, custom)) => {
                self.errors.push(self.host.source().locate(error::action(span, custom)));
            }
            Halt::TooDeep => {
                self.errors.push(self.host.source().locate(error::too_deep(self.next.start)));
                return None;
            }
            // Only precedence or `greedy` can refuse a token that seemed to fit.
            Halt::Action(_) | Halt::Refused => {
                self.errors.push(self.host.source().error(&self.state, self.next, None))
            }
        }
        Some(())
    }

    /// Reports that the next token does not fit, and recovers.
    fn refused(&mut self) -> Option<()> {
        let is_wanted = self.errors.wants(self.next.token, self.trust);
        let error =
            is_wanted.then(|| self.host.source().error(&self.state, self.next, self.last.as_ref()));
        // What stands where a rule with `!` could start is taken for a broken one.
        let started = self
            .startable()
            .map(|(row, token)| self.drive(Lexeme { token, ..self.next }, Some(row)));
        if let Some(Err(halt @ Halt::Action(_))) = started {
            self.note(halt)?;
        }
        error.into_iter().for_each(|error| self.errors.push(error));
        self.resume()
    }

    /// The rule with `!` that could start soonest here, and a token that leads into it.
    fn startable(&self) -> Option<(Row, Token)> {
        let steps_to = |row: Row, token: Token| {
            let mut state = self.state.clone();
            for steps in 0usize.. {
                let op = self.syntax.program.op(state.place.pc);
                if op == Op::Call(row) || op == Op::Nest(row) {
                    return Some((steps, row.0, token));
                }
                if let Step::Took | Step::Refused =
                    state.step(self.syntax, Lexeme { token, ..self.next })
                {
                    break;
                }
            }
            None
        };
        let soonest = self.handlers.iter().filter_map(|handler| {
            handler.starts.iter().find_map(|&token| steps_to(handler.rule, token))
        });
        soonest.min().map(|(_, row, token)| (Row(row), token))
    }

    /// An action that fails at the end of its rule has already read the token that the `!`
    /// alternative waits for. To look for another would swallow what follows.
    fn resume_after_action(&mut self) -> Option<()> {
        let (syntax, next) = (self.syntax, self.next);
        let again = self.last.take().map(|last| last.1).filter(|&last| {
            let guard = self.guards.last().filter(|guard| guard.start <= last.start);
            let state =
                guard.and_then(|guard| guard.resumed(syntax, last.token)?.after(syntax, last));
            guard.is_some_and(|guard| syntax.program.cell(guard.choice, last.token).is_some())
                && state.is_some_and(|state| state.takes(syntax, next.token))
        });
        let Some(last) = again else { return self.resume() };
        self.unwind(self.guards.len() - 1, last.token)?;
        self.drive(last, None).ok()
    }

    fn resume(&mut self) -> Option<()> {
        // An action can fail again and again with no token read.
        let must_drop = mem::replace(&mut self.is_stuck, true);
        let from = resync::Position { next: self.next, end: self.end };
        let mut search = resync::Search::new(self.syntax, &self.guards, &self.state, from);
        let guard = search.run(self.host.source(), must_drop)?;
        resync::Position { next: self.next, end: self.end } = search.position;
        let is_named =
            self.syntax.program.cell(self.guards[guard].choice, self.next.token).is_some();
        (self.trust, self.last) = (usize::from(is_named), None);
        self.unwind(guard, self.next.token)
    }

    /// Goes to the `!` alternative of a guard that `token` picks.
    fn unwind(&mut self, at: usize, token: Token) -> Option<()> {
        let guard = &self.guards[at];
        self.host.unwind(&self.heights[guard.heights..], guard.start);
        (self.state, self.calls) = (guard.resumed(self.syntax, token)?, guard.calls);
        self.pop_guards(at);
        Some(())
    }
}
