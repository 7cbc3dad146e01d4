//! The rules of a grammar in ABNF or EBNF, and what can be asked of them.

use std::collections::{BTreeSet, HashMap, HashSet};

use ll1_core::grammar::RuleId;
use ll1_core::graph::{self, Graph};
use ll1_core::ids::{Id, IdVec};
use ll1_core::{Diagnostic, Span};
use regex_syntax::hir::ClassUnicode;

use super::expression::{Expression, Kind, set_of};
use crate::Outcome;
use crate::codes;

/// How deep expressions nest, where a sequence, a choice and a repetition each count one.
pub(super) const MAX_NESTING: usize = 32;
const MAX_RULES: usize = 5_000;

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) name: String,
    pub(crate) body: Expression,
    /// Its name where it is defined.
    pub(crate) span: Span,
}

/// Every name in these is defined once, and no expression nests too deeply.
#[derive(Debug)]
pub(crate) struct Definitions {
    pub(crate) all: IdVec<RuleId, Definition>,
    ids: HashMap<String, RuleId>,
}

/// Whether each rule has some property.
pub(super) type Facts = IdVec<RuleId, bool>;

impl Definitions {
    /// `outside` is an expression that is in no rule, and is checked with them.
    pub(crate) fn new(all: Vec<Definition>, outside: Option<&Expression>) -> Outcome<Self> {
        if let Some(surplus) = all.get(MAX_RULES) {
            let message = format!("the grammar has more than {MAX_RULES} rules");
            return Err(vec![Diagnostic::new(codes::LIMIT, surplus.span, message)]);
        }
        let all: IdVec<RuleId, Definition> = all.into_iter().collect();
        let (mut ids, mut errors) = (HashMap::new(), Vec::new());
        for (id, Definition { name, span, .. }) in all.iter() {
            let first = *ids.entry(name.clone()).or_insert(id);
            errors.extend((first != id).then(|| defined_twice(name, *span, all[first].span)));
        }
        let mut reported = HashSet::new();
        for body in all.values().map(|it| &it.body).chain(outside) {
            errors.extend(too_deep(body));
            let unknown =
                body.names().filter(|it| !ids.contains_key(it.0) && reported.insert(it.0));
            errors.extend(unknown.map(|(name, span)| {
                Diagnostic::new(codes::UNDEFINED, span, format!("`{name}` is not defined"))
                    .help("if another specification defines it, copy its rule from there")
            }));
        }
        if errors.is_empty() { Ok(Self { all, ids }) } else { Err(errors) }
    }

    pub(crate) fn find(&self, name: &str) -> Option<RuleId> {
        self.ids.get(name).copied()
    }

    /// The rule of a name that stands in one of the expressions.
    pub(super) fn id(&self, name: &str) -> RuleId {
        self.ids[name]
    }

    /// The rules that an expression names.
    pub(super) fn used_in(&self, expression: &Expression) -> BTreeSet<RuleId> {
        expression.names().map(|(name, _)| self.id(name)).collect()
    }

    /// Leads from each rule to those that it names.
    pub(super) fn uses(&self) -> Graph<RuleId> {
        self.all.map(|it| Vec::from_iter(self.used_in(&it.body)))
    }

    /// Where a parse may start: at `start`, or else at the first rule and at each that no other uses.
    pub(crate) fn entries(&self, start: Option<RuleId>) -> Facts {
        let users = graph::reversed(&self.uses());
        let is_root = |id: RuleId| id.index() == 0 || users[id].iter().all(|&user| user == id);
        self.all.ids().map(|id| start.map_or_else(|| is_root(id), |start| id == start)).collect()
    }

    /// The least fixed point of a property that a rule has if `holds` says so of its body.
    fn solve(&self, holds: impl Fn(&Expression, &Facts) -> bool) -> Facts {
        let (uses, mut known) = (self.uses(), self.all.map(|_| false));
        let users = graph::reversed(&uses);
        let mut waiting = Vec::from_iter(graph::postorder(&uses, self.all.ids()).into_iter().rev());
        let mut is_waiting = self.all.map(|_| true);
        while let Some(id) = waiting.pop() {
            is_waiting[id] = false;
            if !known[id] && holds(&self.all[id].body, &known) {
                known[id] = true;
                let idle = |&&user: &&RuleId| !std::mem::replace(&mut is_waiting[user], true);
                waiting.extend(users[id].iter().filter(idle));
            }
        }
        known
    }

    /// Which rules can match the empty string.
    pub(super) fn nullable(&self) -> Facts {
        self.made_of(&ClassUnicode::empty())
    }

    pub(super) fn is_nullable(&self, expression: &Expression, nullable: &Facts) -> bool {
        self.is_made_of(expression, &ClassUnicode::empty(), nullable)
    }

    /// Which rules can match a text that has only these characters.
    pub(super) fn made_of(&self, characters: &ClassUnicode) -> Facts {
        self.solve(|body, known| self.is_made_of(body, characters, known))
    }

    fn is_made_of(
        &self,
        expression: &Expression,
        characters: &ClassUnicode,
        known: &Facts,
    ) -> bool {
        let holds = |part: &Expression| self.is_made_of(part, characters, known);
        match &expression.kind {
            Kind::Set(set) => overlap(set, characters),
            Kind::Text(text) => text.chars().all(|c| overlap(&set_of([c]), characters)),
            Kind::Name(name) => known[self.id(name)],
            Kind::Sequence(parts) => parts.iter().all(holds),
            Kind::Choice(parts) => parts.iter().any(holds),
            Kind::Repeat(inner, count) => count.min == 0 || holds(inner),
            Kind::Except(sides) => holds(&sides[0]),
        }
    }

    /// A test of whether an expression can start with `c`. Exceptions are taken to leave it in.
    pub(super) fn starts_with(&self, c: char) -> impl Fn(&Expression) -> bool {
        let nullable = self.nullable();
        let known = self.solve(|body, known| self.can_start(body, c, &nullable, known));
        move |expression| self.can_start(expression, c, &nullable, &known)
    }

    fn can_start(&self, expression: &Expression, c: char, nullable: &Facts, known: &Facts) -> bool {
        let holds = |part: &Expression| self.can_start(part, c, nullable, known);
        match &expression.kind {
            Kind::Set(set) => super::expression::contains(set, c),
            Kind::Text(text) => text.starts_with(c),
            Kind::Name(name) => known[self.id(name)],
            Kind::Sequence(parts) => {
                let solid = parts.iter().position(|it| !self.is_nullable(it, nullable));
                parts[..solid.map_or(parts.len(), |at| at + 1)].iter().any(holds)
            }
            Kind::Choice(parts) => parts.iter().any(holds),
            Kind::Repeat(inner, _) => holds(inner),
            Kind::Except(sides) => holds(&sides[0]),
        }
    }
}

fn overlap(one: &ClassUnicode, other: &ClassUnicode) -> bool {
    other.iter().any(|a| one.iter().any(|b| a.start() <= b.end() && b.start() <= a.end()))
}

pub(crate) fn defined_twice(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(codes::DEFINED_TWICE, again, format!("`{name}` is defined twice"))
        .here("again here")
        .also(first, "first here")
}

/// An error if the expression nests too deeply for code to recurse over it.
pub(crate) fn too_deep(expression: &Expression) -> Option<Diagnostic> {
    let (part, _) = expression.walk().find(|&(_, depth)| depth > MAX_NESTING)?;
    let message = format!("this nests more than {MAX_NESTING} deep");
    Some(
        Diagnostic::new(codes::LIMIT, part.span, message)
            .help("move a part into a rule of its own"),
    )
}
