//! A *trial* parses on from the state that an edit would give, to see how far the parse then goes.
//! Every step is counted, so that recovery can be limited to linear time.

use super::prelude::iter; // Only with SoftKeywords.
use super::prelude::{Counter, TryFrom, Vec};
use super::program::{Op, Pc, Row, Verdict};
use super::replay::Reader;
use super::scan::Checkpoint;
use super::state::{Outcome, State};
use super::token::{Lexeme, Token};

/// A trial stops after this many tokens, and then counts as a complete success.
const HORIZON: usize = 10_000;

/// Scanning this many bytes counts as one step.
const BYTES_PER_STEP: usize = 4;

/// A token, with all that is needed to go back to just before it.
pub struct Moment {
    pub state: State,
    pub mark: Checkpoint,
    /// How many pieces of the input came before its skips.
    pub pieces: usize,
    pub lexeme: Lexeme,
}

/// Why a token was not taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Syntax,
    TooDeep,
}

/// How far a trial went.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// How many tokens it took.
    pub taken: usize,
    /// The token that it stopped at. There is none if it got to the end or to the horizon.
    pub stop: Option<Lexeme>,
}

pub struct Trials<'a> {
    pub reader: Reader<'a>,
    pub max_depth: u32,
    /// How many steps recovery has taken.
    pub spent: Counter<u64>,
    /// Hashes of the states that the trials for the present error have been in.
    pub seen: Vec<u64>,
    shortest: &'a [Token],
}

impl<'a> Trials<'a> {
    pub fn new(reader: Reader<'a>, shortest: &'a [Token], max_depth: u32) -> Self {
        Self { reader, max_depth, spent: Counter::new(0), seen: Vec::new(), shortest }
    }

    fn count(&self, steps: usize) {
        self.spent.set(self.spent.get() + steps as u64);
    }

    /// The next token of the input, for a parse in `state`.
    pub fn read(&mut self, state: &State, skipped: &mut dyn FnMut(Lexeme)) -> Lexeme {
        let (program, steps) = (self.reader.syntax.program, &self.spent);
        let takes =
            |token| program.can_take(state.places().inspect(|_| steps.set(steps.get() + 1)), token);
        let syntax = self.reader.syntax; // Only with Lookahead.
        let any_takes = |token| state.takes(syntax, token); // Only with Lookahead.
        let takes = |it| if state.readings.is_some() { any_takes(it) } else { takes(it) }; // Only with Lookahead.
        let from = self.reader.scanner.offset();
        let lexeme = self.reader.token(&takes, skipped);
        self.count(1 + (lexeme.end - from) / BYTES_PER_STEP);
        lexeme
    }

    /// The tokens that could be inserted in `state`.
    pub fn fitting(&self, state: &State) -> Vec<Token> {
        let syntax = self.reader.syntax;
        let passes = |&pc: &Pc| syntax.program.verdict(pc, Token::INVALID) == Verdict::Passes;
        self.count(syntax.vocabulary.names.len() + state.places().take_while(passes).count());
        let steps = state.readings.as_ref().map_or(0, |it| it.cost as usize); // Only with Lookahead.
        self.count(syntax.vocabulary.names.len() * steps); // Only with Lookahead.
        let mut fitting = state.expected(syntax);
        fitting.retain(|&token| token != Token::END);
        fitting.retain(|&token| !self.is_only_a_name(state, token)); // Only with SoftKeywords.
        fitting
    }

    /// Whether `token` is a soft keyword after which the parse goes on as it does after its name.
    fn is_only_a_name(&self, state: &State, token: Token) -> bool {
        let program = self.reader.syntax.program;
        let callers = |token| {
            let after = self.feed(state, self.missing(token)).ok()?;
            let mut rest = iter::successors(Some(after.place.pc), |pc| Some(pc.next()));
            let next = rest.find(|&pc| !matches!(program.op(pc), Op::Run(_)))?;
            (program.op(next) == Op::Return).then(|| after.places().skip(1).take(8).collect())
        };
        let own: Option<Vec<Pc>> = program.soft_name(token).and_then(callers);
        own.is_some() && own == callers(token)
    } // Only with SoftKeywords.

    /// An empty token where the scanner is.
    pub fn missing(&self, token: Token) -> Lexeme {
        let at = self.reader.scanner.offset();
        Lexeme { token, start: at, end: at }
    }

    /// The state once `lexeme` has been read.
    pub fn feed(&self, state: &State, lexeme: Lexeme) -> Result<State, Refusal> {
        let mut state = state.clone();
        loop {
            self.count(1);
            let outcome = state.step(self.reader.syntax, lexeme);
            self.count(state.readings.as_ref().map_or(0, |it| it.cost as usize)); // Only with Lookahead.
            match outcome {
                _ if state.place.depth > self.max_depth => return Err(Refusal::TooDeep),
                Outcome::Took => return Ok(state),
                Outcome::Refused => return Err(Refusal::Syntax),
                Outcome::Moved => {}
            }
        }
    }

    /// The first token of a shortest way to end the parse, and the state after it.
    pub fn towards_end(&self, state: &State) -> Option<(Token, State)> {
        let program = self.reader.syntax.program;
        let needed =
            |row: Row| Some(self.shortest[usize::from(row.0)]).filter(|&it| it != Token::INVALID);
        let token = state.places().find_map(|mut pc| {
            loop {
                match program.op(pc) {
                    Op::Take(token) => return Some(token),
                    Op::Jump(row) => return needed(row),
                    Op::Return | Op::Accept => return None,
                    Op::Call(row) | Op::Nest(row) if needed(row).is_some() => return needed(row),
                    _ => pc = pc.next(),
                }
            }
        })?;
        if let Some(after) = state.hurried(self.reader.syntax, self.missing(token)) {
            self.count(state.readings.as_ref().map_or(1, |it| it.stack().count()));
            return (after.place.depth <= self.max_depth).then_some((token, after));
        } // Only with Lookahead.
        Some((token, self.feed(state, self.missing(token)).ok()?))
    }

    /// Parses on from `state` at `mark`. `place` numbers the next token, with the refused one as 0.
    /// A trial that reaches a state of an earlier one would end as that did, so it gives `None`.
    pub fn run(&mut self, mut state: State, mark: &Checkpoint, place: isize) -> Option<Reach> {
        self.reader.scanner.reset(mark);
        for taken in 0..HORIZON {
            let lexeme = self.read(&state, &mut |_| {});
            let past = usize::try_from(place + taken as isize).unwrap_or(0);
            if taken >= 4 && past.is_power_of_two() && !self.is_new(&state, lexeme) {
                return None;
            }
            match self.feed(&state, lexeme) {
                Ok(_) if lexeme.token == Token::END => return Some(Reach { taken, stop: None }),
                Ok(next) => state = next,
                Err(_) => return Some(Reach { taken, stop: Some(lexeme) }),
            }
        }
        Some(Reach { taken: HORIZON, stop: None })
    }

    fn is_new(&mut self, state: &State, next: Lexeme) -> bool {
        let mut digest = (next.start as u64) << 32 | u64::from(state.place.depth);
        digest ^= state.readings.as_ref().map_or(0, |it| it.fingerprint()); // Only with Lookahead.
        for pc in state.places().take(64) {
            digest = (digest.rotate_left(23) ^ u64::from(pc.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            self.count(1);
        }
        self.count(self.seen.len() / 8);
        let is_new = !self.seen.contains(&digest);
        self.seen.extend(is_new.then_some(digest));
        is_new
    }
}
