//! Gives the user's own lexer the methods of a generated scanner.

use super::Custom;
use super::log::Log;
use super::prelude::Range;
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
}

impl<T, I: Iterator<Item = Lexed<T>>> Scanner<T, I> {
    pub fn new(tokens: I) -> Self {
        Scanner { tokens: Some(tokens), next: None, span: 0..0, end: 0, log: Log::default() }
    }

    /// Reads the next token, and gives its kind.
    #[inline]
    pub fn peek(&mut self, _takes: impl Fn(Token) -> bool) -> Token {
        let (lexed, span) = match self.tokens.as_mut().map(Iterator::next) {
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
