//! Turns parser rules into rules of the grammar language.
//!
//! In a rule that is left-recursive, ANTLR lets earlier alternatives bind more tightly. That is
//! written as a precedence on each operator, where it can make a difference.

use std::collections::{HashMap, HashSet};

use ll1_core::grammar::Fixity;
use ll1_core::{Diagnostic, Span};

use super::ast::{self, Atom, Count, Element, Word};
use super::characters;
use super::vocabulary::Vocabulary;
use crate::codes;
use crate::draft::{
    Alternative, Comment, Draft, Item, ItemKind, Name, Pattern, Precedence, Role, Rule, Statement,
};
use crate::names::{self, Names};

type Fallible<T> = Result<T, Box<Diagnostic>>;

pub(super) struct Rules<'a> {
    vocabulary: &'a Vocabulary<'a>,
    names: &'a mut Names,
    draft: &'a mut Draft,
    /// The literals that a rule may write for a token, by its name.
    literals: HashMap<String, String>,
}

impl<'a> Rules<'a> {
    /// `tokens` are the declarations that the rules use.
    pub(super) fn new(
        vocabulary: &'a Vocabulary<'a>,
        tokens: &[Statement],
        names: &'a mut Names,
        draft: &'a mut Draft,
    ) -> Self {
        let all = tokens.iter().flat_map(|it| match it {
            Statement::Mode(_, inner) => &inner[..],
            _ => std::slice::from_ref(it),
        });
        let (mut literals, mut counts) = (HashMap::new(), HashMap::<&str, usize>::new());
        for statement in all {
            if let Statement::Token(token) = statement
                && let Pattern::Literal(text) | Pattern::Nested(text, _) = &token.pattern
            {
                *counts.entry(text).or_default() += 1;
                let name = token.name.clone().filter(|_| token.role == Role::Token);
                literals.extend(name.map(|name| (name, text.clone())));
            }
        }
        literals.retain(|_, text| counts[text.as_str()] == 1);
        Self { vocabulary, names, draft, literals }
    }

    pub(super) fn rule(&mut self, written: &ast::Rule, is_entry: bool) -> Fallible<Rule> {
        for &span in &written.code {
            self.dropped(span, "this code is left out");
        }
        let mut alternatives = self.alternatives(&written.alternatives)?;
        let fixities: Vec<_> =
            written.alternatives.iter().map(|it| fixity(it, &written.name)).collect();
        let has = |wanted: &[Fixity]| fixities.iter().flatten().any(|it| wanted.contains(it));
        if has(&[Fixity::Left, Fixity::Right])
            || (has(&[Fixity::Prefix]) && has(&[Fixity::Postfix]))
        {
            let operators = alternatives
                .iter_mut()
                .zip(&fixities)
                .filter_map(|(it, fixity)| Some((it, (*fixity)?)));
            for ((alternative, fixity), level) in operators.rev().zip(1..) {
                alternative.precedence = Some(Precedence { fixity, level });
            }
        }
        // `$` adds nothing at the end of an entry, since all the input must match.
        if is_entry && !self.vocabulary.is_used(&written.name.text) {
            for items in alternatives.iter_mut().map(|it| &mut it.items) {
                items.pop_if(|last| matches!(last.kind, ItemKind::End));
            }
        }
        let name = Name { text: self.names.of(&written.name.text), span: written.name.span };
        Ok(Rule { name, is_entry, alternatives })
    }

    fn alternatives(&mut self, all: &[ast::Alternative]) -> Fallible<Vec<Alternative>> {
        all.iter().map(|it| self.alternative(it)).collect()
    }

    fn alternative(&mut self, written: &ast::Alternative) -> Fallible<Alternative> {
        if let Some(Word { text, span }) = &written.label {
            self.draft.comments.push(Comment { text: text.clone(), span: *span });
        }
        let mut items = Vec::new();
        for element in &written.elements {
            match element.atom {
                Atom::Action => self.dropped(element.span, "this action is left out"),
                Atom::Predicate => self.may_differ(
                    element.span,
                    "this predicate is left out, so more inputs may be taken, or other trees built",
                ),
                _ => items.push(self.item(element)?),
            }
        }
        Ok(Alternative::new(items, written.span))
    }

    fn item(&mut self, element: &Element) -> Fallible<Item> {
        let kind = match &element.atom {
            Atom::Token(name) if name.text == super::END => ItemKind::End,
            Atom::Token(name) => ItemKind::Name(self.names.of(&name.text)),
            Atom::Rule(name, arguments) => {
                arguments
                    .iter()
                    .for_each(|&span| self.dropped(span, "these arguments are left out"));
                ItemKind::Name(self.names.of(&name.text))
            }
            Atom::Literal(word) => self.literal(word)?,
            Atom::Any => ItemKind::AnyBut(Vec::new()),
            Atom::Not(inner) => ItemKind::AnyBut(self.tokens(inner)?),
            Atom::Block(all) => ItemKind::Group(self.alternatives(all)?),
            Atom::Repeat(inner, count) => self.repeat(element.span, inner, *count)?,
            Atom::Range(..) | Atom::Set(_) | Atom::Action | Atom::Predicate => {
                ItemKind::Group(Vec::new())
            }
        };
        let field = element.field.as_ref().map(|it| names::identifier(&it.text));
        Ok(Item {
            field: field.filter(|_| !matches!(kind, ItemKind::End)),
            kind,
            span: element.span,
        })
    }

    fn literal(&mut self, word: &Word) -> Fallible<ItemKind> {
        let Some(alias) = self.vocabulary.alias(word) else {
            let half =
                || Diagnostic::new(codes::SYNTAX, word.span, "this is half of a character").into();
            return characters::literal(word)?.map(ItemKind::Literal).ok_or_else(half);
        };
        let name = self.names.of(&alias.text);
        Ok(self.literals.get(&name).cloned().map_or(ItemKind::Name(name), ItemKind::Literal))
    }

    /// The tokens after `~`. The end of the input is none, since `.` never matches it.
    fn tokens(&mut self, set: &Element) -> Fallible<Vec<Item>> {
        let is_single = |it: &ast::Alternative| it.elements.len() == 1;
        match &set.atom {
            Atom::Token(name) if name.text == super::END => Ok(Vec::new()),
            Atom::Token(_) | Atom::Literal(_) => Ok(vec![self.item(set)?]),
            Atom::Block(all) if all.iter().all(is_single) => {
                let each = all.iter().map(|it| self.tokens(&it.elements[0]));
                Ok(each.collect::<Fallible<Vec<_>>>()?.concat())
            }
            _ => Err(Diagnostic::new(codes::SYNTAX, set.span, "`~` takes only tokens").into()),
        }
    }

    fn repeat(&mut self, span: Span, inner: &Element, count: Count) -> Fallible<ItemKind> {
        let item = Box::new(self.item(inner)?);
        let kind = match (count.min, count.max) {
            (_, Some(_)) => ItemKind::Optional(item),
            (0, None) => ItemKind::ZeroOrMore(item),
            (_, None) => ItemKind::OneOrMore(item),
        };
        Ok(if count.lazy { ItemKind::Lazy(Box::new(Item::new(kind, span))) } else { kind })
    }

    fn dropped(&mut self, span: Span, message: &str) {
        self.draft.warnings.push(Diagnostic::new(codes::DROPPED, span, message));
    }

    fn may_differ(&mut self, span: Span, message: &str) {
        self.draft.warnings.push(Diagnostic::new(codes::MAY_DIFFER, span, message));
    }
}

/// What kind of operator an alternative of `rule` is, if it starts or ends with that rule.
fn fixity(alternative: &ast::Alternative, rule: &Word) -> Option<Fixity> {
    let is_operand =
        |it: &Element| matches!(&it.atom, Atom::Rule(name, _) if name.text == rule.text);
    let mut symbols = alternative.symbols();
    let is_right =
        ast::setting(&alternative.settings, "assoc").is_some_and(|it| it.text == "right");
    match (is_operand(symbols.next()?), is_operand(symbols.next_back()?)) {
        (true, true) => Some(if is_right { Fixity::Right } else { Fixity::Left }),
        (true, false) => Some(Fixity::Postfix),
        (false, true) => Some(Fixity::Prefix),
        (false, false) => None,
    }
}

/// The rules that end with `EOF` and that no rule uses. If there are none, the first rule.
pub(super) fn entries<'a>(
    rules: &[&'a ast::Rule],
    vocabulary: &Vocabulary<'_>,
) -> HashSet<&'a str> {
    let ends_input = |it: &ast::Alternative| matches!(it.symbols().next_back(), Some(Element { atom: Atom::Token(name), .. }) if name.text == super::END);
    let unused = rules.iter().filter(|it| !vocabulary.is_used(&it.name.text));
    let whole: HashSet<_> = unused
        .filter(|it| it.alternatives.iter().any(ends_input))
        .map(|it| &*it.name.text)
        .collect();
    if whole.is_empty() { rules.iter().take(1).map(|it| &*it.name.text).collect() } else { whole }
}
