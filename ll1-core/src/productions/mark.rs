//! The marks: steps that match nothing and compute a value.

use crate::diagnostic::Span;
use crate::grammar::{AltId, RuleId, Type};
use crate::token_set::TokenSet;

/// What a mark computes from its arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// The user's action. It takes the bound items, then a start and an end if it is fallible or
    /// binds its span. The type is that of its rule.
    Action(AltId, Type),
    /// Its argument, as a type that is spelled otherwise. Whether they are the same is for rustc
    /// to say, at this span.
    Convert { from: Type, to: Type, span: Span },
    /// Its arguments, as this tuple.
    Tuple(Type),
    /// `None` of this option.
    None(Type),
    /// Its argument, as `Some` of this option.
    Some(Type),
    /// An empty vector of this type.
    Nil(Type),
    /// Its first argument, a vector of this type, with the second appended.
    Push(Type),
    /// Where the next token starts.
    Start,
    /// The same, if the next token is one of these or an anchor since the last token has said so.
    /// Otherwise it is where the last token ended. `None` stands for any token. See `spans`.
    Anchor(Option<TokenSet>),
    /// Where the last token ended. After something empty, that is before its start.
    End,
    /// Makes a node of the lossless tree, from a start to an end.
    Node(RuleId),
    /// Gives this binding's name to the outermost things in the lossless tree, from a start to an
    /// end.
    Field(String),
    /// A node of the derivation, whose children are its arguments.
    Derive(AltId),
    /// Its arguments, as a run of children in the derivation.
    Join,
}

/// When a mark may run, if the choice that it depends on has not been made yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// At once: it has no effect, and its arguments can be copied.
    Eager,
    /// Once the choice is made.
    Delayed,
    /// Once the choice is made, and before any later mark that is also ordered.
    Ordered,
}

impl Mark {
    pub fn timing(&self) -> Timing {
        match self {
            Self::Start | Self::End | Self::Derive(_) | Self::Join => Timing::Eager,
            Self::Action(..) => Timing::Ordered,
            _ => Timing::Delayed,
        }
    }

    /// Whether it must run even if nobody wants its value.
    pub fn has_effect(&self) -> bool {
        matches!(self, Self::Action(..) | Self::Node(_) | Self::Field(_))
    }

    /// The type of its value.
    pub fn result(&self) -> Type {
        match self {
            Self::Action(_, ty)
            | Self::Convert { to: ty, .. }
            | Self::Tuple(ty)
            | Self::None(ty)
            | Self::Some(ty)
            | Self::Nil(ty)
            | Self::Push(ty) => ty.clone(),
            Self::Start | Self::Anchor(_) | Self::End | Self::Derive(_) | Self::Join => {
                Type::Position
            }
            Self::Node(_) | Self::Field(_) => Type::Unit,
        }
    }
}
