//! The symbols that the parser rules use, and what their literals stand for.

use std::collections::{HashMap, HashSet};

use super::ast::{Atom, Element, Rule, Word};
use super::lexicon::Lexicon;
use super::{characters, commands};
use crate::Outcome;
use crate::draft::Role;

#[derive(Default)]
pub(super) struct Vocabulary<'a> {
    /// The lexer rule that consists of a literal, by that literal as it is written.
    aliases: HashMap<&'a str, &'a Word>,
    /// The literals that no lexer rule stands for. They win every tie.
    pub(super) implicit: Vec<String>,
    /// The first use of each token that a parser rule or a `type` command names.
    pub(super) wanted: Vec<&'a Word>,
    wanted_names: HashSet<&'a str>,
    used_rules: HashSet<&'a str>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(lexicon: &Lexicon<'a>, rules: &[&'a Rule]) -> Outcome<Self> {
        let mut vocabulary = Self::default();
        for rule in lexicon.all.values().map(|it| it.rule).filter(|it| !it.is_fragment) {
            let effect = commands::of(rule).map_err(|it| vec![*it])?;
            if effect.role == Role::Token && effect.seen_as.text != rule.name.text {
                vocabulary.want(effect.seen_as);
            }
            if let [only] = &rule.alternatives[..]
                && let [Element { atom: Atom::Literal(word), .. }] =
                    only.symbols().collect::<Vec<_>>()[..]
            {
                vocabulary.aliases.entry(&word.text).or_insert(&rule.name);
            }
        }
        for rule in rules {
            rule.walk(&mut |element| match &element.atom {
                Atom::Token(name) if name.text != super::END => vocabulary.want(name),
                Atom::Rule(name, _) => _ = vocabulary.used_rules.insert(&name.text),
                Atom::Literal(word) => match vocabulary.alias(word) {
                    Some(name) => vocabulary.want(name),
                    None => vocabulary.implicit.extend(characters::literal(word).ok().flatten()),
                },
                _ => {}
            });
        }
        Ok(vocabulary)
    }

    fn want(&mut self, name: &'a Word) {
        if self.wanted_names.insert(&name.text) {
            self.wanted.push(name);
        }
    }

    /// Whether any rule uses this parser rule.
    pub(super) fn is_used(&self, rule: &str) -> bool {
        self.used_rules.contains(rule)
    }

    pub(super) fn is_wanted(&self, name: &str) -> bool {
        self.wanted_names.contains(name)
    }

    /// The token that a literal in a parser rule stands for, if a lexer rule names one.
    pub(super) fn alias(&self, literal: &Word) -> Option<&'a Word> {
        self.aliases.get(&*literal.text).copied()
    }
}
