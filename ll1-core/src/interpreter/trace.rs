//! The steps of a predictive parser, as a textbook tabulates them.
//!
//! It runs on the grammar that `transform` gives, and as in the textbooks, it takes a production
//! that can be empty only on a token that can follow.

use std::fmt;
use std::ops::Range;

use super::token_id;
use crate::grammar::{Grammar, TokenId};
use crate::ids::IdVec;
use crate::productions::NonterminalId;
use crate::proof::Proof;
use crate::runtime::token::{Lexeme, Token};
use crate::table;
use crate::token_set::TokenSet;
use crate::transform::{self, Plain, Symbol};

/// What a predictive parser did with one input.
///
/// ```
/// use ll1_core::Builder;
/// use ll1_core::interpreter::{Action, Interpreter};
///
/// let grammar = Builder::new("S").production("S", &["a", "S"]).production("S", &[]).build();
/// let interpreter = Interpreter::new(&grammar).unwrap();
/// let trace = interpreter.trace("a");
///
/// let actions: Vec<_> = trace.steps().map(|step| step.action()).collect();
/// assert_eq!(actions, [Action::Predict(1), Action::Match, Action::Predict(2), Action::Accept]);
/// assert_eq!(trace.production(1), Some(("S", vec!["a", "S"])));
/// let second = trace.steps().nth(1).unwrap();
/// assert_eq!(second.stack().collect::<Vec<_>>(), ["a", "S", "$"]);
/// ```
#[derive(Debug)]
pub struct Trace<'a> {
    table: &'a Table,
    tokens: Vec<Range<usize>>,
    /// The stacks of all steps, which share their lower parts: a symbol, and the link below it.
    links: Vec<(Symbol, Option<usize>)>,
    moments: Vec<Moment>,
}

/// What the parser does in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// It replaces the rule on top of the stack by the [production](Trace::production) of this number.
    Predict(usize),
    /// It reads the token on top of the stack.
    Match,
    /// It has read all the input, and has nothing left to match.
    Accept,
    /// Nothing fits the next token.
    Error,
}

/// One step of a [`Trace`], with the state that it starts from.
#[derive(Clone, Copy)]
pub struct Step<'t> {
    trace: &'t Trace<'t>,
    moment: Moment,
}

#[derive(Clone, Copy, Debug)]
struct Moment {
    top: usize,
    read: usize,
    action: Action,
}

impl Trace<'_> {
    /// Whether its productions differ from the written ones.
    pub fn is_rewritten(&self) -> bool {
        self.table.is_rewritten
    }

    /// The rule and the symbols of a production. They are numbered from 1, with no gaps.
    pub fn production(&self, number: usize) -> Option<(&str, Vec<&str>)> {
        let &(rule, index) = self.table.numbered.get(number.checked_sub(1)?)?;
        let rule = &self.table.plain.rules[rule];
        Some((&rule.name, rule.alternatives[index].iter().map(|&it| self.table.name(it)).collect()))
    }

    /// The steps. The last accepts, or is an error.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> {
        self.moments.iter().map(|&moment| Step { trace: self, moment })
    }
}

impl<'t> Step<'t> {
    /// The names of the symbols on the stack, from its top down to `$`.
    pub fn stack(self) -> impl Iterator<Item = &'t str> {
        let Trace { table, links, .. } = self.trace;
        let down = std::iter::successors(Some(self.moment.top), |&at| links[at].1);
        down.map(|at| table.name(links[at].0))
    }

    /// Where in the input the tokens are that have not been read.
    pub fn remaining(self) -> &'t [Range<usize>] {
        &self.trace.tokens[self.moment.read..]
    }

    /// What the parser does.
    pub fn action(self) -> Action {
        self.moment.action
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.moment.action.fmt(f)
    }
}

/// An LL(1) grammar with what it takes to choose and to name its productions.
#[derive(Debug)]
pub(super) struct Table {
    plain: Plain,
    is_rewritten: bool,
    tokens: IdVec<TokenId, String>,
    table: table::Table,
    follow: IdVec<NonterminalId, TokenSet>,
    /// The rule and the position of each production, in the order of their numbers.
    numbered: Vec<(NonterminalId, usize)>,
    numbers: IdVec<NonterminalId, Vec<usize>>,
}

impl Table {
    pub(super) fn new(grammar: &Grammar, proof: &Proof) -> Self {
        let transform::Transformed { plain, changes, .. } = transform::transform(grammar, proof);
        let is_rewritten = !changes.is_empty();
        let (productions, sets) = plain.analyse();
        let order = plain.order();
        let each = |&rule: &_| (0..plain.rules[rule].alternatives.len()).map(move |at| (rule, at));
        let mut numbered: Vec<_> = order.iter().flat_map(each).collect();
        if !is_rewritten {
            let mut places = grammar.rules.map(|_| Vec::new());
            for (place, id) in grammar.written_order().into_iter().enumerate() {
                places[id.rule].push(place);
            }
            numbered.sort_by_key(|&(rule, at)| places[plain.rules[rule].of].get(at).copied());
        }
        let mut numbers = plain.rules.map(|_| Vec::new());
        for (at, &(rule, _)) in numbered.iter().enumerate() {
            numbers[rule].push(at + 1);
        }
        Self {
            tokens: grammar.tokens.ids().map(|token| grammar.spelling(token)).collect(),
            table: table::Table::new(&productions, &sets),
            follow: sets.follow(&productions),
            plain,
            is_rewritten,
            numbered,
            numbers,
        }
    }

    fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token],
            Symbol::Rule(rule) => &self.plain.rules[rule].name,
        }
    }

    /// `refused` is the position of the token at which the real parser stops, if it does.
    pub(super) fn trace(&self, lexemes: &[Lexeme], refused: Option<usize>) -> Trace<'_> {
        let start = Symbol::Rule(self.plain.entries[0]);
        let mut links = vec![(Symbol::Token(TokenId::END), None), (start, Some(0))];
        let mut moments = Vec::new();
        let (mut stack, mut read) = (Some(1), 0);
        while let Some(top) = stack {
            let token = token_id(lexemes.get(read).map_or(Token::END, |lexeme| lexeme.token));
            let (symbol, below) = links[top];
            let chosen = match symbol {
                Symbol::Rule(rule) => self.choose(rule, token).map(|index| (rule, index)),
                Symbol::Token(_) => None,
            };
            let action = match chosen {
                Some((rule, index)) => Action::Predict(self.numbers[rule][index]),
                None if symbol != Symbol::Token(token) || refused == Some(read) => Action::Error,
                None if token == TokenId::END => Action::Accept,
                None => Action::Match,
            };
            moments.push(Moment { top, read, action });
            read += usize::from(action == Action::Match);
            stack = below.filter(|_| action != Action::Error);
            if let Some((rule, index)) = chosen {
                for &symbol in self.plain.rules[rule].alternatives[index].iter().rev() {
                    links.push((symbol, stack));
                    stack = Some(links.len() - 1);
                }
            }
        }
        let tokens = lexemes.iter().map(|lexeme| lexeme.start..lexeme.end).collect();
        Trace { table: self, tokens, links, moments }
    }

    fn choose(&self, rule: NonterminalId, token: TokenId) -> Option<usize> {
        let id = self.table.choose(rule, token)?;
        (self.table.starts(id).contains(token) || self.follow[rule].contains(token))
            .then_some(id.index)
    }
}
