//! Resolves the names and the literals in rules and in their attributes.

use std::collections::HashSet;

use ll1_core::Diagnostic;
use ll1_core::grammar::TokenId;

use super::{Checker, Symbol};
use crate::read::ast::{Item, ItemKind, Name, Property, Rule};
use crate::read::codes;
use crate::read::report::nearest;

impl Checker<'_> {
    pub(super) fn rules(&mut self) {
        let rules = &self.file.rules;
        for (index, Rule { name, .. }) in rules.iter().enumerate() {
            self.scope.declare(&name.text, name.span, Symbol::Rule(index), self.report);
        }
        self.derived_tokens();
        let told_from = self.module.grammar.tokens.values().filter_map(|token| token.told_from);
        let mut used: HashSet<_> = told_from.map(Symbol::Token).collect();
        let mut has_any = false;
        for rule in rules {
            self.head(rule);
            for alternative in &rule.alternatives {
                self.bindings(alternative);
                let items = alternative.items.iter().flat_map(Item::descendants);
                let items = items.inspect(|item| has_any |= matches!(item.kind, ItemKind::Any));
                for symbol in items.filter_map(|item| self.resolve(item, &rule.params)) {
                    used.insert(symbol);
                }
            }
        }
        // Only now has every literal been declared by its use.
        for rule in rules {
            self.operators(rule);
        }
        // `.` uses every token, and a word is reserved for the sake of no rule.
        let tokens = self.module.grammar.tokens.iter().filter(|(_, it)| has_any || it.reserved);
        used.extend(tokens.map(|(id, _)| Symbol::Token(id)));
        self.unused(&used);
    }

    fn head(&mut self, rule: &Rule) {
        self.attributes(&rule.attributes, "a rule", |it| {
            matches!(
                it,
                Property::Label(_)
                    | Property::MayLose
                    | Property::PrefixEntry
                    | Property::Lookahead(_)
                    | Property::Level(..)
                    | Property::Greedy(_)
            )
        });
        let prefix = rule.attributes.iter().find(|it| matches!(it.meaning, Property::PrefixEntry));
        if let Some(attribute) = prefix.filter(|_| !rule.public) {
            let message = "only an entry point can have `#[prefix_entry]`";
            let error = Diagnostic::new(codes::BAD_ATTRIBUTE, attribute.span, message);
            self.report.add(error.help(format!("write `pub` before `{}`", rule.name.text)));
        }
        self.distinct(&rule.params, "parameter");
        if let Some(ty) = &rule.ty {
            self.types.value(ty, self.report);
        }
        if rule.public && !rule.params.is_empty() {
            let message = "a rule with parameters cannot be an entry point";
            let help =
                format!("make one use of it public: `pub start = {}<...>;`", rule.name.ident);
            self.report
                .add(Diagnostic::new(codes::INCOMPATIBLE, rule.name.span, message).help(help));
        }
    }

    /// What an item names, if it is no parameter and no error.
    fn resolve(&mut self, item: &Item, params: &[Name]) -> Option<Symbol> {
        let symbol = match &item.kind {
            ItemKind::Literal(text) => Symbol::Token(self.literal(text, item.span)?),
            ItemKind::Name(name, arguments) => {
                let is_param = params.iter().any(|param| param.text == name.text);
                let symbol = if is_param { None } else { Some(self.lookup(name, params)?) };
                self.count_arguments(name, symbol, arguments.len());
                symbol?
            }
            _ => return None,
        };
        let Symbol::Token(id) = symbol else { return Some(symbol) };
        let grammar = &self.module.grammar;
        let token = &grammar.tokens[id];
        if token.skip {
            let (message, fate) = match token.more {
                true => ("a rule cannot match `more`", "this becomes a part of the next token"),
                false => {
                    ("a rule cannot match a skip", "this is dropped before the parser sees it")
                }
            };
            let error = Diagnostic::new(codes::SKIP_IN_RULE, item.span, message)
                .also(token.span, fate)
                .help("remove it from the rule, or declare it with `token`");
            self.report.add(error);
        } else if let Some(other) = token.seen_as.filter(|&other| other != TokenId::END) {
            let (own, other) = (grammar.spelling(id), grammar.spelling(other));
            let message = format!("the parser never sees `{own}`");
            let error = Diagnostic::new(codes::WRONG_TOKEN, item.span, message)
                .also(token.span, format!("it sees this as `{other}`"))
                .help(format!("write `{other}` here, or remove `#[as]`"));
            self.report.add(error);
        }
        Some(symbol)
    }

    /// Whether to say that `name` is undefined: not if a statement with an error may define it.
    pub(super) fn should_report(&self, name: &str) -> bool {
        !self.report.is_full() && !self.file.lacks_a_file && !self.file.unread.contains(name)
    }

    pub(super) fn lookup(&mut self, name: &Name, params: &[Name]) -> Option<Symbol> {
        let found = self.scope.symbol(&name.text);
        if found.is_none() && self.should_report(&name.text) {
            let names = self.scope.names().chain(params.iter().map(|param| &*param.text));
            let help = match (nearest(&name.text, names), &*name.text) {
                (_, text) if self.file.fragments.iter().any(|it| it.name.text == text) => {
                    format!(
                        "a fragment is no token, but makes one: `token NAME = r\"(?&{text})\";`"
                    )
                }
                (Some(near), _) => format!("did you mean `{near}`?"),
                (_, "EOF" | "EOI" | "SOI") => "remove it: a parse must match all input".to_owned(),
                (_, "ε" | "epsilon" | "empty") => "the empty string is written `()`".to_owned(),
                (_, "error") => {
                    "an alternative that recovers from errors starts with `!`".to_owned()
                }
                (_, text) if text.chars().any(char::is_lowercase) => {
                    format!("define it, or write \"{text}\" to match the word itself")
                }
                (_, text) if self.file.externs.is_empty() => {
                    format!("declare it: `token {text} = r\"...\";`")
                }
                _ => "list it in `extern`".to_owned(),
            };
            let message = format!("there is no rule or token `{}`", name.text);
            self.report.add(Diagnostic::new(codes::UNDEFINED, name.span, message).help(help));
        }
        found
    }

    fn count_arguments(&mut self, name: &Name, symbol: Option<Symbol>, given: usize) {
        let rule = match symbol {
            Some(Symbol::Rule(index)) => Some(&self.file.rules[index]),
            _ => None,
        };
        let takes = match rule.map_or(0, |rule| rule.params.len()) {
            wanted if wanted == given => return,
            0 => "no arguments".to_owned(),
            1 => "1 argument".to_owned(),
            wanted => format!("{wanted} arguments"),
        };
        let message = format!("`{}` takes {takes}, but is given {given}", name.text);
        let error = Diagnostic::new(codes::WRONG_ARGUMENTS, name.span, message);
        self.report.add(match rule {
            Some(rule) => error.also(rule.name.span, "it is defined here"),
            None => error,
        });
    }

    /// Checks the tokens that precedence and `greedy` list.
    fn operators(&mut self, rule: &Rule) {
        let by_token = rule.attributes.iter().find(|it| matches!(it.meaning, Property::Level(..)));
        if let Some(by_token) = by_token
            && let Some((_, span)) = rule.alternatives.iter().find_map(|it| it.precedence)
        {
            let message =
                "a rule gives precedence to its tokens or to its alternatives, not to both";
            let error = Diagnostic::new(codes::INCOMPATIBLE, span, message);
            self.report.add(error.also(by_token.span, "this gives it to tokens"));
        }
        for attribute in &rule.attributes {
            if let Property::Level(_, items) | Property::Greedy(items) = &attribute.meaning {
                items.iter().for_each(|item| self.operator(item, &attribute.name));
            }
        }
    }

    fn operator(&mut self, item: &Item, attribute: &str) {
        let is_rule = |name: &Name| matches!(self.scope.symbol(&name.text), Some(Symbol::Rule(_)));
        match &item.kind {
            ItemKind::Literal(text) if self.scope.literal(text).is_empty() => {
                // A rule that could not be read may have it.
                if self.file.unread.is_empty() && !self.file.lacks_a_file {
                    let message = format!("no rule has the token {text:?}");
                    let error = Diagnostic::new(codes::UNDEFINED, item.span, message);
                    self.report.add(error.help("use it in a rule, or remove it"));
                }
            }
            ItemKind::Name(name, _) if is_rule(name) => {
                let message =
                    format!("`#[{attribute}]` lists tokens, and `{}` is a rule", name.text);
                let error = Diagnostic::new(codes::BAD_ATTRIBUTE, item.span, message);
                self.report.add(error.help("list the tokens that it starts with"));
            }
            _ => _ = self.resolve(item, &[]),
        }
    }

    /// Warns of what is never used. Later stages see to the rules without parameters.
    fn unused(&mut self, used: &HashSet<Symbol>) {
        // A token with no name is declared for what it does to the scanner, such as reserving a word.
        let tokens = self.module.grammar.tokens.iter();
        let tokens =
            tokens.filter(|(_, token)| token.named && !token.skip && token.seen_as.is_none());
        let tokens = tokens.map(|(id, token)| (Symbol::Token(id), &token.name, token.span));
        let rules = self.file.rules.iter().enumerate().filter(|(_, rule)| !rule.params.is_empty());
        let rules =
            rules.map(|(index, rule)| (Symbol::Rule(index), &rule.name.text, rule.name.span));
        for (symbol, name, span) in tokens.chain(rules) {
            if !used.contains(&symbol) && !name.starts_with('_') {
                let help = format!("remove it, or call it `_{name}` if that is meant");
                let message = format!("no rule uses `{name}`");
                self.report.add(Diagnostic::new(codes::UNUSED, span, message).help(help));
            }
        }
    }
}
