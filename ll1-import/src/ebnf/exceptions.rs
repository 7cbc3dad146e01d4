//! Takes every `A - B` out of a grammar, and the empty string out of its terminals.

use std::collections::BTreeSet;

use ll1_core::grammar::RuleId;
use ll1_core::{Diagnostic, graph};

use super::definitions::{Definitions, Facts};
use super::difference::{MAX_STEPS, difference};
use super::expression::{Expression, Kind};
use crate::codes;
use crate::regex::Count;

pub(super) struct Remover<'a> {
    diagnostics: &'a mut Vec<Diagnostic>,
    steps: usize,
}

impl<'a> Remover<'a> {
    pub(super) fn new(diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self { diagnostics, steps: MAX_STEPS }
    }

    /// `of_tokens` says which rules are about tokens, between which text may be skipped.
    pub(super) fn exceptions(
        &mut self,
        definitions: &mut Definitions,
        of_tokens: impl Fn(RuleId) -> bool,
    ) {
        for id in graph::postorder(&definitions.uses(), definitions.all.ids()) {
            let mut body = definitions.all[id].body.clone();
            self.exceptions_in(&mut body, definitions, of_tokens(id));
            definitions.all[id].body = body;
        }
    }

    pub(super) fn exceptions_in(
        &mut self,
        body: &mut Expression,
        definitions: &Definitions,
        of_tokens: bool,
    ) {
        body.rewrite(&mut |it| {
            let (Kind::Except(sides), span) = (&it.kind, it.span) else { return };
            let is_possible = !of_tokens || matches!(sides[0].kind, Kind::Set(_));
            let exact = is_possible.then(|| difference(definitions, sides.each_ref(), span, &mut self.steps));
            *it = exact.flatten().unwrap_or_else(|| {
                let message = "this exception is left out, so the language may differ";
                let note = match is_possible {
                    true => "a side is recursive, or too large to be worked out",
                    false => "in a rule over tokens, only a class can have an exception; a literal is never taken for another token anyway",
                };
                self.diagnostics.push(Diagnostic::new(codes::MAY_DIFFER, span, message).note(note));
                sides[0].clone()
            });
            if it.alternatives().is_empty() {
                let message = "this exception leaves nothing";
                self.diagnostics.push(Diagnostic::new(codes::MATCHES_NOTHING, span, message));
            }
        });
    }

    /// A token cannot be empty. So where one could be, it is not, and its uses are optional.
    pub(super) fn empty_tokens(
        &mut self,
        definitions: &mut Definitions,
        tokens: &Facts,
        pass: Option<&mut Expression>,
    ) {
        let nullable = definitions.nullable();
        let solid = |id: RuleId| (id, self.not_empty(&definitions.all[id].body, definitions));
        let changed =
            Vec::from_iter(tokens.ids().filter(|&id| tokens[id] && nullable[id]).map(solid));
        let names =
            BTreeSet::from_iter(changed.iter().map(|it| definitions.all[it.0].name.clone()));
        let mut optional = |it: &mut Expression| {
            if matches!(&it.kind, Kind::Name(name) if names.contains(name)) {
                *it = it.clone().repeated(Count::OPTIONAL, it.span);
            }
        };
        if let Some(pass) = pass {
            if definitions.is_nullable(pass, &nullable) {
                *pass = self.not_empty(pass, definitions);
            }
            pass.rewrite(&mut optional);
        }
        definitions.all.values_mut().for_each(|it| it.body.rewrite(&mut optional));
        changed.into_iter().for_each(|(id, body)| definitions.all[id].body = body);
    }

    fn not_empty(&mut self, body: &Expression, definitions: &Definitions) -> Expression {
        let empty = Expression::sequence([], body.span);
        let solid = difference(definitions, [body, &empty], body.span, &mut self.steps);
        solid.filter(|it| !it.alternatives().is_empty()).unwrap_or_else(|| {
            let message = "this terminal can be empty, and no token can be made of it";
            let error = Diagnostic::new(codes::MATCHES_NOTHING, body.span, message);
            self.diagnostics.push(error.help("make it match at least one character"));
            body.clone()
        })
    }
}
