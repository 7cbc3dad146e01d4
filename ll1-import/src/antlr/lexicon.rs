//! The lexer rules of a grammar as regexes that name one another, with no cycle among them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use ll1_core::graph::{self, Graph};
use ll1_core::ids::IdVec;
use ll1_core::{Diagnostic, Span};

use super::ast::{self, Atom, Rule, Statement, Word};
use super::files::Part;
use super::{patterns, recursion};
use crate::regex::Regex;
use crate::{Outcome, codes};

/// How many parts a pattern may have, and how deep they may nest, with those of the rules that it names.
const MAX_SIZE: usize = 100_000;
const MAX_HEIGHT: usize = 200;

ll1_core::ids! {
    /// A lexer rule.
    pub struct DefinitionId;
}

pub(super) struct Definition<'a> {
    pub(super) rule: &'a Rule,
    /// `None` is the default mode.
    pub(super) mode: Option<&'a Word>,
    pub(super) regex: Regex,
    pub(super) ignore_case: bool,
    /// Its opener and closer, if it is a comment that nests.
    pub(super) nested: Option<(String, String)>,
}

#[derive(Default)]
pub(super) struct Lexicon<'a> {
    /// In written order, which decides ties.
    pub(super) all: IdVec<DefinitionId, Definition<'a>>,
    by_name: HashMap<&'a str, DefinitionId>,
    /// The characters of each Unicode property that has been looked up.
    pub(super) properties: RefCell<HashMap<String, Vec<RangeInclusive<char>>>>,
}

impl<'a> Lexicon<'a> {
    pub(super) fn new(parts: &'a [Part], warnings: &mut Vec<Diagnostic>) -> Outcome<Self> {
        let mut lexicon = Self::default();
        for part in parts {
            let mut mode = None;
            for statement in &part.file.statements {
                match statement {
                    Statement::Mode(name) => {
                        mode = Some(name).filter(|it| it.text != super::DEFAULT_MODE)
                    }
                    Statement::Lexer(rule) => {
                        lexicon.add(rule, mode, part).map_err(|it| vec![*it])?
                    }
                    _ => {}
                }
            }
        }
        let uses = lexicon.uses()?;
        let mut measures = uses.map(|_| Measure::default());
        for component in graph::components(&uses) {
            if graph::is_cycle(&uses, &component) {
                recursion::remove(&mut lexicon, &component, warnings);
            }
            for id in component {
                let Definition { rule, regex, .. } = &lexicon.all[id];
                measures[id] = Measure::of(regex, &|name| measures[lexicon.by_name[name]]);
                if measures[id].size > MAX_SIZE || measures[id].height > MAX_HEIGHT {
                    return Err(vec![too_large(&rule.name.text, rule.name.span)]);
                }
            }
        }
        Ok(lexicon)
    }

    fn add(
        &mut self,
        rule: &'a Rule,
        mode: Option<&'a Word>,
        part: &Part,
    ) -> Result<(), Box<Diagnostic>> {
        if let Some(earlier) = self.get(&rule.name.text) {
            return super::overridden(&earlier.rule.name, &rule.name);
        }
        let regex = patterns::choice(&rule.alternatives)?;
        let ignore_case = ast::setting(&rule.settings, "caseInsensitive")
            .map_or(part.ignore_case, |value| value.text == "true");
        let id = self.all.push(Definition { rule, mode, regex, ignore_case, nested: None });
        self.by_name.insert(&rule.name.text, id);
        Ok(())
    }

    /// The rules that each rule names.
    fn uses(&self) -> Outcome<Graph<DefinitionId>> {
        let mut errors = Vec::new();
        let uses = self.all.map(|definition| {
            let mut used = Vec::new();
            definition.rule.walk(&mut |element| match &element.atom {
                Atom::Token(name) if name.text != super::END => match self.by_name.get(&*name.text)
                {
                    Some(&id) => used.push(id),
                    None => errors.push(super::undefined(name)),
                },
                _ => {}
            });
            used
        });
        if errors.is_empty() { Ok(uses) } else { Err(errors) }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Definition<'a>> {
        self.by_name.get(name).map(|&id| &self.all[id])
    }

    /// The rule that a regex of this lexicon names.
    pub(super) fn named(&self, name: &str) -> &Definition<'a> {
        &self.all[self.by_name[name]]
    }
}

/// How large a regex is, once the fragments in it are written out.
#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    pub(super) size: usize,
    pub(super) height: usize,
}

impl Measure {
    pub(super) fn of(regex: &Regex, fragment: &dyn Fn(&str) -> Self) -> Self {
        let inner = |part| Self::of(part, fragment);
        let named =
            if let Regex::Fragment(name) = regex { fragment(name) } else { Self::default() };
        let Self { size, height } = regex.parts().iter().map(inner).fold(named, |sum, part| Self {
            size: sum.size + part.size,
            height: sum.height.max(part.height),
        });
        Self { size: size + 1, height: height + 1 }
    }
}

fn too_large(name: &str, span: Span) -> Diagnostic {
    Diagnostic::new(codes::LIMIT, span, format!("the pattern of `{name}` is too large")).note(format!(
        "with the rules that it uses, it may have {MAX_SIZE} parts, which nest {MAX_HEIGHT} deep"
    ))
}
