//! After an error, drops tokens until a `!` alternative can go on.
//!
//! The innermost rule with `!` is asked. What stands in brackets is passed over whole, and the
//! closer of a bracket around the rule, or the end of the input, hands the question outwards.

use super::error::Error;
use super::prelude::Vec;
use super::program::{Pc, Row};
use super::state::{Stack, State, Syntax};
use super::token::{Lexeme, Token};

/// How many guards, or open brackets, are looked at for one token.
const MAX_OUTWARDS: usize = 64;

/// The tokens of a parse.
pub trait Source {
    /// Leaves the token that was read last, and reads the next.
    fn read(&mut self, takes: &dyn Fn(Token) -> bool) -> Lexeme;
    /// Whether the tokens from `first`, which was read last, close the `open` brackets in order.
    /// A source that cannot look ahead does not say.
    fn closes(&mut self, open: Vec<Token>, first: Option<Token>) -> Option<bool>;
    /// The error for the token that was read last.
    fn error(&mut self, state: &State, found: Lexeme, last: Option<&(State, Lexeme)>) -> Error;
    /// Gives an error its line and column.
    fn locate(&mut self, error: Error) -> Error;
}

/// A rule with `!` that has started and not ended.
pub struct Guard {
    /// The state just inside the rule.
    pub state: State,
    pub choice: Row,
    /// Where its first token starts.
    pub start: usize,
    /// How many calls had not returned, its own among them.
    pub calls: usize,
    /// Where the heights of the value stacks are kept for it.
    pub heights: usize,
}

impl Guard {
    /// The state at the start of the `!` alternative that `token` picks.
    pub fn resumed(&self, syntax: Syntax<'_>, token: Token) -> Option<State> {
        let mut state = self.state.clone();
        state.place.pc = syntax.program.choose(self.choice, token)?;
        Some(state)
    }
}

/// The next token, and where the one before it ended.
#[derive(Clone, Copy)]
pub struct Position {
    pub next: Lexeme,
    pub end: usize,
}

pub struct Search<'a> {
    syntax: Syntax<'a>,
    /// The last is the one that is asked.
    guards: &'a [Guard],
    /// What can follow an empty `!` alternative of that one, once it is known.
    frontier: Option<Vec<Pc>>,
    pub position: Position,
    open: Stack<Lexeme>,
    /// The open brackets that start here or later hide what is in them.
    hiding: usize,
}

impl<'a> Search<'a> {
    pub fn new(syntax: Syntax<'a>, guards: &'a [Guard], state: &State, position: Position) -> Self {
        Self {
            syntax,
            guards,
            frontier: None,
            position,
            open: state.open.clone(),
            hiding: usize::MAX,
        }
    }

    /// The number of the guard that can go on at `position`.
    pub fn run(&mut self, source: &mut dyn Source, mut must_drop: bool) -> Option<usize> {
        let (vocabulary, first) = (self.syntax.vocabulary, self.position.next);
        let rule = self.guards.last()?.start;
        let own = self.open.iter().take_while(|opener| opener.start >= rule).map(|it| it.token);
        let mut own: Vec<Token> = own.collect();
        own.reverse();
        if !own.is_empty() && source.closes(own, Some(first.token)) == Some(true) {
            self.hiding = rule;
        }
        loop {
            let next = self.position.next;
            let opener = self.close(next.token);
            let is_hidden = next.token != Token::END
                && (opener.is_some_and(|opener| opener.start >= first.start)
                    || self.open.iter().next().is_some_and(|top| top.start >= self.hiding));
            let guard = if is_hidden || must_drop { None } else { self.taker(next.token, opener) };
            if guard.is_some() || next.token == Token::END {
                return guard;
            }
            if vocabulary.closer(next.token).is_some()
                && (is_hidden || source.closes(Vec::from([next.token]), None) != Some(false))
            {
                self.open.push(next);
                self.hiding = self.hiding.min(next.start);
            }
            let (program, choice) = (self.syntax.program, self.guards.last()?.choice);
            let frontier = self.frontier();
            let takes = |token| {
                program.cell(choice, token).is_some()
                    || program.takes(frontier.iter().copied(), token)
            };
            self.position = Position { next: source.read(&takes), end: next.end };
            must_drop = false;
        }
    }

    /// Closes the bracket that `token` is the closer of, and gives its opener.
    fn close(&mut self, token: Token) -> Option<Lexeme> {
        let vocabulary = self.syntax.vocabulary;
        let mut open = vocabulary.is_closer(token).then(|| self.open.clone())?;
        let mut openers = (0..MAX_OUTWARDS).map_while(|_| open.pop());
        let opener = openers.find(|opener| vocabulary.pairs(opener.token, token))?;
        self.open = open;
        Some(opener)
    }

    fn frontier(&mut self) -> &[Pc] {
        let (syntax, guard) = (self.syntax, self.guards.last());
        let empty = || guard?.resumed(syntax, Token::INVALID).map(|state| state.frontier(syntax));
        self.frontier.get_or_insert_with(|| empty().unwrap_or_default())
    }

    /// The guard that can go on with `token`, which closes `opener` if there is one.
    fn taker(&mut self, token: Token, opener: Option<Lexeme>) -> Option<usize> {
        let program = self.syntax.program;
        let names = |guard: &Guard| program.cell(guard.choice, token).is_some();
        for tries in 1.. {
            let (guard, outer) = self.guards.split_last()?;
            if names(guard) || program.takes(self.frontier().iter().copied(), token) {
                return Some(outer.len());
            }
            let leaves = token == Token::END || opener.is_some_and(|it| it.start < guard.start);
            if !leaves || outer.is_empty() {
                break;
            }
            self.guards = if tries < MAX_OUTWARDS { outer } else { &outer[..1] };
            self.frontier = None;
        }
        // A rule further out may only step in at a token that its alternative names.
        (0..self.guards.len()).rev().take(MAX_OUTWARDS).find(|&at| names(&self.guards[at]))
    }
}
