//! The tokens of rules that speak of characters.
//!
//! No two of these tokens share a character, and each set in the rules is a choice between some of
//! them. So the scanner decides nothing, and the language is exactly that of the rules.

use std::collections::{BTreeSet, HashMap};

use ll1_core::grammar::RuleId;
use ll1_core::ids::IdVec;
use ll1_core::{Diagnostic, Span};
use regex_syntax::hir::ClassUnicode;

use super::definitions::{Definition, Facts};
use super::expression::{Kind, complement, size};
use super::partition::{BlockId, MAX_STRETCHES, Partition};
use super::rules::Unit;
use crate::codes;
use crate::draft::{Alternative, Draft, Item, ItemKind, Pattern, Role, Statement, Token};
use crate::names::Names;
use crate::regex::{Class, Member, Regex};

/// The longest class that stands for its token in messages.
const MAX_LABEL: usize = 24;
/// Only a set with at least as many characters as most of printable ASCII is written as an exception.
const MIN_WIDE_SET: usize = 85;

pub(super) struct Alphabet {
    partition: Partition,
    spellings: IdVec<BlockId, Spelling>,
    /// The rules that are just one block, and so become its token.
    declared_by: HashMap<RuleId, BlockId>,
    /// The other tokens of the grammar, if those are known and `.` may therefore be used.
    texts: Option<BTreeSet<String>>,
    /// The blocks that some item names.
    named: BTreeSet<BlockId>,
}

enum Spelling {
    Character(char),
    /// A letter in either case.
    Letter(char),
    Class(String),
}

impl Alphabet {
    pub(super) fn new(
        rules: &[(RuleId, &Definition)],
        entries: &Facts,
        unit: Unit,
        names: &mut Names,
    ) -> Result<Self, Box<Diagnostic>> {
        let (mut sets, mut texts) = (Vec::new(), BTreeSet::new());
        for (_, rule) in rules {
            for (part, _) in rule.body.walk() {
                match &part.kind {
                    Kind::Set(set) => sets.push(set),
                    Kind::Text(text) => _ = texts.insert(text.clone()),
                    _ => {}
                }
            }
        }
        let partition = Partition::new(&sets).ok_or_else(|| {
            let message =
                format!("the rules tell more than {MAX_STRETCHES} ranges of characters apart");
            Diagnostic::new(codes::LIMIT, rules[0].1.span, message)
        })?;
        let mut whole = HashMap::new();
        for &(id, rule) in rules.iter().filter(|it| !entries[it.0]) {
            let Kind::Set(set) = &rule.body.kind else { continue };
            if let [only] = Vec::from_iter(partition.members(set))[..] {
                whole.entry(only).or_insert((id, &rule.name));
            }
        }
        let mut declared_by = HashMap::new();
        let spell = |(id, block)| {
            literal(block, unit).unwrap_or_else(|| match whole.get(&id) {
                Some(&(rule, name)) => {
                    declared_by.insert(rule, id);
                    Spelling::Class(names.of(name))
                }
                None => Spelling::Class(names.fresh(&class_name(block))),
            })
        };
        let spellings = partition.blocks.iter().map(spell).collect();
        let texts = (unit != Unit::Token).then_some(texts);
        Ok(Self { partition, spellings, declared_by, texts, named: BTreeSet::new() })
    }

    /// One of the sets of the rules, as a choice between tokens, or as any token but some.
    pub(super) fn item(&mut self, set: &ClassUnicode, span: Span) -> Item {
        let members = self.partition.members(set);
        let others = Vec::from_iter(self.spellings.ids().filter(|it| !members.contains(it)));
        let is_shorter = |texts: &&BTreeSet<_>| {
            size(set) >= MIN_WIDE_SET && members.len() > 1 + others.len() + texts.len()
        };
        if let Some(texts) = self.texts.as_ref().filter(is_shorter) {
            let texts = Vec::from_iter(
                texts.iter().map(|it| Item::new(ItemKind::Literal(it.clone()), span)),
            );
            let excepted = others.into_iter().map(|it| self.token(it, span)).chain(texts);
            return Item::new(ItemKind::AnyBut(excepted.collect()), span);
        }
        let tokens = Vec::from_iter(members.into_iter().map(|it| self.token(it, span)));
        <[Item; 1]>::try_from(tokens).map(|[only]| only).unwrap_or_else(|tokens| {
            let alternatives = tokens.into_iter().map(|it| Alternative::new(vec![it], span));
            Item::new(ItemKind::Group(alternatives.collect()), span)
        })
    }

    fn token(&mut self, block: BlockId, span: Span) -> Item {
        self.named.insert(block);
        let kind = match &self.spellings[block] {
            Spelling::Character(c) | Spelling::Letter(c) => ItemKind::Literal(c.to_string()),
            Spelling::Class(name) => ItemKind::Name(name.clone()),
        };
        Item::new(kind, span)
    }

    /// The token that stands in place of this rule, if one does.
    pub(super) fn declared_by(&self, rule: RuleId, span: Span) -> Option<Token> {
        Some(self.declaration(*self.declared_by.get(&rule)?, span))
    }

    /// Declares each token that neither a rule's place nor its own use does.
    pub(super) fn declare(&self, draft: &mut Draft, span: Span) {
        let has = |test: fn(&Spelling) -> bool| self.spellings.values().any(test);
        draft.ignore_case = self.texts.is_some()
            && has(|it| matches!(it, Spelling::Letter(_)))
            && !has(|it| matches!(it, Spelling::Character(c) if c.is_alphabetic()));
        let in_place = BTreeSet::from_iter(self.declared_by.values());
        for (block, spelling) in self.spellings.iter().filter(|it| !in_place.contains(&it.0)) {
            let mut token = self.declaration(block, span);
            token.ignore_case = matches!(spelling, Spelling::Letter(_)) && !draft.ignore_case;
            if let Pattern::Regex(regex) = &token.pattern {
                token.label = Some(regex.to_string()).filter(|it| it.len() <= MAX_LABEL);
            }
            if token.name.is_some() || token.ignore_case || !self.named.contains(&block) {
                draft.statements.push(Statement::Token(token));
            }
        }
    }

    fn declaration(&self, block: BlockId, span: Span) -> Token {
        let (name, pattern) = match &self.spellings[block] {
            Spelling::Character(c) | Spelling::Letter(c) => (None, Pattern::Literal(c.to_string())),
            Spelling::Class(name) => {
                (Some(name.clone()), Pattern::Regex(class(&self.partition.blocks[block])))
            }
        };
        Token::new(Role::Token, name, pattern, span)
    }
}

/// The literal that matches just this block, if there is one.
fn literal(block: &ClassUnicode, unit: Unit) -> Option<Spelling> {
    let characters = block.iter().flat_map(|it| it.start()..=it.end());
    match Vec::from_iter(characters.take(3))[..] {
        [only] if only.is_ascii() || unit != Unit::Byte => Some(Spelling::Character(only)),
        [upper, lower] if upper.to_ascii_lowercase() == lower => Some(Spelling::Letter(lower)),
        _ => None,
    }
}

/// Such as `DIGIT_2_7` or `OTHER_LETTER`.
fn class_name(block: &ClassUnicode) -> String {
    let all = |test: fn(&char) -> bool| {
        block.iter().flat_map(|it| it.start()..=it.end()).all(|c| test(&c))
    };
    let kind = match () {
        () if all(char::is_ascii_digit) => "DIGIT",
        () if all(char::is_ascii_alphabetic) => "LETTER",
        () if all(char::is_ascii_punctuation) => "SIGN",
        () if all(char::is_ascii_control) => "CONTROL",
        () if block.iter().all(|it| !it.start().is_ascii()) => "NON_ASCII",
        () => "CHARACTER",
    };
    match block.ranges() {
        [only] if all(char::is_ascii_alphanumeric) => {
            format!("{kind}_{}_{}", only.start(), only.end())
        }
        _ => format!("OTHER_{kind}"),
    }
}

/// A set as a class of a regex, which is negated if that takes fewer ranges.
pub(crate) fn class(set: &ClassUnicode) -> Regex {
    let others = complement(set);
    let has_last = set.ranges().last().is_some_and(|it| it.end() == char::MAX);
    let negated = has_last && others.ranges().len() <= set.ranges().len();
    let ranges = if negated { others.iter() } else { set.iter() };
    let members = ranges.flat_map(|it| match it.len() {
        2 => vec![Member::Range(it.start(), it.start()), Member::Range(it.end(), it.end())],
        _ => vec![Member::Range(it.start(), it.end())],
    });
    Regex::Class(Class { negated, members: members.collect() })
}
