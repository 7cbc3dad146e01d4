//! Declares modes, tokens and skips, and finds the token that a literal means.

use std::collections::HashMap;

use ll1_core::grammar::{Fragment, Mode, ModeChange, ModeId, Pattern, Token, TokenId};
use ll1_core::{Diagnostic, Span, scanner};

use super::{Checker, doc, label};
use crate::read::ast::{self, Clause, Name, Property, Role};
use crate::read::codes;
use crate::read::limits::MAX_SOFT_NAMES;
use crate::read::report::nearest;

type Modes<'a> = HashMap<&'a str, ModeId>;

impl Checker<'_> {
    pub(super) fn tokens(&mut self) {
        let file = self.file;
        let mut modes = Modes::new();
        modes.insert("main", ModeId::MAIN);
        self.distinct(&file.modes, "mode");
        for Name { text, span, .. } in &file.modes {
            let mode = Mode { name: text.clone(), span: *span };
            modes.entry(text).or_insert_with(|| self.module.grammar.modes.push(mode));
        }
        for written in &file.tokens {
            let token = self.token(written, &modes);
            let id = self.add_token(token);
            if let Some(Clause::Hook(hook)) = &written.clause {
                self.module.hooks.insert(id, hook.tokens.clone());
            }
        }
        self.distinct(file.fragments.iter().map(|fragment| &fragment.name), "fragment name");
        for ast::Fragment { name, pattern, pattern_span } in &file.fragments {
            self.module.grammar.fragments.push(Fragment {
                name: name.text.clone(),
                pattern: pattern.clone(),
                span: name.span,
                pattern_span: *pattern_span,
            });
        }
    }

    fn token(&mut self, written: &ast::Token, modes: &Modes<'_>) -> Token {
        let ast::Token { attributes, role, name, pattern, pattern_span, clause, mode } = written;
        let (what, keyword) = match (role, pattern) {
            (Role::Skip, _) => ("a skip", "skip"),
            (Role::More, _) => ("`more`", "more"),
            (Role::Token, Pattern::External) => ("a token with no pattern", "token"),
            (Role::Token, _) => ("a token", "token"),
        };
        let is_seen_as = |it: &ast::Attribute<Property>| matches!(it.meaning, Property::SeenAs(_));
        let is_seen = *role == Role::Token && !attributes.iter().any(is_seen_as);
        self.attributes(attributes, what, |it| match it {
            Property::Lookahead(_) | Property::Level(..) | Property::Greedy(_) => false,
            Property::PrefixEntry => false,
            Property::Label(_) => true,
            Property::SoftKeywords => is_seen && matches!(pattern, Pattern::Regex(_)),
            Property::Reserved => is_seen && matches!(pattern, Pattern::Literal(_)),
            Property::SeenAs(_) if *role != Role::Token => false,
            _ => *pattern != Pattern::External,
        });
        let mut token = match (name, pattern) {
            (Some(name), _) => Token::new(&name.text, pattern.clone(), name.span),
            (None, Pattern::Literal(text)) => Token::new(text, pattern.clone(), *pattern_span),
            (None, _) => Token::new(keyword, pattern.clone(), *pattern_span),
        };
        token.named = name.is_some();
        token.label = label(attributes);
        token.doc = doc(attributes);
        token.skip = *role != Role::Token;
        token.more = *role == Role::More;
        match clause {
            Some(Clause::Hook(_)) => token.hook = true,
            Some(Clause::Nested(closer)) => token.closer = Some(closer.clone()),
            Some(Clause::ToldFrom(..)) | None => {}
        }
        token.pattern_span = *pattern_span;
        token.ignore_case = self.ignore_case && token.literal().is_some();
        token.mode = mode.as_deref().map_or(ModeId::MAIN, |mode| modes[mode]);
        for attribute in attributes {
            match &attribute.meaning {
                Property::IgnoreCase => token.ignore_case = true,
                Property::Contextual => token.contextual = true,
                Property::SoftKeywords => token.soft_keywords = true,
                Property::Reserved => token.reserved = true,
                Property::MayLose => token.may_lose = true,
                Property::Push(name) => {
                    token.changes.extend(self.mode(name, modes).map(ModeChange::Push))
                }
                Property::Pop => token.changes.push(ModeChange::Pop),
                Property::Switch(name) => {
                    token.changes.extend(self.mode(name, modes).map(ModeChange::Switch));
                }
                // The token that it is seen as is filled in once all are declared.
                Property::SeenAs(_) => token.seen_as = Some(TokenId::END),
                _ => {}
            }
        }
        token
    }

    fn mode(&mut self, name: &Name, modes: &Modes<'_>) -> Option<ModeId> {
        let found = modes.get(&*name.text).copied();
        if found.is_none() && self.should_report(&name.text) {
            let help = match nearest(&name.text, modes.keys().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it: `mode {} {{ ... }}`; the first is `main`", name.text),
            };
            let message = format!("there is no mode `{}`", name.text);
            self.report.add(Diagnostic::new(codes::UNDEFINED, name.span, message).help(help));
        }
        found
    }

    /// Finds the soft keywords, once every literal has been declared.
    pub(super) fn soft_keywords(&mut self) {
        let grammar = &mut self.module.grammar;
        let names =
            Vec::from_iter(grammar.tokens.ids().filter(|&id| grammar.tokens[id].soft_keywords));
        if let Some(&extra) = names.get(MAX_SOFT_NAMES) {
            let message = format!("more than {MAX_SOFT_NAMES} tokens have soft keywords");
            return self.report.add(Diagnostic::new(
                codes::TOO_LARGE,
                grammar.tokens[extra].span,
                message,
            ));
        }
        for &name in &names {
            let keywords = scanner::soft_keywords(grammar, name);
            grammar.soft_keywords.extend((!keywords.is_empty()).then_some((name, keywords)));
        }
        if let Some(token) = grammar.tokens.values().find(|it| it.reserved && names.is_empty()) {
            let warning =
                Diagnostic::new(codes::NO_EFFECT, token.span, "every keyword is reserved already");
            self.report
                .add(warning.help(
                    "put `#[soft_keywords]` on the token for names, or remove `#[reserved]`",
                ));
        }
    }

    pub(super) fn add_token(&mut self, token: Token) -> TokenId {
        let id = self.module.grammar.tokens.push(token);
        self.scope.declare_token(id, &self.module.grammar.tokens[id], self.report);
        id
    }

    /// The token that a literal in a rule means. Its first use declares it, if nothing else has.
    pub(super) fn literal(&mut self, text: &str, span: Span) -> Option<TokenId> {
        if self.scope.literal(text).is_empty() && self.file.externs.is_empty() {
            if let Some(hidden) = self.scope.hidden_literal(text) {
                return Some(hidden);
            }
            let mut token = Token::new(text, Pattern::Literal(text.to_owned()), span);
            token.ignore_case = self.ignore_case;
            return Some(self.add_token(token));
        }
        let error = match self.scope.literal(text) {
            [only] => return Some(*only),
            [] if self.file.externs.iter().any(|external| !external.whole) => return None,
            [] => Diagnostic::new(codes::UNDEFINED, span, format!("{text:?} is not in `extern`"))
                .help(format!("say which of the lexer's tokens it is: `{text:?} = Token::...,`")),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|&id| &self.module.grammar.tokens[id]);
                let message = format!("{text:?} could be either of two tokens");
                Diagnostic::new(codes::AMBIGUOUS_LITERAL, span, message)
                    .also(first.span, "this one")
                    .also(second.span, "or this one")
                    .help("give the tokens names, and write the name here")
            }
        };
        self.report.add(error);
        None
    }
}
