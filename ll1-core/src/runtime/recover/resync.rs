//! Panic mode: after an error, drops tokens until a `!` alternative can go on.
//!
//! Each token is offered to the innermost rule with `!`. Text in brackets is dropped as a whole. At
//! the closer of a bracket around that rule, or at the end of the input, the next rule out is tried.

use super::error::Error;
use super::prelude::Vec;
use super::program::{Pc, Row};
use super::route::Viable; // Only with Lookahead.
use super::state::{Stack, State, Syntax};
use super::token::{Lexeme, Token};

/// How many open rules, or open brackets, are looked at for one token.
const MAX_OUTWARDS: usize = 64;

/// The tokens of a parse.
pub trait Source {
    /// Leaves the token that was read last, and reads the next.
    fn read(&mut self, takes: &dyn Fn(Token) -> bool) -> Lexeme;
    /// Whether the tokens from `first`, which was read last, close the `open` brackets in order.
    /// A source that cannot look ahead gives `None`.
    fn closes(&mut self, open: Vec<Token>, first: Option<Token>) -> Option<bool>;
    /// How far some reading gets from `state` and `next`, which was read last. It consumes nothing.
    fn viable(&mut self, state: State, next: Lexeme) -> Viable; // Only with Lookahead.

    /// The error for the token that was read last.
    fn error(&mut self, state: &State, found: Lexeme, last: Option<&(State, Lexeme)>) -> Error;
    /// Gives an error its line and column.
    fn locate(&mut self, error: Error) -> Error;
}

/// A rule with `!` that has started and not ended.
pub struct OpenRule {
    /// The state just inside the rule.
    pub state: State,
    pub choice: Row,
    /// Where its first token starts.
    pub start: usize,
    /// How many calls had not returned, its own among them.
    pub calls: usize,
    /// The index at which the heights of the value stacks at its start are kept.
    pub heights: usize,
}

impl OpenRule {
    /// The state at the start of the `!` alternative that `token` picks.
    pub fn resumed(&self, syntax: Syntax<'_>, token: Token) -> Option<State> {
        let mut state = self.state.clone();
        state.place.pc = syntax.program.choose(self.choice, token)?;
        Some(state)
    }
}

/// The next token, and where the one before it ended.
#[derive(Clone, Copy)]
pub struct Progress {
    pub next: Lexeme,
    pub end: usize,
}

pub struct PanicMode<'a> {
    syntax: Syntax<'a>,
    /// Tokens are offered to the last of these.
    rules: &'a [OpenRule],
    /// What can follow an empty `!` alternative of that rule, once it has been computed.
    frontier: Option<Vec<Pc>>,
    pub position: Progress,
    open: Stack<Lexeme>,
    /// No token is offered while a bracket that starts at this offset or later is open.
    hiding: usize,
}

impl<'a> PanicMode<'a> {
    pub fn new(
        syntax: Syntax<'a>,
        rules: &'a [OpenRule],
        state: &State,
        position: Progress,
    ) -> Self {
        Self {
            syntax,
            rules,
            frontier: None,
            position,
            open: state.open.clone(),
            hiding: usize::MAX,
        }
    }

    /// Drops tokens, and gives the index of the rule that can go on at `position`.
    pub fn run(&mut self, source: &mut dyn Source, mut must_drop: bool) -> Option<usize> {
        let (vocabulary, first) = (self.syntax.vocabulary, self.position.next);
        let start = self.rules.last()?.start;
        let own = self.open.iter().take_while(|opener| opener.start >= start).map(|it| it.token);
        let mut own: Vec<Token> = own.collect();
        own.reverse();
        if !own.is_empty() && source.closes(own, Some(first.token)) == Some(true) {
            self.hiding = start;
        }
        loop {
            let next = self.position.next;
            let opener = self.close(next.token);
            let is_hidden = next.token != Token::END
                && (opener.is_some_and(|opener| opener.start >= first.start)
                    || self.open.iter().next().is_some_and(|top| top.start >= self.hiding));
            let rule = if is_hidden || must_drop { None } else { self.taker(next.token, opener) };
            if rule.is_some() || next.token == Token::END {
                return rule;
            }
            if vocabulary.closer(next.token).is_some()
                && (is_hidden || source.closes(Vec::from([next.token]), None) != Some(false))
            {
                self.open.push(next);
                self.hiding = self.hiding.min(next.start);
            }
            let (program, choice) = (self.syntax.program, self.rules.last()?.choice);
            let frontier = self.frontier();
            let takes = |token| {
                program.cell(choice, token).is_some()
                    || program.can_take(frontier.iter().copied(), token)
            };
            self.position = Progress { next: source.read(&takes), end: next.end };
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
        let (syntax, rule) = (self.syntax, self.rules.last());
        let empty = || rule?.resumed(syntax, Token::INVALID).map(|state| state.frontier(syntax));
        self.frontier.get_or_insert_with(|| empty().unwrap_or_default())
    }

    /// The rule that can go on with `token`, which closes `opener` if there is one.
    fn taker(&mut self, token: Token, opener: Option<Lexeme>) -> Option<usize> {
        let program = self.syntax.program;
        let names = |rule: &OpenRule| program.cell(rule.choice, token).is_some();
        for tries in 1.. {
            let (rule, outer) = self.rules.split_last()?;
            if names(rule) || program.can_take(self.frontier().iter().copied(), token) {
                return Some(outer.len());
            }
            let leaves = token == Token::END || opener.is_some_and(|it| it.start < rule.start);
            if !leaves || outer.is_empty() {
                break;
            }
            self.rules = if tries < MAX_OUTWARDS { outer } else { &outer[..1] };
            self.frontier = None;
        }
        // A rule further out may only step in at a token that its alternative names.
        (0..self.rules.len()).rev().take(MAX_OUTWARDS).find(|&at| names(&self.rules[at]))
    }
}
