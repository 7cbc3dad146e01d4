//! The type of a rule, in which a parameter stands for the type of its argument's value.

use ll1_core::Span;
use ll1_core::grammar::{Input, Type, TypeId};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::{Expander, Use, grows};
use crate::read::check::with_input_lifetime;
use crate::read::limits::{MAX_LONG_FRAGMENT_TOKENS, MAX_NESTING};
use crate::read::report::Fallible;
use crate::read::rust::{substitute, unraw};

impl Expander<'_> {
    pub(super) fn rule_type(&mut self, using: &Use<'_>, span: Span) -> Fallible<Option<TypeId>> {
        let Some(written) = &using.rule.ty else { return Ok(None) };
        let (mut room, mut fits) = (MAX_LONG_FRAGMENT_TOKENS, true);
        let ty = substitute(&with_input_lifetime(written.tokens.clone()), &mut |name| {
            let argument = self.module.grammar.item_type(using.argument(&unraw(name))?);
            let spelt = self.spell(&argument, &mut room);
            fits &= spelt.is_some();
            spelt
        });
        if !fits {
            return Err(grows(
                span,
                format!("its type passes {MAX_LONG_FRAGMENT_TOKENS} Rust tokens"),
            ));
        }
        if !using.arguments.is_empty() && depth(ty.clone()) > MAX_NESTING {
            return Err(grows(span, format!("its type nests more than {MAX_NESTING} deep")));
        }
        Ok(self.types.intern(ty))
    }

    /// The type as Rust, unless that takes more than `room` tokens. `room` loses those that it takes.
    fn spell(&self, ty: &Type, room: &mut usize) -> Option<TokenStream> {
        let before = *room;
        let tokens = match ty {
            Type::Unit | Type::Position => quote!(()),
            Type::Text if self.module.grammar.input == Input::Bytes => quote!(&'input [u8]),
            Type::Text => quote!(&'input str),
            Type::Named(id) => self.types.all[*id].clone(),
            Type::Option(inner) => {
                let inner = self.spell(inner, room)?;
                quote!(ll1_parser::prelude::Option<#inner>)
            }
            Type::Vec(inner) => {
                let inner = self.spell(inner, room)?;
                quote!(ll1_parser::prelude::Vec<#inner>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.spell(part, room));
                let parts = parts.collect::<Option<Vec<_>>>()?;
                quote!((#(#parts),*))
            }
        };
        *room = before.checked_sub(size(tokens.clone()))?;
        Some(tokens)
    }
}

fn size(tokens: TokenStream) -> usize {
    let each = |token| match token {
        TokenTree::Group(group) => 1 + size(group.stream()),
        _ => 1,
    };
    tokens.into_iter().map(each).sum()
}

/// How deep brackets nest, angle brackets among them.
fn depth(tokens: TokenStream) -> usize {
    let (mut angles, mut deepest) = (0_usize, 0);
    for token in tokens {
        match token {
            TokenTree::Group(group) => deepest = deepest.max(angles + 1 + depth(group.stream())),
            TokenTree::Punct(punct) if punct.as_char() == '<' => angles += 1,
            TokenTree::Punct(punct) if punct.as_char() == '>' => angles = angles.saturating_sub(1),
            _ => deepest = deepest.max(angles),
        }
    }
    deepest
}

/// Whether a value of this type may be a tree. That is so if it names a type of the user's, other
/// than as the element of a collection.
pub(super) fn may_be_tree(ty: &TokenStream) -> bool {
    const PLAIN: [&str; 8] = ["Arc", "Box", "Cow", "Option", "Range", "Rc", "Result", "String"];
    const COLLECTIONS: [&str; 4] = ["Vec", "VecDeque", "Map", "Set"];
    let text = ty.to_string();
    let mut names = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let outermost = names.find(|it| it.starts_with(char::is_uppercase) && !PLAIN.contains(it));
    outermost.is_some_and(|name| !COLLECTIONS.iter().any(|it| name.ends_with(it)))
}
