//! Grows a tree on the table machine: from any input, by way of the sentence that recovery makes.

use super::Text;
use super::builder::{Builder, MAX_INPUT};
use super::error::{self, ErrorKind};
use super::machine::{self, Host, Next};
use super::plan::{Move, Plan};
use super::prelude::{String, Vec};
use super::program::{Act, Pc, Program};
use super::repair::{Fate, repair};
use super::replay::Reader;
use super::token::{Lexeme, Token};
use super::tree::Tree;

/// A rule that a tree can start at.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub rule: u16,
    /// Its entry in the program that finds errors.
    pub checked: Pc,
    /// Its entry in the program of trees.
    pub grown: Pc,
    pub max_depth: u32,
}

/// Tokens that go into a tree as they are read.
pub trait Feed<'input> {
    /// The next token. It is asked for once.
    fn peek(&mut self, next: Next<'_>) -> Token;
    /// Adds that token.
    fn take(&mut self);
    /// The position of the next token.
    fn start(&mut self) -> usize;
    /// The position after the last token.
    fn end(&self) -> usize;
    fn builder(&mut self) -> &mut Builder<'input>;
}

/// Runs the program of trees on `feed`, and says whether that got to the end.
pub fn run<'input>(
    program: &Program<'_>,
    plan: &Plan,
    entry: Pc,
    max_depth: u32,
    feed: &mut impl Feed<'input>,
) -> bool {
    let variables = [0].repeat(plan.variables);
    let mut host = Positions { feed, plan, variables, stack: Vec::new() };
    machine::parse(program, entry, max_depth, &mut host).is_ok()
}

struct Positions<'a, F> {
    feed: &'a mut F,
    plan: &'a Plan,
    variables: Vec<usize>,
    stack: Vec<usize>,
}

impl<'input, F: Feed<'input>> Host for Positions<'_, F> {
    #[inline]
    fn peek(&mut self, next: Next<'_>) -> Token {
        self.feed.peek(next)
    }

    #[inline]
    fn take(&mut self) {
        self.feed.take();
    }

    fn run(&mut self, act: Act) -> Option<()> {
        let (feed, value) = (&mut *self.feed, &mut self.variables[..]);
        let at = usize::from;
        for &step in self.plan.acts[at(act.0)].iter() {
            match step {
                Move::Pop(var) => value[at(var)] = self.stack.pop()?,
                Move::Push(var) => self.stack.push(value[at(var)]),
                Move::Start(var) => value[at(var)] = feed.start(),
                Move::End(var) => value[at(var)] = feed.end(),
                Move::Node(rule, a, b) => feed.builder().node(rule, value[at(a)], value[at(b)]),
                Move::Field(name, a, b) => feed.builder().field(name, value[at(a)], value[at(b)]),
            }
        }
        Some(())
    }
}

/// The tree of any input, with its errors. `reader` is at the start of `input`.
pub fn recovered<'input>(
    input: &'input Text,
    mut reader: Reader<'_>,
    program: &Program<'_>,
    plan: &'input Plan,
    root: Root,
) -> Tree<'input> {
    let mut builder = Builder::new(input, &plan.legend, reader.scanner.position());
    if input.len() > MAX_INPUT {
        builder.leaf(Token::INVALID, reader.scanner.position());
        let error = error::new(ErrorKind::TooLong, 0..0, String::from("too long for a tree"));
        return builder.finish(root.rule, false, Vec::from([reader.locate(error)]));
    }
    let repaired = repair(reader, &plan.shortest, root.checked, root.max_depth);
    let pieces = &repaired.pieces[..];
    let mut feed = Mended { builder, unread: pieces, unbuilt: pieces, holds_token: false, end: 0 };
    feed.build_gap();
    let ended = run(program, plan, root.grown, u32::MAX, &mut feed);
    while !feed.unbuilt.is_empty() {
        feed.build_token();
    }
    feed.builder.finish(root.rule, ended, repaired.errors)
}

/// The repaired sentence. A missing token is parsed, but has no leaf.
struct Mended<'a, 'input> {
    builder: Builder<'input>,
    unread: &'a [(Fate, Lexeme)],
    /// It starts with a taken token.
    unbuilt: &'a [(Fate, Lexeme)],
    /// Whether the token given last is in the input.
    holds_token: bool,
    end: usize,
}

impl Mended<'_, '_> {
    fn build_token(&mut self) {
        let (_, lexeme) = self.unbuilt[0];
        self.unbuilt = &self.unbuilt[1..];
        self.builder.leaf(lexeme.token, lexeme.start);
        self.end = self.builder.position();
        self.build_gap();
    }

    /// Builds what comes before the next taken token: skips, and one node of all that is dropped.
    fn build_gap(&mut self) {
        let (mut from, mut to) = (usize::MAX, 0);
        while let [(fate, lexeme), ref rest @ ..] = *self.unbuilt {
            match fate {
                Fate::Taken => break,
                Fate::Missing => {}
                Fate::Skip => self.builder.leaf(lexeme.token, lexeme.start),
                Fate::Dropped => {
                    from = from.min(self.builder.position());
                    self.builder.leaf(lexeme.token, lexeme.start);
                    to = self.builder.position();
                }
            }
            self.unbuilt = rest;
        }
        self.builder.error(from, to);
    }
}

impl<'input> Feed<'input> for Mended<'_, 'input> {
    fn take(&mut self) {
        if self.holds_token {
            self.build_token();
        }
    }

    fn peek(&mut self, _: Next<'_>) -> Token {
        while let [(fate, lexeme), ref rest @ ..] = *self.unread {
            self.unread = rest;
            if matches!(fate, Fate::Taken | Fate::Missing) {
                self.holds_token = fate == Fate::Taken;
                return lexeme.token;
            }
        }
        self.holds_token = false;
        Token::END
    }

    fn start(&mut self) -> usize {
        self.builder.position()
    }

    fn end(&self) -> usize {
        self.end
    }

    fn builder(&mut self) -> &mut Builder<'input> {
        &mut self.builder
    }
}
