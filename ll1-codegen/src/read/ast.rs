//! A grammar as it is written, with its names not yet resolved.

use ll1_core::Span;
use ll1_core::grammar::{Fixity, Input, Pattern};
use ll1_core::lean::{CollectVec, HashSet};
use proc_macro2::{Group, Ident, TokenStream};

use crate::module::{Backend, Lexer};

/// The statements of a grammar, each kind in written order.
#[derive(Default)]
pub(super) struct File {
    pub(super) settings: Vec<Attribute<Setting>>,
    pub(super) uses: Vec<TokenStream>,
    pub(super) contexts: Vec<Context>,
    pub(super) tokens: Vec<Token>,
    pub(super) modes: Vec<Name>,
    pub(super) externs: Vec<Extern>,
    pub(super) rules: Vec<Rule>,
    /// What the statements with syntax errors may have declared. Using it is no further error.
    pub(super) unread: HashSet<String>,
}

#[derive(Clone)]
pub(super) struct Name {
    /// Without `r#`.
    pub(super) text: String,
    pub(super) ident: Ident,
    pub(super) span: Span,
}

/// A type, a path or a pattern.
pub(super) struct Rust {
    pub(super) tokens: TokenStream,
    pub(super) span: Span,
}

/// `#[name ..]` or `#![name ..]`.
pub(super) struct Attribute<T> {
    pub(super) name: String,
    pub(super) meaning: T,
    pub(super) span: Span,
}

/// What an inner attribute says of the whole grammar.
pub(super) enum Setting {
    Doc(String),
    Backend(Backend),
    Lexer(Lexer),
    Input(Input),
    Tree,
    Error(Rust),
    Strict,
    IgnoreCase,
    ForbidUnsafe,
    MaxStack(usize),
    MaxDepth(u32),
}

/// What an outer attribute says of a rule or a token.
pub(super) enum Property {
    Doc(String),
    Label(String),
    Level(Fixity, Vec<Item>),
    Greedy(Vec<Item>),
    IgnoreCase,
    Contextual,
    Push(Name),
    Pop,
}

pub(super) struct Context {
    pub(super) lifetimes: Vec<Name>,
    pub(super) params: Vec<(Name, Rust)>,
    pub(super) span: Span,
}

/// A `token` or a `skip`.
pub(super) struct Token {
    pub(super) attributes: Vec<Attribute<Property>>,
    pub(super) skip: bool,
    pub(super) name: Option<Name>,
    pub(super) pattern: Pattern,
    pub(super) pattern_span: Span,
    pub(super) hook: Option<Rust>,
    /// The mode whose braces it stands in.
    pub(super) mode: Option<String>,
}

pub(super) struct Extern {
    pub(super) ty: Rust,
    pub(super) tokens: Vec<ExternToken>,
    /// Whether every one of its tokens could be read.
    pub(super) whole: bool,
    pub(super) span: Span,
}

pub(super) struct ExternToken {
    pub(super) attributes: Vec<Attribute<Property>>,
    /// Its name, or the text of its literal.
    pub(super) name: String,
    pub(super) named: bool,
    pub(super) span: Span,
    pub(super) ty: Option<Rust>,
    pub(super) pattern: Rust,
}

pub(super) struct Rule {
    pub(super) attributes: Vec<Attribute<Property>>,
    pub(super) public: bool,
    pub(super) name: Name,
    pub(super) params: Vec<Name>,
    pub(super) ty: Option<Rust>,
    pub(super) alternatives: Vec<Alternative>,
    /// All of it, attributes included.
    pub(super) span: Span,
}

pub(super) struct Alternative {
    pub(super) recovery: bool,
    pub(super) items: Vec<Item>,
    pub(super) action: Option<Action>,
    pub(super) span: Span,
}

pub(super) struct Action {
    /// The name after `@`.
    pub(super) span_name: Option<Name>,
    pub(super) fallible: bool,
    /// Without the `?`.
    pub(super) body: Group,
    pub(super) span: Span,
}

pub(super) struct Item {
    pub(super) binding: Option<Binding>,
    pub(super) kind: ItemKind,
    /// Without the binding.
    pub(super) span: Span,
}

pub(super) struct Binding {
    pub(super) name: Name,
    pub(super) mutable: bool,
}

pub(super) enum ItemKind {
    Empty,
    Literal(String),
    /// A rule, a token or a parameter, with its arguments.
    Name(Name, Vec<Item>),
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
    /// The items directly inside this one.
    pub(super) fn children(&self) -> Vec<&Item> {
        match &self.kind {
            ItemKind::Empty | ItemKind::Literal(_) => Vec::new(),
            ItemKind::Name(_, arguments) => arguments.iter().collect_vec(),
            ItemKind::Optional(item) => vec![item],
            ItemKind::Repeat { item, separator, .. } => {
                std::iter::once(&**item).chain(separator.as_deref()).collect_vec()
            }
            ItemKind::Group(alternatives) => {
                alternatives.iter().flat_map(|a| &a.items).collect_vec()
            }
        }
    }

    /// This item and all inside it, in written order.
    pub(super) fn descendants(&self) -> impl Iterator<Item = &Item> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let item = pending.pop()?;
            pending.extend(item.children().into_iter().rev());
            Some(item)
        })
    }
}
