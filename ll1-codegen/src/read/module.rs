//! A checked grammar together with the Rust that it holds: what reading gives and emitting takes.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use ll1_core::grammar::{AltId, RuleId, TokenId, TypeId};
use ll1_core::ids::IdVec;
use ll1_core::{Grammar, Span};
use proc_macro2::{Group, Ident, TokenStream};
use syn::Lifetime;

use crate::read::rust::Pattern;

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
pub(crate) struct Options {
    pub(crate) backend: Backend,
    pub(crate) lexer: Lexer,
    /// Where the grammar chooses its lexer, if it does.
    pub(crate) lexer_span: Span,
    pub(crate) forbid_unsafe: bool,
    /// How many bytes of stack recursive descent may use.
    pub(crate) max_stack: usize,
    /// How deep the table back end and the tree may nest.
    pub(crate) max_depth: u32,
    /// The type in `#![error(..)]`.
    pub(crate) error: Option<TokenStream>,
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
pub(crate) struct Module {
    pub(crate) grammar: Grammar,
    pub(crate) options: Options,
    /// The inner doc comment.
    pub(crate) doc: String,
    /// The `use` items, whole.
    pub(crate) uses: Vec<TokenStream>,
    /// They may name `'input` and the lifetimes of the context, and elide none.
    pub(crate) types: IdVec<TypeId, TokenStream>,
    pub(crate) context: Context,
    pub(crate) actions: BTreeMap<AltId, ActionCode>,
    /// Attributes such as `#[doc(hidden)]`, for the functions of a rule.
    pub(crate) doc_options: HashMap<RuleId, TokenStream>,
    /// The function after each `with`.
    pub(crate) hooks: BTreeMap<TokenId, TokenStream>,
    /// The block after the `if` of each token that is told from another.
    pub(crate) conditions: BTreeMap<TokenId, Body>,
    pub(crate) external: Option<External>,
    /// For a rule with parameters, the name without them; for any other, its name. Trees use it.
    pub(crate) kinds: IdVec<RuleId, String>,
    /// For a macro, the token at each position that a grammar span can hold. Otherwise empty.
    pub(crate) spans: Vec<proc_macro2::Span>,
    /// The lines of each file that the grammar was read from.
    pub(crate) lines: Vec<FileLines>,
}

pub(crate) struct FileLines {
    /// The name of an included file, without its folder.
    pub(crate) name: Option<String>,
    /// The byte at which each line starts. The grammar of an inline macro has none.
    pub(crate) starts: Vec<usize>,
}

/// A line of a grammar's file. It displays as `3 of the grammar` or `3 of tokens.ll1`.
#[derive(Clone)]
pub(crate) struct Line {
    /// From 1.
    pub(crate) number: usize,
    /// The name of the file, if that is an included one.
    pub(crate) file: Option<String>,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.file.as_deref().unwrap_or("the grammar");
        write!(f, "{} of {}", self.number, file.escape_debug())
    }
}

impl Module {
    /// The grammar and its options with none of the user's Rust, which a tree has no use for.
    pub(crate) fn without_rust(&self) -> Self {
        let (options, doc_options) = (self.options.clone(), self.doc_options.clone());
        Self { options, doc_options, ..Self::new(self.grammar.clone()) }
    }

    /// A module with no Rust in it, which only recognises the grammar's language.
    pub(crate) fn new(grammar: Grammar) -> Self {
        Self {
            kinds: grammar.rules.map(|rule| rule.name.clone()),
            grammar,
            options: Options::default(),
            doc: String::new(),
            uses: Vec::new(),
            types: IdVec::default(),
            context: Context::default(),
            actions: BTreeMap::new(),
            doc_options: HashMap::new(),
            hooks: BTreeMap::new(),
            conditions: BTreeMap::new(),
            external: None,
            spans: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// The line on which `span` starts, if that is in a file.
    pub(crate) fn line(&self, span: Span) -> Option<Line> {
        let FileLines { name, starts } = self.lines.get(usize::from(span.file().0))?;
        let number = starts.partition_point(|&start| start <= span.range().start);
        (number > 0).then(|| Line { number, file: name.clone() })
    }
}

/// The parameters that `context` adds to every entry point.
#[derive(Default)]
pub(crate) struct Context {
    /// Those that it declares, which `'input` is not among.
    pub(crate) lifetimes: Vec<Lifetime>,
    /// The two lifetimes of each `'longer: 'shorter`.
    pub(crate) bounds: Vec<(Lifetime, Lifetime)>,
    /// Its type and const parameters and its `where` clause. They elide no lifetime.
    pub(crate) generics: syn::Generics,
    /// Each name with its type as written, elided lifetimes and all.
    pub(crate) params: Vec<(Ident, TokenStream)>,
}

/// The Rust of an action.
pub(crate) struct ActionCode {
    /// `name` or `mut name` for each bound item of the alternative, in order.
    pub(crate) bindings: Vec<(Option<syn::Token![mut]>, Ident)>,
    /// The name after `@`.
    pub(crate) span: Option<Ident>,
    pub(crate) body: Body,
}

/// The body of a function that rustc's errors should lead from to the grammar.
#[derive(Clone)]
pub(crate) struct Body {
    /// The braces and what is in them, less the `?` of a fallible action.
    pub(crate) code: Group,
    pub(crate) span: Span,
    /// Where and how it was written, if that is in a file.
    pub(crate) source: Option<ActionSource>,
}

impl Body {
    pub(crate) fn new(code: Group, span: Span) -> Self {
        Self { code, span, source: None }
    }
}

/// An action in a grammar file.
#[derive(Clone)]
pub(crate) struct ActionSource {
    pub(crate) line: Line,
    /// What stands between its braces, comments included, less the `?` of a fallible action.
    pub(crate) text: String,
}

/// The user's own lexer.
pub(crate) struct External {
    /// The type of its tokens.
    pub(crate) ty: TokenStream,
    /// Every token of the grammar but the end, in written order.
    pub(crate) tokens: Vec<ExternalToken>,
}

/// How to tell one of the user's tokens.
pub(crate) struct ExternalToken {
    pub(crate) id: TokenId,
    pub(crate) pattern: Pattern,
    /// The condition after `if`, which sees the bindings by reference.
    pub(crate) guard: Option<TokenStream>,
    /// For a token with a type, the expression of its value in what the pattern binds.
    pub(crate) payload: Option<TokenStream>,
}
