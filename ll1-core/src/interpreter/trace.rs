//! The steps of a predictive parser, as a textbook tabulates them.
//!
//! The interpreter judges an input with the driver that generated parsers use for their errors. A
//! trace needs this second driver, because it must match a student's work on paper: it runs on the
//! named rules that `transform` gives, keeps every symbol on its stack, and takes a production that
//! can be empty only on a token of FOLLOW. In a crowded cell it follows the first reading, or on bad
//! input the first of the readings that get furthest.

use std::fmt;
use std::ops::Range;

use super::token_id;
use crate::compile::{Compiled, compile};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, TokenId, Type};
use crate::ids::{Id, IdVec};
use crate::plain::numbered::{Number, Numbered};
use crate::plain::{Plain, Symbol};
use crate::productions::{NonterminalId, ProductionId};
use crate::proof::Proof;
use crate::runtime::backtrack::first_reading;
use crate::runtime::token::{Lexeme, Token};
use crate::table::Table;
use crate::table::check::{self, ConflictKind};
use crate::table::forks::{Forks, Reach};
use crate::token_set::TokenSet;
use crate::transform;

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
    tracer: &'a Tracer,
    tokens: Vec<Range<usize>>,
    /// What each of `tokens` is.
    kinds: Vec<Token>,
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
    /// The next token, if the step predicts a production for it that some reading bears out.
    token: Option<TokenId>,
}

impl Trace<'_> {
    /// Whether its productions differ from the written ones.
    pub fn is_rewritten(&self) -> bool {
        self.tracer.is_rewritten
    }

    /// The rule and the symbols of a production. They are numbered from 1, with no gaps.
    pub fn production(&self, number: usize) -> Option<(&str, Vec<&str>)> {
        let grammar = &self.tracer.grammar;
        let number =
            (1..=grammar.productions.len()).contains(&number).then(|| Number::new(number - 1))?;
        Some((grammar.rule_name(grammar.lhs(number)), grammar.names(grammar.rhs(number))))
    }

    /// The steps. The last accepts, or is an error.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> {
        self.moments.iter().map(|&moment| Step { trace: self, moment })
    }
}

impl<'t> Step<'t> {
    /// The names of the symbols on the stack, from its top down to `$`.
    pub fn stack(self) -> impl Iterator<Item = &'t str> {
        let Trace { tracer, links, .. } = self.trace;
        let down = std::iter::successors(Some(self.moment.top), |&at| links[at].1);
        down.map(|at| tracer.grammar.name(links[at].0))
    }

    /// Where in the input the tokens are that have not been read.
    pub fn remaining(self) -> &'t [Range<usize>] {
        &self.trace.tokens[self.moment.read..]
    }

    /// The next token. Where the text is no token, this is not among the grammar's.
    #[doc(hidden)]
    pub fn next_token(self) -> TokenId {
        self.trace.kinds.get(self.moment.read).map_or(TokenId::END, |&kind| token_id(kind))
    }

    /// What the parser does.
    pub fn action(self) -> Action {
        self.moment.action
    }

    /// The numbers of the other productions in the cell, if the parser settled it by looking ahead.
    pub fn rivals(self) -> Vec<usize> {
        let Moment { top, action, token, .. } = self.moment;
        let cell = self.trace.links[top].0.rule().zip(token);
        let all =
            cell.map(|(rule, token)| self.trace.tracer.crowd(rule, token)).unwrap_or_default();
        all.into_iter().map(Number::shown).filter(|&it| Action::Predict(it) != action).collect()
    }
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.moment.action.fmt(f)
    }
}

/// A plain grammar with its table.
#[derive(Debug)]
pub(super) struct Tracer {
    grammar: Numbered,
    is_rewritten: bool,
    table: Table,
    follow: IdVec<NonterminalId, TokenSet>,
    /// The program to search, if the table has forks.
    compiled: Option<Compiled>,
}

/// The table of plain rules, with a fork for each crowded cell of a rule that looks ahead.
fn tabulate(grammar: &Grammar, plain: &Plain) -> Proof {
    let (mut productions, sets) = plain.analyse();
    productions.token_values = grammar.tokens.map(|_| Type::Unit);
    let mut settled = check::conflicts(&productions, &sets);
    settled.retain(|it| plain.rules[it.nonterminal].lookahead.is_some());
    for conflict in settled.iter_mut().filter(|it| it.kind == ConflictKind::FirstFollow) {
        conflict.tokens = conflict.tokens.difference(&plain.rules[conflict.nonterminal].greedy);
    }
    let bare = Table::new(&productions, &sets);
    let (mut table, mut finder) = (bare.clone(), Forks::new(&productions, &sets, &bare));
    for conflicts in settled.chunk_by(|a, b| a.nonterminal == b.nonterminal) {
        // A trace searches every fork, so no work goes into peeks.
        let (forks, _) = finder.of(conflicts, Reach { tokens: 1, work: 0 });
        table.set_forks(conflicts[0].nonterminal, forks);
    }
    Proof { productions, sets, table, settled, rewrites: Vec::new(), warnings: Vec::new() }
}

impl Tracer {
    pub(super) fn new(grammar: &Grammar, proof: &Proof) -> Self {
        let transform::Transformed { plain, changes, .. } = transform::transform(grammar, proof);
        let is_rewritten = !changes.is_empty();
        let proof = tabulate(grammar, &plain);
        let compiled = proof.table.forks().next().map(|_| compile(&proof));
        let each = |nonterminal| {
            let count = plain.rules[nonterminal].alternatives.len();
            (0..count).map(move |index| (ProductionId { nonterminal, index }, Span::default()))
        };
        let mut order: Vec<_> = plain.order().into_iter().flat_map(each).collect();
        if !is_rewritten {
            let mut places = grammar.rules.map(|_| Vec::new());
            for (place, id) in grammar.written_order().into_iter().enumerate() {
                places[id.rule].push(place);
            }
            // A rule that is one group has more productions here than it has alternatives.
            order.sort_by_key(|(id, _)| {
                let places = &places[plain.rules[id.nonterminal].of];
                places.get(id.index).or(places.last())
            });
        }
        let tokens = grammar.tokens.ids().map(|token| Some(grammar.spelling(token))).collect();
        Self {
            grammar: Numbered::new(plain, tokens, order.into_iter().collect()),
            is_rewritten,
            follow: proof.sets.follow(&proof.productions),
            compiled,
            table: proof.table,
        }
    }

    /// `refused` is the position of the token at which the real parser stops, if it does.
    pub(super) fn trace(&self, lexemes: &[Lexeme], refused: Option<usize>) -> Trace<'_> {
        let start = Symbol::Rule(self.grammar.plain.entries[0]);
        let mut links = vec![(Symbol::Token(TokenId::END), None), (start, Some(0))];
        let (mut moments, mut choices) = (Vec::new(), self.choices(lexemes, refused));
        let (mut stack, mut read) = (Some(1), 0);
        while let Some(top) = stack {
            let token = token_id(lexemes.get(read).map_or(Token::END, |lexeme| lexeme.token));
            let (symbol, below) = links[top];
            let is_viable = refused != Some(read);
            let chosen = symbol.rule().and_then(|rule| match self.table[rule].fork(token) {
                Some(fork) if is_viable => {
                    Some(self.grammar.choices[rule][fork.productions[usize::from(choices.pop()?)]])
                }
                _ => self.choose(rule, token),
            });
            let action = match chosen {
                Some(number) => Action::Predict(number.shown()),
                None if symbol != Symbol::Token(token) || !is_viable => Action::Error,
                None if token == TokenId::END => Action::Accept,
                None => Action::Match,
            };
            moments.push(Moment {
                top,
                read,
                action,
                token: chosen.and(is_viable.then_some(token)),
            });
            read += usize::from(action == Action::Match);
            stack = below.filter(|_| action != Action::Error);
            for &symbol in chosen.iter().flat_map(|&number| self.grammar.rhs(number)).rev() {
                links.push((symbol, stack));
                stack = Some(links.len() - 1);
            }
        }
        let tokens = lexemes.iter().map(|lexeme| lexeme.start..lexeme.end).collect();
        let kinds = lexemes.iter().map(|lexeme| lexeme.token).collect();
        Trace { tracer: self, tokens, kinds, links, moments }
    }

    /// The choice at each fork on the way through the tokens before `refused`, the last first.
    fn choices(&self, lexemes: &[Lexeme], refused: Option<usize>) -> Vec<u16> {
        let Some(compiled) = &self.compiled else { return Vec::new() };
        let tokens = lexemes.iter().map(|lexeme| lexeme.token).chain([Token::END]);
        let viable: Vec<_> = tokens.take(refused.unwrap_or(usize::MAX)).collect();
        first_reading(&compiled.program(), compiled.entries[0], &viable).unwrap_or_default()
    }

    /// The productions in a cell, if its rule looks ahead there.
    fn crowd(&self, rule: NonterminalId, token: TokenId) -> Vec<Number> {
        let plain = &self.grammar.plain.rules[rule];
        if plain.lookahead.is_none() {
            return Vec::new();
        }
        let may_end = self.follow[rule].contains(token) && !plain.greedy.contains(token);
        let all = self.table[rule].productions().iter().zip(&self.grammar.choices[rule]);
        let fitting = all.filter(|(it, _)| it.tokens.contains(token) || may_end && it.nullable());
        fitting.map(|(_, &number)| number).collect()
    }

    fn choose(&self, rule: NonterminalId, token: TokenId) -> Option<Number> {
        let id = self.table.choose(rule, token)?;
        (self.table.starts(id).contains(token) || self.follow[rule].contains(token))
            .then(|| self.grammar.choices[rule][id.index])
    }
}
