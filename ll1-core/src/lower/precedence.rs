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
//! So an operand costs one choice however many levels there are. The outermost loop may end before
//! any token.
//!
//! An operator is *shared* if its token can also come after the whole rule, as `&` can in
//! `list "&"?`. An inner loop must be able to end before it. So for a shared operator the ban moves
//! from the end of the inner loop to the start of the loop around it: after `op from(j)` comes a copy
//! of `loop(k)` that lacks the shared operators which `from(j)` could have taken.
//!
//! With precedence on alternatives, one token may start operators on both sides of a level, as `NOT`
//! does in SQL. Nothing bans such a token, so the rule must look ahead, and its first reading goes on
//! in the innermost loop that can. If such a rule may search, shared operators are left to the search
//! too, since the copies of its loops would be many.

use std::collections::{BTreeMap, HashMap};

use super::alternative::Operands;
use super::body::Body;
use super::operators::{Operator, Operators};
use super::{Lowering, nonterminal};
use crate::grammar::{Fixity, Grammar, Lookahead, RuleId, Type};
use crate::ids::{Id, IdVec};
use crate::productions::{NonterminalId, Operand, Origin, Productions, Role, Var};
use crate::sets::Sets;
use crate::sort;
use crate::token_set::TokenSet;

/// The helpers of one rule.
struct Climb<'a> {
    rule: RuleId,
    operators: &'a Operators,
    /// Whether a search decides which loop takes a shared operator.
    searches: bool,
    origin: Origin,
    shared: TokenSet,
    /// The atoms and the prefix operators, by the shared operators that may not follow them.
    operands: BTreeMap<TokenSet, NonterminalId>,
    /// The choice between all of those.
    operand: NonterminalId,
    /// The levels whose operators follow an operand.
    levels: BTreeMap<(usize, Fixity), Level>,
    from: HashMap<usize, NonterminalId>,
    /// The loops, by their loosest level and the shared operators that they may not start with.
    loops: HashMap<(Option<usize>, TokenSet), NonterminalId>,
    /// The parameters of loops and levels: where the left operand starts, and its value.
    params: Vec<Type>,
    start: Operand,
    left: Operand,
}

#[derive(Clone)]
struct Level {
    nonterminal: NonterminalId,
    origin: Origin,
    tokens: TokenSet,
    /// The shared operators that may not follow one of this level.
    banned: TokenSet,
}

impl Climb<'_> {
    /// The shared operators that may not follow an operation.
    fn banned_after(&self, operator: &Operator) -> TokenSet {
        match self.searches && operator.fixity != Fixity::Nonassoc {
            true => TokenSet::default(),
            false => self.operators.banned_after(operator).intersection(&self.shared),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn precedence_rule(&mut self, rule: RuleId, operators: &Operators) {
        let Some(first) = operators.all.first() else { return self.plain_rule(rule) };
        let mut climb = self.climb(rule, first, operators);
        let plain = climb.operands[&TokenSet::default()];
        // A `!` alternative is an atom too, so it stands in for an operand that is broken.
        self.out.nonterminals[plain].recovery = self.out.nonterminals[nonterminal(rule)].recovery;
        for &atom in &operators.atoms {
            self.alternative(plain, Body::new(self.origin(atom), 0), Operands::default());
        }
        for operator in &operators.all {
            self.operator(&mut climb, operator);
        }
        // Of two readings, that of the earlier alternative wins.
        sort::by_key(&mut self.out.nonterminals[plain].productions, |it| it.origin.alternative);
        self.expression(&mut climb, nonterminal(rule), None);
    }

    fn climb<'a>(&mut self, rule: RuleId, first: &Operator, operators: &'a Operators) -> Climb<'a> {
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
        let origin = Origin { alternative: first.alternative, span: self.grammar.rules[rule].span };
        let mut climb = Climb {
            rule,
            operators,
            searches: self.grammar.rules[rule].levels.is_empty()
                && self.grammar.lookahead_of(rule) == Some(Lookahead::Unbounded),
            origin,
            shared: self.shared[rule].clone(),
            operands: BTreeMap::new(),
            operand: nonterminal(rule),
            levels: BTreeMap::new(),
            from: HashMap::new(),
            loops: HashMap::new(),
            params: params.clone(),
            start,
            left,
        };
        for operator in following() {
            let banned = climb.banned_after(operator);
            let level =
                climb.levels.entry((operator.level, operator.fixity)).or_insert_with(|| Level {
                    nonterminal: self.helper(
                        rule,
                        Role::Precedence,
                        params.clone(),
                        result.clone(),
                    ),
                    origin: self.origin(operator.alternative),
                    tokens: TokenSet::default(),
                    banned,
                });
            level.tokens.union_with(&operator.tokens);
        }
        let plain = self.labelled_helper(rule);
        let mut operands = BTreeMap::from([(TokenSet::default(), plain)]);
        let prefixes = operators.all.iter().filter(|it| it.fixity == Fixity::Prefix);
        for banned in prefixes.map(|it| climb.banned_after(it)) {
            operands.entry(banned).or_insert_with(|| self.labelled_helper(rule));
        }
        let operand = if operands.len() == 1 { plain } else { self.labelled_helper(rule) };
        for &part in operands.values().filter(|&&part| part != operand) {
            let mut body = Body::new(origin, 0);
            let value = body.call(&self.out, part, &[]);
            body.finish(&mut self.out, operand, value);
        }
        Climb { operands, operand, ..climb }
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
            (climb.operands[&climb.banned_after(operator)], Body::new(origin, 0))
        } else {
            let level = &climb.levels[&(operator.level, operator.fixity)];
            operands.left = Some(climb.left);
            if operator.fixity == Fixity::Nonassoc {
                operands.not_after = climb.operators.unchained(operator).difference(&climb.shared);
            }
            (level.nonterminal, Body::new(origin, climb.params.len()).started_at(climb.start))
        };
        body.not(&mut self.out, operator.others.clone());
        self.alternative(of, body, operands);
    }

    /// The nonterminal of an expression with no operator looser than `level`.
    fn from(&mut self, climb: &mut Climb, level: usize) -> NonterminalId {
        let Some(&(level, _)) = climb.levels.keys().find(|it| it.0 >= level) else {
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
    fn expression(&mut self, climb: &mut Climb, id: NonterminalId, loosest: Option<usize>) {
        for (banned, operand) in climb.operands.clone() {
            let mut body = Body::new(climb.origin, 0);
            let start = climb.start.and_then(|_| body.start(&mut self.out));
            let value = body.call(&self.out, operand, &[]);
            let value = self.go_on(climb, &mut body, (loosest, banned), [start, value]);
            if loosest.is_none() {
                self.end_rule(&mut body, climb.rule);
            }
            body.finish(&mut self.out, id, value);
        }
    }

    /// Appends a call of the loop over the levels from `loosest` on, which may not start with a
    /// token of `banned`. `args` are the start and the value of the expression so far.
    fn go_on(
        &mut self,
        climb: &mut Climb,
        body: &mut Body,
        (loosest, banned): (Option<usize>, TokenSet),
        args: [Operand; 2],
    ) -> Operand {
        let key = (loosest, banned.clone());
        if let Some(&known) = climb.loops.get(&key) {
            return body.call(&self.out, known, &args);
        }
        let fits = |&(&(at, _), level): &(&(usize, Fixity), &Level)| {
            Some(at) >= loosest && !level.tokens.is_subset(&banned)
        };
        let mut levels: Vec<Level> =
            climb.levels.iter().filter(fits).map(|(_, it)| it.clone()).collect();
        if self.grammar.rules[climb.rule].levels.is_empty() {
            sort::by_key(&mut levels, |level| level.origin.alternative);
        }
        if levels.is_empty() {
            return args[1];
        }
        let id = self.helper(
            climb.rule,
            Role::Precedence,
            climb.params.clone(),
            self.result(climb.rule),
        );
        climb.loops.insert(key, id);
        let mut operators = TokenSet::default();
        for level in levels {
            operators.union_with(&level.tokens);
            let mut turn = Body::new(level.origin, climb.params.len());
            turn.not(&mut self.out, banned.intersection(&level.tokens));
            let value = turn.call(&self.out, level.nonterminal, &[climb.start, climb.left]);
            let value = self.go_on(climb, &mut turn, (loosest, level.banned), [climb.start, value]);
            turn.finish(&mut self.out, id, value);
        }
        let mut done = Body::new(climb.origin, climb.params.len());
        if let Some(loosest) = loosest {
            let sure = operators.intersection(&climb.operators.at_least(loosest));
            done.not(&mut self.out, sure.difference(&climb.shared));
        }
        done.finish(&mut self.out, id, climb.left);
        body.call(&self.out, id, &args)
    }
}

/// The shared operators of each rule, given productions that were lowered as if there were none.
pub(super) fn shared_operators(
    grammar: &Grammar,
    operators: &IdVec<RuleId, Option<Operators>>,
    lowered: &Productions,
) -> IdVec<RuleId, TokenSet> {
    let mut shared = grammar.rules.map(|_| TokenSet::default());
    if operators.values().all(Option::is_none) {
        return shared;
    }
    let mut used = lowered.clone();
    used.empty_unreachable();
    let follow = Sets::yielding(&used).follow(&used);
    for (id, rule) in grammar.rules.iter() {
        let operators = operators[id].as_ref().map(Operators::following).unwrap_or_default();
        let greedy = rule.greedy.iter().map(|it| it.0).collect();
        shared[id] = operators.intersection(&follow[nonterminal(id)]).difference(&greedy);
    }
    shared
}
