//! Rules, alternatives and items.

use super::{OneOf, RuleId, TokenId, TypeId};
use crate::diagnostic::Span;

/// A rule, or one use of a rule with parameters.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The name, without `r#`. A use of a rule with parameters is named like `list<expr>`.
    pub name: String,
    pub label: Option<String>,
    pub doc: String,
    /// The type of its value. With none, it builds nothing.
    pub ty: Option<TypeId>,
    /// Whether a value of that type may hold another, so that dropping it may recurse.
    pub builds_tree: bool,
    pub alternatives: Vec<Alternative>,
    /// Precedence, loosest first.
    pub levels: Vec<Level>,
    /// The tokens on which it goes on where it could also end.
    pub greedy: Vec<(TokenId, Span)>,
    /// Whether its author accepts that `greedy` loses sentences.
    pub may_lose: bool,
    /// How far its choices may read ahead, if it says.
    pub lookahead: Option<Lookahead>,
    /// Whether, as an entry, it may also be matched at only the start of an input.
    pub prefix_entry: bool,
    /// Its name where it is defined.
    pub span: Span,
}

impl Rule {
    /// A rule with no alternatives yet, no type and no attributes.
    pub fn new(name: impl Into<String>, span: Span) -> Self {
        Self {
            name: name.into(),
            label: None,
            doc: String::new(),
            ty: None,
            builds_tree: false,
            alternatives: Vec::new(),
            levels: Vec::new(),
            greedy: Vec::new(),
            may_lose: false,
            lookahead: None,
            prefix_entry: false,
            span,
        }
    }

    /// Whether it gives its operators a precedence, by their tokens or by their alternatives.
    pub fn has_precedence(&self) -> bool {
        !self.levels.is_empty() || self.alternatives.iter().any(|it| it.precedence.is_some())
    }
}

/// How far a choice may read ahead. A greater value allows more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lookahead {
    /// This many tokens, of which the next is the first.
    Tokens(usize),
    Unbounded,
}

impl Lookahead {
    /// The largest `N` in `#[lookahead(N)]`.
    pub const MAX_TOKENS: usize = 16;
}

/// One precedence attribute.
#[derive(Clone, Debug)]
pub struct Level {
    pub fixity: Fixity,
    pub tokens: Vec<(TokenId, Span)>,
}

/// The precedence attribute of an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    pub fixity: Fixity,
    /// A higher level binds more tightly.
    pub level: u32,
}

/// Where an operator stands, and for one between operands, how it groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

/// An alternative, by its rule and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AltId {
    pub rule: RuleId,
    pub index: usize,
}

/// One way to match a rule.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Whether it starts with `!`. It then adds nothing to the language.
    pub recovery: bool,
    pub precedence: Option<Precedence>,
    pub items: Vec<Item>,
    pub action: Option<Action>,
    /// From its first item to its last, without the action unless there is nothing else.
    pub span: Span,
}

impl Alternative {
    /// An ordinary alternative with no action.
    pub fn new(items: Vec<Item>, span: Span) -> Self {
        Self { recovery: false, precedence: None, items, action: None, span }
    }
}

/// What must be known of an action to call it. It takes the bound items of its alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// Whether it is written `{? }`.
    pub fallible: bool,
    /// Whether `@name` binds the alternative's span.
    pub spanned: bool,
}

/// A part of an alternative.
#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    /// The name that it is bound to, without `r#`.
    pub binding: Option<String>,
    /// Whether it is an option or a repetition that, of two readings, prefers the one that stops.
    pub lazy: bool,
    pub span: Span,
}

impl Item {
    /// An item that is not bound.
    pub fn new(kind: ItemKind, span: Span) -> Self {
        Self { kind, binding: None, lazy: false, span }
    }

    /// The items directly inside this one.
    pub fn children(&self) -> Vec<&Item> {
        match &self.kind {
            ItemKind::Empty | ItemKind::Literal(_) | ItemKind::Token(_) | ItemKind::Rule(_) => {
                Vec::new()
            }
            ItemKind::OneOf(one_of) => one_of.except.iter().collect::<Vec<_>>(),
            ItemKind::Optional(item) => vec![item],
            ItemKind::Repeat(repeat) => {
                let separator = repeat.separator.as_ref().map(|separator| &separator.item);
                std::iter::once(&repeat.item).chain(separator).collect::<Vec<_>>()
            }
            ItemKind::Group(alternatives) => {
                alternatives.iter().flat_map(|a| &a.items).collect::<Vec<_>>()
            }
        }
    }

    /// The same, to be changed.
    pub fn children_mut(&mut self) -> Vec<&mut Item> {
        match &mut self.kind {
            ItemKind::Empty | ItemKind::Literal(_) | ItemKind::Token(_) | ItemKind::Rule(_) => {
                Vec::new()
            }
            ItemKind::OneOf(one_of) => one_of.except.iter_mut().collect::<Vec<_>>(),
            ItemKind::Optional(item) => vec![item],
            ItemKind::Repeat(repeat) => {
                let separator = repeat.separator.as_mut().map(|separator| &mut separator.item);
                std::iter::once(&mut repeat.item).chain(separator).collect::<Vec<_>>()
            }
            ItemKind::Group(alternatives) => {
                alternatives.iter_mut().flat_map(|a| &mut a.items).collect::<Vec<_>>()
            }
        }
    }

    /// Calls `visit` on this item and on all inside it, outer ones first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Item)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }
}

/// The forms of an item. The readers limit how deep they nest, so code may recurse over them.
#[derive(Clone, Debug)]
pub enum ItemKind {
    /// `()`.
    Empty,
    /// A token written as a literal, which an alternative with no action leaves out of its value.
    /// `$` is the literal [`TokenId::END`].
    Literal(TokenId),
    /// A token written by its name. It also matches its soft keywords.
    Token(TokenId),
    OneOf(Box<OneOf>),
    Rule(RuleId),
    Optional(Box<Item>),
    Repeat(Box<Repeat>),
    /// Its alternatives have no action and no `!`.
    Group(Vec<Alternative>),
}

/// `x*`, `x+`, `x ** s` or `x ++ s`.
#[derive(Clone, Debug)]
pub struct Repeat {
    pub item: Item,
    pub at_least_one: bool,
    pub separator: Option<Separator>,
}

/// What stands between repeated items.
#[derive(Clone, Debug)]
pub struct Separator {
    pub item: Item,
    /// Whether one may follow the last item.
    pub trailing: bool,
}
