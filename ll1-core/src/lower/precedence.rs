//! Lowers a rule with precedence to a climbing loop, as plain productions.
//!
//! ```text
//! rule       -> operand loop
//! from(k)    -> operand loop(k)                       an expression that binds at least as level k
//! loop(k)    -> level(j) loop(k), for each j >= k     | ε, unless one of those can start
//! level(j)   -> op from(j + 1)                        from(j) if it groups to the right
//! operand    -> atom | op from(j)
//! ```
//!
//! So an operand costs one choice however many levels there are. The outermost loop is not told to
//! go on where it can: an operator that may also follow the whole rule is a real conflict.

use std::collections::BTreeMap;

use super::alternative::Operands;
use super::body::Body;
use super::operators::{Operator, Operators};
use super::{Lowering, nonterminal};
use crate::grammar::{Fixity, RuleId, Type};
use crate::ids::Id;
use crate::productions::{NonterminalId, Operand, Origin, Role, Var};
use crate::token_set::TokenSet;

/// The helpers of one rule.
struct Climb {
    rule: RuleId,
    origin: Origin,
    operand: NonterminalId,
    /// The levels whose operators follow an operand.
    levels: BTreeMap<usize, Level>,
    from: BTreeMap<usize, NonterminalId>,
    /// The parameters of loops and levels: where the left operand starts, and its value.
    params: Vec<Type>,
    start: Operand,
    left: Operand,
}

struct Level {
    nonterminal: NonterminalId,
    origin: Origin,
    tokens: TokenSet,
}

impl Lowering<'_> {
    pub(super) fn precedence_rule(&mut self, rule: RuleId, operators: &Operators) {
        let Some(first) = operators.all.first() else { return self.plain_rule(rule) };
        let mut climb = self.climb(rule, first, operators);
        for &atom in &operators.atoms {
            self.alternative(climb.operand, Body::new(self.origin(atom), 0), Operands::default());
        }
        for operator in &operators.all {
            self.operator(&mut climb, operator);
        }
        self.expression(&climb, nonterminal(rule), None);
    }

    fn climb(&mut self, rule: RuleId, first: &Operator, operators: &Operators) -> Climb {
        let following = || operators.all.iter().filter(|it| it.fixity != Fixity::Prefix);
        let result = self.result(rule);
        let mut params = Vec::new();
        let mut param = |ty: Type| {
            (ty != Type::Unit).then(|| {
                params.push(ty);
                Var::new(params.len() - 1)
            })
        };
        let spanned = following().any(|it| self.needs_start(it.alternative));
        let start = param(if spanned { Type::Position } else { Type::Unit });
        let left = param(result.clone());
        let mut levels = BTreeMap::new();
        for operator in following() {
            let level = levels.entry(operator.level).or_insert_with(|| Level {
                nonterminal: self.helper(rule, Role::Precedence, params.clone(), result.clone()),
                origin: self.origin(operator.alternative),
                tokens: TokenSet::default(),
            });
            level.tokens.union_with(&operator.tokens);
        }
        let origin = Origin { alternative: first.alternative, span: self.grammar.rules[rule].span };
        let operand = self.labelled_helper(rule);
        Climb { rule, origin, operand, levels, from: BTreeMap::new(), params, start, left }
    }

    /// A helper that starts like the rule, and so has its label.
    fn labelled_helper(&mut self, rule: RuleId) -> NonterminalId {
        let id = self.helper(rule, Role::Precedence, Vec::new(), self.result(rule));
        self.out.nonterminals[id].labels = self.out.nonterminals[nonterminal(rule)].labels.clone();
        id
    }

    fn operator(&mut self, climb: &mut Climb, operator: &Operator) {
        let right = operator.floor().map(|floor| self.from(climb, floor));
        let mut operands = Operands { right, ..Operands::default() };
        let origin = self.origin(operator.alternative);
        let (of, mut body) = if operator.fixity == Fixity::Prefix {
            (climb.operand, Body::new(origin, 0))
        } else {
            let level = &climb.levels[&operator.level];
            operands.left = Some(climb.left);
            if operator.fixity == Fixity::Nonassoc {
                operands.not_after = level.tokens.clone();
            }
            (level.nonterminal, Body::new(origin, climb.params.len()).started_at(climb.start))
        };
        body.not(&mut self.out, operator.others.clone());
        self.alternative(of, body, operands);
    }

    /// The nonterminal of an expression with no operator looser than `level`.
    fn from(&mut self, climb: &mut Climb, level: usize) -> NonterminalId {
        let Some(&level) = climb.levels.keys().find(|&&it| it >= level) else {
            return climb.operand;
        };
        if let Some(&known) = climb.from.get(&level) {
            return known;
        }
        let id = self.labelled_helper(climb.rule);
        climb.from.insert(level, id);
        self.expression(climb, id, Some(level));
        id
    }

    /// Gives `id` an operand and a loop over the levels from `loosest` on, or over all of them.
    fn expression(&mut self, climb: &Climb, id: NonterminalId, loosest: Option<usize>) {
        let result = self.result(climb.rule);
        let again = self.helper(climb.rule, Role::Precedence, climb.params.clone(), result);
        let mut operators = TokenSet::default();
        for (_, level) in climb.levels.iter().filter(|&(&level, _)| Some(level) >= loosest) {
            operators.union_with(&level.tokens);
            let mut body = Body::new(level.origin, climb.params.len());
            let value = body.call(&self.out, level.nonterminal, &[climb.start, climb.left]);
            let value = body.call(&self.out, again, &[climb.start, value]);
            body.finish(&mut self.out, again, value);
        }
        let mut done = Body::new(climb.origin, climb.params.len());
        if loosest.is_some() {
            done.not(&mut self.out, operators);
        }
        done.finish(&mut self.out, again, climb.left);

        let mut body = Body::new(climb.origin, 0);
        let start = climb.start.and_then(|_| body.start(&mut self.out));
        let value = body.call(&self.out, climb.operand, &[]);
        let value = body.call(&self.out, again, &[start, value]);
        if loosest.is_none() {
            self.end_rule(&mut body, climb.rule);
        }
        body.finish(&mut self.out, id, value);
    }
}
