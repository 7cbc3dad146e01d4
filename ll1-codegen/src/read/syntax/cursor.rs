//! A position among token trees, and the steps that every parsing function takes from it.

use ll1_core::grammar::Pattern;
use ll1_core::{Diagnostic, Span};
use proc_macro2::{Delimiter, Spacing, TokenTree};
use syn::Lit;

use crate::read::ast::Name;
use crate::read::codes;
use crate::read::report::Fallible;
use crate::read::rust::unraw;
use crate::read::trees::{Tree, brackets};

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

    /// Whether this punctuation is next, with no space after its first sign.
    pub(super) fn at_joined(&self, punctuation: &str) -> bool {
        let is_joint = |tree: &Tree| matches!(&tree.token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
        self.at(punctuation) && self.is(is_joint)
    }

    pub(super) fn at_word(&self, word: &str) -> bool {
        self.is(|tree| tree.is_word(word))
    }

    pub(super) fn at_group(&self, delimiter: Delimiter) -> bool {
        self.is(|tree| tree.delimiter() == Some(delimiter))
    }

    /// Whether an outer attribute is next.
    pub(super) fn at_attribute(&self) -> bool {
        self.at("#") && self.ahead(1).at_group(Delimiter::Bracket)
    }

    pub(super) fn past_attributes(mut self) -> Self {
        while self.at_attribute() {
            self.advance(2);
        }
        self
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
        Some(Self { rest: &tree.children, last: tree.brackets()[0].1, parent: Some(tree) })
    }

    pub(super) fn expect_group(&mut self, delimiter: Delimiter) -> Fallible<Self> {
        let opener = format!("`{}`", brackets(delimiter).0);
        self.eat_group(delimiter).ok_or_else(|| self.expected(&opener))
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
    pub(super) fn literal(&mut self, what: &str) -> Fallible<Lit> {
        let Some(Tree { token: TokenTree::Literal(literal), .. }) = self.rest.first() else {
            return Err(self.expected(what));
        };
        self.advance(1);
        Ok(Lit::new(literal.clone()))
    }

    /// Takes a string or a character, which is a literal, or a raw string, which is a regex.
    pub(super) fn pattern(&mut self, what: &str) -> Fallible<Pattern> {
        let is_raw = self.is(Tree::is_raw_string);
        let (message, help) = match self.literal(what)? {
            Lit::Int(_) | Lit::Float(_) => ("a number is not a token", "put it in quotes"),
            Lit::Byte(_) | Lit::ByteStr(_) | Lit::CStr(_) => (
                "a token is written without a prefix",
                r#"drop it; with `#![input(bytes)]`, a regex such as `r"\xFF"` matches any byte"#,
            ),
            literal if !literal.suffix().is_empty() => {
                ("a name touches the end of this literal", "put a space after the closing quote")
            }
            Lit::Str(text) if is_raw => {
                return Ok(Pattern::Regex(text.value().replace("\r\n", "\n")));
            }
            Lit::Str(text) => return Ok(Pattern::Literal(text.value())),
            Lit::Char(letter) => return Ok(Pattern::Literal(letter.value().into())),
            _ => ("this literal is not valid Rust", "a regex is a raw string, as in `r\"\\d\"`"),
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
        let quoted = |(text, span): (&str, Span)| (format!("`{text}`"), span);
        let Some(tree) = self.rest.first() else {
            let end = || ("the end of the grammar".to_owned(), self.last);
            return self.parent.map_or_else(end, |parent| quoted(parent.brackets()[1]));
        };
        let mut operators = ["::=", "=>", "->", ":=", "<-", "::", ".."].into_iter();
        match (&tree.token, operators.find(|operator| self.at(operator))) {
            (TokenTree::Group(_), _) => quoted(tree.brackets()[0]),
            (TokenTree::Literal(_), _) => ("a literal".to_owned(), tree.span),
            (TokenTree::Punct(first), Some(operator)) if first.spacing() == Spacing::Joint => {
                quoted((operator, tree.span.to(self.ahead(operator.len()).last)))
            }
            (token, _) => quoted((&token.to_string(), tree.span)),
        }
    }
}
