//! A grammar in the terms of the grammar language, which each reader makes of its own notation.
//!
//! Every part has the span of what it was made from. Names are identifiers of the grammar language
//! already, but are not resolved: ll1's own reader does that, when it reads the draft's text.

use ll1_core::grammar::Fixity;
use ll1_core::{Diagnostic, Span};

use crate::regex::Regex;

const MANY_RULES: usize = 300;

/// What a reader gives.
#[derive(Debug, Default)]
pub(crate) struct Draft {
    /// Whether the input is bytes and not text.
    pub(crate) bytes: bool,
    /// Whether every literal matches in either case.
    pub(crate) ignore_case: bool,
    /// In the order in which they are to be written.
    pub(crate) statements: Vec<Statement>,
    /// The source's comments. Each is written before the first part that starts after it.
    pub(crate) comments: Vec<Comment>,
    /// What was dropped or changed. Each is also written as a comment, at its place.
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct Comment {
    /// Without the signs that open and close it. It may have several lines.
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Statement {
    Rule(Rule),
    Token(Token),
    Fragment(Name, Regex),
    /// It holds tokens and fragments.
    Mode(Name, Vec<Statement>),
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) name: Name,
    /// Whether a parse may start here. `--start` overrules it.
    pub(crate) is_entry: bool,
    pub(crate) alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    /// Only an alternative of a rule that starts or ends with that rule may have one.
    pub(crate) precedence: Option<Precedence>,
    pub(crate) items: Vec<Item>,
    pub(crate) span: Span,
}

/// How an operator groups, and how tightly it binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    pub(crate) fixity: Fixity,
    /// A higher level binds more tightly. The least is 1.
    pub(crate) level: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    /// The name of its field in a typed view of the tree.
    pub(crate) field: Option<String>,
    pub(crate) kind: ItemKind,
    pub(crate) span: Span,
}

/// The readers limit how deep items nest, so code may recurse over them.
#[derive(Clone, Debug)]
pub(crate) enum ItemKind {
    Literal(String),
    /// A rule or a token.
    Name(String),
    /// Any one token but these.
    AnyBut(Vec<Item>),
    /// The end of the input.
    End,
    Optional(Box<Item>),
    ZeroOrMore(Box<Item>),
    OneOrMore(Box<Item>),
    /// One of the three above, which takes as little as it can.
    Lazy(Box<Item>),
    Group(Vec<Alternative>),
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) role: Role,
    pub(crate) name: Option<String>,
    pub(crate) pattern: Pattern,
    pub(crate) ignore_case: bool,
    /// Its name in messages.
    pub(crate) label: Option<String>,
    /// The token that the parser sees in its place.
    pub(crate) seen_as: Option<String>,
    /// They are made in this order.
    pub(crate) changes: Vec<ModeChange>,
    /// Its name, or else its pattern.
    pub(crate) span: Span,
}

/// What becomes of the text that a pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Token,
    Skip,
    /// It is the start of the next token or skip.
    More,
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    /// Only other tokens are seen as this one.
    None,
    Literal(String),
    Regex(Regex),
    /// From an opener to the closer that matches it.
    Nested(String, String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ModeChange {
    Push(String),
    Pop,
    Replace(String),
}

impl Statement {
    /// Where it starts.
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Rule(Rule { name, .. }) | Self::Fragment(name, _) | Self::Mode(name, _) => {
                name.span
            }
            Self::Token(token) => token.span,
        }
    }
}

impl Rule {
    /// If some operators have a precedence, gives the lowest to those that have none.
    pub(crate) fn complete_precedence(&mut self) {
        if self.alternatives.iter().all(|it| it.precedence.is_none()) {
            return;
        }
        let is_operand =
            |it: &Item| matches!(&it.kind, ItemKind::Name(name) if *name == self.name.text);
        for alternative in self.alternatives.iter_mut().filter(|it| it.precedence.is_none()) {
            let [first, .., last] = &alternative.items[..] else { continue };
            let fixity = match (is_operand(first), is_operand(last)) {
                (true, true) => Fixity::Right,
                (true, false) => Fixity::Postfix,
                (false, true) => Fixity::Prefix,
                (false, false) => continue,
            };
            alternative.precedence = Some(Precedence { fixity, level: 0 });
        }
    }
}

impl Alternative {
    pub(crate) fn new(items: Vec<Item>, span: Span) -> Self {
        Self { precedence: None, items, span }
    }
}

impl Item {
    pub(crate) fn new(kind: ItemKind, span: Span) -> Self {
        Self { field: None, kind, span }
    }

    /// Calls `visit` on this item and on all inside it, outer ones first.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Item)) {
        visit(self);
        match &self.kind {
            ItemKind::Literal(_) | ItemKind::Name(_) | ItemKind::End => {}
            ItemKind::AnyBut(items) => items.iter().for_each(|it| it.walk(visit)),
            ItemKind::Optional(it)
            | ItemKind::ZeroOrMore(it)
            | ItemKind::OneOrMore(it)
            | ItemKind::Lazy(it) => {
                it.walk(visit);
            }
            ItemKind::Group(all) => {
                all.iter().flat_map(|it| &it.items).for_each(|it| it.walk(visit))
            }
        }
    }
}

impl Token {
    /// A token or a skip with no attributes.
    pub(crate) fn new(role: Role, name: Option<String>, pattern: Pattern, span: Span) -> Self {
        let (label, seen_as, changes) = (None, None, Vec::new());
        Self { role, name, pattern, ignore_case: false, label, seen_as, changes, span }
    }
}

impl Draft {
    /// Whether its parser is better a table, since rustc would take minutes over recursive descent.
    pub(crate) fn is_large(&self) -> bool {
        self.statements.iter().filter(|it| matches!(it, Statement::Rule(_))).count() > MANY_RULES
    }

    pub(crate) fn rules_mut(&mut self) -> impl Iterator<Item = &mut Rule> {
        self.statements.iter_mut().filter_map(|statement| match statement {
            Statement::Rule(rule) => Some(rule),
            _ => None,
        })
    }
}
