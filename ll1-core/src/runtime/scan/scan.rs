//! The table-driven scanner. Unlike a generated one it gives every lexeme, skips and invalid text
//! too, which errors, recovery and trees need.

use super::lexicon::MORE; // Only with More.
use super::lexicon::{ByteHook, CONTEXTUAL, HAS_KEYWORDS, Hook, TextHook};
use super::lexicon::{Point, Tables};
use super::munch::{Overruns, STRIDE};
use super::prelude::Vec;
use super::token::{Lexeme, Token};
use super::told::Told; // Only with Conditions.

/// A place that a scanner can go back to.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    at: usize,
    mode: u16,
    /// The index in `TableScanner::outer` of the mode that leaving this one returns to.
    below: Option<usize>,
}

/// A token that was begun and not finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub token: Token,
    /// Where the first character stands that does not fit it, or the end of the input.
    pub end: usize,
}

/// Splits one input into lexemes.
#[derive(Clone, Debug)]
pub struct TableScanner<'a> {
    pub tables: Tables<'a>,
    bytes: &'a [u8],
    overruns: Overruns,
    /// The input once more, for hooks that take text.
    text: &'a str,
    mark: Checkpoint,
    /// Every mode that was ever suspended. None is removed, so that every checkpoint stays valid.
    outer: Vec<Checkpoint>,
    /// The tokens that a `more` began and nothing finished, sorted by their starts.
    unfinished: Vec<(usize, Attempt)>, // Only with More.
    /// What a parse of the same input was told that its tokens are.
    pub told: Told, // Only with Conditions.
}

impl<'a> TableScanner<'a> {
    /// A scanner at the first lexeme of `bytes`.
    pub fn new(tables: &Tables<'a>, bytes: &'a [u8]) -> Self {
        let mark = Checkpoint { at: tables.first_position(bytes), mode: 0, below: None };
        Self {
            tables: *tables,
            bytes,
            overruns: Overruns::default(),
            text: "",
            mark,
            outer: Vec::new(),
            unfinished: Vec::new(), // Only with More.
            told: Told::default(),  // Only with Conditions.
        }
    }

    /// The same for text. Only this can call hooks that take text.
    pub fn of_text(tables: &Tables<'a>, text: &'a str) -> Self {
        Self { text, ..Self::new(tables, text.as_bytes()) }
    }

    /// Consumes a lexeme. At the end of the input that is `END`, again and again.
    ///
    /// `takes` says which contextual tokens the parser can take. If no such token matches, a
    /// contextual skip is tried, and then any token. Where nothing matches, one character is
    /// `INVALID`; where a hook finds no end, all the rest of the input is.
    #[inline]
    pub fn next(&mut self, takes: impl Fn(Token) -> bool) -> Lexeme {
        let aliases = self.tables; // Only with Aliases.
        let takes = |token| takes(aliases.seen(token)); // Only with Aliases.
        let mut lexeme = self.lexeme_at(self.mark.at, self.mark.mode, &takes);
        if self.tables.has(lexeme.token, MORE) {
            lexeme = self.finished(lexeme, &takes);
        } // Only with More.
        self.mark.at = lexeme.end;
        self.change_mode(lexeme); // Only with Modes.
        lexeme.token = aliases.seen(lexeme.token); // Only with Aliases.
        lexeme.token = self.told.kind(lexeme); // Only with Conditions.
        lexeme
    }

    /// The token or skip that the `more` in `first` begins. If there is none, the text that was read
    /// is `INVALID`, and the modes are as they were before it.
    fn finished(&mut self, first: Lexeme, takes: &impl Fn(Token) -> bool) -> Lexeme {
        let (before, mut last) = (self.mark, first);
        while self.tables.has(last.token, MORE) {
            self.change_mode(last); // Only with Modes.
            last = self.lexeme_at(last.end, self.mark.mode, takes);
        }
        if last.token == Token::END || last.token == Token::INVALID {
            let end = self.attempt(last).map_or(last.start, |attempt| attempt.end);
            let unfinished = (first.start, Attempt { token: first.token, end });
            match self.unfinished.binary_search_by_key(&first.start, |it| it.0) {
                Ok(known) => self.unfinished[known] = unfinished,
                Err(place) => self.unfinished.insert(place, unfinished),
            }
            (self.mark, last.token, last.end) = (before, Token::INVALID, end);
        }
        Lexeme { start: first.start, ..last }
    } // Only with More.

    #[inline]
    fn change_mode(&mut self, lexeme: Lexeme) {
        for change in self.tables.changes.iter().filter(|change| change.0 == lexeme.token) {
            self.mark = match (change.1, self.mark.below) {
                (Some(mode), _) => {
                    self.outer.push(self.mark);
                    Checkpoint { at: lexeme.end, mode, below: Some(self.outer.len() - 1) }
                }
                (None, Some(below)) => Checkpoint { at: lexeme.end, ..self.outer[below] },
                (None, None) => self.mark,
            };
        }
    }

    /// Consumes skips, and then the lexeme that it gives.
    #[inline]
    pub fn next_token(&mut self, takes: impl Fn(Token) -> bool) -> Lexeme {
        loop {
            let lexeme = self.next(&takes);
            if !self.tables.is_skip(lexeme.token) {
                return lexeme;
            }
        }
    }

    /// What [`Self::next`] would give at `start` in `mode`. It consumes nothing.
    #[inline]
    pub fn lexeme_at(&mut self, start: usize, mode: u16, takes: &impl Fn(Token) -> bool) -> Lexeme {
        if start >= self.bytes.len() {
            return Lexeme { token: Token::END, start, end: start };
        }
        let tables = self.tables; // Only with Contextual.
        let takes = &|token| !tables.is_skip(token) && takes(token); // Only with Contextual.
        let (mut lexeme, _) = self.longest(start, mode, takes);
        if self.tables.has(lexeme.token, HAS_KEYWORDS) {
            let keyword =
                self.tables.keyword_table.find(lexeme.token, self.bytes, start, lexeme.end);
            let is_allowed = |&it: &Token| !self.tables.has(it, CONTEXTUAL) || takes(it);
            lexeme.token = keyword.filter(is_allowed).unwrap_or(lexeme.token);
        } // Only with Keywords.
        if lexeme.token == Token::INVALID {
            lexeme = self.longest(start, mode, &|token| tables.is_skip(token)).0;
        } // Only with Contextual.
        if lexeme.token == Token::INVALID {
            lexeme = self.longest(start, mode, &|_| true).0; // Only with Contextual.
            lexeme.end = lexeme.end.max(start + self.tables.class_at(self.bytes, start).1);
        }
        lexeme = self.hooked(lexeme); // Only with Hooks.
        if let Some(nest) = self.tables.nests.iter().find(|nest| nest.token == lexeme.token) {
            lexeme = nest.extend(lexeme, self.bytes);
        } // Only with Nesting.
        lexeme
    }

    /// Maximal munch: the longest match at `start`, or an empty `INVALID`, and how far the automaton got.
    #[inline]
    fn longest(
        &mut self,
        start: usize,
        mode: u16,
        takes: &impl Fn(Token) -> bool,
    ) -> (Lexeme, Point) {
        let (tables, bytes, limit) = (&self.tables, self.bytes, self.bytes.len());
        let mut point = Point { at: start, state: tables.starts[usize::from(mode)] };
        let (mut best, mut token) = (point, Token::INVALID);
        let mut limit = self.overruns.next_check(start).unwrap_or(limit); // Only with Overruns.
        let mut joined = None; // Only with Overruns.
        while let Some(next) = tables.advance(bytes, point, limit) {
            point = next;
            point = self.overruns.answers.decided(tables, bytes, point); // Only with LookAround.
            let allowed = |&token: &Token| !tables.has(token, CONTEXTUAL) || takes(token);
            if let Some(winner) = tables.winners(point.state).find(allowed) {
                (best, token) = (point, winner);
            }
            if point.at >= limit {
                joined = self.overruns.known_overrun(point, takes);
                if joined.is_some() {
                    break;
                }
                limit = self.overruns.next_check(point.at).unwrap_or(bytes.len());
            } // Only with Overruns.
        }
        self.overruns.work += point.at - start; // Only with Overruns.
        if point.at - best.at > STRIDE {
            self.overruns.remember(tables, bytes, best, point.at, joined);
        } // Only with Overruns.
        point = joined.map_or(point, |known| self.overruns.reach_of(known)); // Only with Overruns.
        (Lexeme { token, start, end: best.at }, point)
    }

    /// Whether the test with this number finds its pattern, when the automaton has read up to `at`.
    pub fn is_found(&mut self, test: usize, at: usize) -> bool {
        self.overruns.answers.is_found(&self.tables, self.bytes, &self.tables.tests[test], at)
    } // Only with LookAround.

    #[inline]
    fn hooked(&self, lexeme: Lexeme) -> Lexeme {
        match self.tables.hooks.iter().find(|hook| hook.0 == lexeme.token).map(|hook| hook.1) {
            Some(Hook::Text(hook)) => extend_text(lexeme, self.text, hook),
            Some(Hook::Bytes(hook)) => extend_bytes(lexeme, self.bytes, hook),
            None => lexeme,
        }
    }

    /// The token that was begun where `lexeme` starts and was not finished, such as a string with no
    /// closing quote. There is none if several are possible. Call this before the mode changes.
    pub fn attempt(&mut self, lexeme: Lexeme) -> Option<Attempt> {
        let known = self.unfinished.binary_search_by_key(&lexeme.start, |it| it.0); // Only with More.
        if let (Token::INVALID, Ok(known)) = (lexeme.token, known) {
            return Some(self.unfinished[known].1);
        } // Only with More.
        let (Lexeme { token, end, .. }, reach) =
            self.longest(lexeme.start, self.mark.mode, &|_| true);
        if lexeme.token == Token::INVALID && token != Token::INVALID {
            // The pattern matched, so it was the hook that failed.
            return Some(Attempt { token, end: lexeme.end });
        }
        let token = Token(self.tables.begun[usize::from(reach.state)]);
        (token != Token::END && reach.at > end).then_some(Attempt { token, end: reach.at })
    }

    /// Where the next lexeme starts.
    pub fn offset(&self) -> usize {
        self.mark.at
    }

    /// Goes on at `at`, which must be the start of a character, in the same mode.
    pub fn resume_at(&mut self, at: usize) {
        self.mark.at = at;
    }

    /// The present place and modes.
    pub fn mark(&self) -> Checkpoint {
        self.mark
    }

    /// Goes back to a checkpoint. The overruns that were remembered since then are kept.
    pub fn reset(&mut self, mark: &Checkpoint) {
        self.mark = *mark;
    }

    /// How many bytes the automaton has read, counting each as often as it was read.
    pub fn work(&self) -> usize {
        let mut work = self.overruns.work;
        work += self.overruns.answers.work; // Only with LookAround.
        work
    }
}

/// `opener` with what its hook adds. A length that does not fit the text counts as none.
#[inline]
pub fn extend_text(opener: Lexeme, text: &str, hook: TextHook) -> Lexeme {
    let rest = &text[opener.end..];
    let more = hook(&text[opener.start..opener.end], rest);
    extend(opener, more.filter(|&more| rest.is_char_boundary(more)), text.len())
}

/// The same for bytes.
#[inline]
pub fn extend_bytes(opener: Lexeme, bytes: &[u8], hook: ByteHook) -> Lexeme {
    let rest = &bytes[opener.end..];
    let more = hook(&bytes[opener.start..opener.end], rest);
    extend(opener, more.filter(|&more| more <= rest.len()), bytes.len())
}

#[inline]
fn extend(opener: Lexeme, more: Option<usize>, length: usize) -> Lexeme {
    match more {
        Some(more) => Lexeme { end: opener.end + more, ..opener },
        // The hook may have read all the rest, so no other must be asked to.
        None => Lexeme { token: Token::INVALID, start: opener.start, end: length },
    }
}
