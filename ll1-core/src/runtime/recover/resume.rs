//! A parse with values that goes on after an error, by the `!` alternatives of its rules.
//!
//! The state at the start of each rule with `!` is kept until the rule ends. After an error `resync`
//! drops tokens and picks one of these open rules. The values made since its start are dropped, and
//! its `!` alternative gives the rule's value.

use super::Table;
use super::error::Error;
use super::failure::Failure;
use super::prelude::{Vec, mem};
use super::program::{Act, Op, Pc, Row};
use super::recovery::Errors;
use super::resync::{self, OpenRule, Source};
use super::route::{Route, Viable}; // Only with Lookahead.
use super::state::{Outcome, State, Syntax};
use super::token::{Lexeme, Token};
use super::told::stand_in; // Only with Conditions.

/// After each error the search starts again. All the searches together may take this many steps
/// more than their tokens earn, plus `SEARCH_PER_BYTE` for each byte read.
const MAX_SEARCH: usize = 1 << 25; // Only with Lookahead.
const SEARCH_PER_BYTE: usize = 64; // Only with Lookahead.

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
pub trait Resumable {
    fn source(&mut self) -> &mut dyn Source;
    /// Keeps the value of the token that was read last, for the next act.
    fn take(&mut self, lexeme: Lexeme);
    /// Runs an act. The last token ended at `end`.
    fn run(&mut self, act: Act, next: Lexeme, end: usize) -> Result<(), Failure>;
    /// All that `token` may be if other tokens are told from it, and otherwise nothing.
    fn kinds(&self, token: Token) -> &'static [Token]; // Only with Conditions.
    /// Asks the grammar's conditions what `lexeme` is.
    fn tell(&mut self, lexeme: Lexeme) -> Token; // Only with Conditions.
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
    host: &mut dyn Resumable,
) -> (bool, Vec<Error>) {
    let state = State::new(entry);
    let next = host.source().read(&|token| state.takes(syntax, token));
    let mut parse = Parse {
        syntax,
        handlers,
        max_depth,
        host,
        state,
        calls: Vec::new(),
        rules: Vec::new(),
        heights: Vec::new(),
        last: None,
        next,
        end: 0,
        taken: 0,
        is_stuck: false,
        errors: Errors::default(),
        told: None,              // Only with Conditions.
        route: Route::default(), // Only with Lookahead.
        fault: None,             // Only with Lookahead.
        searched: 0,             // Only with Lookahead.
    };
    (parse.run().is_some(), parse.errors.list)
}

struct Parse<'a> {
    syntax: Syntax<'a>,
    handlers: &'a [Handler],
    max_depth: u32,
    host: &'a mut dyn Resumable,
    state: State,
    /// The calls that have not returned. `state` has no record of a jump, so for a jump this has the
    /// place of the acts that come after it.
    calls: Vec<Option<Pc>>,
    rules: Vec<OpenRule>,
    /// The heights of the value stacks, for one rule after another.
    heights: Vec<usize>,
    /// The token taken last, unless there has been a recovery since.
    last: Option<(State, Lexeme)>,
    next: Lexeme,
    /// Where the last token that was taken or dropped ended.
    end: usize,
    /// How many tokens have been taken since the last recovery.
    taken: usize,
    /// Whether the parse has already resumed once at `next`.
    is_stuck: bool,
    errors: Errors,
    /// Where the last token starts that the conditions were asked about, and the state before it.
    told: Option<(usize, State)>, // Only with Conditions.
    /// The way of the first reading to the next error, once a fork has been met.
    route: Route, // Only with Lookahead.
    /// All the readings at that error.
    fault: Option<Viable>, // Only with Lookahead.
    searched: usize, // Only with Lookahead.
}

impl Parse<'_> {
    fn run(&mut self) -> Option<()> {
        loop {
            let (syntax, next, before) = (self.syntax, self.next, self.state.clone());
            let fitting = self.kinds().iter().find(|&&it| before.takes(syntax, it)); // Only with Conditions.
            let next = fitting.map_or(next, |&token| Lexeme { token, ..next }); // Only with Conditions.
            if !before.takes(syntax, next.token) {
                self.refused()?;
                continue;
            }
            if !self.tell(&before)? {
                continue;
            } // Only with Conditions.
            let next = self.next; // Only with Conditions.
            match self.drive(next, None) {
                Ok(()) if next.token == Token::END => return Some(()),
                Ok(()) => {
                    self.host.take(next);
                    let state = &self.state;
                    let takes = |token| state.takes(syntax, token);
                    let known = self.route.known_token(); // Only with Lookahead.
                    let takes = |it| known.map_or(takes(it), |known| it == known); // Only with Lookahead.
                    self.next = self.host.source().read(&takes);
                    (self.last, self.end) = (Some((before, next)), next.end);
                    (self.taken, self.is_stuck) = (self.taken + 1, false);
                }
                Err(failure) => {
                    self.note(failure)?;
                    self.resume_after_action()?;
                }
            }
        }
    }

    /// All that the next token may be, if the conditions have yet to say.
    fn kinds(&self) -> &'static [Token] {
        let is_told = self.told.as_ref().is_some_and(|told| told.0 == self.next.start);
        if is_told { &[] } else { self.host.kinds(self.next.token) }
    } // Only with Conditions.

    /// If the kind of the next token is open, steps as far as that makes no difference, and then
    /// asks. Says whether the token fits. If not, the parse has recovered.
    fn tell(&mut self, before: &State) -> Option<bool> {
        if self.kinds().is_empty() {
            return Some(true);
        }
        if let Err(failure) = self.drive(self.next, None) {
            self.note(failure)?;
            return self.resume_after_action().map(|()| false);
        }
        self.next.token = self.host.tell(self.next);
        self.told = Some((self.next.start, before.clone()));
        if before.takes(self.syntax, self.next.token) {
            Some(true)
        } else {
            self.refused().map(|()| false)
        }
    } // Only with Conditions.

    /// Steps with `next` as the next token, until that is taken or the rule `until` has started.
    fn drive(&mut self, next: Lexeme, until: Option<Row>) -> Result<(), Failure> {
        let kinds = if next == self.next && until.is_none() { self.kinds() } else { &[] }; // Only with Conditions.
        loop {
            let (program, pc) = (self.syntax.program, self.state.place.pc);
            let op = program.op(pc);
            let mut next = next; // Only with Conditions.
            if !kinds.is_empty() {
                // `tell` goes on from here.
                let Some(kind) = stand_in(&program, op, kinds) else { return Ok(()) };
                next.token = kind;
            } // Only with Conditions.
            if let Op::Fork(_) = op {
                // A token that recovery has made up is not on the route.
                let choice = if next == self.next && until.is_none() { self.choose()? } else { 0 };
                self.state.branch(self.syntax, choice);
                continue;
            } // Only with Lookahead.
            let step = self.state.step(self.syntax, next);
            match (op, step) {
                _ if self.state.place.depth > self.max_depth => {
                    return Err(Failure::TooDeep(next.start));
                }
                (_, Outcome::Took) => return Ok(()),
                (_, Outcome::Refused) => return Err(Failure::Syntax),
                (Op::Run(act), _) => self.host.run(act, next, self.end)?,
                (Op::Jump(row), _)
                    if program.op(pc.next()) == Op::Return && self.handler(row).is_none() => {}
                (Op::Call(row) | Op::Nest(row) | Op::Jump(row), _) => {
                    self.calls.push((op == Op::Jump(row)).then_some(pc.next()));
                    self.enter(row, next.start);
                    if until == Some(row) {
                        return Ok(());
                    }
                }
                (Op::Return, _) => self.leave(next)?,
                _ => {}
            }
        }
    }

    /// The choice at the fork that the parse has come to.
    fn choose(&mut self) -> Result<u16, Failure> {
        if self.fault.is_none() {
            let mut viable = self.host.source().viable(self.state.clone(), self.next);
            let stack: Vec<Pc> = self.state.places().collect();
            let debt = viable.state.readings.as_ref().map_or(0, |it| it.debt() as usize);
            self.searched = self.searched.saturating_add(stack.len() + debt);
            let is_over = self.searched.saturating_sub(MAX_SEARCH) / SEARCH_PER_BYTE > self.end;
            let (program, tokens) = (&self.syntax.program, mem::take(&mut viable.tokens));
            let may_search = !is_over && !viable.state.is_exhausted();
            let rules: Vec<Row> = self.handlers.iter().map(|handler| handler.rule).collect();
            let route =
                may_search.then(|| Route::from_stack(program, &stack, tokens, &rules)).flatten();
            let furthest = viable.last.as_ref().map_or(self.next.start, |last| last.1.start);
            self.route = route.ok_or(Failure::TooMuchLookahead(furthest))?;
            self.fault = Some(viable);
        }
        Ok(self.route.next_choice().unwrap_or(0))
    } // Only with Lookahead.

    fn handler(&self, row: Row) -> Option<&Handler> {
        self.handlers.iter().find(|handler| handler.rule == row)
    }

    fn enter(&mut self, row: Row, start: usize) {
        if let Some(&Handler { choice, .. }) = self.handler(row) {
            let (calls, heights) = (self.calls.len(), self.heights.len());
            self.rules.push(OpenRule { state: self.state.clone(), choice, start, calls, heights });
            self.host.heights(&mut self.heights);
        }
    }

    /// Returns from the last call, and first from the jumps that were made since.
    fn leave(&mut self, next: Lexeme) -> Result<(), Failure> {
        loop {
            if self.rules.last().is_some_and(|rule| rule.calls == self.calls.len()) {
                self.close_rules(self.rules.len() - 1);
            }
            let Some(Some(mut pc)) = self.calls.pop() else { return Ok(()) };
            while let Op::Run(act) = self.syntax.program.op(pc) {
                self.host.run(act, next, self.end)?;
                pc = pc.next();
            }
        }
    }

    fn close_rules(&mut self, from: usize) {
        self.heights.truncate(self.rules[from].heights);
        self.rules.truncate(from);
    }

    /// Records the error of a failure. Gives `None` if the parse cannot go on.
    fn note(&mut self, failure: Failure) -> Option<()> {
        let is_fatal = matches!(failure, Failure::TooDeep(_));
        let is_fatal = is_fatal || matches!(failure, Failure::TooMuchLookahead(_)); // Only with Lookahead.
        // To find a line for each of countless errors could take quadratic time.
        if !self.errors.is_full() {
            self.errors.push(match failure.into_error() {
                Some(error) => self.host.source().locate(error),
                // Only precedence or `greedy` can refuse a token that seemed to fit.
                None => self.host.source().error(&self.state, self.next, None),
            });
        }
        (!is_fatal).then_some(())
    }

    /// Reports that the next token does not fit, and recovers.
    fn refused(&mut self) -> Option<()> {
        let is_wanted = self.errors.wants(self.next.token, self.taken);
        let before = (&self.state, self.last.as_ref());
        let told = self.told.as_ref().filter(|told| told.0 == self.next.start); // Only with Conditions.
        let before = (told.map_or(before.0, |told| &told.1), before.1); // Only with Conditions.
        let fault = self.fault.take(); // Only with Lookahead.
        let before = fault.as_ref().map_or(before, |it| (&it.state, it.last.as_ref())); // Only with Lookahead.
        let (source, next) = (self.host.source(), self.next);
        let error = is_wanted.then(|| source.error(before.0, next, before.1));
        // If a rule with `!` could start here, the bad token is treated as a broken start of it.
        let started = self
            .startable()
            .map(|(row, token)| self.drive(Lexeme { token, ..self.next }, Some(row)));
        let is_of_action = |it: &Failure| !matches!(it, Failure::Syntax | Failure::TooDeep(_));
        if let Some(failure) = started.and_then(Result::err).filter(is_of_action) {
            self.note(failure)?;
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
                if let Op::Fork(_) = op {
                    state.branch(self.syntax, 0);
                    continue;
                } // Only with Lookahead.
                if [Op::Call(row), Op::Nest(row), Op::Jump(row)].contains(&op) {
                    return Some((steps, row.0, token));
                }
                if let Outcome::Took | Outcome::Refused =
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
    /// alternative waits for. That token is used again, since looking for the next such token would
    /// drop valid input.
    fn resume_after_action(&mut self) -> Option<()> {
        let (syntax, next) = (self.syntax, self.next);
        let again = self.last.take().map(|last| last.1).filter(|&last| {
            let rule = self.rules.last().filter(|rule| rule.start <= last.start);
            let state = rule.and_then(|rule| rule.resumed(syntax, last.token)?.after(syntax, last));
            rule.is_some_and(|rule| syntax.program.cell(rule.choice, last.token).is_some())
                && state.is_some_and(|state| state.takes(syntax, next.token))
        });
        let Some(last) = again else { return self.resume() };
        self.unwind(self.rules.len() - 1, last.token)?;
        self.drive(last, None).ok()
    }

    fn resume(&mut self) -> Option<()> {
        // An action can fail again and again with no token read.
        let must_drop = mem::replace(&mut self.is_stuck, true);
        let from = resync::Progress { next: self.next, end: self.end };
        let mut search = resync::PanicMode::new(self.syntax, &self.rules, &self.state, from);
        let rule = search.run(self.host.source(), must_drop)?;
        resync::Progress { next: self.next, end: self.end } = search.position;
        let is_named = self.syntax.program.cell(self.rules[rule].choice, self.next.token).is_some();
        (self.taken, self.last) = (usize::from(is_named), None);
        self.unwind(rule, self.next.token)
    }

    /// Goes to the `!` alternative of a rule that `token` picks.
    fn unwind(&mut self, at: usize, token: Token) -> Option<()> {
        let rule = &self.rules[at];
        self.host.unwind(&self.heights[rule.heights..], rule.start);
        self.state = rule.resumed(self.syntax, token)?;
        self.calls.truncate(rule.calls);
        (self.route, self.fault) = (Route::default(), None); // Only with Lookahead.
        // If the rule is missing altogether, the spans around it reach to where it should be.
        self.end = self.end.max(rule.start);
        self.close_rules(at);
        Some(())
    }
}
