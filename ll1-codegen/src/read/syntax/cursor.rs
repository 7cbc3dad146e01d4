//! A position among token trees, and the steps that every parsing function takes from it.

use ll1_core::grammar::Pattern;
use ll1_core::{Diagnostic, Span};
use proc_macro2::{Delimiter, TokenTree};

use crate::read::ast::Name;
use crate::read::codes;
use crate::read::report::Fallible;
use crate::read::rust::{Literal, Quotes, unraw};
use crate::read::trees::Tree;

/// What is left of a file, or of the inside of brackets. Copying it is how to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    rest: &'t [Tree],
    /// The last token taken, or else the opening bracket.
    last: Span,
    /// The brackets that it is inside.
    parent: Option<&'t Tree>,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(trees: &'t [Tree]) -> Self {
        Self { rest: trees, last: Span::default(), parent: None }
    }

    pub(super) fn rest(&self) -> &'t [Tree] {
        self.rest
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// The span of the last token taken.
    pub(super) fn last(&self) -> Span {
        self.last
    }

    /// The span of the next token, or else of the last.
    pub(super) fn span(&self) -> Span {
        self.rest.first().map_or(self.last, |tree| tree.span)
    }

    /// The cursor `count` tokens on, or at the end.
    pub(super) fn ahead(mut self, count: usize) -> Self {
        self.advance(count);
        self
    }

    /// Takes `count` tokens, or as many as there are.
    pub(super) fn advance(&mut self, count: usize) -> &'t [Tree] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.last = taken.last().map_or(self.last, |tree| tree.span);
        self.rest = rest;
        taken
    }

    /// Whether the next token passes `test`.
    pub(super) fn is(&self, test: impl FnOnce(&Tree) -> bool) -> bool {
        self.rest.first().is_some_and(test)
    }

    /// Whether this punctuation is next. Spacing counts for nothing: Rust joins `>>` and `?*`,
    /// which are two operators here, and a macro may split `**`, which is one.
    pub(super) fn at(&self, punctuation: &str) -> bool {
        let mut next = self.rest.iter();
        punctuation.chars().all(|wanted| next.next().and_then(Tree::punct) == Some(wanted))
    }

    pub(super) fn at_word(&self, word: &str) -> bool {
        self.is(|tree| tree.is_word(word))
    }

    pub(super) fn at_group(&self, delimiter: Delimiter) -> bool {
        self.is(|tree| tree.delimiter() == Some(delimiter))
    }

    pub(super) fn eat(&mut self, punctuation: &str) -> bool {
        self.at(punctuation) && !self.advance(punctuation.len()).is_empty()
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && !self.advance(1).is_empty()
    }

    /// Takes brackets of this kind, and gives a cursor inside them.
    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let tree = self.rest.first().filter(|tree| tree.delimiter() == Some(delimiter))?;
        self.advance(1);
        let start = tree.span.range().start;
        Some(Self { rest: &tree.children, last: (start..start + 1).into(), parent: Some(tree) })
    }

    pub(super) fn expect(&mut self, punctuation: &str) -> Fallible<()> {
        if self.eat(punctuation) { Ok(()) } else { Err(self.expected(&format!("`{punctuation}`"))) }
    }

    /// Takes a name, which may be any identifier or keyword.
    pub(super) fn name(&mut self, what: &str) -> Fallible<Name> {
        let Some(Tree { token: TokenTree::Ident(ident), span, .. }) = self.rest.first() else {
            return Err(self.expected(what));
        };
        self.advance(1);
        Ok(Name { text: unraw(ident), ident: ident.clone(), span: *span })
    }

    /// Takes a Rust literal.
    pub(super) fn literal(&mut self, what: &str) -> Fallible<Literal> {
        let Some(Tree { token: TokenTree::Literal(literal), .. }) = self.rest.first() else {
            return Err(self.expected(what));
        };
        self.advance(1);
        Ok(Literal::new(literal))
    }

    /// Takes a string or a character, which is a literal, or a raw string, which is a regex.
    pub(super) fn pattern(&mut self, what: &str) -> Fallible<Pattern> {
        let (message, help) = match self.literal(what)? {
            Literal::Text { suffixed: true, .. } => {
                ("a name touches the end of this literal", "put a space after the closing quote")
            }
            Literal::Text { value, quotes: Quotes::Raw, .. } => return Ok(Pattern::Regex(value)),
            Literal::Text { value, .. } => return Ok(Pattern::Literal(value)),
            Literal::Prefixed => (
                "a token is written without a prefix",
                r#"drop it; with `#![input(bytes)]`, a regex such as `r"\xFF"` matches any byte"#,
            ),
            Literal::Number(_) => ("a number is not a token", "put it in quotes"),
            Literal::Invalid => {
                ("this literal is not valid Rust", "a regex is a raw string, as in `r\"\\d\"`")
            }
        };
        Err(Diagnostic::new(codes::BAD_LITERAL, self.last, message).help(help).into())
    }

    /// Takes elements with commas between them, and perhaps after them, up to the end.
    pub(super) fn list<T>(
        mut self,
        mut element: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut elements = Vec::new();
        while !self.is_done() {
            elements.push(element(&mut self)?);
            if !self.is_done() {
                self.expect(",")?;
            }
        }
        Ok(elements)
    }

    /// The error for finding the next token where `what` should be.
    pub(super) fn expected(&self, what: &str) -> Box<Diagnostic> {
        let (found, span) = self.found();
        Diagnostic::new(codes::SYNTAX, span, format!("expected {what}, found {found}")).into()
    }

    fn found(&self) -> (String, Span) {
        let brackets = |tree: &Tree| match tree.delimiter() {
            Some(Delimiter::Parenthesis) => ("`(`", "`)`"),
            Some(Delimiter::Bracket) => ("`[`", "`]`"),
            _ => ("`{`", "`}`"),
        };
        match (self.rest.first(), self.parent) {
            (None, None) => ("the end of the grammar".to_owned(), self.last),
            (None, Some(parent)) => {
                let end = parent.span.range().end;
                (brackets(parent).1.to_owned(), (end.saturating_sub(1)..end).into())
            }
            (Some(tree), _) if tree.delimiter().is_some() => {
                let start = tree.span.range().start;
                (brackets(tree).0.to_owned(), (start..start + 1).into())
            }
            (Some(tree), _) if tree.is_literal() => ("a literal".to_owned(), tree.span),
            (Some(tree), _) => {
                let mut operators = ["::=", "=>", "->", ":=", "<-", "::", ".."].into_iter();
                match operators.find(|operator| tree.is_joint() && self.at(operator)) {
                    Some(operator) => {
                        (format!("`{operator}`"), tree.span.to(self.ahead(operator.len()).last))
                    }
                    None => (format!("`{}`", tree.token), tree.span),
                }
            }
        }
    }
}
