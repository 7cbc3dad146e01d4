//! Turns the rules of ABNF or EBNF into those of the grammar language, which has no counts, no sets
//! of characters and no repetition of what can be empty.

use std::collections::HashSet;

use ll1_core::grammar::RuleId;
use ll1_core::{Diagnostic, Span};

use super::alphabet::Alphabet;
use super::definitions::{Definitions, Facts, MAX_NESTING};
use super::expression::{Expression, Kind};
use crate::Outcome;
use crate::codes;
use crate::draft::{Alternative, Draft, Item, ItemKind, Name, Rule, Statement};
use crate::names::Names;
use crate::regex::Count;

/// The most items of all rules, with counts and sets written out.
const MAX_ITEMS: usize = 90_000;
/// The most turns that a count may leave optional. A greater maximum is dropped.
const MAX_OPTIONAL_TURNS: u32 = 256;
/// How many optional turns nest in one rule. The others go to further rules.
const TURNS_IN_A_RULE: u32 = 8;
/// A set of more tokens than this stays in one alternative.
const MAX_SPREAD: usize = 10;

type Fallible<T> = Result<T, Box<Diagnostic>>;

/// What the terminals of the rules are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Byte,
    Character,
    /// Tokens that other definitions describe, and literals.
    Token,
}

/// Which definitions become rules, and how.
pub(crate) struct Plan {
    pub(crate) rules: Facts,
    pub(crate) entries: Facts,
    pub(crate) unit: Unit,
    /// The end of the file, which is the place of the tokens that no definition gives.
    pub(crate) end: Span,
}

/// Adds the rules to the draft, and the tokens for their sets. No exception may be left in them.
pub(crate) fn add(
    definitions: &Definitions,
    plan: &Plan,
    names: &mut Names,
    draft: &mut Draft,
) -> Outcome<()> {
    definitions.all.values().for_each(|it| drop(names.of(&it.name)));
    let rules = Vec::from_iter(definitions.all.iter().filter(|it| plan.rules[it.0]));
    let alphabet =
        Alphabet::new(&rules, &plan.entries, plan.unit, names).map_err(|it| vec![*it])?;
    let (nullable, helpers) = (definitions.nullable(), Vec::new());
    let mut lowering = Lowering {
        definitions,
        nullable,
        alphabet,
        names,
        draft,
        helpers,
        budget: MAX_ITEMS,
        depth: 0,
    };
    for (id, _) in rules {
        lowering.rule(id, plan.entries[id]).map_err(|it| vec![*it])?;
    }
    lowering.alphabet.declare(lowering.draft, plan.end);
    draft.bytes = plan.unit == Unit::Byte;
    draft.warnings.sort_by_key(|it| it.primary.span);
    draft.warnings.dedup();
    Ok(())
}

struct Lowering<'a> {
    definitions: &'a Definitions,
    nullable: Facts,
    alphabet: Alphabet,
    names: &'a mut Names,
    draft: &'a mut Draft,
    /// The further rules that the counts of the current rule need.
    helpers: Vec<Rule>,
    /// How many more items there may be.
    budget: usize,
    depth: usize,
}

impl<'a> Lowering<'a> {
    fn rule(&mut self, id: RuleId, is_entry: bool) -> Fallible<()> {
        let definition = &self.definitions.all[id];
        if let Some(token) = self.alphabet.declared_by(id, definition.span) {
            self.draft.statements.push(Statement::Token(token));
            return Ok(());
        }
        let name = Name { text: self.names.of(&definition.name), span: definition.span };
        let alternatives = self.alternatives(definition.body.alternatives())?;
        self.draft.statements.push(Statement::Rule(Rule { name, is_entry, alternatives }));
        self.draft.statements.extend(self.helpers.drain(..).rev().map(Statement::Rule));
        Ok(())
    }

    fn alternatives(
        &mut self,
        all: impl IntoIterator<Item = &'a Expression>,
    ) -> Fallible<Vec<Alternative>> {
        let mut alternatives = Vec::new();
        for expression in all {
            let items = self.items(expression)?;
            match &items[..] {
                [Item { kind: ItemKind::Group(inner), .. }] if inner.len() <= MAX_SPREAD => {
                    alternatives.extend_from_slice(inner);
                }
                _ => alternatives.push(Alternative::new(items, expression.span)),
            }
        }
        Ok(alternatives)
    }

    fn items(&mut self, expression: &'a Expression) -> Fallible<Vec<Item>> {
        let span = expression.span;
        if self.depth > 2 * MAX_NESTING {
            let message = "this nests too deeply, once the rules that can be empty are written out";
            return Err(Diagnostic::new(codes::LIMIT, span, message).into());
        }
        self.depth += 1;
        let one = |kind| vec![Item::new(kind, span)];
        let items = match &expression.kind {
            Kind::Set(set) => {
                let item = self.alphabet.item(set, span);
                self.copy(&[item], span)?
            }
            Kind::Text(text) => self.copy(&one(ItemKind::Literal(text.clone())), span)?,
            Kind::Name(name) => {
                let name = ItemKind::Name(self.names.of(name));
                self.copy(&one(name), span)?
            }
            Kind::Sequence(parts) => {
                parts.iter().map(|it| self.items(it)).collect::<Fallible<Vec<_>>>()?.concat()
            }
            Kind::Choice(parts) => one(ItemKind::Group(self.alternatives(parts)?)),
            Kind::Repeat(inner, count) => self.repeat(inner, *count, span)?,
            Kind::Except(sides) => self.items(&sides[0])?,
        };
        self.depth -= 1;
        Ok(items)
    }

    /// A copy of the items, for which the budget pays.
    fn copy(&mut self, items: &[Item], span: Span) -> Fallible<Vec<Item>> {
        let mut size = usize::from(items.is_empty());
        items.iter().for_each(|item| item.walk(&mut |_| size += 1));
        self.budget = self.budget.checked_sub(size).ok_or_else(|| {
            let message = format!("the grammar has more than {MAX_ITEMS} items");
            Diagnostic::new(codes::LIMIT, span, message).note(
                "a count is written out as so many copies, and a set of characters as a choice",
            )
        })?;
        Ok(items.to_vec())
    }

    fn repeat(
        &mut self,
        inner: &'a Expression,
        Count { min, max, .. }: Count,
        span: Span,
    ) -> Fallible<Vec<Item>> {
        let mut optional = max.map(|max| max - min);
        if optional.take_if(|turns| *turns > MAX_OPTIONAL_TURNS).is_some() {
            let message = "this maximum is too great to write out and is left out, so longer inputs are taken too";
            self.draft.warnings.push(Diagnostic::new(codes::MAY_DIFFER, span, message));
        }
        if optional.is_none() && self.definitions.is_nullable(inner, &self.nullable) {
            return self.loop_of_nullable(inner, span);
        }
        let turn = self.items(inner)?;
        let mut items = Vec::new();
        for _ in u32::from(optional.is_none())..min {
            items.extend(self.copy(&turn, span)?);
        }
        let kind = if min == 0 { ItemKind::ZeroOrMore } else { ItemKind::OneOrMore };
        match optional {
            None => items.push(wrapped(kind, turn, span)),
            Some(turns) => items.extend(self.up_to(turns, &turn, span)?),
        }
        Ok(items)
    }

    /// Up to so many turns, as `(x (x x?)?)?`, which needs no lookahead.
    fn up_to(&mut self, turns: u32, turn: &[Item], span: Span) -> Fallible<Option<Item>> {
        let mut rest = None;
        for taken in 1..=turns {
            let items = self.copy(turn, span)?.into_iter().chain(rest).collect();
            let mut item = wrapped(ItemKind::Optional, items, span);
            if taken % TURNS_IN_A_RULE == 0 && turns > TURNS_IN_A_RULE {
                let stem =
                    if let [Item { kind: ItemKind::Name(it), .. }] = turn { it } else { "turns" };
                let name = Name { text: self.names.fresh(&format!("up_to_{taken}_{stem}")), span };
                let call = Item::new(ItemKind::Name(name.text.clone()), span);
                let alternatives =
                    vec![Alternative::new(vec![std::mem::replace(&mut item, call)], span)];
                self.helpers.push(Rule { name, is_entry: false, alternatives });
            }
            rest = Some(item);
        }
        Ok(rest)
    }

    /// Repeats the parts of `inner` that cannot be empty, so that `(a? b*)*` becomes `(a | b)*`.
    /// This is Brüggemann-Klein's star normal form, and has the same language.
    fn loop_of_nullable(&mut self, inner: &'a Expression, span: Span) -> Fallible<Vec<Item>> {
        let definitions = self.definitions;
        let (mut waiting, mut solid, mut opened) = (vec![inner], Vec::new(), HashSet::new());
        while let Some(next) = waiting.pop() {
            self.copy(&[], span)?;
            match &next.kind {
                _ if !definitions.is_nullable(next, &self.nullable) => solid.push(next),
                Kind::Name(name) if opened.insert(name) => {
                    waiting.push(&definitions.all[definitions.id(name)].body);
                }
                _ => waiting.extend(next.parts().iter().rev()),
            }
        }
        let message = "this repeats what can be empty, and is rewritten to the same language";
        self.draft.warnings.push(Diagnostic::new(codes::DROPPED, span, message));
        let mut alternatives = self.alternatives(solid)?;
        let turn = match &mut alternatives[..] {
            [] => return Ok(Vec::new()),
            [only] => std::mem::take(&mut only.items),
            _ => vec![Item::new(ItemKind::Group(alternatives), inner.span)],
        };
        Ok(vec![wrapped(ItemKind::ZeroOrMore, turn, span)])
    }
}

/// An option or a repetition of the items.
fn wrapped(kind: fn(Box<Item>) -> ItemKind, items: Vec<Item>, span: Span) -> Item {
    let inner = match <[Item; 1]>::try_from(items) {
        Ok([only]) => only,
        Err(items) => Item::new(ItemKind::Group(vec![Alternative::new(items, span)]), span),
    };
    Item::new(kind(Box::new(inner)), span)
}
