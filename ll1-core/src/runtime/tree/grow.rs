//! Builds a tree with the table driver. Broken input is repaired first, and the repaired sentence is
//! parsed.

use super::Text;
use super::backtrack::first_reading; // Only with Lookahead.
use super::builder::{Builder, MAX_INPUT};
use super::drive::{Goal, Host, Steps};
use super::error::{self, ErrorKind};
use super::plan::{Move, Plan};
use super::prelude::{String, Vec};
use super::program::Program; // Only with Lookahead.
use super::program::{Act, Pc};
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
    /// Its entry in the steps that build trees.
    pub grown: Goal,
    pub max_depth: u32,
}

/// The positions that the acts of a tree work on.
pub struct Positions<'a> {
    plan: &'a Plan,
    variables: Vec<usize>,
    stack: Vec<usize>,
}

impl<'a> Positions<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Positions { plan, variables: [0].repeat(plan.variables), stack: Vec::new() }
    }

    /// Runs an act. The next token is at the position `start`, and the last one ended at `end`.
    pub fn act(
        &mut self,
        act: Act,
        tree: &mut Builder<'_>,
        start: usize,
        end: usize,
    ) -> Option<()> {
        let (value, at) = (&mut self.variables[..], usize::from);
        for &step in self.plan.acts[at(act.0)].iter() {
            match step {
                Move::Pop(var) => value[at(var)] = self.stack.pop()?,
                Move::Push(var) => self.stack.push(value[at(var)]),
                Move::Start(var) => value[at(var)] = start,
                Move::End(var) => value[at(var)] = end,
                Move::Node(rule, a, b) => tree.node(rule, value[at(a)], value[at(b)]),
                Move::Field(name, a, b) => tree.bind(name, value[at(a)], value[at(b)]),
            }
        }
        Some(())
    }
}

/// The tree of any input, with its errors. `reader` is at the start of `input`.
pub fn recovered<'input>(
    input: &'input Text,
    mut reader: Reader<'_>,
    steps: &Steps<'_>,
    program: &Program<'_>, // Only with Lookahead.
    plan: &'input Plan,
    root: Root,
) -> Tree<'input> {
    let mut builder = Builder::new(input, &plan.legend, reader.scanner.offset());
    if input.len() > MAX_INPUT {
        builder.leaf(Token::INVALID, reader.scanner.offset());
        let error = error::new(ErrorKind::TooLong, 0..0, String::from("too long for a tree"));
        return builder.finish(root.rule, false, Vec::from([reader.locate(error)]));
    }
    let mut repaired = repair(reader, &plan.shortest, root.checked, root.max_depth);
    let pieces = &repaired.pieces[..];
    let sentence = pieces.iter().filter(|piece| matches!(piece.0, Fate::Taken | Fate::Missing)); // Only with Lookahead.
    let sentence = sentence.map(|piece| piece.1.token); // Only with Lookahead.
    let sentence: Vec<_> = sentence.chain(repaired.is_sentence.then_some(Token::END)).collect(); // Only with Lookahead.
    let choices = first_reading(program, root.checked, &sentence); // Only with Lookahead.
    if choices.is_none() && repaired.errors.is_empty() {
        repaired.errors.push(error::too_much_lookahead(input.len()).locate(input));
    } // Only with Lookahead.
    let positions = Positions::new(plan);
    let mut feed = Mended {
        builder,
        positions,
        unread: pieces,
        unbuilt: pieces,
        holds_token: false,
        end: 0,
        choices: choices.unwrap_or_default(), // Only with Lookahead.
    };
    feed.build_gap();
    let ended = steps.parse(root.grown, u32::MAX, &mut feed).is_ok();
    while !feed.unbuilt.is_empty() {
        feed.build_token();
    }
    feed.builder.finish(root.rule, ended, repaired.errors)
}

/// The repaired sentence. A missing token is parsed, but has no leaf.
struct Mended<'a, 'input> {
    builder: Builder<'input>,
    positions: Positions<'a>,
    /// The pieces that the driver has not been given yet.
    unread: &'a [(Fate, Lexeme)],
    /// The pieces that have no leaf yet. The first is a taken token.
    unbuilt: &'a [(Fate, Lexeme)],
    /// Whether the token given last is in the input.
    holds_token: bool,
    end: usize,
    /// The choice at each fork of the sentence, the last first.
    choices: Vec<u16>, // Only with Lookahead.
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

impl Host for Mended<'_, '_> {
    const ACTS: bool = true;

    fn take(&mut self) {
        if self.holds_token {
            self.build_token();
        }
    }

    fn peek(&mut self, _: impl Fn(Token) -> bool) -> Token {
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

    fn run(&mut self, act: Act) -> Option<()> {
        let start = self.builder.position();
        self.positions.act(act, &mut self.builder, start, self.end)
    }

    fn choose(&mut self, _: u32) -> Option<u16> {
        self.choices.pop()
    } // Only with Lookahead.
}
