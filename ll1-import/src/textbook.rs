//! Makes a draft of a grammar that the textbook reader has read. It has the same language: each
//! terminal matches its own spelling, and white space is skipped.

use ll1_core::grammar::{self, RuleId, TokenId};
use ll1_core::ids::IdVec;
use ll1_core::{Grammar, Span};
use regex_syntax::hir::{self, HirKind};

use crate::draft::{
    Alternative, Comment, Draft, Item, ItemKind, Name, Pattern, Role, Rule, Statement, Token,
};
use crate::ebnf::{class, end_of};
use crate::names::Names;
use crate::regex::{Class, Count, Member, Regex};

pub(crate) fn draft(grammar: &Grammar, text: &str) -> Draft {
    let mut names = Names::default();
    let rules = grammar.rules.map(|rule| names.of(&rule.name));
    let mut declarations = Vec::new();
    let mut spell = |token: &grammar::Token| {
        let grammar::Pattern::Regex(regex) = &token.pattern else {
            return ItemKind::Literal(token.literal().unwrap_or_default().to_owned());
        };
        let name = (!token.skip).then(|| names.fresh("CHARACTERS"));
        let role = if token.skip { Role::Skip } else { Role::Token };
        let declaration = Token::new(
            role,
            name.clone(),
            Pattern::Regex(pattern(token.skip, regex)),
            end_of(text),
        );
        let label = name.is_some().then(|| token.name.clone());
        declarations.push(Statement::Token(Token { label, ..declaration }));
        ItemKind::Name(name.unwrap_or_default())
    };
    let symbols = Symbols { tokens: grammar.tokens.map(&mut spell), rules };
    let rule = |(id, rule): (RuleId, &grammar::Rule)| {
        Statement::Rule(Rule {
            name: Name { text: symbols.rules[id].clone(), span: rule.span },
            is_entry: grammar.entries.contains(&id),
            alternatives: symbols.alternatives(&rule.alternatives),
        })
    };
    let statements = grammar.rules.iter().map(rule).chain(declarations).collect();
    Draft { statements, comments: comments(grammar, text), ..Draft::default() }
}

/// The only regexes of a textbook grammar are its white space and its large classes.
fn pattern(is_skip: bool, regex: &str) -> Regex {
    if is_skip {
        let members = vec![Member::Property { name: "White_Space".to_owned(), negated: false }];
        let space = Regex::Class(Class { negated: false, members });
        return Regex::Repeat(Box::new(space), Count::ONE_OR_MORE);
    }
    match regex_syntax::parse(regex).map(hir::Hir::into_kind) {
        Ok(HirKind::Class(hir::Class::Unicode(set))) => class(&set),
        Ok(HirKind::Literal(only)) => Regex::Text(String::from_utf8_lossy(&only.0).into_owned()),
        _ => Regex::Choice(Vec::new()),
    }
}

/// How the draft writes each symbol.
struct Symbols {
    tokens: IdVec<TokenId, ItemKind>,
    rules: IdVec<RuleId, String>,
}

impl Symbols {
    fn alternatives(&self, all: &[grammar::Alternative]) -> Vec<Alternative> {
        let items = |it: &grammar::Alternative| {
            let written = it.items.iter().filter(|it| !matches!(it.kind, grammar::ItemKind::Empty));
            written.map(|it| self.item(it)).collect()
        };
        all.iter().map(|it| Alternative::new(items(it), it.span)).collect()
    }

    fn item(&self, item: &grammar::Item) -> Item {
        use grammar::ItemKind as Written;
        let kind = match &item.kind {
            Written::Literal(token) | Written::Token(token) => self.tokens[*token].clone(),
            Written::Rule(rule) => ItemKind::Name(self.rules[*rule].clone()),
            Written::Optional(inner) => ItemKind::Optional(Box::new(self.item(inner))),
            // Textbook notation has no separators.
            Written::Repeat(it) if it.at_least_one => {
                ItemKind::OneOrMore(Box::new(self.item(&it.item)))
            }
            Written::Repeat(it) => ItemKind::ZeroOrMore(Box::new(self.item(&it.item))),
            Written::Group(all) => ItemKind::Group(self.alternatives(all)),
            _ => ItemKind::Group(vec![Alternative::new(Vec::new(), item.span)]),
        };
        Item::new(kind, item.span)
    }
}

/// The comments that stand between the alternatives. The reader has decided what is a terminal, so
/// a sign such as `#` or `//` that is left over starts one.
fn comments(grammar: &Grammar, text: &str) -> Vec<Comment> {
    let heads = grammar.rules.values().map(|rule| rule.span);
    let mut spans = Vec::from_iter(grammar.alternatives().map(|it| it.1.span).chain(heads));
    spans.push(end_of(text));
    spans.sort();
    let (mut comments, mut at) = (Vec::new(), 0);
    for taken in spans.into_iter().map(Span::range) {
        while let Some(c) = text.get(at..taken.start).and_then(|gap| gap.chars().next()) {
            let found = comment(&text[..at], &text[at..taken.start]);
            let length = found.map_or(c.len_utf8(), |it| it.1);
            let span = Span::from(at..at + length);
            comments.extend(found.map(|it| Comment { text: it.0.to_owned(), span }));
            at += length;
        }
        at = at.max(taken.end);
    }
    comments
}

/// The words and the length of the comment that `rest` starts with.
fn comment<'a>(before: &str, rest: &'a str) -> Option<(&'a str, usize)> {
    for (opener, closer) in [("/*", "*/"), ("(*", "*)")] {
        if let Some(after) = rest.strip_prefix(opener) {
            let inside = after.split(closer).next().unwrap_or(after);
            return Some((inside, rest.len().min(inside.len() + 4)));
        }
    }
    let starts_line = || {
        let earlier = before.trim_end_matches([' ', '\t', '\u{FEFF}']);
        earlier.is_empty() || earlier.ends_with('\n')
    };
    let is_comment = rest.starts_with("//")
        || rest.starts_with('#')
        || ["-- ", "% ", "; "].iter().any(|it| rest.starts_with(it)) && starts_line();
    let line = is_comment.then(|| rest.lines().next().unwrap_or(rest))?;
    Some((line.trim_start_matches(['/', '#', '-', '%', ';']), line.len()))
}
