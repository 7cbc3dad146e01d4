//! Lowers an item: a step for a symbol, a helper for a group, an option or a repetition.

use super::body::Body;
use super::{Lowering, nonterminal};
use crate::grammar::{Alternative, Item, ItemKind, Repeat, RuleId, TokenId, Type};
use crate::ids::Id;
use crate::productions::{
    Mark, NonterminalId, Operand, Origin, Productions, Purpose, Role, StepKind, Var,
};
use crate::token_set::TokenSet;

/// An item without its spans, so that items written alike are equal.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Empty,
    Literal(TokenId),
    Token(TokenId),
    OneOf(TokenSet),
    Rule(RuleId),
    Bound(String, Box<Shape>),
    Lazy(Box<Shape>),
    Optional(Box<Shape>),
    Repeat {
        parts: Vec<Shape>,
        at_least_one: bool,
        trailing: bool,
    },
    Group(Vec<Vec<Shape>>),
    /// The helper with this number among those of a repetition, with the list that it carries.
    Loop(Box<Shape>, usize, Type),
}

impl Shape {
    fn of(item: &Item) -> Self {
        let inner = |item: &Item| match &item.binding {
            Some(name) => Self::Bound(name.clone(), Box::new(Self::of(item))),
            None => Self::of(item),
        };
        let shape = match &item.kind {
            ItemKind::Empty => Self::Empty,
            ItemKind::Literal(token) => Self::Literal(*token),
            ItemKind::Token(token) => Self::Token(*token),
            ItemKind::OneOf(one_of) => Self::OneOf(one_of.tokens.clone()),
            ItemKind::Rule(rule) => Self::Rule(*rule),
            ItemKind::Optional(item) => Self::Optional(Box::new(inner(item))),
            ItemKind::Repeat(repeat) => Self::Repeat {
                parts: item.children().into_iter().map(inner).collect(),
                at_least_one: repeat.at_least_one,
                trailing: repeat.separator.as_ref().is_some_and(|it| it.trailing),
            },
            ItemKind::Group(all) => Self::Group(
                all.iter().map(|it| it.items.iter().map(inner).collect::<Vec<_>>()).collect(),
            ),
        };
        if item.lazy { Self::Lazy(Box::new(shape)) } else { shape }
    }
}

impl Lowering<'_> {
    /// Appends an item to `body`, and gives its value if that is `wanted`.
    pub(super) fn item(&mut self, body: &mut Body, item: &Item, wanted: bool) -> Operand {
        let read = |this: &mut Self, body: &mut Body| this.unbound(body, item, wanted);
        self.field(body, item, Body::here, read).filter(|_| wanted)
    }

    /// Has `read` append an item, and gives the binding's name to what it adds to a tree.
    pub(super) fn field(
        &mut self,
        body: &mut Body,
        item: &Item,
        start: fn(&mut Body, &mut Productions) -> Operand,
        read: impl FnOnce(&mut Self, &mut Body) -> Operand,
    ) -> Operand {
        let (Purpose::Tree, Some(name)) = (self.purpose, &item.binding) else {
            return read(self, body);
        };
        let start = start(body, &mut self.out);
        read(self, body);
        let end = body.mark(&mut self.out, Mark::End, Vec::new());
        body.mark(&mut self.out, Mark::Field(name.clone()), vec![start, end])
    }

    fn unbound(&mut self, body: &mut Body, item: &Item, wanted: bool) -> Operand {
        let ty = || match self.purpose {
            Purpose::Derivation => Type::Position,
            _ if wanted => self.grammar.item_type(item),
            _ => Type::Unit,
        };
        let (ty, origin) = (ty(), Origin { span: item.span, ..body.origin });
        let callee = match &item.kind {
            ItemKind::Empty => return None,
            ItemKind::OneOf(one_of) => return self.one_of(body, item, &one_of.tokens),
            &ItemKind::Token(name) if self.grammar.soft_keywords.contains_key(&name) => {
                return self.one_of(body, item, &self.grammar.matched_by(Some(name)));
            }
            ItemKind::Literal(token) | ItemKind::Token(token) => {
                return body.step(&self.out, StepKind::Token(*token), Vec::new());
            }
            ItemKind::Rule(rule) => nonterminal(*rule),
            ItemKind::Group(alternatives) => match &alternatives[..] {
                [only] => return self.sequence(body, &only.items, ty),
                _ => self.group(origin, Shape::of(item), alternatives, &ty),
            },
            ItemKind::Optional(inner) => self.optional(origin, Shape::of(item), inner, &ty),
            ItemKind::Repeat(repeat) => self.repeat(origin, &Shape::of(item), repeat, &ty),
        };
        if item.lazy {
            // Each helper of the item has a way to go on and then a way to stop, which is now first.
            let parts = self.out.nonterminals.values_mut().skip(callee.index());
            let own = [Role::Item(item.span), Role::Loop(item.span)];
            parts.filter(|it| own.contains(&it.role)).for_each(|it| it.productions.reverse());
        }
        body.call(&self.out, callee, &[])
    }

    fn item_helper(&mut self, origin: Origin, shape: Shape, ty: &Type) -> NonterminalId {
        let (role, params) = match shape {
            Shape::Loop(..) if *ty == Type::Unit => (Role::Loop(origin.span), Vec::new()),
            Shape::Loop(..) => (Role::Loop(origin.span), vec![ty.clone()]),
            _ => (Role::Item(origin.span), Vec::new()),
        };
        let id = self.helper(origin.alternative.rule, role, params, ty.clone());
        let first = *self.shapes.entry(shape).or_insert(id);
        if first != id {
            self.twins.insert(id, first);
        }
        id
    }

    /// The value of `mark`, or what stands for it in a derivation.
    fn build(&mut self, body: &mut Body, mark: Mark, args: Vec<Operand>) -> Operand {
        match mark.result() {
            Type::Unit => None,
            Type::Position => body.mark(&mut self.out, Mark::Join, args),
            _ => body.mark(&mut self.out, mark, args),
        }
    }

    fn group(&mut self, at: Origin, shape: Shape, all: &[Alternative], ty: &Type) -> NonterminalId {
        let id = self.item_helper(at, shape, ty);
        for alternative in all {
            let mut body = Body::new(Origin { span: alternative.span, ..at }, 0);
            let value = self.sequence(&mut body, &alternative.items, ty.clone());
            body.finish(&mut self.out, id, value);
        }
        id
    }

    fn optional(&mut self, at: Origin, shape: Shape, item: &Item, ty: &Type) -> NonterminalId {
        let id = self.item_helper(at, shape, ty);
        let mut body = Body::new(at, 0);
        let value = self.item(&mut body, item, *ty != Type::Unit);
        let some = self.build(&mut body, Mark::Some(ty.clone()), vec![value]);
        body.finish(&mut self.out, id, some);
        let mut body = Body::new(at, 0);
        let none = self.build(&mut body, Mark::None(ty.clone()), Vec::new());
        body.finish(&mut self.out, id, none);
        id
    }

    /// A repetition is a small automaton, in which the item and the separator each stand once:
    ///
    /// ```text
    /// x*          list -> more           more -> x more | ε
    /// x+          list -> one            one -> x more    more -> one | ε
    /// x ** s      list -> one | ε        one -> x more    more -> s one | ε
    /// x ++ s?     list -> one            one -> x more    more -> s again | ε    again -> one | ε
    /// ```
    fn repeat(&mut self, at: Origin, shape: &Shape, repeat: &Repeat, ty: &Type) -> NonterminalId {
        let list = self.item_helper(at, shape.clone(), ty);
        let mut count = 0..;
        let mut part = |this: &mut Self| {
            let shape = Shape::Loop(Box::new(shape.clone()), count.next().unwrap_or(0), ty.clone());
            this.item_helper(at, shape, ty)
        };
        let carried = (*ty != Type::Unit).then_some(Var::new(0));
        let going = || Body::new(at, usize::from(carried.is_some()));
        let plain = !repeat.at_least_one && repeat.separator.is_none();
        let one = part(self);
        let more = if plain { one } else { part(self) };

        let mut body = going();
        let value = self.item(&mut body, &repeat.item, carried.is_some());
        let longer = self.build(&mut body, Mark::Push(ty.clone()), vec![carried, value]);
        self.jump(one, body, more, longer);

        if let Some(separator) = &repeat.separator {
            let again = if separator.trailing { part(self) } else { one };
            let mut body = going();
            let mut so_far = carried;
            let value = self.item(&mut body, &separator.item, self.purpose == Purpose::Derivation);
            if value.is_some() {
                so_far = body.mark(&mut self.out, Mark::Join, vec![carried, value]);
            }
            self.jump(more, body, again, so_far);
            if separator.trailing {
                self.jump(again, going(), one, carried);
                going().finish(&mut self.out, again, carried);
            }
        } else if !plain {
            self.jump(more, going(), one, carried);
        }
        going().finish(&mut self.out, more, carried);

        let mut body = Body::new(at, 0);
        let nil = self.build(&mut body, Mark::Nil(ty.clone()), Vec::new());
        self.jump(list, body, one, nil);
        if !plain && !repeat.at_least_one {
            let mut body = Body::new(at, 0);
            let nil = self.build(&mut body, Mark::Nil(ty.clone()), Vec::new());
            body.finish(&mut self.out, list, nil);
        }
        list
    }

    /// Ends a production of `from` by going on in `to` with the list so far.
    fn jump(&mut self, from: NonterminalId, mut body: Body, to: NonterminalId, list: Operand) {
        let value = body.call(&self.out, to, &[list]);
        body.finish(&mut self.out, from, value);
    }
}
