//! Turns written items into those of the grammar model, with arguments in place of parameters.

use ll1_core::grammar::{Action, Alternative, Item, ItemKind, Repeat, Separator, TokenId};
use ll1_core::{Diagnostic, Span};

use super::{Expander, Use, grows, one_of};
use crate::read::ast;
use crate::read::check::Symbol;
use crate::read::codes;
use crate::read::limits::{MAX_ITEMS, MAX_NESTING};
use crate::read::report::Fallible;

impl Expander<'_> {
    pub(super) fn alternative(
        &mut self,
        written: &ast::Alternative,
        using: &Use<'_>,
    ) -> Fallible<Alternative> {
        self.spend(1, written.span)?;
        let items = written.items.iter().map(|item| self.item(item, using));
        let items = items.collect::<Fallible<_>>()?;
        let action = written.action.as_ref().map(|action| Action {
            fallible: action.fallible,
            spanned: action.span_name.is_some(),
        });
        let precedence = written.precedence.map(|it| it.0);
        Ok(Alternative {
            recovery: written.recovery,
            precedence,
            items,
            action,
            span: written.span,
        })
    }

    fn item(&mut self, written: &ast::Item, using: &Use<'_>) -> Fallible<Item> {
        self.spend(1, written.span)?;
        let kind = match &written.kind {
            ast::ItemKind::Empty => ItemKind::Empty,
            ast::ItemKind::End => ItemKind::Literal(TokenId::END),
            ast::ItemKind::Literal(text) => ItemKind::Literal(self.scope.literal(text)[0]),
            ast::ItemKind::Name(name, arguments) => {
                self.name(name, arguments, written.span, using)?
            }
            ast::ItemKind::Any => one_of::any(),
            ast::ItemKind::Except(base, others) => {
                let base = self.item(base, using)?;
                let others = others.iter().map(|other| self.item(other, using));
                one_of::except(base, others.collect::<Fallible<_>>()?)?
            }
            ast::ItemKind::Optional(item) => ItemKind::Optional(Box::new(self.item(item, using)?)),
            &ast::ItemKind::Repeat { ref item, at_least_one, ref separator, trailing } => {
                let item = self.item(item, using)?;
                let separator =
                    separator.as_ref().map(|item| self.item(item, using)).transpose()?;
                let separator = separator.map(|item| Separator { item, trailing });
                ItemKind::Repeat(Box::new(Repeat { item, at_least_one, separator }))
            }
            ast::ItemKind::Group(alternatives) => {
                let alternatives = alternatives.iter().map(|it| self.alternative(it, using));
                ItemKind::Group(alternatives.collect::<Fallible<_>>()?)
            }
        };
        let binding = written.binding.as_ref().map(|binding| binding.name.text.clone());
        Ok(Item { kind, binding, lazy: written.lazy, span: written.span })
    }

    fn name(
        &mut self,
        name: &ast::Name,
        arguments: &[ast::Item],
        span: Span,
        using: &Use<'_>,
    ) -> Fallible<ItemKind> {
        if let Some(argument) = using.argument(&name.text) {
            let mut size = 0;
            argument.walk(&mut |_| size += 1);
            self.spend(size, span)?;
            return Ok(argument.kind.clone());
        }
        let index = match self.scope.symbol(&name.text).expect("checking resolved every name") {
            Symbol::Token(token) => return Ok(ItemKind::Token(token)),
            Symbol::Rule(index) => index,
        };
        let arguments = arguments.iter().map(|argument| self.item(argument, using));
        let arguments = arguments.collect::<Fallible<Vec<_>>>()?;
        if arguments.iter().any(|argument| height(argument) > MAX_NESTING) {
            return Err(grows(span, format!("an argument nests more than {MAX_NESTING} deep")));
        }
        Ok(ItemKind::Rule(self.rule(&self.file.rules[index], arguments, span)?))
    }

    /// The token that an item of an attribute names.
    pub(super) fn token(&self, item: &ast::Item) -> Option<TokenId> {
        match &item.kind {
            ast::ItemKind::Literal(text) => self.scope.literal(text).first().copied(),
            ast::ItemKind::Name(name, _) => match self.scope.symbol(&name.text)? {
                Symbol::Token(token) => Some(token),
                Symbol::Rule(_) => None,
            },
            _ => None,
        }
    }

    /// Counts items against the limit.
    pub(super) fn spend(&mut self, items: usize, span: Span) -> Fallible<()> {
        self.items += items;
        if self.items <= MAX_ITEMS {
            return Ok(());
        }
        let message = format!("the grammar has more than {MAX_ITEMS} items");
        let error =
            Diagnostic::new(codes::TOO_LARGE, span, message).here("the count is reached here");
        Err(error.note("a rule with parameters counts once for each different use").into())
    }
}

fn height(item: &Item) -> usize {
    item.children().into_iter().map(|child| 1 + height(child)).max().unwrap_or(0)
}
