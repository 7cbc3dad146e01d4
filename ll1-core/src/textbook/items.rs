//! From the symbols of a definition to its alternatives, with EBNF's brackets if they are wanted.

use std::collections::HashMap;
use std::rc::Rc;

use super::lex::Kind;
use super::log::Log;
use super::split::Piece;
use super::{MAX_NESTING, Options, codes, epsilon};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Alternative, Grammar, Item, ItemKind, Pattern, Repeat, Token, TokenId};

pub(super) struct Items<'a> {
    pub(super) grammar: Grammar,
    pub(super) options: &'a Options,
    pub(super) log: &'a mut Log,
    pub(super) tokens: HashMap<Rc<str>, TokenId>,
}

/// What is left of a definition.
struct Cursor<'a> {
    rest: &'a [Piece],
    /// The last thing read, which is where an alternative with nothing in it is said to be.
    last: Span,
    /// Whether commas separate items, as in ISO EBNF.
    commas: bool,
}

impl<'a> Cursor<'a> {
    fn take_if(&mut self, wanted: impl Fn(&Piece) -> bool) -> Option<&'a Piece> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| wanted(first))?;
        (self.rest, self.last) = (rest, first.span);
        Some(first)
    }
}

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

impl Items<'_> {
    pub(super) fn definition(
        &mut self,
        arrow: Span,
        pieces: &[Piece],
        iso: bool,
    ) -> Vec<Alternative> {
        let mut cursor = Cursor { rest: pieces, last: arrow, commas: iso && self.options.ebnf };
        let read =
            self.alternatives(&mut cursor, 0).and_then(|alternatives| match cursor.rest.first() {
                Some(closer) => Err(unmatched(closer)),
                None => Ok(alternatives),
            });
        read.map_err(|error| self.log.report(*error)).unwrap_or_default()
    }

    fn ends_alternative(&self, piece: &Piece) -> bool {
        piece.kind == Kind::Bar
            || self.options.ebnf && BRACKETS.iter().any(|(_, closer)| piece.is(closer))
    }

    fn alternatives(
        &mut self,
        cursor: &mut Cursor,
        depth: usize,
    ) -> Result<Vec<Alternative>, Box<Diagnostic>> {
        let mut alternatives = Vec::new();
        loop {
            let (before, mut items) = (cursor.last, Vec::new());
            let first = cursor.rest.first().filter(|it| !self.ends_alternative(it));
            let alone = cursor.rest.get(1).is_none_or(|it| self.ends_alternative(it));
            while let Some(piece) = cursor.take_if(|it| !self.ends_alternative(it)) {
                let is_comma = cursor.commas && piece.is(",") && !items.is_empty();
                let is_left_out = is_comma
                    || piece.rule.is_none()
                        && epsilon::is_empty(piece, alone, &self.options.epsilons, self.log);
                if !is_left_out {
                    self.item(piece, cursor, depth, &mut items)?;
                }
            }
            if first.is_none() {
                self.log.epsilon("");
            }
            let span = first.map_or(before, |first| first.span.to(cursor.last));
            items.shrink_to_fit();
            alternatives.push(Alternative::new(items, span));
            if cursor.take_if(|it| it.kind == Kind::Bar).is_none() {
                return Ok(alternatives);
            }
        }
    }

    fn item(
        &mut self,
        piece: &Piece,
        cursor: &mut Cursor,
        depth: usize,
        items: &mut Vec<Item>,
    ) -> Result<(), Box<Diagnostic>> {
        let bracket = BRACKETS.iter().find(|(opener, _)| self.options.ebnf && piece.is(opener));
        let Some(&(opener, closer)) = bracket else {
            let symbol = self.symbol(piece);
            items.push(self.suffixed(symbol, cursor));
            return Ok(());
        };
        if depth == MAX_NESTING {
            let message = format!("brackets are nested more than {MAX_NESTING} deep");
            return Err(Diagnostic::new(codes::TOO_LARGE, piece.span, message).into());
        }
        let mut inside = self.alternatives(cursor, depth + 1)?;
        let close = cursor.take_if(|it| it.is(closer)).ok_or_else(|| unmatched(piece))?;
        let span = piece.span.to(close.span);
        if opener == "(" && inside.len() == 1 && !self.has_suffix(cursor) {
            self.log.once(
                Diagnostic::new(
                    codes::MAYBE_NOTATION,
                    span,
                    "these brackets would group nothing, and were read as terminals",
                )
                .help("write `'('` and `')'` for terminals, or leave the brackets out"),
            );
            items.push(self.symbol(piece));
            items.append(&mut inside[0].items);
            items.push(self.symbol(close));
            return Ok(());
        }
        let group = match &mut inside[..] {
            [only] if only.items.len() == 1 => only.items.remove(0),
            _ => Item::new(ItemKind::Group(inside), span),
        };
        // Wirth writes one or more as `{ x }+`.
        let item = match opener {
            "{" if self.has_suffix(cursor) => group,
            "{" => repeat(group, false, span),
            "[" => Item::new(ItemKind::Optional(Box::new(group)), span),
            _ => group,
        };
        items.push(self.suffixed(item, cursor));
        Ok(())
    }

    /// A `*` with a space before it, or a symbol right after it, is a terminal.
    fn has_suffix(&self, cursor: &Cursor) -> bool {
        let is_operand = |it: &Piece| it.glued && it.kind == Kind::Word;
        let is_suffix = |it: &Piece| it.glued && (it.is("*") || it.is("+") || it.is("?"));
        self.options.ebnf
            && cursor.rest.first().is_some_and(is_suffix)
            && !cursor.rest.get(1).is_some_and(is_operand)
    }

    fn suffixed(&mut self, item: Item, cursor: &mut Cursor) -> Item {
        let wanted = self.has_suffix(cursor);
        let Some(suffix) = cursor.take_if(|_| wanted) else { return item };
        let span = item.span.to(suffix.span);
        match suffix.is("?") {
            true => Item::new(ItemKind::Optional(Box::new(item)), span),
            false => repeat(item, suffix.is("+"), span),
        }
    }

    fn symbol(&mut self, piece: &Piece) -> Item {
        let kind = match (piece.rule, self.tokens.get(&piece.text)) {
            (Some(rule), _) => ItemKind::Rule(rule),
            (None, Some(&token)) => ItemKind::Literal(token),
            (None, None) => {
                let pattern = Pattern::Literal(piece.text.to_string());
                let token = self.grammar.tokens.push(Token::new(&*piece.text, pattern, piece.span));
                self.tokens.insert(piece.text.clone(), token);
                ItemKind::Literal(token)
            }
        };
        Item::new(kind, piece.span)
    }
}

fn repeat(item: Item, at_least_one: bool, span: Span) -> Item {
    Item::new(ItemKind::Repeat(Box::new(Repeat { item, at_least_one, separator: None })), span)
}

fn unmatched(bracket: &Piece) -> Box<Diagnostic> {
    let text = &bracket.text;
    Diagnostic::new(codes::UNCLOSED, bracket.span, format!("this `{text}` has no partner"))
        .help(format!("in EBNF a bracket that is a terminal needs quotes: `'{text}'`"))
        .into()
}
