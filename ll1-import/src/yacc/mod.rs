//! Reads the files of yacc and Bison.
//!
//! The draft has a production for each of Bison's. A yacc file has no scanner, so a token matches
//! its alias or else its name, and white space is skipped.

mod code;
mod precedence;
mod resolve;
mod syntax;

use std::collections::HashSet;

use ll1_core::grammar::{RuleId, TokenId};
use ll1_core::ids::{Id, IdVec};
use ll1_core::{Diagnostic, Span};

use self::precedence::Corners;
use self::resolve::{Grammar, Symbol, Use};
use crate::draft::{
    Alternative, Comment, Draft, Item, ItemKind, Name, Pattern, Role, Rule, Statement, Token,
};
use crate::ebnf::{end_of, prepared, white_space};
use crate::names::{self, Names};
use crate::{Outcome, codes};

const MAX_LEVELS: usize = 200;
const MAX_RULES: usize = 10_000;

pub(crate) fn read(text: &str) -> Outcome<Draft> {
    let text = &prepared(text)?;
    let file = syntax::parse(text)?;
    let mut grammar = resolve::grammar(&file, text);
    let mut diagnostics = std::mem::take(&mut grammar.diagnostics);
    let surplus = grammar.rules.values().nth(MAX_RULES);
    diagnostics.extend(surplus.map(|rule| too_many(rule.span, MAX_RULES, "rules")));
    if diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.retain(Diagnostic::is_error);
        return Err(diagnostics);
    }
    let mut draft = Draft { comments: file.comments, warnings: diagnostics, ..Draft::default() };
    // Each operator gets its own level, and the table that they came from stays as a comment.
    let lines = grammar.levels.iter().map(|&span| {
        let words = Vec::from_iter(text[span.range()].split_whitespace());
        Comment { text: words.join(" "), span }
    });
    draft.comments.extend(lines);
    note_code(&grammar, &file.code, &mut draft);
    let writer = Writer::new(&grammar);
    writer.tokens(&mut draft, end_of(text));
    writer.rules(&mut draft);
    Ok(draft)
}

fn too_many(span: Span, limit: usize, what: &str) -> Diagnostic {
    Diagnostic::new(codes::LIMIT, span, format!("the grammar has more than {limit} {what}"))
}

/// Nearly every production has an action, so each gets a comment and all share one warning.
fn note_code(grammar: &Grammar, code: &[Span], draft: &mut Draft) {
    draft.comments.extend(grammar.actions.iter().map(|(_, production)| {
        let end = production.range().end;
        Comment { text: "action left out".to_owned(), span: Span::from(end..end) }
    }));
    let actions = Vec::from_iter(grammar.actions.iter().map(|it| it.0));
    draft.warnings.extend(left_out(&actions, "action"));
    draft.warnings.extend(left_out(code, "piece of code"));
}

/// One warning, on the first line of the first of the things that are left out.
fn left_out(spans: &[Span], what: &str) -> Option<Diagnostic> {
    let subject = match spans.len().checked_sub(1)? {
        0 => format!("this {what} is"),
        more => format!("this {what} and {more} more are"),
    };
    let message = format!("{subject} left out, and the language is the same");
    Some(Diagnostic::new(codes::DROPPED, spans[0], message))
}

/// Makes the statements of the draft.
struct Writer<'a> {
    grammar: &'a Grammar,
    rules: IdVec<RuleId, String>,
    tokens: IdVec<TokenId, Option<String>>,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut names = Names::default();
        let tokens =
            grammar.tokens.values().map(|it| it.name.as_ref().map(|it| names.of(it))).collect();
        let mut actions = 0;
        let name = |rule: &resolve::Rule| match &rule.name {
            Some(name) => names.of(name),
            None => {
                actions += 1;
                names.fresh(&format!("mid_rule_{actions}"))
            }
        };
        Self { grammar, rules: grammar.rules.values().map(name).collect(), tokens }
    }

    /// Declares the tokens that have a name and that a rule uses, and the white space between them.
    fn tokens(&self, draft: &mut Draft, end: Span) {
        let productions = self.grammar.rules.values().flat_map(|it| &it.productions);
        let used = productions.flat_map(|it| &it.uses).filter_map(|it| match it.symbol {
            Symbol::Token(id) => Some(id),
            Symbol::Rule(_) => None,
        });
        let used: HashSet<TokenId> = used.collect();
        let mut unused = Vec::new();
        // A token that nothing declares is first written among the rules.
        let first_rule = self.grammar.rules.values().next().map(|it| it.span).unwrap_or_default();
        for (id, token) in self.grammar.tokens.iter().skip(1) {
            if used.contains(&id) && self.tokens[id].is_some() {
                let (name, pattern) =
                    (self.tokens[id].clone(), Pattern::Literal(token.text.clone()));
                let statement = Token::new(Role::Token, name, pattern, token.span);
                draft.statements.push(Statement::Token(statement));
            } else if !used.contains(&id) && token.level.is_none() && token.span < first_rule {
                unused.push(token.span);
            }
        }
        draft.warnings.extend(left_out(&unused, "unused token"));
        let starts_token = |c| used.iter().any(|&id| self.grammar.tokens[id].text.starts_with(c));
        let skip = white_space(starts_token)
            .map(|it| Token::new(Role::Skip, None, Pattern::Regex(it), end));
        draft.statements.extend(skip.map(Statement::Token));
    }

    fn rules(&self, draft: &mut Draft) {
        let Grammar { rules, starts, .. } = self.grammar;
        let corners = Corners::new(self.grammar);
        let mut order = Vec::from_iter(rules.ids());
        order.sort_by_key(|&id| rules[id].span);
        for id in order {
            let precedence = corners.precedence(id, &mut draft.warnings);
            let alternative = |at: usize| {
                let production = &rules[id].productions[at];
                let items = production.uses.iter().map(|it| self.item(it)).collect();
                let precedence = precedence.get(&at).copied();
                Alternative { precedence, ..Alternative::new(items, production.span) }
            };
            draft.statements.push(Statement::Rule(Rule {
                name: Name { text: self.rules[id].clone(), span: rules[id].span },
                is_entry: if starts.is_empty() { id.index() == 0 } else { starts.contains(&id) },
                alternatives: corners.order(id).into_iter().map(alternative).collect(),
            }));
        }
        // White space, and each token that is not declared before the rules, comes last.
        let first_rule = rules.values().next().map(|it| it.span).unwrap_or_default();
        draft
            .statements
            .sort_by_key(|it| matches!(it, Statement::Token(it) if it.span > first_rule));
    }

    fn item(&self, item: &Use) -> Item {
        let kind = match item.symbol {
            Symbol::Rule(id) => ItemKind::Name(self.rules[id].clone()),
            Symbol::Token(TokenId::END) => ItemKind::End,
            Symbol::Token(id) => match &self.tokens[id] {
                Some(name) if !item.is_quoted => ItemKind::Name(name.clone()),
                _ => ItemKind::Literal(self.grammar.tokens[id].text.clone()),
            },
        };
        Item { field: item.field.as_deref().map(names::identifier), ..Item::new(kind, item.span) }
    }
}
