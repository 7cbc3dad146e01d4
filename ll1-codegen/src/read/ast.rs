//! A grammar as it is written, with its names not yet resolved.

use std::collections::HashSet;

use ll1_core::Span;
use ll1_core::grammar::{Fixity, Input, Lookahead, Pattern, Precedence};
use proc_macro2::{Group, Ident, TokenStream};

use crate::read::module::{Backend, Lexer};

/// The statements of a grammar, each kind in written order.
#[derive(Default)]
pub(crate) struct File {
    pub(crate) settings: Vec<Attribute<Setting>>,
    pub(crate) uses: Vec<TokenStream>,
    pub(crate) contexts: Vec<Context>,
    pub(crate) tokens: Vec<Token>,
    pub(crate) fragments: Vec<Fragment>,
    pub(crate) modes: Vec<Name>,
    pub(crate) externs: Vec<Extern>,
    pub(crate) rules: Vec<Rule>,
    /// What the statements with syntax errors may have declared. Using it is no further error.
    pub(crate) unread: HashSet<String>,
    /// Whether an included file could not be read. It may have declared any name.
    pub(crate) lacks_a_file: bool,
    /// The name after each `include`.
    pub(crate) includes: Vec<String>,
    /// Each run of statements that are neither rules nor `include`.
    pub(crate) declarations: Vec<Span>,
}

#[derive(Clone)]
pub(crate) struct Name {
    /// Without `r#`.
    pub(crate) text: String,
    pub(crate) ident: Ident,
    pub(crate) span: Span,
}

/// A type, a path or a pattern.
pub(crate) struct Rust {
    pub(crate) tokens: TokenStream,
    pub(crate) span: Span,
}

/// `#[name ..]` or `#![name ..]`.
pub(crate) struct Attribute<T> {
    pub(crate) name: String,
    pub(crate) meaning: T,
    pub(crate) span: Span,
}

/// What an inner attribute says of the whole grammar.
pub(crate) enum Setting {
    Doc(String),
    Backend(Backend),
    Lexer(Lexer),
    Input(Input),
    Tree,
    Error(Rust),
    Strict,
    Lookahead,
    IgnoreCase,
    ForbidUnsafe,
    MaxStack(usize),
    MaxDepth(u32),
}

/// What an outer attribute says of a rule or a token.
pub(crate) enum Property {
    Doc(String),
    /// The parentheses of `#[doc(hidden)]` and the like, with what they hold.
    DocOptions(TokenStream),
    Label(String),
    Level(Fixity, Vec<Item>),
    Greedy(Vec<Item>),
    Lookahead(Lookahead),
    IgnoreCase,
    Contextual,
    SoftKeywords,
    Reserved,
    /// `#[allow(lost_sentences)]`.
    MayLose,
    PrefixEntry,
    Push(Name),
    Pop,
    /// `#[mode(name)]`.
    Switch(Name),
    /// `#[as(NAME)]`.
    SeenAs(Item),
}

pub(crate) struct Context {
    pub(crate) lifetimes: Vec<Name>,
    /// The two lifetimes of each `'longer: 'shorter`.
    pub(crate) bounds: Vec<(Name, Name)>,
    /// Each type or const parameter, with its bounds.
    pub(crate) generics: Vec<Rust>,
    /// What stands after `where`.
    pub(crate) predicates: Vec<Rust>,
    pub(crate) params: Vec<(Name, Rust)>,
    pub(crate) span: Span,
}

/// A `token`, a `skip` or a `more`.
pub(crate) struct Token {
    pub(crate) attributes: Vec<Attribute<Property>>,
    pub(crate) role: Role,
    pub(crate) name: Option<Name>,
    pub(crate) pattern: Pattern,
    pub(crate) pattern_span: Span,
    pub(crate) clause: Option<Clause>,
    /// The mode whose braces it stands in.
    pub(crate) mode: Option<String>,
}

/// The word that declares a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Token,
    Skip,
    More,
}

/// What a token has after its pattern, or in place of one.
pub(crate) enum Clause {
    /// `with function`.
    Hook(Rust),
    /// `nested "closer"`.
    Nested(String),
    /// `OTHER if { condition }`.
    ToldFrom(Name, Block),
}

/// Rust in braces.
pub(crate) struct Block {
    pub(crate) code: Group,
    pub(crate) span: Span,
}

pub(crate) struct Fragment {
    pub(crate) name: Name,
    pub(crate) pattern: Pattern,
    pub(crate) pattern_span: Span,
}

pub(crate) struct Extern {
    pub(crate) ty: Rust,
    pub(crate) tokens: Vec<ExternToken>,
    /// Whether every one of its tokens could be read.
    pub(crate) whole: bool,
    pub(crate) span: Span,
}

pub(crate) struct ExternToken {
    pub(crate) attributes: Vec<Attribute<Property>>,
    /// Its name, or the text of its literal.
    pub(crate) name: String,
    pub(crate) named: bool,
    pub(crate) span: Span,
    pub(crate) ty: Option<Rust>,
    pub(crate) pattern: Rust,
    pub(crate) guard: Option<TokenStream>,
}

pub(crate) struct Rule {
    pub(crate) attributes: Vec<Attribute<Property>>,
    pub(crate) public: bool,
    pub(crate) name: Name,
    pub(crate) params: Vec<Name>,
    pub(crate) ty: Option<Rust>,
    pub(crate) alternatives: Vec<Alternative>,
    /// All of it, attributes included.
    pub(crate) span: Span,
}

pub(crate) struct Alternative {
    pub(crate) recovery: bool,
    pub(crate) precedence: Option<(Precedence, Span)>,
    pub(crate) items: Vec<Item>,
    pub(crate) action: Option<Action>,
    pub(crate) span: Span,
}

pub(crate) struct Action {
    /// The name after `@`.
    pub(crate) span_name: Option<Name>,
    pub(crate) fallible: bool,
    /// Without the `?`.
    pub(crate) body: Group,
    pub(crate) span: Span,
}

pub(crate) struct Item {
    pub(crate) binding: Option<Binding>,
    pub(crate) lazy: bool,
    pub(crate) kind: ItemKind,
    /// Without the binding.
    pub(crate) span: Span,
}

pub(crate) struct Binding {
    pub(crate) name: Name,
    pub(crate) mutable: bool,
}

pub(crate) enum ItemKind {
    Empty,
    /// `$`.
    End,
    Literal(String),
    /// A rule, a token or a parameter, with its arguments.
    Name(Name, Vec<Item>),
    /// `.`.
    Any,
    /// An item, and what stands after each `-` that follows it.
    Except(Box<Item>, Vec<Item>),
    Optional(Box<Item>),
    Repeat {
        item: Box<Item>,
        at_least_one: bool,
        separator: Option<Box<Item>>,
        trailing: bool,
    },
    Group(Vec<Alternative>),
}

impl Item {
    /// An item with no binding and no attribute.
    pub(crate) fn new(kind: ItemKind, span: Span) -> Self {
        Self { binding: None, lazy: false, kind, span }
    }

    /// The items directly inside this one.
    pub(crate) fn children(&self) -> Vec<&Item> {
        match &self.kind {
            ItemKind::Empty | ItemKind::End | ItemKind::Literal(_) => Vec::new(),
            ItemKind::Name(_, arguments) => arguments.iter().collect::<Vec<_>>(),
            ItemKind::Any => Vec::new(),
            ItemKind::Except(base, others) => {
                std::iter::once(&**base).chain(others).collect::<Vec<_>>()
            }
            ItemKind::Optional(item) => vec![item],
            ItemKind::Repeat { item, separator, .. } => {
                std::iter::once(&**item).chain(separator.as_deref()).collect::<Vec<_>>()
            }
            ItemKind::Group(alternatives) => {
                alternatives.iter().flat_map(|a| &a.items).collect::<Vec<_>>()
            }
        }
    }

    /// This item and all inside it, in written order.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Item> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let item = pending.pop()?;
            pending.extend(item.children().into_iter().rev());
            Some(item)
        })
    }
}
