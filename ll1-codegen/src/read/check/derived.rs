//! Resolves the tokens that are defined by other tokens, with `#[as]` or with `if`.

use std::collections::HashSet;

use ll1_core::grammar::{Pattern, TokenId};
use ll1_core::{Diagnostic, Span};

use super::{Checker, Symbol};
use crate::read::ast::{Clause, Item, ItemKind, Name, Property};
use crate::read::codes;
use crate::read::module::Body;

impl Checker<'_> {
    pub(super) fn derived_tokens(&mut self) {
        // The written tokens were declared first, after the end of the input.
        let ids = self.module.grammar.tokens.ids().skip(1);
        let written: Vec<_> = ids.zip(&self.file.tokens).collect();
        let has_condition = |clause: &Option<Clause>| matches!(clause, Some(Clause::ToldFrom(..)));
        let conditional = written.iter().filter(|(_, token)| has_condition(&token.clause));
        let conditional: HashSet<_> = conditional.map(|&(id, _)| id).collect();
        let mut produced = conditional.clone();
        for &(id, token) in &written {
            if let Some(Clause::ToldFrom(name, block)) = &token.clause {
                let other = self.named_token(name);
                let other = other.filter(|&it| self.is_basic(it, name.span, &conditional));
                let tokens = &mut self.module.grammar.tokens;
                tokens[id].told_from = other;
                tokens[id].mode = tokens[other.unwrap_or(id)].mode;
                self.module.conditions.insert(id, Body::new(block.code.clone(), block.span));
            }
            for attribute in &token.attributes {
                if let Property::SeenAs(item) = &attribute.meaning
                    && let Some(other) = self.written_token(item)
                    && self.is_basic(other, item.span, &conditional)
                {
                    self.module.grammar.tokens[id].seen_as = Some(other);
                    produced.insert(other);
                }
            }
        }
        let unproduced = written.iter().filter(|(id, _)| !produced.contains(id));
        for token in unproduced.map(|&(id, _)| &self.module.grammar.tokens[id]) {
            if token.pattern == Pattern::External {
                let name = &token.name;
                let message = format!("`{name}` has no pattern, and no token is seen as it");
                self.report.add(Diagnostic::new(codes::NO_EFFECT, token.span, message).help(
                    format!("write `token {name} = r\"...\";`, or put `#[as({name})]` on a token"),
                ));
            }
        }
    }

    fn written_token(&mut self, item: &Item) -> Option<TokenId> {
        match &item.kind {
            ItemKind::Literal(text) => self.literal(text, item.span),
            ItemKind::Name(name, _) => self.named_token(name),
            _ => None,
        }
    }

    fn named_token(&mut self, name: &Name) -> Option<TokenId> {
        match self.lookup(name, &[])? {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(index) => {
                let message = format!("`{}` is a rule, and a token is needed here", name.text);
                let error = Diagnostic::new(codes::WRONG_TOKEN, name.span, message);
                self.report.add(error.also(self.file.rules[index].name.span, "it is defined here"));
                None
            }
        }
    }

    /// Whether another token may be defined by `id`, which is written at `span`. If not, that is
    /// reported.
    fn is_basic(&mut self, id: TokenId, span: Span, conditional: &HashSet<TokenId>) -> bool {
        let token = &self.module.grammar.tokens[id];
        let why = if token.skip {
            "the parser never sees it"
        } else if token.seen_as.is_some() {
            "it is itself seen as another token"
        } else if conditional.contains(&id) {
            "it is itself told from another token"
        } else {
            return true;
        };
        let message = format!("no token can be defined by `{}`", self.module.grammar.spelling(id));
        self.report.add(Diagnostic::new(codes::WRONG_TOKEN, span, message).also(token.span, why));
        false
    }
}
