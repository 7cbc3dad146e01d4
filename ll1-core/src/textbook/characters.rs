//! Turns character classes and exceptions into choices between terminals.
//!
//! A small class becomes one terminal for each character. A large one, such as `[^"]`, becomes the
//! characters in it that are terminals anyway, and blocks for the others. No two terminals share a
//! character, so classes that overlap are in conflict, as they should be.

use std::collections::{BTreeMap, HashMap};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

use super::{MAX_NESTING, MAX_SYMBOLS, MAX_TERMINALS, codes};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Alternative, Grammar, Item, ItemKind, Pattern, RuleId, Token, TokenId};
use crate::token_set::TokenSet;

/// The most characters of a class that gets a terminal for each.
const MAX_SMALL_CLASS: usize = 128;
/// The most blocks into which the large classes may divide the characters.
const MAX_BLOCKS: usize = 256;
/// The most classes and exceptions in a grammar.
const MAX_SETS: usize = 4_000;

/// A set of terminals that is known only when the whole grammar is. Until then, an empty item with
/// the same span stands for it.
pub(super) enum Pending {
    Class(ClassUnicode),
    /// `left - right`.
    Exception(Box<[Item; 2]>),
}

/// Puts a choice between terminals in the place of each pending item.
pub(super) fn resolve(
    grammar: &mut Grammar,
    pending: &BTreeMap<Span, Pending>,
) -> Result<(), Box<Diagnostic>> {
    if let Some(&span) = pending.keys().nth(MAX_SETS) {
        return Err(too_large(span));
    }
    let sets = class_terminals(grammar, pending)?;
    let mut resolver = Resolver { grammar, pending, sets, rules: HashMap::new() };
    for &span in pending.keys() {
        if resolver.set(&Item::new(ItemKind::Empty, span), 0).is_none_or(|it| it.is_empty()) {
            return Err(Diagnostic::new(
                codes::NOT_UNDERSTOOD,
                span,
                "this set of terminals cannot be worked out, or is empty",
            )
            .note("both sides of an exception `a - b` must be choices between single terminals")
            .help("write out the alternatives that remain; for a terminal, write `'-'`")
            .into());
        }
    }
    let Resolver { sets, rules, .. } = resolver;
    grammar.also_used.extend(rules.into_keys());
    let mut filler = Filler { sets, budget: MAX_SYMBOLS };
    grammar.rules.values_mut().try_for_each(|rule| filler.alternatives(&mut rule.alternatives))
}

/// Adds the terminals of the classes to the grammar, and gives those of each class.
fn class_terminals(
    grammar: &mut Grammar,
    pending: &BTreeMap<Span, Pending>,
) -> Result<HashMap<Span, TokenSet>, Box<Diagnostic>> {
    let classes = pending.iter().filter_map(|(&span, it)| match it {
        Pending::Class(class) => Some((span, class)),
        Pending::Exception(_) => None,
    });
    let (small, large): (Vec<_>, Vec<_>) =
        classes.partition(|(_, it)| it.iter().map(|it| it.len()).sum::<usize>() <= MAX_SMALL_CLASS);
    let tokens =
        grammar.tokens.iter().filter_map(|(id, it)| Some((it.literal()?.parse().ok()?, id)));
    let mut singles: BTreeMap<char, TokenId> = tokens.collect();
    let mut sets = HashMap::new();
    for (span, class) in small {
        let terminal = |c: char| {
            let new = || grammar.tokens.push(Token::new(c, Pattern::Literal(c.into()), span));
            *singles.entry(c).or_insert_with(new)
        };
        sets.insert(
            span,
            class.iter().flat_map(|it| it.start()..=it.end()).map(terminal).collect(),
        );
        if singles.len() > MAX_TERMINALS {
            return Err(too_large(span));
        }
    }
    let taken = ClassUnicode::new(singles.keys().map(|&c| ClassUnicodeRange::new(c, c)));
    let mut blocks = Vec::new();
    for (block, span) in divide(&large, &taken)? {
        let regex = Hir::class(Class::Unicode(block.clone())).to_string();
        let token = Token { named: true, ..Token::new(name(&block), Pattern::Regex(regex), span) };
        blocks.push((block.ranges()[0].start(), grammar.tokens.push(token)));
    }
    for (span, class) in large {
        let terminals = singles.iter().map(|(&c, &id)| (c, id)).chain(blocks.iter().copied());
        let is_member = |c: char| class.iter().any(|it| (it.start()..=it.end()).contains(&c));
        sets.insert(span, terminals.filter(|&(c, _)| is_member(c)).map(|(_, id)| id).collect());
    }
    Ok(sets)
}

/// Divides the characters that are not `taken` into blocks, so that each class is a union of blocks.
fn divide(
    classes: &[(Span, &ClassUnicode)],
    taken: &ClassUnicode,
) -> Result<Vec<(ClassUnicode, Span)>, Box<Diagnostic>> {
    let mut blocks: Vec<(ClassUnicode, Span)> = Vec::new();
    for &(span, class) in classes {
        let mut rest = class.clone();
        rest.difference(taken);
        let mut parts = Vec::new();
        for (block, first) in &mut blocks {
            let mut shared = block.clone();
            shared.intersect(class);
            block.difference(class);
            rest.difference(&shared);
            parts.push((shared, *first));
        }
        blocks.extend(parts.into_iter().chain([(rest, span)]));
        blocks.retain(|(block, _)| !block.ranges().is_empty());
        if blocks.len() > MAX_BLOCKS {
            return Err(too_large(span));
        }
    }
    Ok(blocks)
}

/// A block as a class, which is negated if that is shorter.
fn name(block: &ClassUnicode) -> String {
    let spell = |c: char| match c.is_ascii_graphic() && !"]-#^".contains(c) {
        true => c.to_string(),
        false => format!("#x{:X}", u32::from(c)),
    };
    let members = |class: &ClassUnicode| {
        String::from_iter(class.iter().map(|it| match it.len() {
            1 => spell(it.start()),
            _ => format!("{}-{}", spell(it.start()), spell(it.end())),
        }))
    };
    let mut others = block.clone();
    others.negate();
    let (plain, negated) = (format!("[{}]", members(block)), format!("[^{}]", members(&others)));
    if negated.len() < plain.len() { negated } else { plain }
}

fn too_large(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(codes::TOO_LARGE, span, "the character classes stand for too many terminals")
        .into()
}

/// Works out which terminals an item is a choice between.
struct Resolver<'a> {
    grammar: &'a Grammar,
    pending: &'a BTreeMap<Span, Pending>,
    sets: HashMap<Span, TokenSet>,
    /// A rule has `None` while it is being worked out, so a recursive one fails.
    rules: HashMap<RuleId, Option<TokenSet>>,
}

impl Resolver<'_> {
    /// `None` if the item matches anything but single terminals.
    fn set(&mut self, item: &Item, depth: usize) -> Option<TokenSet> {
        match &item.kind {
            _ if depth > 2 * MAX_NESTING => None,
            &ItemKind::Literal(token) => Some(TokenSet::from_iter([token])),
            ItemKind::Group(alternatives) => self.choice(alternatives, depth),
            &ItemKind::Rule(rule) => {
                if let Some(known) = self.rules.get(&rule) {
                    return known.clone();
                }
                self.rules.insert(rule, None);
                let set = self.choice(&self.grammar.rules[rule].alternatives, depth);
                self.rules.insert(rule, set.clone());
                set
            }
            ItemKind::Empty => {
                if let (None, Pending::Exception(sides)) =
                    (self.sets.get(&item.span), self.pending.get(&item.span)?)
                {
                    let set = self
                        .set(&sides[0], depth + 1)?
                        .difference(&self.set(&sides[1], depth + 1)?);
                    self.sets.insert(item.span, set);
                }
                self.sets.get(&item.span).cloned()
            }
            _ => None,
        }
    }

    fn choice(&mut self, alternatives: &[Alternative], depth: usize) -> Option<TokenSet> {
        let mut all = TokenSet::default();
        for alternative in alternatives {
            let [only] = &alternative.items[..] else { return None };
            all.union_with(&self.set(only, depth + 1)?);
        }
        Some(all)
    }
}

/// Writes the sets into the rules.
struct Filler {
    sets: HashMap<Span, TokenSet>,
    /// How many more symbols the grammar may get.
    budget: usize,
}

impl Filler {
    /// A set that is a whole alternative becomes one alternative for each terminal.
    fn alternatives(&mut self, alternatives: &mut Vec<Alternative>) -> Result<(), Box<Diagnostic>> {
        for mut alternative in std::mem::take(alternatives) {
            if let [Item { kind: ItemKind::Empty, span, .. }] = alternative.items[..] {
                alternatives.extend(self.choice(span)?);
            } else {
                alternative.items.iter_mut().try_for_each(|item| self.item(item))?;
                alternatives.push(alternative);
            }
        }
        Ok(())
    }

    fn item(&mut self, item: &mut Item) -> Result<(), Box<Diagnostic>> {
        match &mut item.kind {
            ItemKind::Empty => item.kind = ItemKind::Group(self.choice(item.span)?),
            ItemKind::Optional(inner) => self.item(inner)?,
            ItemKind::Repeat(repeat) => self.item(&mut repeat.item)?,
            ItemKind::Group(alternatives) => self.alternatives(alternatives)?,
            _ => {}
        }
        Ok(())
    }

    fn choice(&mut self, span: Span) -> Result<Vec<Alternative>, Box<Diagnostic>> {
        let set = &self.sets[&span];
        self.budget = self.budget.checked_sub(set.len()).ok_or_else(|| too_large(span))?;
        let alternative =
            |token| Alternative::new(vec![Item::new(ItemKind::Literal(token), span)], span);
        Ok(set.iter().map(alternative).collect())
    }
}
