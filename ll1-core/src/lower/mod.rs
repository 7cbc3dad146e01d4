//! From the written grammar to plain productions with marks.
//!
//! Nonterminal `i` is rule `i`, and helpers come after. Groups, options and repetitions become
//! helpers, and a loop carries its list as a parameter. Only the marks that the [`Purpose`] needs are
//! made, and no value is built that nobody binds.

mod alternative;
mod body;
mod bounded;
mod codes;
mod end;
mod item;
mod one_of;
mod operators;
mod precedence;
mod uses;
mod validate;
mod wanted;

use std::collections::{HashMap, HashSet};

use alternative::Operands;
use body::Body;

use crate::diagnostic::Diagnostic;
use crate::grammar::{AltId, Grammar, Pattern, RuleId, Type};
use crate::ids::{Id, IdVec};
pub(crate) use end::guard_ends;
pub(crate) use operators::{Place, operators_of};
pub use validate::useless_rules;
pub(crate) use validate::validate;

use crate::productions::{Nonterminal, NonterminalId, Productions, Purpose, Role};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// The grammar as it is written: no marks, and no heed to precedence, `greedy` or `!`.
///
/// Production `j` of a rule is the `j`th of its alternatives that does not start with `!`.
pub fn as_written(grammar: &Grammar) -> Productions {
    let mut lowering = Lowering::new(grammar, Purpose::Recognise, false);
    for rule in grammar.rules.ids() {
        lowering.plain_rule(rule);
    }
    lowering.out
}

/// Productions, and which of them were written alike.
pub(crate) struct Lowered {
    pub(crate) productions: Productions,
    /// For a helper, the first that was written the same way, if that is another.
    pub(crate) twins: HashMap<NonterminalId, NonterminalId>,
}

/// The productions of a parser. `written` is what [`as_written`] gave.
pub(crate) fn lower(
    grammar: &Grammar,
    written: &Productions,
    purpose: Purpose,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lowered {
    let operators = operators::find(grammar, written, diagnostics);
    let sets = Sets::new(written);
    let lower = |shared| {
        let mut lowering = Lowering { shared, ..Lowering::new(grammar, purpose, true) };
        for rule in grammar.rules.ids() {
            if purpose == Purpose::Values {
                lowering.recovery(rule);
            }
            match &operators[rule] {
                Some(operators) => lowering.precedence_rule(rule, operators),
                None => lowering.plain_rule(rule),
            }
        }
        lowering.out.bounded = bounded::rules(grammar, written, &sets);
        lowering.out.nullable = nullable_alternatives(written, &sets);
        lowering.out.drop_unproductive();
        Lowered { productions: lowering.out, twins: lowering.twins }
    };
    let lowered = lower(grammar.rules.map(|_| TokenSet::default()));
    let shared = precedence::shared_operators(grammar, &operators, &lowered.productions);
    if shared.values().all(TokenSet::is_empty) { lowered } else { lower(shared) }
}

fn nullable_alternatives(written: &Productions, sets: &Sets) -> HashSet<AltId> {
    let rules = written.nonterminals.values().filter(|it| it.role == Role::Rule);
    let productions = rules.flat_map(|rule| &rule.productions);
    let nullable = productions.filter(|it| sets.of(written, &it.steps).nullable());
    nullable.map(|production| production.origin.alternative).collect()
}

struct Lowering<'g> {
    grammar: &'g Grammar,
    purpose: Purpose,
    /// Whether the productions may have guards. Without them `greedy` is not heeded.
    guards: bool,
    /// The operators of each rule whose tokens can also follow it.
    shared: IdVec<RuleId, TokenSet>,
    out: Productions,
    /// The first helper of each shape.
    shapes: HashMap<item::Shape, NonterminalId>,
    twins: HashMap<NonterminalId, NonterminalId>,
    /// The helper that reads one of each set of tokens.
    sets: HashMap<TokenSet, NonterminalId>,
}

impl<'g> Lowering<'g> {
    fn new(grammar: &'g Grammar, purpose: Purpose, guards: bool) -> Self {
        let results: IdVec<RuleId, Type> = match purpose {
            Purpose::Values => wanted::results(grammar),
            Purpose::Derivation => grammar.rules.map(|_| Type::Position),
            Purpose::Recognise | Purpose::Tree => grammar.rules.map(|_| Type::Unit),
        };
        let nonterminals = grammar.rules.iter().map(|(id, rule)| Nonterminal {
            labels: rule.label.iter().map(|_| id).collect(),
            ..Nonterminal::new(id, Role::Rule, Vec::new(), results[id].clone())
        });
        let out = Productions {
            nonterminals: nonterminals.collect(),
            entries: grammar.entries.iter().map(|&rule| nonterminal(rule)).collect(),
            prefix_entries: if purpose == Purpose::Values {
                grammar.prefix_entries()
            } else {
                Vec::new()
            },
            token_values: grammar.tokens.map(|token| match purpose {
                Purpose::Derivation if token.pattern != Pattern::End => Type::Position,
                _ => token.value.clone(),
            }),
            fallbacks: one_of::fallbacks(grammar),
            ..Productions::default()
        };
        Self {
            grammar,
            purpose,
            guards,
            shared: IdVec::default(),
            out,
            shapes: HashMap::new(),
            twins: HashMap::new(),
            sets: HashMap::new(),
        }
    }

    fn plain_rule(&mut self, rule: RuleId) {
        for id in alternatives(self.grammar, rule, false) {
            let body = Body::new(self.origin(id), 0);
            self.alternative(nonterminal(rule), body, Operands::default());
        }
    }

    fn recovery(&mut self, rule: RuleId) {
        let alternatives = alternatives(self.grammar, rule, true);
        if alternatives.is_empty() {
            return;
        }
        let result = self.result(rule);
        let handler = self.helper(rule, Role::Recovery, vec![Type::Position], result);
        self.out.nonterminals[nonterminal(rule)].recovery = Some(handler);
        for id in alternatives {
            let body = Body::new(self.origin(id), 1).started_at(Some(Id::new(0)));
            self.alternative(handler, body, Operands::default());
        }
    }

    fn helper(&mut self, rule: RuleId, role: Role, params: Vec<Type>, ty: Type) -> NonterminalId {
        self.out.nonterminals.push(Nonterminal::new(rule, role, params, ty))
    }

    fn result(&self, rule: RuleId) -> Type {
        self.out.nonterminals[nonterminal(rule)].result.clone()
    }
}

fn nonterminal(rule: RuleId) -> NonterminalId {
    NonterminalId::new(rule.index())
}

/// The rule's alternatives that start with `!`, or those that do not.
fn alternatives(grammar: &Grammar, rule: RuleId, recovery: bool) -> Vec<AltId> {
    let all = grammar.rules[rule].alternatives.iter().enumerate();
    all.filter(|(_, it)| it.recovery == recovery).map(|(index, _)| AltId { rule, index }).collect()
}
