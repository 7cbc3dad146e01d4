//! A checked grammar together with the Rust that it holds: what reading gives and emitting takes.

use ll1_base::grammar::{AltId, RuleId, TokenId, TypeId};
use ll1_base::ids::IdVec;
use ll1_base::lean::Map;
use ll1_base::{Grammar, Span};
use proc_macro2::{Group, Ident, TokenStream};

use crate::rust::Lifetime;

/// How the parser is driven.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Recursive descent, which is the faster.
    #[default]
    Descent,
    /// An LL(1) table and an explicit stack, which nests deeper and compiles sooner.
    Table,
}

/// What splits the input into tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lexer {
    /// The scanner that ll1 generates, which needs no crate.
    #[default]
    Builtin,
    /// An enum that derives `logos::Logos`.
    Logos,
}

/// The options that only the emitters need.
#[derive(Clone, Debug)]
pub struct Options {
    pub backend: Backend,
    pub lexer: Lexer,
    /// Where the grammar chooses its lexer, if it does.
    pub lexer_span: Span,
    pub forbid_unsafe: bool,
    /// How many bytes of stack recursive descent may use.
    pub max_stack: usize,
    /// How deep the table back end and the tree may nest.
    pub max_depth: u32,
    /// The type in `#![error(..)]`.
    pub error: Option<TokenStream>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            backend: Backend::default(),
            lexer: Lexer::default(),
            lexer_span: Span::default(),
            forbid_unsafe: false,
            // This leaves a quarter of a 1 MiB thread to the caller and the actions.
            max_stack: 768 * 1024,
            max_depth: 10_000,
            error: None,
        }
    }
}

/// Everything that a module is generated from.
pub struct Module {
    pub grammar: Grammar,
    pub options: Options,
    /// The inner doc comment.
    pub doc: String,
    /// The `use` items, whole.
    pub uses: Vec<TokenStream>,
    /// They may name `'input` and the lifetimes of the context, and elide none.
    pub types: IdVec<TypeId, TokenStream>,
    pub context: Context,
    pub actions: Map<AltId, ActionCode>,
    /// The function after each `with`.
    pub hooks: Map<TokenId, TokenStream>,
    pub external: Option<External>,
    /// For a rule with parameters, the name without them; for any other, its name. Trees use it.
    pub kinds: IdVec<RuleId, String>,
    /// For a macro, the token at each position that a grammar span can hold. Otherwise empty.
    pub spans: Vec<proc_macro2::Span>,
    /// For a file, the byte at which each line starts. Otherwise empty.
    pub line_starts: Vec<usize>,
}

impl Module {
    /// The grammar and its options with none of the user's Rust, which a tree has no use for.
    pub fn without_rust(&self) -> Self {
        Self { options: self.options.clone(), ..Self::new(self.grammar.clone()) }
    }

    /// A module with no Rust in it, which only recognises the grammar's language.
    pub fn new(grammar: Grammar) -> Self {
        Self {
            kinds: grammar.rules.map(|rule| rule.name.clone()),
            grammar,
            options: Options::default(),
            doc: String::new(),
            uses: Vec::new(),
            types: IdVec::default(),
            context: Context::default(),
            actions: Map::new(),
            hooks: Map::new(),
            external: None,
            spans: Vec::new(),
            line_starts: Vec::new(),
        }
    }

    /// The line, from 1, of this byte of the grammar, if that is a file.
    pub fn line(&self, byte: usize) -> Option<usize> {
        Some(self.line_starts.partition_point(|&start| start <= byte)).filter(|&line| line > 0)
    }
}

/// The parameters that `context` adds to every entry point.
#[derive(Default)]
pub struct Context {
    /// Those that it declares, which `'input` is not among.
    pub lifetimes: Vec<Lifetime>,
    /// Each name with its type as written, elided lifetimes and all.
    pub params: Vec<(Ident, TokenStream)>,
}

/// The Rust of an action.
pub struct ActionCode {
    /// `name` or `mut name` for each bound item of the alternative, in order.
    pub bindings: Vec<Binding>,
    /// The name after `@`.
    pub span: Option<Ident>,
    pub body: Body,
}

/// The body of a function that rustc's errors should lead from to the grammar.
#[derive(Clone)]
pub struct Body {
    /// The braces and what is in them, less the `?` of a fallible action.
    pub code: Group,
    /// Where and how it was written, if the grammar is a file.
    pub source: Option<ActionSource>,
}

/// The name that an action knows an item by.
pub struct Binding {
    pub name: Ident,
    pub mutable: bool,
}

/// An action in a grammar file.
#[derive(Clone)]
pub struct ActionSource {
    /// Its line, from 1.
    pub line: usize,
    /// What stands between its braces, comments included, less the `?` of a fallible action.
    pub text: String,
}

/// The user's own lexer.
pub struct External {
    /// The type of its tokens.
    pub ty: TokenStream,
    /// Every token of the grammar but the end, in written order.
    pub tokens: Vec<ExternalToken>,
}

/// How to tell one of the user's tokens.
pub struct ExternalToken {
    pub id: TokenId,
    pub pattern: TokenStream,
    /// The condition after `if`, which sees the bindings by reference.
    pub guard: Option<TokenStream>,
    /// For a token with a type, the expression of its value in what the pattern binds.
    pub payload: Option<TokenStream>,
}
