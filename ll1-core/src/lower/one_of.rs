//! Lowers an item that matches one of several tokens.
//!
//! There is one nonterminal for `.` and one for each name with soft keywords, with a production for
//! each token. Every use is a call of it, and an exception is a guard before the call:
//!
//! ```text
//! NAME - "on"    ->    Not("on") name        name -> NAME | "on" | "type" | ...
//! ```

use super::Lowering;
use super::body::Body;
use crate::grammar::{Grammar, Item, ItemKind, TokenId, Type};
use crate::ids::{Id, IdVec};
use crate::productions::{NonterminalId, Operand, Origin, Purpose, Role, StepKind};
use crate::token_set::TokenSet;

impl Lowering<'_> {
    /// Appends `item`, which matches one of `tokens`.
    pub(super) fn one_of(&mut self, body: &mut Body, item: &Item, tokens: &TokenSet) -> Operand {
        let base = match &item.kind {
            ItemKind::OneOf(one_of) => one_of.base,
            &ItemKind::Token(name) => Some(name),
            _ => None,
        };
        if let Some(only) = tokens.iter().next().filter(|_| tokens.len() == 1) {
            let value = body.step(&self.out, StepKind::Token(only), Vec::new());
            let has_value = self.grammar.item_type(item) != Type::Unit;
            return value.filter(|_| has_value || self.purpose == Purpose::Derivation);
        }
        let mut all = self.grammar.matched_by(base);
        if !self.guards || all.len() > 2 * tokens.len() {
            all = tokens.clone();
        }
        body.not(&mut self.out, all.difference(tokens));
        let set = self.set(all, Origin { span: item.span, ..body.origin });
        body.call(&self.out, set, &[])
    }

    fn set(&mut self, tokens: TokenSet, origin: Origin) -> NonterminalId {
        if let Some(&id) = self.sets.get(&tokens) {
            return id;
        }
        let result = match self.purpose {
            Purpose::Values => self.grammar.any_token_type(),
            Purpose::Derivation => Type::Position,
            Purpose::Recognise | Purpose::Tree => Type::Unit,
        };
        let id = self.helper(origin.alternative.rule, Role::Set, Vec::new(), result);
        // Examples and repairs take the first token that fits, which should be no keyword.
        let plain = self.grammar.without_soft_keywords(&tokens);
        for token in plain.iter().chain(tokens.difference(&plain).iter()) {
            let mut body = Body::new(origin, 0);
            let value = body.step(&self.out, StepKind::Token(token), Vec::new());
            body.finish(&mut self.out, id, value);
        }
        self.sets.insert(tokens, id);
        id
    }
}

/// With no more tokens than this, a row of a table may as well have a cell for each token of `.`.
const FEW_TOKENS: usize = 12;

/// See [`Productions::fallbacks`](crate::productions::Productions::fallbacks).
pub(super) fn fallbacks(grammar: &Grammar) -> IdVec<TokenId, Option<TokenId>> {
    let has_any = grammar.uses_of_any().iter().any(|tokens| tokens.len() > FEW_TOKENS);
    let any = if has_any { grammar.matched_by(None) } else { TokenSet::default() };
    let fallback = |token| {
        let name = grammar.soft_keywords.iter().find(|it| it.1.contains(token)).map(|it| *it.0);
        name.or(any.contains(token).then(|| TokenId::new(grammar.tokens.len())))
    };
    let is_needed = has_any || !grammar.soft_keywords.is_empty();
    grammar.tokens.ids().filter(|_| is_needed).map(fallback).collect()
}
