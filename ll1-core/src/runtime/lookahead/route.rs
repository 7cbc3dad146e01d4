//! What a search has found out about the input that a parser has yet to read.

use super::backtrack::{Wanted, search};
use super::drive::Goal;
use super::moves::{Folded, Operations};
use super::prelude::Vec;
use super::program::{Pc, Program, Row};
use super::state::{State, Syntax};
use super::token::{Lexeme, Token};

/// The choices that the parser is to make, and the tokens that it is to find.
#[derive(Default)]
pub struct Route {
    /// Where the parse starts, as the number in a `Pc`.
    pub entry: u32,
    /// The next choice is the last.
    choices: Vec<u16>,
    /// A contextual token is looked for where any reading can take it, and the parser follows only
    /// one reading. So it is told which tokens the search had.
    tokens: Vec<Token>,
    /// How many tokens the parser has asked for.
    read: usize,
}

impl Route {
    /// The position of the production to take at the next fork, if that is known.
    #[inline]
    pub fn next_choice(&mut self) -> Option<u16> {
        self.choices.pop()
    }

    /// The next token, if that is known. A parser asks once for each.
    #[inline]
    pub fn known_token(&mut self) -> Option<Token> {
        self.read += 1;
        self.tokens.get(self.read - 1).copied()
    }

    /// Searches all the tokens of the input, and gives the first choice.
    pub fn search(
        &mut self,
        grammar: &Folded<'_>,
        start: Goal,
        tokens: Vec<Token>,
        wanted: Wanted,
    ) -> Option<u16> {
        self.choices = search(grammar, &[start], &tokens, wanted)?;
        self.tokens = tokens;
        self.choices.pop()
    }

    /// The route through `tokens` of a parser that has this stack, and has asked for the first. If
    /// they stop at an error, a reading that is then inside one of the `recovering` rules is preferred.
    pub fn from_stack(
        program: &Program<'_>,
        stack: &[Pc],
        tokens: Vec<Token>,
        recovering: &[Row],
    ) -> Option<Self> {
        let moves = Operations { program, inside: recovering };
        let stack: Vec<_> = stack.iter().map(|pc| Goal(pc.0)).collect();
        let first = |wanted| search(&moves, &stack, &tokens, wanted);
        let is_broken = tokens.last() != Some(&Token::END) && !recovering.is_empty();
        let choices =
            is_broken.then(|| first(Wanted::Inside)).flatten().or_else(|| first(Wanted::All))?;
        Some(Route { entry: 0, choices, tokens, read: 1 })
    }
}

/// Says whether a token can come next.
type Takes<'a> = &'a dyn Fn(Token) -> bool;

/// The tokens up to the end of the input, or up to the first that no reading takes.
pub struct Viable {
    pub tokens: Vec<Token>,
    /// The readings after them.
    pub state: State,
    /// The last of them, and the readings before it.
    pub last: Option<(State, Lexeme)>,
}

impl Viable {
    /// Goes on from `state`. `next` is the first token, if that has been read already.
    pub fn read(
        syntax: Syntax<'_>,
        mut state: State,
        mut next: Option<Lexeme>,
        read: &mut dyn FnMut(Takes<'_>) -> Lexeme,
    ) -> Self {
        let (mut tokens, mut last) = (Vec::new(), None);
        while tokens.last() != Some(&Token::END) {
            let lexeme = next.take().unwrap_or_else(|| read(&|token| state.takes(syntax, token)));
            let Some(after) = state.after(syntax, lexeme) else { break };
            tokens.push(lexeme.token);
            (state, last) = (after, Some((state, lexeme)));
        }
        Viable { tokens, state, last }
    }

    /// The tokens, if they are a whole sentence.
    pub fn into_sentence(self) -> Option<Vec<Token>> {
        let is_whole = self.last.is_some_and(|last| last.1.token == Token::END);
        (is_whole && !self.state.is_exhausted()).then_some(self.tokens)
    }
}
