//! Works out which tokens `.` and each difference match.
//!
//! What stands after a `-` may be a rule, so this waits until all rules are there.

use std::collections::HashMap;

use ll1_core::grammar::{Alternative, Item, ItemKind, OneOf, RuleId};
use ll1_core::token_set::TokenSet;
use ll1_core::{Diagnostic, Grammar, Span};

use crate::read::codes;
use crate::read::limits::MAX_NESTING;
use crate::read::report::{Fallible, Report};

/// `.`, with its tokens still to be filled in.
pub(super) fn any() -> ItemKind {
    ItemKind::OneOf(Box::new(OneOf { base: None, except: Vec::new(), tokens: TokenSet::default() }))
}

/// `base - others[0] - others[1]`, with its tokens still to be filled in.
pub(super) fn except(base: Item, others: Vec<Item>) -> Fallible<ItemKind> {
    match base.kind {
        ItemKind::OneOf(mut one_of) => {
            one_of.except.extend(others);
            Ok(ItemKind::OneOf(one_of))
        }
        ItemKind::Token(token) => {
            let one_of = OneOf { base: Some(token), except: others, tokens: TokenSet::default() };
            Ok(ItemKind::OneOf(Box::new(one_of)))
        }
        ItemKind::Group(mut all) if all.len() == 1 && all[0].items.len() == 1 => {
            except(all[0].items.remove(0), others)
        }
        _ => {
            let message = "only `.` or the name of a token can stand before `-`";
            let error = Diagnostic::new(codes::BAD_DIFFERENCE, base.span, message);
            Err(error
                .help(r#"write it like `. - "}"` or `NAME - "on"`; a minus to match is `"-"`"#)
                .into())
        }
    }
}

/// Fills in the tokens of every `.` and every difference.
pub(super) fn resolve(grammar: &mut Grammar, report: &mut Report) {
    let mut found = Vec::new();
    let mut resolver =
        Resolver { grammar, any: grammar.matched_by(None), rules: HashMap::new(), report };
    for item in grammar.alternatives().flat_map(|(_, alternative)| &alternative.items) {
        item.walk(&mut |item| {
            if let ItemKind::OneOf(one_of) = &item.kind {
                found.push(resolver.checked(one_of, item.span));
            }
        });
    }
    let mut found = found.into_iter();
    let alternatives = grammar.rules.values_mut().flat_map(|rule| &mut rule.alternatives);
    alternatives.flat_map(|it| &mut it.items).for_each(|item| fill(item, &mut found));
}

/// Goes through the items in the order of [`Item::walk`].
fn fill(item: &mut Item, found: &mut impl Iterator<Item = TokenSet>) {
    if let ItemKind::OneOf(one_of) = &mut item.kind {
        one_of.tokens = found.next().unwrap_or_default();
    }
    item.children_mut().into_iter().for_each(|child| fill(child, found));
}

/// Makes a name in the attributes of a rule stand for its soft keywords too. A keyword that has a
/// precedence of its own keeps that.
pub(super) fn add_soft_keywords(grammar: &mut Grammar, rule: RuleId) {
    let rule = &mut grammar.rules[rule];
    let operators: TokenSet = rule.levels.iter().flat_map(|it| &it.tokens).map(|it| it.0).collect();
    let greedy: TokenSet = rule.greedy.iter().map(|it| it.0).collect();
    let levels = rule.levels.iter_mut().map(|level| (&mut level.tokens, &operators));
    for (tokens, written) in levels.chain([(&mut rule.greedy, &greedy)]) {
        for (name, span) in tokens.clone() {
            let keywords = grammar.soft_keywords.get(&name).map(|it| it.difference(written));
            tokens.extend(keywords.iter().flat_map(TokenSet::iter).map(|it| (it, span)));
        }
    }
}

struct Resolver<'a> {
    grammar: &'a Grammar,
    any: TokenSet,
    /// The tokens of each rule that has been looked at, or else the part of it that is not one token.
    rules: HashMap<RuleId, Result<TokenSet, Span>>,
    report: &'a mut Report,
}

impl Resolver<'_> {
    /// The tokens of an item that is written at `span`. This reports what is wrong with it.
    fn checked(&mut self, one_of: &OneOf, span: Span) -> TokenSet {
        let all = self.base(one_of);
        let mut left = all.clone();
        for other in &one_of.except {
            match self.tokens(other, 0) {
                Ok(tokens) if tokens.intersects(&all) => left = left.difference(&tokens),
                Ok(_) => self.report.add(self.no_effect(one_of, other.span)),
                Err(fault) => {
                    let message = "what stands after `-` must be a choice between single tokens";
                    let error = Diagnostic::new(codes::BAD_DIFFERENCE, other.span, message);
                    self.report.add(match fault == other.span {
                        true => error,
                        false => error.also(fault, "this is not one token"),
                    });
                }
            }
        }
        if left.is_empty() {
            let error = Diagnostic::new(codes::BAD_DIFFERENCE, span, "this matches no token");
            self.report.add(
                error.note("it is one of the tokens that the grammar has, and never a character"),
            );
        }
        left
    }

    fn no_effect(&self, one_of: &OneOf, span: Span) -> Diagnostic {
        let base = one_of.base.map_or(".".to_owned(), |token| self.grammar.spelling(token));
        let warning =
            Diagnostic::new(codes::NO_EFFECT, span, format!("`{base}` never matches this"));
        match one_of.base.filter(|&token| !self.grammar.tokens[token].soft_keywords) {
            Some(_) => warning.help(format!(
                "remove it; `{base}` matches keywords only if it has `#[soft_keywords]`"
            )),
            None => warning.help("remove it"),
        }
    }

    fn base(&self, one_of: &OneOf) -> TokenSet {
        one_of.base.map_or_else(|| self.any.clone(), |_| self.grammar.matched_by(one_of.base))
    }

    /// The tokens of an item, or else the part of it that is not one token.
    fn tokens(&mut self, item: &Item, depth: usize) -> Result<TokenSet, Span> {
        match &item.kind {
            _ if depth > MAX_NESTING => Err(item.span),
            &ItemKind::Literal(token) | &ItemKind::Token(token) => {
                Ok(self.grammar.matched_by(Some(token)))
            }
            ItemKind::OneOf(one_of) => {
                one_of.except.iter().try_fold(self.base(one_of), |left, other| {
                    Ok(left.difference(&self.tokens(other, depth + 1)?))
                })
            }
            ItemKind::Group(alternatives) => self.choice(alternatives, depth),
            &ItemKind::Rule(rule) => {
                if let Some(known) = self.rules.get(&rule) {
                    return known.clone();
                }
                // This is what a rule finds if it comes back to itself.
                self.rules.insert(rule, Err(self.grammar.rules[rule].span));
                let tokens = self.choice(&self.grammar.rules[rule].alternatives, depth);
                self.rules.insert(rule, tokens.clone());
                tokens
            }
            _ => Err(item.span),
        }
    }

    fn choice(&mut self, alternatives: &[Alternative], depth: usize) -> Result<TokenSet, Span> {
        let mut all = TokenSet::default();
        for alternative in alternatives.iter().filter(|it| !it.recovery) {
            let [only] = &alternative.items[..] else { return Err(alternative.span) };
            all.union_with(&self.tokens(only, depth + 1)?);
        }
        Ok(all)
    }
}
