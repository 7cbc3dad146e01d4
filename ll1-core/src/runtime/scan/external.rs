//! Gives the user's own lexer the methods of a generated scanner.

use super::Custom;
use super::log::Log;
use super::prelude::Range;
use super::prelude::{Vec, VecDeque}; // Only with Lookahead.
use super::program::Pc; // Only with Lookahead.
use super::route::Route; // Only with Lookahead.
use super::state::{State, Syntax}; // Only with Lookahead.
use super::token::Lexeme; // Only with Lookahead.
use super::token::Token;

/// One of the user's tokens with its kind, or their lexer's error, and where it is.
pub type Lexed<T> = (Result<(Token, T), Custom>, Range<usize>);

pub struct Scanner<T, I> {
    /// `None` once the iterator has ended.
    tokens: Option<I>,
    next: Option<T>,
    span: Range<usize>,
    end: usize,
    pub log: Log,
    /// The tokens that have been looked at and not read yet.
    waiting: VecDeque<Lexed<T>>, // Only with Lookahead.
    /// Whether looking ahead has found the end of the iterator.
    is_drained: bool, // Only with Lookahead.
    pub route: Route, // Only with Lookahead.
}

impl<T, I: Iterator<Item = Lexed<T>>> Scanner<T, I> {
    pub fn new(tokens: I) -> Self {
        Scanner {
            tokens: Some(tokens),
            next: None,
            span: 0..0,
            end: 0,
            log: Log::default(),
            waiting: VecDeque::new(), // Only with Lookahead.
            route: Route::default(),  // Only with Lookahead.
            is_drained: false,        // Only with Lookahead.
        }
    }

    /// Reads the next token, and gives its kind.
    #[inline]
    pub fn peek(&mut self, _takes: impl Fn(Token) -> bool) -> Token {
        let (waiting, is_drained) = (self.waiting.pop_front(), self.is_drained); // Only with Lookahead.
        let next = |tokens: &mut I| tokens.next();
        let next = |it: &mut I| if waiting.is_some() || is_drained { waiting } else { next(it) }; // Only with Lookahead.
        let (lexed, span) = match self.tokens.as_mut().map(next) {
            Some(Some(item)) => item,
            Some(None) => {
                self.tokens = None;
                self.span.start = self.span.end;
                self.log.push(Token::END, self.span.clone());
                return Token::END;
            }
            None => return Token::END,
        };
        self.span = span.clone();
        match lexed {
            Ok((kind, token)) => {
                self.log.push(kind, span);
                self.next = Some(token);
                kind
            }
            Err(error) => {
                self.log.fail(span, error);
                Token::INVALID
            }
        }
    }

    /// The kind of the token that comes this many places after the one that was read last.
    pub fn look(&mut self, places: usize) -> Token {
        while self.waiting.len() < places && !self.is_drained {
            let item = self.tokens.as_mut().and_then(Iterator::next);
            self.is_drained = item.is_none();
            self.waiting.extend(item);
        }
        match self.waiting.get(places - 1) {
            Some((Ok((kind, _)), _)) => *kind,
            Some((Err(_), _)) => Token::INVALID,
            None => Token::END,
        }
    } // Only with Lookahead.

    /// The kinds of all tokens, up to the end or to the first that no rule takes.
    pub fn all_tokens(&mut self) -> Vec<Token> {
        let mut tokens = self.log.tokens.clone();
        let read = tokens.len();
        while !matches!(tokens.last(), Some(&(Token::END | Token::INVALID))) {
            tokens.push(self.look(tokens.len() - read + 1));
        }
        tokens
    } // Only with Lookahead.

    /// Reads on to the token at fault, since a parser that looks ahead may fail before it.
    pub fn read_to_fault(&mut self, syntax: Syntax<'_>, entry: Pc) {
        let (mut state, mut at) = (State::new(entry), 0);
        while let Some(&token) = self.log.tokens.get(at).filter(|&&token| token != Token::END) {
            let Some(next) = state.after(syntax, Lexeme { token, start: 0, end: 0 }) else { break };
            (state, at) = (next, at + 1);
            if at == self.log.tokens.len() {
                self.take();
                self.peek(|_| true);
            }
        }
    } // Only with Lookahead.

    /// Consumes the token that was read last.
    #[inline]
    pub fn take(&mut self) -> Option<T> {
        self.end = self.span.end;
        self.next.take()
    }

    /// Where the next token starts.
    #[inline]
    pub fn start(&mut self) -> usize {
        self.span.start
    }

    /// Where the last token taken ended.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }
}
