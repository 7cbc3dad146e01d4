//! The type of the value that an item gives.

use super::{Grammar, Input, Item, ItemKind, TypeId};

/// The type of a value, as far as it can be known without reading Rust.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// No value. Nothing of this type is ever stored or passed.
    Unit,
    /// The text of a token.
    Text,
    /// A place in the input, or a part of a tree: a number that may be copied.
    Position,
    Named(TypeId),
    Option(Box<Type>),
    Vec(Box<Type>),
    Tuple(Vec<Type>),
}

/// The positions of the items that make the value of an alternative with no action.
pub fn valued_items(items: &[Item]) -> Vec<usize> {
    let valued = |&at: &usize| items.len() == 1 || !matches!(items[at].kind, ItemKind::Literal(_));
    (0..items.len()).filter(valued).collect::<Vec<_>>()
}

#[doc(hidden)]
impl Grammar {
    /// The type that binding `item` gives. A group has the type of its first alternative.
    pub fn item_type(&self, item: &Item) -> Type {
        match &item.kind {
            ItemKind::Empty => Type::Unit,
            ItemKind::Literal(token) | ItemKind::Token(token) => self.tokens[*token].value.clone(),
            ItemKind::OneOf(one_of) => match one_of.base {
                Some(token) => self.tokens[token].value.clone(),
                None => self.any_token_type(),
            },
            ItemKind::Rule(rule) => self.rules[*rule].ty.map_or(Type::Unit, Type::Named),
            ItemKind::Optional(item) => Type::Option(Box::new(self.item_type(item))),
            ItemKind::Repeat(repeat) => Type::Vec(Box::new(self.item_type(&repeat.item))),
            ItemKind::Group(alternatives) => {
                alternatives.first().map_or(Type::Unit, |first| self.sequence_type(&first.items))
            }
        }
    }

    /// The type that binding `.` gives. The user's own tokens have no type in common.
    pub fn any_token_type(&self) -> Type {
        if self.input == Input::Tokens { Type::Unit } else { Type::Text }
    }

    /// The type of an alternative with these items and no action.
    pub fn sequence_type(&self, items: &[Item]) -> Type {
        match valued_items(items)[..] {
            [] => Type::Unit,
            [only] => self.item_type(&items[only]),
            ref several => Type::Tuple(
                several.iter().map(|&at| self.item_type(&items[at])).collect::<Vec<_>>(),
            ),
        }
    }
}
