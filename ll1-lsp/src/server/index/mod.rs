//! What one file declares and mentions, and what each stretch of its text is.
//!
//! In goes any text. If it has syntax errors, each statement is parsed alone, so that the one that is
//! being typed cannot hide the others. Names are not resolved, since other files may define them.

mod build;

use std::ops::Range;

use ll1_codegen::cli;

use crate::syntax;

#[derive(Default)]
pub(super) struct Index {
    pub(super) declarations: Vec<Declaration>,
    /// In written order.
    pub(super) mentions: Vec<Mention>,
    /// Each `include`: its string, and the path that it spells.
    pub(super) includes: Vec<(Range<usize>, String)>,
    /// In written order, and none overlaps another.
    pub(super) colours: Vec<(Range<usize>, Colour)>,
    /// The stretches of Rust code.
    pub(super) rust: Vec<Range<usize>>,
}

/// A statement that declares something, or one token of an `extern`.
pub(super) struct Declaration {
    pub(super) role: Role,
    /// Without `r#`. A token with no name is called by its pattern.
    pub(super) name: String,
    pub(super) name_range: Range<usize>,
    /// All of it, attributes included.
    pub(super) range: Range<usize>,
    /// What follows the attributes: up to the `=` of a rule or the `{` of a mode, and all of a token.
    pub(super) head: Range<usize>,
    /// The name of each attribute, and all of it.
    pub(super) attributes: Vec<(String, Range<usize>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Rule,
    Token,
    /// A `skip` or a `more`, which no rule may name.
    Skip,
    Fragment,
    Mode,
}

/// A place where a symbol is defined or used.
#[derive(Clone)]
pub(super) struct Mention {
    pub(super) range: Range<usize>,
    pub(super) symbol: Symbol,
    pub(super) is_definition: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Symbol {
    pub(super) namespace: Namespace,
    /// A name without `r#`, or a literal without its quotes.
    pub(super) name: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Namespace {
    /// Rules, tokens and fragments.
    Names,
    Modes,
    Literals,
    /// The parameters of the rule whose statement starts at this byte.
    Parameters(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Colour {
    Keyword,
    Rule,
    Token,
    Parameter,
    Binding,
    Mode,
    Attribute,
    Type,
    String,
    Regex,
    Number,
    Operator,
    Comment,
}

impl Index {
    pub(super) fn new(text: &str) -> Self {
        let (mut index, tree) = (Self::default(), syntax::parse(text));
        let pieces = if tree.errors().is_empty() { Vec::new() } else { cli::pieces(text) };
        if pieces.len() <= 1 {
            build::add(&mut index, tree.root(), 0);
            return index;
        }
        for range in pieces.into_iter().map(|piece| piece.range()) {
            build::add(&mut index, syntax::parse(&text[range.clone()]).root(), range.start);
        }
        index
    }

    /// The mention that a cursor is in or, failing that, just after.
    pub(super) fn mention_at(&self, at: usize) -> Option<&Mention> {
        let next = self.mentions.partition_point(|it| it.range.start <= at);
        self.mentions[..next].last().filter(|it| at <= it.range.end)
    }

    /// The coloured stretch that holds this byte.
    pub(super) fn colour_at(&self, at: usize) -> Option<(Range<usize>, Colour)> {
        let next = self.colours.partition_point(|(range, _)| range.start <= at);
        self.colours[..next].last().filter(|(range, _)| at < range.end).cloned()
    }

    /// The innermost declaration that a cursor is in or just after.
    pub(super) fn declaration_at(&self, at: usize) -> Option<&Declaration> {
        self.declarations.iter().rfind(|it| it.range.start <= at && at <= it.range.end)
    }
}
