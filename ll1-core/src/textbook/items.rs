//! From the symbols of a definition to its alternatives, with EBNF's brackets if they are wanted.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::characters::Pending;
use super::ebnf_hint::Style;
use super::lex::Kind;
use super::log::Log;
use super::split::Piece;
use super::{MAX_NESTING, MAX_SYMBOLS, Options, classes, codes, epsilon};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Alternative, Grammar, Item, ItemKind, Pattern, Repeat, Token, TokenId};

pub(super) struct Items<'a> {
    pub(super) grammar: Grammar,
    pub(super) options: &'a Options,
    pub(super) log: &'a mut Log,
    pub(super) tokens: HashMap<Rc<str>, TokenId>,
    pub(super) style: Style,
    pub(super) pending: BTreeMap<Span, Pending>,
    /// How many items have been made by counts such as `3 * x`.
    pub(super) copies: usize,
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
        let commas = self.options.ebnf && (iso || self.style.has_commas);
        let mut cursor = Cursor { rest: pieces, last: arrow, commas };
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
                    self.term(piece, cursor, depth, &mut items)?;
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

    /// Reads an item, or one of ISO's forms `3 * x`, `x - y` and `{ x }-`.
    fn term(
        &mut self,
        piece: &Piece,
        cursor: &mut Cursor,
        depth: usize,
        items: &mut Vec<Item>,
    ) -> Result<(), Box<Diagnostic>> {
        let is_strict = self.options.ebnf && self.style.quotes;
        if is_strict
            && piece.is("-")
            && let Some(left) = items.last_mut()
        {
            let right = cursor.rest.first().filter(|it| it.is_operand() || it.is_one_of("([{"));
            let is_meant = |right: &&Piece| {
                let excepts_text =
                    matches!(left.kind, ItemKind::Rule(_)) && right.kind == Kind::Quoted;
                cursor.commas
                    || self.style.has_exceptions
                    || excepts_text && self.style.quotes_words
            };
            if let Some(right) = right.filter(is_meant) {
                cursor.take_if(|_| true);
                let right = self.whole_item(right, cursor, depth)?;
                let left = std::mem::replace(left, Item::new(ItemKind::Empty, piece.span));
                self.pending.insert(piece.span, Pending::Exception(Box::new([left, right])));
                return Ok(());
            }
            if cursor.commas
                && let ItemKind::Repeat(repeat) = &mut left.kind
            {
                repeat.at_least_one = true;
                return Ok(());
            }
            self.log.once(
                Diagnostic::new(codes::MAYBE_NOTATION, piece.span, "`-` was read as a terminal")
                    .help("if it is an exception, write out the alternatives that remain; quotes confirm a terminal"),
            );
        } else if is_strict
            && cursor.commas
            && piece.is_number()
            && let [star, first, ..] = cursor.rest
            && star.is("*")
        {
            (cursor.rest, cursor.last) = (&cursor.rest[2..], first.span);
            let item = self.whole_item(first, cursor, depth)?;
            let count: usize = piece.text.parse().unwrap_or(usize::MAX);
            item.walk(&mut |_| self.copies = self.copies.saturating_add(count));
            if self.copies > MAX_SYMBOLS {
                let message = format!("the grammar has more than {MAX_SYMBOLS} symbols");
                return Err(Diagnostic::new(codes::TOO_LARGE, piece.span, message).into());
            }
            items.extend(std::iter::repeat_n(item, count));
            return Ok(());
        }
        self.item(piece, cursor, depth, items)
    }

    /// Reads what starts with `piece` as one item.
    fn whole_item(
        &mut self,
        piece: &Piece,
        cursor: &mut Cursor,
        depth: usize,
    ) -> Result<Item, Box<Diagnostic>> {
        let mut items = Vec::new();
        self.item(piece, cursor, depth, &mut items)?;
        let span = piece.span.to(cursor.last);
        Ok(group(vec![Alternative::new(items, span)], span))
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
            let symbol = match piece.kind {
                Kind::Class => self.class(piece)?,
                _ => self.symbol(piece),
            };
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
        let is_needless = opener == "(" && inside.len() == 1 && !self.has_suffix(cursor);
        let is_group = self.style.quotes_brackets || cursor.commas && self.style.quotes;
        if is_needless && !is_group && self.style.quotes_words && inside[0].items.len() > 1 {
            self.log.once(
                Diagnostic::new(
                    codes::MAYBE_TERMINAL,
                    span,
                    "these brackets were read as a group, since other terminals have quotes",
                )
                .help("write `'('` and `')'` for terminals, or leave the brackets out"),
            );
        } else if is_needless && !is_group {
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
        let group = group(inside, span);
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
        let has_sign = self.options.ebnf
            && cursor.rest.first().is_some_and(is_suffix)
            && !cursor.rest.get(1).is_some_and(is_operand);
        has_sign || cursor.rest.first().is_some_and(|it| it.kind == Kind::Optional)
    }

    fn suffixed(&mut self, item: Item, cursor: &mut Cursor) -> Item {
        let wanted = self.has_suffix(cursor);
        let Some(suffix) = cursor.take_if(|_| wanted) else { return item };
        let span = item.span.to(suffix.span);
        match suffix.is("?") || suffix.kind == Kind::Optional {
            true => Item::new(ItemKind::Optional(Box::new(item)), span),
            false => repeat(item, suffix.is("+"), span),
        }
    }

    fn class(&mut self, piece: &Piece) -> Result<Item, Box<Diagnostic>> {
        let characters = classes::characters(&piece.text).ok_or_else(|| {
            Diagnostic::new(
                codes::NOT_UNDERSTOOD,
                piece.span,
                "this character class has an escape that ll1 does not know",
            )
            .help("write its characters as ranges, such as `[a-z#xE0-#xFF]`")
        })?;
        self.pending.insert(piece.span, Pending::Class(characters));
        Ok(Item::new(ItemKind::Empty, piece.span))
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

fn group(mut alternatives: Vec<Alternative>, span: Span) -> Item {
    match &mut alternatives[..] {
        [only] if only.items.len() == 1 => only.items.remove(0),
        _ => Item::new(ItemKind::Group(alternatives), span),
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
