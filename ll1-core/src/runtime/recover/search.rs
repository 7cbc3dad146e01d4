//! Picks the edit that gets a parse past a refused token.
//!
//! The simplest edits are tried first: correcting a misspelt keyword; then inserting, dropping or
//! replacing one token, ever further back; then panic mode, which drops tokens up to one that an
//! enclosing rule takes. The edit after which the parse goes furthest wins, or of equals the first.

use super::prelude::Vec;
use super::recovery::closing;
use super::scan::Checkpoint;
use super::state::State;
use super::token::{Lexeme, Token};
use super::trial::{Moment, Reach, Trials};

/// An edit is accepted only if the parse then reads at least this many tokens.
const PROOF: usize = 3;

/// How many steps the edits of one token may take for one error.
const MAX_LOCAL_STEPS: u64 = 1 << 21;

/// How many tokens may be inserted to get out to an enclosing rule.
const MAX_INSERTED: usize = 64;

/// If the parse reads this many tokens after an edit, dropping more could only hide another error.
const CERTAINTY: usize = 6;

/// A change to the input, `back` tokens before the refused one: first drops, then insertions.
pub struct Edit {
    pub back: usize,
    pub dropped: usize,
    pub inserted: Vec<Token>,
    /// The state after the insertions.
    pub state: State,
}

/// The best edit for the last of `recent`. There is none if it is best to drop all the rest, or if
/// `trials` counts more steps than are `allowed` before one is found.
pub fn best_edit(trials: &mut Trials<'_>, recent: &[Moment], allowed: u64) -> Option<Edit> {
    trials.seen.clear();
    let local = allowed.min(trials.spent.get() + MAX_LOCAL_STEPS);
    let mut search = Search { trials, best: None, reach: 0, passed: 0, allowed: local };
    let (refused, before) = recent.split_last()?;
    let mut after = search.trials.reader.scanner.mark();
    let last = before.last().map(|last| (last.state.clone(), last.lexeme));
    let meant = search.trials.reader.misspelling(&refused.state, refused.lexeme, last.as_ref());
    match (meant, before.last()) {
        (Some((word, keyword, _)), Some(last)) if word == last.lexeme => {
            search.change(last, 1, Some(&refused.mark), Some(keyword));
        }
        (Some((_, keyword, _)), _) => search.change(refused, 0, Some(&after), Some(keyword)),
        (None, _) => {}
    }
    for (back, moment) in recent.iter().rev().enumerate() {
        search.change_one(moment, back, &after);
        after = moment.mark;
    }
    search.allowed = allowed;
    search.skip(refused);
    search.best
}

struct Search<'s, 'a> {
    trials: &'s mut Trials<'a>,
    best: Option<Edit>,
    /// The offset at which the parse stops after the best edit.
    reach: usize,
    /// How many tokens it has passed by then.
    passed: usize,
    allowed: u64,
}

impl Search<'_, '_> {
    fn is_over(&self) -> bool {
        self.reach == usize::MAX || self.trials.spent.get() > self.allowed
    }

    /// Tries every edit of the token at `moment`, which ends at `after`.
    fn change_one(&mut self, moment: &Moment, back: usize, after: &Checkpoint) {
        if self.is_over() {
            return;
        }
        let vocabulary = self.trials.reader.syntax.vocabulary;
        let fitting = self.trials.fitting(&moment.state);
        // To open a bracket is the last resort: that it is never closed may show only far away.
        let (openers, others): (Vec<Token>, Vec<Token>) =
            fitting.iter().partition(|&&token| vocabulary.closer(token).is_some());
        for &token in &others {
            self.change(moment, back, None, Some(token));
        }
        self.change(moment, back, Some(after), None);
        for &token in others.iter().chain(&openers) {
            self.change(moment, back, Some(after), Some(token));
        }
        for &token in &openers {
            self.change(moment, back, None, Some(token));
        }
    }

    /// Tries one edit at `moment`. With `after`, the token there is dropped. `token` is inserted.
    fn change(
        &mut self,
        moment: &Moment,
        back: usize,
        after: Option<&Checkpoint>,
        token: Option<Token>,
    ) {
        if self.is_over() {
            return;
        }
        let state = match token {
            Some(token) => self.trials.feed(&moment.state, Lexeme { token, ..moment.lexeme }),
            None => Ok(moment.state.clone()),
        };
        let Ok(state) = state else { return };
        let dropped = usize::from(after.is_some());
        let place = dropped as isize - back as isize;
        let Some(reach) = self.trials.run(state.clone(), after.unwrap_or(&moment.mark), place)
        else {
            return;
        };
        if self.improves(reach, (dropped + reach.taken).saturating_sub(back), PROOF) {
            self.best = Some(Edit { back, dropped, inserted: token.into_iter().collect(), state });
        }
    }

    /// Whether a trial that read `passed` tokens read enough and went furthest so far. If so, it is
    /// recorded. One token is enough before the end of the input or text that is no token.
    fn improves(&mut self, reach: Reach, passed: usize, proof: usize) -> bool {
        let is_believed = reach.stop.is_none_or(|stop| {
            passed >= proof || (passed > 0 && matches!(stop.token, Token::END | Token::INVALID))
        });
        let offset = reach.stop.map_or(usize::MAX, |stop| stop.start);
        let improves = is_believed && offset > self.reach;
        if improves {
            (self.reach, self.passed) = (offset, passed);
        }
        improves
    }

    /// Tries dropping tokens from the refused one on, and ending rules until one takes the next.
    fn skip(&mut self, refused: &Moment) {
        if self.is_over() || self.passed >= CERTAINTY {
            return;
        }
        let (mut exits, mut inserted) = (Vec::from([refused.state.clone()]), Vec::new());
        while let Some((token, state)) = self.trials.towards_end(&exits[inserted.len()]) {
            if token == Token::END || inserted.len() == MAX_INSERTED || self.is_over() {
                break;
            }
            inserted.push(token);
            exits.push(state);
        }
        let vocabulary = self.trials.reader.syntax.vocabulary;
        let (mut mark, mut dropped) = (refused.mark, 0);
        while !self.is_over() {
            self.trials.reader.scanner.reset(&mark);
            let next = self.trials.read(&refused.state, &mut |_| {});
            // The token that the best edit stops at may be a second error, so it must not be dropped.
            let is_late = next.start >= self.reach || self.passed >= CERTAINTY;
            if next.token == Token::END || (self.best.is_some() && is_late) {
                break;
            }
            let (after, length) = self.group(&refused.state, next);
            let proof = if vocabulary.is_closer(next.token) { 1 } else { PROOF };
            for (count, state) in exits.iter().enumerate() {
                if !self.is_over()
                    && self
                        .trials
                        .run(state.clone(), &mark, dropped as isize)
                        .is_some_and(|reach| self.improves(reach, reach.taken, proof))
                {
                    let (inserted, state) = (inserted[..count].to_vec(), state.clone());
                    self.best = Some(Edit { back: 0, dropped, inserted, state });
                }
            }
            mark = after;
            dropped += length;
        }
    }

    /// Where `first` ends, or its closer if it opens a bracket, and how many tokens that makes.
    fn group(&mut self, state: &State, first: Lexeme) -> (Checkpoint, usize) {
        let vocabulary = self.trials.reader.syntax.vocabulary;
        let alone = (self.trials.reader.scanner.mark(), 1);
        if vocabulary.closer(first.token).is_none() {
            return alone;
        }
        let trials = &mut *self.trials;
        let open = Vec::from([first.token]);
        let length = closing(vocabulary, open, &mut || trials.read(state, &mut |_| {}).token);
        length.map_or(alone, |length| (trials.reader.scanner.mark(), 1 + length))
    }
}
