//! Automatic recovery: from any text to all its errors, and to the sentence that it was meant to be.
//!
//! The parse goes on until a token is refused. `search` then picks an edit that gets past that
//! token, and the parse goes on from the edit. No edit reaches back over an earlier one, so the
//! parse always moves forward.

use super::error::{self, Error, ErrorKind};
use super::prelude::Vec;
use super::program::Pc;
use super::recovery::Errors;
use super::replay::Reader;
use super::search::{self, Edit};
use super::state::State;
use super::token::{Lexeme, Token};
use super::trial::{Moment, Refusal, Trials};

/// After this many edits the rest of the input is dropped.
pub const MAX_EDITS: usize = 1000;

/// The rest is also dropped after this many steps, plus `STEPS_PER_BYTE` for each byte read.
pub const MAX_STEPS: u64 = 1 << 25;
pub const STEPS_PER_BYTE: u64 = 8;

/// How many tokens before the refused one an edit may be.
const MAX_BACK: usize = 32;

/// What became of a piece of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// A token of the sentence.
    Taken,
    /// A token of the sentence that the input lacks. It is empty.
    Missing,
    /// White space or a comment.
    Skip,
    /// A token that is no part of the sentence, or text that is no token.
    Dropped,
}

/// What recovery made of an input.
#[derive(Debug)]
pub struct Repaired {
    /// The pieces cover the whole input in order, except for a byte-order mark.
    pub pieces: Vec<(Fate, Lexeme)>,
    /// The first of these is the error that a parser with no recovery gives.
    pub errors: Vec<Error>,
    /// Whether the taken and missing tokens are a sentence. Only precedence, `greedy` or a shortest
    /// sentence of absurd length can leave a parse with no way to end.
    pub is_sentence: bool,
    /// The steps that went into recovery, which are a measure of its time.
    pub steps: u64,
}

/// Parses from `entry`, whatever the text. `shortest` has, for each row that cannot be empty, the
/// first token of a shortest match.
pub fn repair(reader: Reader<'_>, shortest: &[Token], entry: Pc, max_depth: u32) -> Repaired {
    let mut repairer = Repairer {
        trials: Trials::new(reader, shortest, max_depth),
        state: State::new(entry),
        recent: Vec::new(),
        pieces: Vec::new(),
        errors: Errors::default(),
    };
    let is_sentence = repairer.run() || repairer.finish();
    let (pieces, errors) = (repairer.pieces, repairer.errors.list);
    Repaired { pieces, errors, is_sentence, steps: repairer.trials.spent.get() }
}

struct Repairer<'a> {
    trials: Trials<'a>,
    state: State,
    /// The last tokens read since the last edit.
    recent: Vec<Moment>,
    pieces: Vec<(Fate, Lexeme)>,
    errors: Errors,
}

impl Repairer<'_> {
    /// Parses and edits, and says whether that got to the end.
    fn run(&mut self) -> bool {
        for _ in 0..MAX_EDITS {
            let Err((refusal, found)) = self.parse() else { return true };
            let is_hopeless = self.report(refusal, found);
            let allowed = MAX_STEPS + STEPS_PER_BYTE * found.start as u64;
            let edit = match is_hopeless || found.token == Token::END {
                true => None,
                false => search::best_edit(&mut self.trials, &self.recent, allowed),
            };
            self.go_back(edit.as_ref().map_or(0, |edit| edit.back));
            match edit {
                Some(edit) => self.apply(&edit),
                None => break,
            }
        }
        false
    }

    /// Reads up to the end, or up to a token that is refused.
    fn parse(&mut self) -> Result<(), (Refusal, Lexeme)> {
        loop {
            // The steps spent on valid input do not count towards the limit.
            let steps = self.trials.spent.get();
            let (mark, pieces) = (self.trials.reader.scanner.mark(), self.pieces.len());
            let lexeme = self.read();
            if self.recent.len() == 2 * MAX_BACK {
                self.recent.drain(..MAX_BACK);
            }
            self.recent.push(Moment { state: self.state.clone(), mark, pieces, lexeme });
            self.state = self.trials.feed(&self.state, lexeme).map_err(|why| (why, lexeme))?;
            self.trials.spent.set(steps);
            if lexeme.token == Token::END {
                return Ok(());
            }
            self.pieces.push((Fate::Taken, lexeme));
        }
    }

    fn read(&mut self) -> Lexeme {
        let pieces = &mut self.pieces;
        self.trials.read(&self.state, &mut |skip| pieces.push((Fate::Skip, skip)))
    }

    /// Reports the refused token, and says whether nothing after it can be parsed.
    fn report(&mut self, refusal: Refusal, found: Lexeme) -> bool {
        self.recent.drain(..self.recent.len().saturating_sub(MAX_BACK + 1));
        let reader = &mut self.trials.reader;
        if refusal == Refusal::TooDeep {
            self.errors.push(reader.locate(error::too_deep(found.start)));
            return true;
        }
        if self.state.is_exhausted() {
            self.errors.push(reader.locate(error::too_much_lookahead(found.start)));
            return true;
        } // Only with Lookahead.
        let taken = &self.recent[..self.recent.len() - 1];
        if !self.errors.wants(found.token, taken.len()) {
            return false;
        }
        let last = taken.last().map(|last| (last.state.clone(), last.lexeme));
        let error = reader.error(&self.state, found, last.as_ref());
        let is_in_comment =
            error.kind() == ErrorKind::Unterminated && found.token != Token::INVALID;
        self.errors.push(error);
        is_in_comment
    }

    /// Returns to just before the token that is `back` tokens before the refused one.
    fn go_back(&mut self, back: usize) {
        let moment = &self.recent[self.recent.len() - 1 - back];
        self.state = moment.state.clone();
        self.pieces.truncate(moment.pieces);
        self.trials.reader.scanner.reset(&moment.mark);
        self.recent.clear();
    }

    fn apply(&mut self, edit: &Edit) {
        for _ in 0..edit.dropped {
            let lexeme = self.read();
            self.pieces.push((Fate::Dropped, lexeme));
        }
        for &token in &edit.inserted {
            self.pieces.push((Fate::Missing, self.trials.missing(token)));
        }
        self.state = edit.state.clone();
    }

    /// Drops what is left of the input, ends all that is unfinished, and says whether it could.
    fn finish(&mut self) -> bool {
        loop {
            let pieces = &mut self.pieces;
            match self.trials.reader.token(&|_| true, &mut |skip| pieces.push((Fate::Skip, skip))) {
                Lexeme { token: Token::END, .. } => break,
                lexeme => pieces.push((Fate::Dropped, lexeme)),
            }
        }
        if self.state.is_exhausted() {
            return false;
        } // Only with Lookahead.
        self.trials.max_depth = u32::MAX;
        for _ in 0..4096 + 16 * self.pieces.len() {
            match self.trials.towards_end(&self.state) {
                Some((Token::END, _)) => return true,
                Some((token, state)) => {
                    self.pieces.push((Fate::Missing, self.trials.missing(token)));
                    self.state = state;
                }
                None => break,
            }
        }
        false
    }
}
