//! Rust tokens, each with its place in the grammar.
//!
//! In goes a token stream. Out come trees that nest at most [`MAX_NESTING`] deep, so that later
//! stages may recurse over them, and without the invisible groups that `macro_rules!` puts round
//! its arguments. A bracket keeps its original group, and an action is passed on as that.

use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::read::codes;
use crate::read::limits::MAX_NESTING;
use crate::read::report::Fallible;
use crate::read::rust::regroup;

/// A Rust token, or brackets with what they hold.
pub(crate) struct Tree {
    pub(crate) token: TokenTree,
    pub(crate) span: Span,
    pub(crate) children: Vec<Tree>,
    /// The invisible groups that start here, innermost first, and how many trees each holds.
    opens: Vec<(Group, usize)>,
}

impl Tree {
    fn new(span: Span, token: TokenTree, children: Vec<Tree>) -> Self {
        Self { token, span, children, opens: Vec::new() }
    }

    pub(crate) fn punct(&self) -> Option<char> {
        match &self.token {
            TokenTree::Punct(punct) => Some(punct.as_char()),
            _ => None,
        }
    }

    pub(crate) fn is_name(&self) -> bool {
        matches!(self.token, TokenTree::Ident(_))
    }

    pub(crate) fn is_word(&self, word: &str) -> bool {
        matches!(&self.token, TokenTree::Ident(ident) if ident == word)
    }

    pub(crate) fn is_literal(&self) -> bool {
        matches!(self.token, TokenTree::Literal(_))
    }

    pub(crate) fn delimiter(&self) -> Option<Delimiter> {
        match &self.token {
            TokenTree::Group(group) => Some(group.delimiter()),
            _ => None,
        }
    }

    pub(crate) fn is_raw_string(&self) -> bool {
        self.is_literal() && self.token.to_string().starts_with('r')
    }

    /// The opening and the closing bracket of a group, each with its place.
    pub(crate) fn brackets(&self) -> [(&'static str, Span); 2] {
        let (open, close) = brackets(self.delimiter().unwrap_or(Delimiter::None));
        let (range, at) = (self.span.range(), |at| Span::new(self.span.file(), at..at + 1));
        [(open, at(range.start)), (close, at(range.end.saturating_sub(1)))]
    }

    /// How many tokens this is.
    pub(crate) fn size(&self) -> usize {
        1 + self.children.iter().map(Self::size).sum::<usize>()
    }
}

pub(crate) fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Bracket => ("[", "]"),
        _ => ("{", "}"),
    }
}

/// What the numbers in a span are.
pub(crate) enum Places<'a> {
    /// Bytes of a file.
    Bytes(FileId),
    /// Positions in this list of a macro's tokens.
    Listed(&'a mut Vec<proc_macro2::Span>),
}

impl Places<'_> {
    fn of(&mut self, span: proc_macro2::Span) -> Span {
        match self {
            Self::Bytes(file) => Span::new(*file, span.byte_range()),
            Self::Listed(spans) => {
                spans.push(span);
                (spans.len() - 1..spans.len()).into()
            }
        }
    }
}

/// The trees of `tokens`, which stand inside `depth` brackets.
pub(crate) fn place(
    tokens: TokenStream,
    places: &mut Places<'_>,
    depth: usize,
) -> Fallible<Vec<Tree>> {
    let mut trees = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = &token else {
            trees.push(Tree::new(places.of(token.span()), token, Vec::new()));
            continue;
        };
        let open = places.of(group.span_open());
        if depth == MAX_NESTING {
            return Err(too_deep(open));
        }
        let mut children = place(group.stream(), places, depth + 1)?;
        if group.delimiter() == Delimiter::None {
            let count = children.len();
            if let Some(first) = children.first_mut() {
                first.opens.push((group.clone(), count));
            }
            trees.extend(children);
        } else {
            trees.push(Tree::new(open.to(places.of(group.span_close())), token, children));
        }
    }
    Ok(trees)
}

/// The Rust that `trees` are, in which each argument of `macro_rules!` is still one operand.
pub(crate) fn stream(mut trees: &[Tree]) -> TokenStream {
    let mut tokens = Vec::new();
    while let Some(first) = trees.first() {
        let (token, count) = match first.opens.iter().rfind(|it| it.1 <= trees.len()) {
            Some((group, count)) => (group.clone().into(), *count),
            None => (first.token.clone(), 1),
        };
        tokens.push(token);
        trees = &trees[count..];
    }
    regroup(&tokens)
}

/// The error for a bracket or an item that passes [`MAX_NESTING`].
pub(crate) fn too_deep(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(codes::TOO_LARGE, span, format!("this nests more than {MAX_NESTING} deep"))
        .help("move a part of it into a rule, a type alias or a function of its own")
        .into()
}
