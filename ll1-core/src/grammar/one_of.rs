//! Items that match one of several tokens: `.`, a difference, and a name with soft keywords.

use super::{Grammar, Item, ItemKind, TokenId};
use crate::diagnostic::Span;
use crate::token_set::TokenSet;

/// `.`, or a difference such as `NAME - "on"`.
#[derive(Clone, Debug)]
pub struct OneOf {
    /// The token before the `-`. `None` stands for `.`.
    pub base: Option<TokenId>,
    /// What stands after each `-`. Each is a choice between single tokens.
    pub except: Vec<Item>,
    /// The tokens that are left. There is at least one.
    pub tokens: TokenSet,
}

#[doc(hidden)]
impl Grammar {
    /// The tokens that a token matches in a rule, or for `None`, that `.` does.
    pub fn matched_by(&self, base: Option<TokenId>) -> TokenSet {
        let Some(token) = base else {
            let seen = self.tokens.iter().filter(|(_, it)| !it.skip && it.seen_as.is_none());
            return seen.map(|(id, _)| id).filter(|&id| id != TokenId::END).collect();
        };
        let mut tokens = self.soft_keywords.get(&token).cloned().unwrap_or_default();
        tokens.insert(token);
        tokens
    }

    /// The tokens of `.`, of a difference, or of a name that has soft keywords.
    pub fn one_of(&self, item: &ItemKind) -> Option<TokenSet> {
        match item {
            ItemKind::OneOf(one_of) => Some(one_of.tokens.clone()),
            &ItemKind::Token(token) if self.soft_keywords.contains_key(&token) => {
                Some(self.matched_by(Some(token)))
            }
            _ => None,
        }
    }

    /// The tokens of each use of `.`, with or without exceptions.
    pub fn uses_of_any(&self) -> Vec<&TokenSet> {
        let mut uses = Vec::new();
        for item in self.alternatives().flat_map(|(_, alternative)| &alternative.items) {
            item.walk(&mut |item| match &item.kind {
                ItemKind::OneOf(one_of) if one_of.base.is_none() => uses.push(&one_of.tokens),
                _ => {}
            });
        }
        uses
    }

    /// `tokens` as messages list them: without the soft keywords of a name that is among them.
    pub fn without_soft_keywords(&self, tokens: &TokenSet) -> TokenSet {
        let names = self.soft_keywords.iter().filter(|&(&name, _)| tokens.contains(name));
        names.fold(tokens.clone(), |left, (_, keywords)| left.difference(keywords))
    }

    /// An item that matches exactly `tokens`.
    pub fn item_for(&self, tokens: &TokenSet, span: Span) -> Item {
        let mut names = self.soft_keywords.keys().map(|&name| Some(name));
        let base = names.find(|&name| tokens.is_subset(&self.matched_by(name))).flatten();
        let others = self.matched_by(base).difference(tokens);
        let exactly = |token| {
            let kept = self.matched_by(Some(token)).intersection(tokens);
            let except = Vec::from_iter(kept.iter().map(|it| Item::new(ItemKind::Token(it), span)));
            let tokens = self.matched_by(Some(token)).difference(&kept);
            let kind = match except.is_empty() {
                true => ItemKind::Token(token),
                false => ItemKind::OneOf(Box::new(OneOf { base: Some(token), except, tokens })),
            };
            Item::new(kind, span)
        };
        let except = self.without_soft_keywords(&others).iter().map(exactly).collect();
        Item::new(ItemKind::OneOf(Box::new(OneOf { base, except, tokens: tokens.clone() })), span)
    }
}
