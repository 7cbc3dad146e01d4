//! Runs a grammar on an input, with no code generated.
//!
//! In go a [`Grammar`] and some text. Out come the [`Tree`] of the rules as they were written, or
//! the errors that a generated parser would give, and on request a [`Trace`] of the parser's steps.
//! Actions, hooks and conditions are Rust, and are not run. An input is an error where it needs a
//! hook, or a condition whose answer the rules leave open.
//!
//! ```
//! use ll1_core::Builder;
//! use ll1_core::interpreter::Interpreter;
//!
//! let mut grammar = Builder::new("sum")
//!     .production("sum", &["sum", "+", "number"])
//!     .production("sum", &["number"])
//!     .build();
//! assert!(grammar.set_pattern("number", "[0-9]+"));
//! let interpreter = Interpreter::new(&grammar).unwrap();
//!
//! let tree = interpreter.parse("1 + 2 + 3").unwrap();
//! let children: Vec<_> = tree.root().children().map(|it| (it.name(), it.span())).collect();
//! assert_eq!(children, [("sum", 0..5), ("+", 6..7), ("number", 8..9)]);
//!
//! let errors = interpreter.parse("1 + + 3").unwrap_err();
//! assert_eq!(errors[0].to_string(), "1:5: expected number, found `+`");
//! ```

mod codes;
mod kinds;
mod rust;
mod trace;
mod tree;

use std::sync::OnceLock;

pub use crate::runtime::error::{Error, ErrorKind};
pub use trace::{Action, Step, Trace};
pub use tree::{Node, Tree};

use crate::attempt;
use crate::compile::{self, Compiled};
use crate::conflicts::derivation;
use crate::conflicts::derivation::chart::{ChartParser, MAX_CHART_STEPS, Preference};
use crate::conflicts::lost;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Input, TokenId};
use crate::ids::Id;
use crate::productions::{ProductionId, Purpose};
use crate::proof::{self, Proof};
use crate::runtime::backtrack::first_reading;
use crate::runtime::error;
use crate::runtime::lexicon::{Hook, Tables};
use crate::runtime::repair;
use crate::runtime::replay::Reader;
use crate::runtime::scan::TableScanner;
use crate::runtime::state::{State, Syntax};
use crate::runtime::token::{Lexeme, Token};
use crate::runtime::told::Told;
use crate::runtime::words::Vocabulary;
use crate::scanner::Automaton;
use crate::vocabulary;
use trace::Tracer;

/// A grammar that is ready to parse with. It starts at the grammar's start rule.
#[derive(Debug)]
pub struct Interpreter<'g> {
    grammar: &'g Grammar,
    automaton: Automaton,
    /// What stands in for each hook. It finds no end, so scanning stops there.
    hooks: Vec<(Token, Hook)>,
    proof: Proof,
    compiled: Compiled,
    vocabulary: Vocabulary,
    shortest: Vec<Token>,
    warnings: OnceLock<Vec<Diagnostic>>,
    deriver: OnceLock<Deriver>,
    tracer: OnceLock<Tracer>,
}

/// What finds the tree of a sentence.
#[derive(Debug)]
enum Deriver {
    /// Productions that build the derivation, and their program if they have forks to search.
    Table(Box<Proof>, Option<Compiled>),
    /// The language is LL(1), but the tree is not: which written rule a token belongs to can depend
    /// on tokens far ahead. A general parser finds the tree, in more than linear time.
    Chart(ChartParser),
}

impl<'g> Interpreter<'g> {
    /// Builds the scanner and the LL(1) table, rewriting the grammar where it must.
    ///
    /// # Errors
    ///
    /// Every error and warning, if the grammar has no parser, or has a lexer of its own.
    pub fn new(grammar: &'g Grammar) -> Result<Self, Vec<Diagnostic>> {
        if grammar.input == Input::Tokens {
            return Err(vec![rust::own_lexer(grammar)]);
        }
        let (automaton, proof) =
            match (Automaton::new(grammar), proof::prove(grammar, Purpose::Recognise)) {
                (Ok(automaton), Ok(proof)) => (automaton, proof),
                (automaton, proof) => {
                    return Err(automaton.err().into_iter().chain(proof.err()).flatten().collect());
                }
            };
        Ok(Self {
            grammar,
            compiled: compile::compile(&proof),
            vocabulary: vocabulary::vocabulary(grammar, &proof, Some(&automaton)),
            shortest: vocabulary::shortest(&proof),
            warnings: OnceLock::new(),
            deriver: OnceLock::new(),
            tracer: OnceLock::new(),
            hooks: rust::hooks(grammar),
            automaton,
            proof,
        })
    }

    /// What is doubtful about the grammar.
    pub fn warnings(&self) -> &[Diagnostic] {
        let Self { grammar, automaton, proof, .. } = self;
        self.warnings.get_or_init(|| {
            let lost = lost::warnings(grammar, &proof.productions, &proof.sets, Some(automaton));
            [&automaton.warnings[..], &proof.warnings, &lost].concat()
        })
    }

    /// The tree of `input`, however deep it nests.
    ///
    /// # Errors
    ///
    /// The errors of the input in their order, of which there is at least one.
    pub fn parse(&self, input: impl AsRef<[u8]>) -> Result<Tree<'g>, Vec<Error>> {
        let input = input.as_ref();
        if let (_, Some(start)) = self.kinds(&self.tables(), input) {
            return Err(vec![rust::needs("a condition", start).locate(input)]);
        }
        let (mut lexemes, refused) = self.read(&self.tables(), input);
        if refused.is_some() {
            return Err(self.errors(input, &lexemes));
        }
        let tokens: Vec<_> = lexemes.iter().map(|lexeme| token_id(lexeme.token)).collect();
        lexemes.push(Lexeme { token: Token::END, start: input.len(), end: input.len() });
        match self.deriver.get_or_init(|| Deriver::new(self.grammar, &self.proof)).derive(&tokens) {
            Some(nodes) => Ok(Tree::new(self.grammar, nodes, lexemes)),
            None => {
                if self.grammar.furthest_lookahead().is_some() {
                    return Err(vec![error::too_much_lookahead(input.len()).locate(input)]);
                }
                let message = format!(
                    "the input is valid, but finding its tree takes over {MAX_CHART_STEPS} steps"
                );
                Err(vec![error::new(ErrorKind::TooLong, 0..0, message).locate(input)])
            }
        }
    }

    /// The errors of an input that was read as `lexemes`, up to the first place that needs a hook.
    fn errors(&self, input: &[u8], lexemes: &[Lexeme]) -> Vec<Error> {
        let reader = self.reader(&self.tables(), input);
        let mut errors =
            repair::repair(reader, &self.shortest, self.compiled.entries[0], u32::MAX).errors;
        // The kinds of the tokens are known only up to the first error.
        if !self.grammar.told_kinds().is_empty() {
            errors.truncate(1);
        }
        // Without the stand-ins for hooks, the input is read otherwise only if one was called.
        let is_hooked =
            !self.hooks.is_empty() && self.read(&self.automaton.tables(), input).0 != lexemes;
        if let Some(last) = lexemes.last().filter(|_| is_hooked) {
            errors.retain(|error| error.span().start < last.start);
            errors.push(rust::needs("a hook", last.start).locate(input));
        }
        errors
    }

    /// Whether `input` may be a sentence if every hook adds nothing. No tree is made.
    pub(crate) fn accepts(&self, input: &[u8]) -> bool {
        let tables = self.automaton.tables();
        self.kinds(&tables, input).1.is_some() || self.read(&tables, input).1.is_none()
    }

    /// The steps of the predictive parser on `input`, up to its end or its first error.
    pub fn trace(&self, input: impl AsRef<[u8]>) -> Trace<'_> {
        let (lexemes, refused) = self.read(&self.tables(), input.as_ref());
        self.tracer.get_or_init(|| Tracer::new(self.grammar, &self.proof)).trace(&lexemes, refused)
    }

    /// The tokens of the input and the text that is no token, with the position of the first that
    /// the parser refuses.
    fn read(&self, tables: &Tables<'_>, input: &[u8]) -> (Vec<Lexeme>, Option<usize>) {
        let mut reader = self.reader(tables, input);
        let syntax = reader.syntax;
        let (mut lexemes, mut refused) = (Vec::new(), None);
        let mut state = Some(State::new(self.compiled.entries[0]));
        loop {
            let takes = |token| state.as_ref().is_none_or(|state| state.takes(syntax, token));
            let lexeme = reader.token(&takes, &mut |_| {});
            state = state.and_then(|state| state.after(syntax, lexeme));
            refused = refused.or(state.is_none().then_some(lexemes.len()));
            if lexeme.token == Token::END {
                return (lexemes, refused);
            }
            lexemes.push(lexeme);
        }
    }

    fn tables(&self) -> Tables<'_> {
        Tables { hooks: &self.hooks, ..self.automaton.tables() }
    }

    fn kinds(&self, tables: &Tables<'_>, input: &[u8]) -> (Told, Option<usize>) {
        kinds::infer(self.grammar, self.plain_reader(tables, input), self.compiled.entries[0])
    }

    fn reader<'a>(&'a self, tables: &Tables<'a>, input: &'a [u8]) -> Reader<'a> {
        let mut reader = self.plain_reader(tables, input);
        reader.scanner.told = self.kinds(tables, input).0;
        reader
    }

    /// A reader that tells no token from another.
    fn plain_reader<'a>(&'a self, tables: &Tables<'a>, input: &'a [u8]) -> Reader<'a> {
        let syntax = Syntax { program: self.compiled.program(), vocabulary: &self.vocabulary };
        Reader::new(syntax, input, TableScanner::new(tables, input))
    }
}

impl Deriver {
    fn new(grammar: &Grammar, parser: &Proof) -> Self {
        // The marks of a derivation can keep any rule from being factored.
        let mut lenient = grammar.clone();
        if grammar.furthest_lookahead().is_some() {
            lenient.lookahead = true;
            lenient.rules.values_mut().for_each(|rule| rule.lookahead = None);
        }
        let searches = parser.table.forks().any(|(_, fork)| fork.peek.is_none());
        let attempt = if searches { attempt::with_least_effort } else { attempt::attempt };
        match attempt(&lenient, Purpose::Derivation) {
            Ok(attempt) if attempt.conflicts.is_empty() => {
                let proof = Proof::from(attempt);
                let compiled = proof.table.forks().next().map(|_| compile::compile(&proof));
                Self::Table(Box::new(proof), compiled)
            }
            _ => Self::Chart(ChartParser::new(grammar)),
        }
    }

    fn derive(&self, tokens: &[TokenId]) -> Option<Vec<derivation::Node>> {
        match self {
            Self::Table(proof, compiled) => {
                let Proof { productions, table, .. } = &**proof;
                let mut choices = Vec::new();
                if let Some(compiled) = compiled {
                    let all: Vec<_> =
                        tokens.iter().map(|&it| it.into()).chain([Token::END]).collect();
                    choices = first_reading(&compiled.program(), compiled.entries[0], &all)?;
                }
                derivation::tree(productions, productions.entries[0], |nonterminal, read| {
                    let token = tokens.get(read).copied().unwrap_or(TokenId::END);
                    let Some(fork) = table[nonterminal].fork(token) else {
                        return table.choose(nonterminal, token);
                    };
                    Some(ProductionId {
                        nonterminal,
                        index: fork.productions[usize::from(choices.pop()?)],
                    })
                })
            }
            Self::Chart(parser) => parser.tree(&parser.derive(0, tokens, Preference::Longest)?),
        }
    }
}

fn token_id(token: Token) -> TokenId {
    TokenId::new(token.0.into())
}
