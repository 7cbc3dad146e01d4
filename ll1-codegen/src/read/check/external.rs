//! Declares the tokens of the user's own lexer, and refuses what only a scanner of ll1's can do.

use ll1_core::grammar::{Input, Pattern, Token, Type};
use ll1_core::{Diagnostic, Span};
use quote::quote;

use super::{Checker, doc, label};
use crate::read::ast::{ExternToken, Property, Role, Setting};
use crate::read::codes;
use crate::read::module::{External, ExternalToken};
use crate::read::report::duplicate;
use crate::read::rust::{self, tuple_length};

impl Checker<'_> {
    pub(super) fn external(&mut self) {
        let file = self.file;
        let [external, others @ ..] = &file.externs[..] else { return };
        for other in others {
            let error = duplicate("there are two lexers".to_owned(), other.span, external.span);
            self.report.add(error.help("list all tokens in one `extern`"));
        }
        self.refuse_scanning(external.span);
        let ty = self.types.value(&external.ty, self.report);
        let written = file.externs.iter().flat_map(|external| &external.tokens);
        let tokens: Vec<_> = written.filter_map(|token| self.external_token(token)).collect();
        self.module.external = Some(External { ty, tokens });
        self.module.grammar.input = Input::Tokens;
    }

    fn refuse_scanning(&mut self, external: Span) {
        let mut refuse = |span, what: &str, help: &str| {
            let message = format!("{what} cannot be used with `extern` tokens");
            let error = Diagnostic::new(codes::INCOMPATIBLE, span, message).help(help);
            self.report.add(error.also(external, "the tokens come from your own lexer"));
        };
        for setting in &self.file.settings {
            let help = match setting.meaning {
                Setting::Tree => "a lossless tree needs the text, which the parser is not given",
                Setting::Lexer(_) | Setting::Input(_) | Setting::IgnoreCase => {
                    "remove it: how text is read is your lexer's business"
                }
                _ => continue,
            };
            refuse(setting.span, &format!("`#![{}]`", setting.name), help);
        }
        for mode in &self.file.modes {
            refuse(mode.span, "a mode", "switch modes in your lexer");
        }
        for token in self.file.tokens.iter().filter(|token| token.mode.is_none()) {
            let (what, help) = match (token.role, &token.pattern) {
                (Role::Skip, _) => ("a skip", "have your lexer leave it out"),
                (Role::More, _) => ("`more`", "have your lexer join the texts"),
                (Role::Token, Pattern::External) => ("`token`", "list the token in `extern`"),
                (Role::Token, _) => ("a pattern", "list the token in `extern`"),
            };
            refuse(token.pattern_span, what, help);
        }
        for fragment in &self.file.fragments {
            refuse(fragment.name.span, "a fragment", "remove it: the grammar has no regexes");
        }
    }

    fn external_token(&mut self, written: &ExternToken) -> Option<ExternalToken> {
        let ExternToken { attributes, name, named, span, ty, pattern, guard } = written;
        self.attributes(attributes, "an `extern` token", |it| matches!(it, Property::Label(_)));
        if let (false, Some(&first)) = (named, self.scope.literal(name).first()) {
            let first = self.module.grammar.tokens[first].span;
            self.report.add(duplicate(format!("{name:?} is listed twice"), *span, first));
            return None;
        }
        let kind = if *named { Pattern::External } else { Pattern::Literal(name.clone()) };
        let mut token = Token::new(name, kind, *span);
        token.named = *named;
        token.label = label(attributes);
        token.doc = doc(attributes);
        token.pattern_span = pattern.span;
        let ty = ty.as_ref().map(|ty| self.types.value(ty, self.report));
        let fields = ty.as_ref().and_then(tuple_length);
        let ty = ty.and_then(|ty| self.types.intern(ty));
        token.value = ty.map_or(Type::Unit, Type::Named);

        let pattern = rust::Pattern::new(&pattern.tokens);
        let names = pattern.names(fields);
        if ty.is_some() && names.is_empty() {
            let message = "this token has a type, but its pattern binds nothing";
            let error = Diagnostic::new(codes::NO_VALUE, token.pattern_span, message);
            self.report.add(error.help("name the value, as in `Token::Number(value)`"));
        }
        let payload = ty.map(|_| match names {
            [only] => quote!(#only),
            several => quote!((#(#several),*)),
        });
        Some(ExternalToken { id: self.add_token(token), pattern, guard: guard.clone(), payload })
    }
}
