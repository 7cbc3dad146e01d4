//! Tells the tokens of a yacc file from its rules, and gives each production its precedence.
//!
//! Afterwards a rule has all its productions, and an action in the middle of one is an empty rule of
//! its own, as it is for Bison.

use std::collections::HashMap;

use ll1_core::grammar::{Fixity, RuleId, TokenId};
use ll1_core::ids::IdVec;
use ll1_core::{Diagnostic, Span};

use super::code;
use super::syntax::{Alternative, Argument, Declaration, Element, File, Form, Word};
use crate::codes;

#[derive(Debug, Default)]
pub(super) struct Grammar {
    /// The end of the input, then the tokens in the order in which they are first written.
    pub(super) tokens: IdVec<TokenId, Token>,
    pub(super) rules: IdVec<RuleId, Rule>,
    /// The rules that `%start` names.
    pub(super) starts: Vec<RuleId>,
    /// The declarations of precedence.
    pub(super) levels: Vec<Span>,
    /// Each action that only computes, with the production that it stands in.
    pub(super) actions: Vec<(Span, Span)>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

#[derive(Debug, Default)]
pub(super) struct Token {
    pub(super) name: Option<String>,
    /// What it matches.
    pub(super) text: String,
    pub(super) level: Option<Level>,
    pub(super) span: Span,
}

/// One line of `%left`, `%right`, `%nonassoc` or `%precedence`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Level {
    /// The first line has 1, and binds most loosely.
    pub(super) rank: usize,
    pub(super) fixity: Fixity,
}

#[derive(Debug)]
pub(super) struct Rule {
    /// An action in the middle of a production has none.
    pub(super) name: Option<String>,
    pub(super) productions: Vec<Production>,
    pub(super) span: Span,
}

#[derive(Debug, Default)]
pub(super) struct Production {
    pub(super) uses: Vec<Use>,
    /// That of its `%prec`, or else of its last token.
    pub(super) level: Option<Level>,
    /// Where its `%prec` stands.
    pub(super) prec: Option<Span>,
    pub(super) span: Span,
}

/// A symbol in a production.
#[derive(Debug)]
pub(super) struct Use {
    pub(super) symbol: Symbol,
    pub(super) is_quoted: bool,
    pub(super) field: Option<String>,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

pub(super) fn grammar(file: &File, text: &str) -> Grammar {
    let mut resolver = Resolver { text, has_default_precedence: true, ..Resolver::default() };
    let end = resolver.grammar.tokens.push(Token::default());
    resolver.names.insert("YYEOF", Symbol::Token(end));
    // An alias may be used before it is declared, so tokens come before precedence.
    let declares_tokens = |it: &&Declaration| matches!(&*it.directive, "%token" | "%term");
    file.declarations.iter().filter(declares_tokens).for_each(|it| resolver.tokens(it));
    file.declarations.iter().for_each(|it| resolver.precedence(it));
    let ids = Vec::from_iter(file.rules.iter().map(|rule| resolver.rule(&rule.name)));
    for (rule, id) in file.rules.iter().zip(ids) {
        let Some(id) = id else { continue };
        for alternative in &rule.alternatives {
            let production = resolver.production(alternative);
            resolver.grammar.rules[id].productions.push(production);
        }
    }
    let starts = file.declarations.iter().filter(|it| it.directive == "%start");
    starts.flat_map(words).for_each(|word| resolver.start(word));
    resolver.grammar
}

fn words(declaration: &Declaration) -> impl Iterator<Item = &Word> {
    declaration.arguments.iter().filter_map(|argument| match argument {
        Argument::Symbol(word) => Some(word),
        Argument::Zero => None,
    })
}

#[derive(Default)]
struct Resolver<'a> {
    text: &'a str,
    grammar: Grammar,
    names: HashMap<&'a str, Symbol>,
    /// The tokens by what stands in their quotes, of either kind.
    literals: HashMap<&'a str, TokenId>,
    has_default_precedence: bool,
}

impl<'a> Resolver<'a> {
    fn tokens(&mut self, declaration: &'a Declaration) {
        let mut named: Option<(&Word, TokenId)> = None;
        for argument in &declaration.arguments {
            match (argument, named) {
                (Argument::Zero, Some((name, _))) => {
                    self.names.insert(&name.text, Symbol::Token(TokenId::END));
                    named = Some((name, TokenId::END));
                }
                (Argument::Zero, None) => {}
                (Argument::Symbol(alias), Some((_, id))) if alias.form == Form::String => {
                    self.literals.entry(&alias.text).or_insert(id);
                    if !alias.text.is_empty() {
                        self.grammar.tokens[id].text.clone_from(&alias.text);
                    }
                    named = None;
                }
                (Argument::Symbol(word), _) => match self.symbol(word) {
                    Symbol::Token(id) if word.form == Form::Name => named = Some((word, id)),
                    _ => named = None,
                },
            }
        }
    }

    fn precedence(&mut self, declaration: &'a Declaration) {
        let fixity = match &*declaration.directive {
            "%left" => Fixity::Left,
            // Between two operators of one `%precedence`, Bison reports a conflict and shifts.
            "%right" | "%precedence" => Fixity::Right,
            "%nonassoc" | "%binary" => Fixity::Nonassoc,
            "%default-prec" => return self.has_default_precedence = true,
            "%no-default-prec" => return self.has_default_precedence = false,
            _ => return,
        };
        self.grammar.levels.push(declaration.span);
        let rank = self.grammar.levels.len();
        if rank == super::MAX_LEVELS + 1 {
            let error =
                super::too_many(declaration.span, super::MAX_LEVELS, "levels of precedence");
            self.grammar.diagnostics.push(error);
        }
        for word in words(declaration) {
            if let Symbol::Token(id) = self.symbol(word) {
                self.grammar.tokens[id].level = Some(Level { rank, fixity });
            }
        }
    }

    /// The rule of this name, unless that is a token.
    fn rule(&mut self, name: &'a Word) -> Option<RuleId> {
        let new =
            || Rule { name: Some(name.text.clone()), productions: Vec::new(), span: name.span };
        let rules = &mut self.grammar.rules;
        match *self.names.entry(&name.text).or_insert_with(|| Symbol::Rule(rules.push(new()))) {
            Symbol::Rule(id) => Some(id),
            Symbol::Token(id) => {
                let message = format!("`{}` is a token, and cannot have a rule", name.text);
                let error = Diagnostic::new(codes::DEFINED_TWICE, name.span, message)
                    .also(self.grammar.tokens[id].span, "it is declared here");
                self.grammar.diagnostics.push(error);
                None
            }
        }
    }

    fn start(&mut self, name: &Word) {
        if let Some(&Symbol::Rule(id)) = self.names.get(&*name.text) {
            return self.grammar.starts.push(id);
        }
        let message = format!("the start symbol `{}` has no rule", name.text);
        self.grammar.diagnostics.push(Diagnostic::new(codes::UNDEFINED, name.span, message));
    }

    /// What a word means. One that is new is a token.
    fn symbol(&mut self, word: &'a Word) -> Symbol {
        let name = (word.form == Form::Name).then(|| word.text.clone());
        let token = Token { name, text: word.text.clone(), level: None, span: word.span };
        let new = || self.grammar.tokens.push(token);
        match word.form {
            Form::Name => *self.names.entry(&word.text).or_insert_with(|| Symbol::Token(new())),
            _ => Symbol::Token(*self.literals.entry(&word.text).or_insert_with(new)),
        }
    }

    fn level(&self, symbol: Symbol) -> Option<Level> {
        match symbol {
            Symbol::Token(id) => self.grammar.tokens[id].level,
            Symbol::Rule(_) => None,
        }
    }

    fn production(&mut self, alternative: &'a Alternative) -> Production {
        let mut production = Production { span: alternative.opener, ..Production::default() };
        let (mut actions, mut last_action) = (Vec::new(), None);
        for element in &alternative.elements {
            if let Element::Symbol(..) | Element::Action(_) | Element::Predicate(_) = element {
                production.uses.extend(last_action.take().map(|span| self.mid_rule(span)));
            }
            match *element {
                Element::Symbol(ref word, ref field) => {
                    let (symbol, is_quoted) = (self.used(word), word.form != Form::Name);
                    let field = field.clone();
                    production.uses.push(Use { symbol, is_quoted, field, span: word.span });
                }
                Element::Action(span) if code::steers(&self.text[span.range()]) => {
                    last_action = Some(span);
                    self.may_differ(span, "this action steers the parser, and is left out");
                }
                Element::Action(span) => {
                    last_action = Some(span);
                    actions.push(span);
                }
                Element::Predicate(span) => {
                    last_action = Some(span);
                    self.may_differ(span, "this predicate is left out");
                }
                Element::Precedence(ref word, span) => {
                    let symbol = self.symbol(word);
                    (production.level, production.prec) = (self.level(symbol), Some(span));
                }
                Element::Preference(span) => {
                    let message =
                        "this is left out: the language is the same, and the first reading wins";
                    self.grammar.diagnostics.push(Diagnostic::new(codes::DROPPED, span, message));
                }
                Element::Empty(span) => production.span = span,
            }
        }
        if production.prec.is_none() && self.has_default_precedence {
            let last = production.uses.iter().rfind(|it| matches!(it.symbol, Symbol::Token(_)));
            production.level = last.and_then(|it| self.level(it.symbol));
        }
        let cover = production.uses.iter().map(|it| it.span).reduce(Span::to);
        production.span = cover.unwrap_or(production.span);
        self.grammar.actions.extend(actions.into_iter().map(|span| (span, production.span)));
        production
    }

    /// The same as `symbol`, with a warning for a name that nothing declares.
    fn used(&mut self, word: &'a Word) -> Symbol {
        if word.form == Form::Name && !self.names.contains_key(&*word.text) {
            let what = match &*word.text {
                "error" => "recovery is left out, and `error` only matches its name".to_owned(),
                name => {
                    format!("`{name}` is not declared and has no rule, and is taken as a token")
                }
            };
            self.may_differ(word.span, &what);
        }
        self.symbol(word)
    }

    fn mid_rule(&mut self, span: Span) -> Use {
        let productions = vec![Production { span, ..Production::default() }];
        let symbol = Symbol::Rule(self.grammar.rules.push(Rule { name: None, productions, span }));
        Use { symbol, is_quoted: false, field: None, span }
    }

    fn may_differ(&mut self, span: Span, what: &str) {
        let message = format!("{what}, so the language may differ");
        self.grammar.diagnostics.push(Diagnostic::new(codes::MAY_DIFFER, span, message));
    }
}
