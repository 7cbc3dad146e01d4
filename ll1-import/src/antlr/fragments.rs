//! Decides which lexer rules need a fragment.
//!
//! In ANTLR any lexer rule may use any other. Here a regex names only fragments, so a token that is
//! used gets one beside it, unless it is short enough to be written out. A fragment that only spelt
//! keywords is left out.

use std::collections::{HashMap, HashSet};

use super::ast::Atom;
use super::lexicon::{Definition, Lexicon};
use super::vocabulary::Vocabulary;
use crate::draft::{Name, Statement};
use crate::names::Names;
use crate::regex::Regex;

/// A token whose regex is no longer than this is written out where it is used.
const SHORT: usize = 20;

pub(super) struct Fragments<'a> {
    lexicon: &'a Lexicon<'a>,
    /// The name of the fragment that each rule would get.
    names: HashMap<&'a str, String>,
    /// The rules that need their fragment, and do not have it yet.
    pending: Vec<&'a Definition<'a>>,
    done: HashMap<&'a str, Regex>,
}

impl<'a> Fragments<'a> {
    pub(super) fn new(
        lexicon: &'a Lexicon<'a>,
        vocabulary: &Vocabulary<'_>,
        names: &mut Names,
    ) -> Self {
        let mut used = HashSet::new();
        for definition in lexicon.all.values() {
            definition.rule.walk(&mut |element| {
                if let Atom::Token(name) = &element.atom {
                    used.insert(&*name.text);
                }
            });
        }
        let is_used = |it: &Definition<'_>| used.contains(&*it.rule.name.text);
        let named =
            lexicon.all.values().filter(|it| it.rule.is_fragment || is_used(it)).map(|it| {
                let own = &*it.rule.name.text;
                match it.rule.is_fragment && !vocabulary.is_wanted(own) {
                    true => (own, names.of(own)),
                    false => (own, names.fresh(&format!("{own}_TEXT"))),
                }
            });
        // What the author wrote and never used is kept as it is.
        let pending =
            lexicon.all.values().filter(|it| it.rule.is_fragment && !is_used(it)).collect();
        Self { lexicon, names: named.collect(), pending, done: HashMap::new() }
    }

    /// The regex with the names of fragments in place of those of rules.
    pub(super) fn written(&mut self, regex: &Regex, ignore_case: bool) -> Regex {
        regex.replaced(&mut |name| {
            let named = self.lexicon.named(name);
            let inner = if named.rule.is_fragment || named.regex.to_string().len() > SHORT {
                self.pending.push(named);
                Regex::Fragment(self.names[name].clone())
            } else {
                self.written(&named.regex, named.ignore_case)
            };
            Some(match named.ignore_case == ignore_case {
                true => inner,
                false => Regex::Case(ignore_case, Box::new(inner)),
            })
        })
    }

    /// Makes the fragments that the regexes so far need.
    pub(super) fn complete(&mut self) {
        while let Some(Definition { rule, regex, ignore_case, .. }) = self.pending.pop() {
            if !self.done.contains_key(&*rule.name.text) {
                let written = self.written(regex, *ignore_case);
                self.done.insert(&rule.name.text, written);
            }
        }
    }

    /// The fragment of a rule, if it needs one.
    pub(super) fn statement(&mut self, definition: &Definition<'_>) -> Option<Statement> {
        let name = &definition.rule.name;
        let regex = self.done.remove(&*name.text)?;
        Some(Statement::Fragment(
            Name { text: self.names[&*name.text].clone(), span: name.span },
            regex,
        ))
    }
}
