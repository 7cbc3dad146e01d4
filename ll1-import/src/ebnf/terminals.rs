//! Finds the definitions of a W3C grammar that describe tokens, and makes patterns of them.

use std::collections::BTreeSet;

use ll1_core::grammar::RuleId;
use ll1_core::ids::Id;
use ll1_core::{Diagnostic, graph};

use super::alphabet::class;
use super::definitions::{Definitions, Facts};
use super::expression::{Expression, Kind, size};
use crate::Outcome;
use crate::codes;
use crate::draft::{Name, Pattern, Role, Statement, Token};
use crate::names::Names;
use crate::regex::Regex;

/// What each definition becomes. One may be both a fragment, and a rule or a token.
pub(super) struct Roles {
    pub(super) rules: Facts,
    pub(super) tokens: Facts,
    fragments: Facts,
}

/// The definitions that are named in capitals, and use only such, with no recursion.
pub(super) fn in_capitals(definitions: &Definitions) -> Facts {
    let (uses, mut terminals) = (definitions.uses(), definitions.all.map(|_| false));
    for id in graph::postorder(&uses, definitions.all.ids()) {
        let is_in_capitals = !definitions.all[id].name.contains(char::is_lowercase);
        terminals[id] =
            id.index() != 0 && is_in_capitals && uses[id].iter().all(|&it| terminals[it]);
    }
    terminals
}

/// Whether the other rules are about these tokens and no single characters. Rules that have white
/// space or a class of their own, as XML's do, say everything about the text.
pub(super) fn are_tokens(definitions: &Definitions, terminals: &Facts) -> bool {
    let starts_with_space = definitions.starts_with(' ');
    let rules = definitions.all.iter().filter(|it| !terminals[it.0]);
    let mut has_token = false;
    let is_class = |it: &Expression| matches!(&it.kind, Kind::Set(set) if size(set) > 1);
    rules.flat_map(|it| it.1.body.walk()).all(|(part, _)| match &part.kind {
        Kind::Name(name) if terminals[definitions.id(name)] => {
            has_token = true;
            !is_class(&definitions.all[definitions.id(name)].body) && !starts_with_space(part)
        }
        Kind::Set(_) | Kind::Text(_) => !is_class(part) && !starts_with_space(part),
        _ => true,
    }) && has_token
}

impl Roles {
    pub(super) fn new(
        definitions: &Definitions,
        terminals: &Facts,
        pass: Option<&Expression>,
    ) -> Outcome<Self> {
        let uses = definitions.uses();
        let in_terminals =
            terminals.ids().filter(|&id| terminals[id]).flat_map(|id| uses[id].clone());
        let in_pass = pass.into_iter().flat_map(|it| definitions.used_in(it));
        let inner = BTreeSet::from_iter(graph::postorder(&uses, in_terminals.chain(in_pass)));
        let is_refused = |it: &Vec<RuleId>| inner.contains(&it[0]) && graph::is_cycle(&uses, it);
        if let Some(cycle) = graph::components(&uses).into_iter().find(is_refused) {
            let recursive = &definitions.all[cycle[0]];
            let message = format!("`{}` is part of a terminal, and is recursive", recursive.name);
            let error = Diagnostic::new(codes::RECURSIVE_TERMINAL, recursive.span, message);
            return Err(vec![
                error.help("write it with `*`, or make it a rule that no terminal uses"),
            ]);
        }
        let calls = uses
            .iter()
            .map(|(id, it)| if terminals[id] { Vec::new() } else { it.clone() })
            .collect();
        let roots = terminals.ids().filter(|id| !terminals[*id] && !inner.contains(id));
        let reached = BTreeSet::from_iter(graph::postorder(&calls, roots));
        let each = |test: &dyn Fn(RuleId) -> bool| terminals.ids().map(test).collect();
        Ok(Self {
            rules: each(&|id| reached.contains(&id) && !terminals[id]),
            tokens: each(&|id| reached.contains(&id) && terminals[id]),
            fragments: each(&|id| inner.contains(&id) || !reached.contains(&id)),
        })
    }

    /// The declarations of the tokens and the fragments.
    pub(super) fn statements(
        &self,
        definitions: &Definitions,
        names: &mut Names,
    ) -> Vec<Statement> {
        let mut statements = Vec::new();
        for (id, definition) in
            definitions.all.iter().filter(|it| self.tokens[it.0] || self.fragments[it.0])
        {
            let (name, span) = (names.of(&definition.name), definition.span);
            let mut pattern = regex(&definition.body, names);
            if self.fragments[id] {
                let whole = std::mem::replace(&mut pattern, Regex::Fragment(name.clone()));
                statements.push(Statement::Fragment(Name { text: name.clone(), span }, whole));
            }
            let token = Token::new(Role::Token, Some(name), Pattern::Regex(pattern), span);
            statements.extend(self.tokens[id].then_some(Statement::Token(token)));
        }
        statements
    }
}

/// The pattern of an expression with no exceptions, in which names are fragments.
pub(super) fn regex(expression: &Expression, names: &mut Names) -> Regex {
    match &expression.kind {
        Kind::Set(set) => class(set),
        Kind::Text(text) => Regex::Text(text.clone()),
        Kind::Name(name) => Regex::Fragment(names.of(name)),
        Kind::Sequence(parts) => Regex::Sequence(parts.iter().map(|it| regex(it, names)).collect()),
        Kind::Choice(parts) => Regex::Choice(parts.iter().map(|it| regex(it, names)).collect()),
        Kind::Repeat(inner, count) => Regex::Repeat(Box::new(regex(inner, names)), *count),
        Kind::Except(sides) => regex(&sides[0], names),
    }
}
