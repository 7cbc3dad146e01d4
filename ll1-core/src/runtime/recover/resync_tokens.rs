//! The user's own lexer as the source of a parse that recovers by `!`.

use super::error::Error;
use super::external::{Lexed, Scanner};
use super::prelude::Vec;
use super::resync::Source;
use super::route::Viable; // Only with Lookahead.
use super::state::{State, Syntax};
use super::token::{Lexeme, Token};

pub struct Tokens<S>(pub S, pub Syntax<'static>);

impl<T, I: Iterator<Item = Lexed<T>>> Source for Tokens<Scanner<T, I>> {
    fn read(&mut self, takes: &dyn Fn(Token) -> bool) -> Lexeme {
        self.0.peek(takes);
        self.0.log.last()
    }

    fn closes(&mut self, _: Vec<Token>, _: Option<Token>) -> Option<bool> {
        None
    }

    fn viable(&mut self, state: State, next: Lexeme) -> Viable {
        let mut places = 0;
        Viable::read(self.1, state, Some(next), &mut |_| {
            places += 1;
            Lexeme { token: self.0.look(places), ..next }
        })
    } // Only with Lookahead.

    fn error(&mut self, state: &State, _: Lexeme, _: Option<&(State, Lexeme)>) -> Error {
        self.0.log.error(self.1, state)
    }

    fn locate(&mut self, error: Error) -> Error {
        error
    }
}
