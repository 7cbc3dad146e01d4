//! Errors for a parser that is given tokens, and so has no text to scan again. The parser logs the
//! kind of each token that it reads, and the log is replayed instead.

use super::Custom;
use super::error::{Error, ErrorKind};
use super::prelude::{Range, String, ToString, Vec};
use super::program::Pc;
use super::state::{State, Syntax};
use super::token::{Lexeme, Token};
use super::unexpected::unexpected;
use super::words::lookup;

/// What a parser has read. A parser that fails has read up to the token at fault, and no further.
#[derive(Default)]
pub struct Log {
    pub tokens: Vec<Token>,
    last: Range<usize>,
    /// The last error of the lexer, and how many tokens there were with it.
    failure: Option<(usize, Custom)>,
}

impl Log {
    /// Notes a token, or the end.
    #[inline]
    pub fn push(&mut self, token: Token, span: Range<usize>) {
        self.tokens.push(token);
        self.last = span;
    }

    /// Notes an error of the lexer, which stands for a token that no rule takes.
    #[cold]
    pub fn fail(&mut self, span: Range<usize>, error: Custom) {
        self.push(Token::INVALID, span);
        self.failure = Some((self.tokens.len(), error));
    }

    /// The token noted last.
    pub fn last(&self) -> Lexeme {
        let token = self.tokens.last().copied().unwrap_or(Token::END);
        Lexeme { token, start: self.last.start, end: self.last.end }
    }

    /// The syntax error of a parse from `entry` that failed.
    pub fn first_error(mut self, syntax: Syntax<'_>, entry: Pc) -> Error {
        let mut state = State::new(entry);
        for &token in &self.tokens[..self.tokens.len().saturating_sub(1)] {
            match state.after(syntax, Lexeme { token, start: 0, end: 0 }) {
                Some(next) => state = next,
                None => break,
            }
        }
        self.error(syntax, &state)
    }

    /// The error for the token noted last, which `state` cannot take.
    pub fn error(&mut self, syntax: Syntax<'_>, state: &State) -> Error {
        let found @ Lexeme { token, .. } = self.last();
        let name: Option<&str> = lookup(&syntax.vocabulary.names, token).map(|name| &name[..]);
        let mut error = unexpected(syntax, state, found, name.unwrap_or("another token"));
        error.0.found = name.filter(|_| token != Token::END).map(String::from);
        if token == Token::INVALID {
            match self.failure.take().filter(|failure| failure.0 == self.tokens.len()) {
                Some((_, failure)) => {
                    error.0.message = ToString::to_string(&failure);
                    error.0.custom = Some(failure);
                }
                // The lexer has a token that the grammar does not name.
                None => error.0.kind = ErrorKind::UnexpectedToken,
            }
        }
        error
    }
}
