//! Turns yacc's precedence, which settles conflicts between a production and the next token, into
//! that of operators.
//!
//! In yacc an operator has two levels. That of its first token says what it takes on its left, and
//! that of its production what it takes on its right. In ll1 it has one. They are nearly always the
//! same, so one is chosen, and each pair of operators is then held to what Bison would do with it.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use ll1_core::grammar::{Fixity, RuleId};
use ll1_core::graph::{self, Graph};
use ll1_core::ids::IdVec;
use ll1_core::{Diagnostic, Span};

use super::resolve::{Grammar, Level, Production, Symbol, Use};
use crate::codes;
use crate::draft::Precedence;

/// The rank of a token with no precedence. Bison always shifts it, as if it bound most tightly.
const UNRANKED: usize = super::MAX_LEVELS + 1;

/// What a parser does with an operator that comes after the right operand of another.
#[derive(PartialEq, Eq)]
enum Decision {
    Shift,
    Reduce,
    Refuse,
}

/// The lowest and the highest rank of the tokens that something can start with.
#[derive(Clone, Copy)]
struct Ranks(usize, usize);

/// A production that starts or ends with its own rule.
struct Operator<'a> {
    position: usize,
    production: &'a Production,
    /// If it has a left operand, the ranks of the tokens that can come after that.
    left: Option<Ranks>,
    has_right: bool,
}

/// What is known of how the rules start and end.
pub(super) struct Corners<'a> {
    grammar: &'a Grammar,
    nullable: IdVec<RuleId, bool>,
    first: IdVec<RuleId, Option<Ranks>>,
    /// Two rules have the same number here if each can start with the other.
    left_cycle: IdVec<RuleId, usize>,
    /// The same, if each can end with the other.
    right_cycle: IdVec<RuleId, usize>,
}

impl<'a> Corners<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let rules = &grammar.rules;
        let (nullable, first) = (rules.map(|_| false), rules.map(|_| None));
        let (left_cycle, right_cycle) = (rules.map(|_| 0), rules.map(|_| 0));
        let mut this = Self { grammar, nullable, first, left_cycle, right_cycle };
        this.find_nullable();
        let ends = this.graph(|it| &it.uses[it.uses.len().saturating_sub(1)..]);
        for (number, component) in graph::components(&ends).iter().enumerate() {
            component.iter().for_each(|&rule| this.right_cycle[rule] = number);
        }
        let starts = this.graph(|it| this.leading(&it.uses));
        for (number, component) in graph::components(&starts).iter().enumerate() {
            let productions = component.iter().flat_map(|&rule| &rules[rule].productions);
            let ranks = productions.filter_map(|it| this.ranks(&it.uses)).reduce(Ranks::union);
            for &rule in component {
                (this.first[rule], this.left_cycle[rule]) = (ranks, number);
            }
        }
        this
    }

    fn find_nullable(&mut self) {
        let users = graph::reversed(&self.graph(|it| &it.uses));
        let mut waiting = Vec::from_iter(self.grammar.rules.ids());
        while let Some(rule) = waiting.pop() {
            let is_empty = |it: &Production| it.uses.iter().all(|it| self.is_nullable(it));
            if !self.nullable[rule] && self.grammar.rules[rule].productions.iter().any(is_empty) {
                self.nullable[rule] = true;
                waiting.extend(BTreeSet::from_iter(&users[rule]));
            }
        }
    }

    /// Leads from each rule to those in some part of its productions.
    fn graph(&self, part: impl Fn(&'a Production) -> &'a [Use]) -> Graph<RuleId> {
        let rules = &self.grammar.rules;
        rules
            .values()
            .map(|it| it.productions.iter().flat_map(&part).filter_map(rule_of).collect())
            .collect()
    }

    fn is_nullable(&self, item: &Use) -> bool {
        rule_of(item).is_some_and(|rule| self.nullable[rule])
    }

    /// The symbols that the first token can belong to.
    fn leading<'u>(&self, uses: &'u [Use]) -> &'u [Use] {
        &uses[..uses.iter().position(|it| !self.is_nullable(it)).map_or(uses.len(), |at| at + 1)]
    }

    fn ranks(&self, uses: &[Use]) -> Option<Ranks> {
        let ranks = self.leading(uses).iter().filter_map(|item| match item.symbol {
            Symbol::Rule(rule) => self.first[rule],
            Symbol::Token(token) => {
                let rank = self.grammar.tokens[token].level.map_or(UNRANKED, |it| it.rank);
                Some(Ranks(rank, rank))
            }
        });
        ranks.reduce(Ranks::union)
    }

    /// Whether the last symbol of a production of `rule` can itself end with that rule.
    fn nests_on_the_right(&self, rule: RuleId, production: &Production) -> bool {
        let last = production.uses.last().and_then(rule_of);
        last.is_some_and(|it| self.right_cycle[it] == self.right_cycle[rule])
    }

    /// The positions of a rule's productions, in an order that gives an `else` to the nearest `if`.
    ///
    /// Bison does so by shifting. Under ll1 the outer `if` chooses first, and takes the earliest
    /// alternative that will do. So a production comes before any that it is the start of.
    pub(super) fn order(&self, rule: RuleId) -> Vec<usize> {
        let all = &self.grammar.rules[rule].productions;
        let symbols =
            Vec::from_iter(all.iter().map(|it| Vec::from_iter(it.uses.iter().map(|it| it.symbol))));
        let mut sorted = Vec::from_iter(0..all.len());
        sorted.sort_by_key(|&at| &symbols[at]);
        let mut places = Vec::from_iter(0..all.len());
        for (index, &short) in sorted.iter().enumerate() {
            let (start, is_open) = (&symbols[short], self.nests_on_the_right(rule, &all[short]));
            let later = sorted[index..].iter().skip(1).copied();
            let longer = later.take_while(|&at| is_open && symbols[at].starts_with(start));
            let is_shifted = |&at: &usize| {
                let next = self.ranks(&all[at].uses[start.len()..]);
                next.is_some_and(|ranks| bison(all[short].level, ranks.1) == Decision::Shift)
            };
            let longer = longer.take_while(|&at| symbols[at].len() > start.len());
            places[short] = longer.filter(is_shifted).fold(short, usize::min);
        }
        sorted.sort_by_key(|&at| (places[at], symbols[at].len()));
        sorted
    }

    /// The precedence of the operators of a rule, by their positions, numbered from 1 with no gaps.
    pub(super) fn precedence(
        &self,
        rule: RuleId,
        warnings: &mut Vec<Diagnostic>,
    ) -> BTreeMap<usize, Precedence> {
        let productions = self.grammar.rules[rule].productions.iter().enumerate();
        let mut operators = Vec::from_iter(productions.filter_map(|it| self.operator(rule, it)));
        let is_ranked = |it: &Operator<'_>| it.has_right && it.production.level.is_some();
        if !operators.iter().any(is_ranked) || operators.iter().all(|it| it.left.is_none()) {
            operators.clear();
        }
        warnings.extend(mismatch(&operators));
        let levels = BTreeSet::from_iter(operators.iter().map(|it| it.precedence().level));
        let renumbered =
            |it: Precedence| Precedence { level: levels.range(..=it.level).count(), ..it };
        let kept = operators.iter().map(|it| (it.position, renumbered(it.precedence()))).collect();
        warnings.extend(self.lost(rule, &kept));
        kept
    }

    fn operator(
        &self,
        rule: RuleId,
        (position, production): (usize, &'a Production),
    ) -> Option<Operator<'a>> {
        let [first, .., last] = &production.uses[..] else { return None };
        let (has_left, has_right) = (rule_of(first) == Some(rule), rule_of(last) == Some(rule));
        let ranks = || self.ranks(&production.uses[1..]).unwrap_or(Ranks(UNRANKED, UNRANKED));
        let left = has_left.then(ranks);
        (has_left || has_right).then_some(Operator { position, production, left, has_right })
    }

    /// Warns where precedence may settle a conflict that is not between two operators of one rule.
    fn lost(&self, rule: RuleId, kept: &BTreeMap<usize, Precedence>) -> Option<Diagnostic> {
        let is_indirect = |it: &Production| {
            let first = it.uses.first().and_then(rule_of).filter(|&it| it != rule);
            first.is_some_and(|it| self.left_cycle[it] == self.left_cycle[rule])
                && self.nests_on_the_right(rule, it)
        };
        let productions = self.grammar.rules[rule].productions.iter().enumerate();
        let mut lost = productions.filter(|(at, it)| it.level.is_some() && !kept.contains_key(at));
        let span = lost.find_map(|(_, it)| it.prec.or(is_indirect(it).then_some(it.span)))?;
        let message = "this precedence is left out, so trees may differ and more inputs be taken";
        let warning = Diagnostic::new(codes::MAY_DIFFER, span, message)
            .note("ll1 has precedence among the alternatives that start or end with their own rule")
            .note("elsewhere, the first of several readings wins");
        Some(warning)
    }
}

impl Operator<'_> {
    /// Each rank has two levels, since the operand of a prefix operator that is declared `%left`
    /// takes only what is tighter.
    fn precedence(&self) -> Precedence {
        let own = self.production.level;
        let Some(Ranks(lowest, highest)) = self.left else {
            let level = own.map_or(0, |it| 2 * it.rank + usize::from(it.fixity != Fixity::Right));
            return Precedence { fixity: Fixity::Prefix, level };
        };
        let is_clear = lowest == highest && (lowest != UNRANKED || !self.has_right);
        let rank = own.filter(|_| !is_clear).map_or(lowest, |it| it.rank);
        let fixity = match bison(own, rank) {
            _ if !self.has_right => Fixity::Postfix,
            Decision::Shift => Fixity::Right,
            Decision::Reduce => Fixity::Left,
            Decision::Refuse => Fixity::Nonassoc,
        };
        Precedence { fixity, level: 2 * rank }
    }
}

impl Ranks {
    fn union(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }
}

fn rule_of(item: &Use) -> Option<RuleId> {
    match item.symbol {
        Symbol::Rule(rule) => Some(rule),
        Symbol::Token(_) => None,
    }
}

/// What Bison does at the end of a production of this level, before a token of this rank.
fn bison(production: Option<Level>, token: usize) -> Decision {
    production.map_or(Decision::Shift, |it| decide(it.fixity, token.cmp(&it.rank)))
}

/// `next` is how the next operator binds, compared with the one before it, which has `fixity`.
fn decide(fixity: Fixity, next: Ordering) -> Decision {
    match (next, fixity) {
        (Ordering::Less, _) | (Ordering::Equal, Fixity::Left) => Decision::Reduce,
        (Ordering::Equal, Fixity::Nonassoc) => Decision::Refuse,
        _ => Decision::Shift,
    }
}

/// A warning of the first pair of operators that Bison would group otherwise.
fn mismatch(operators: &[Operator<'_>]) -> Option<Diagnostic> {
    let mut following: BTreeMap<(usize, usize), Span> = BTreeMap::new();
    for operator in operators {
        for rank in operator.left.iter().flat_map(|it| [it.0, it.1]) {
            following
                .entry((rank, operator.precedence().level))
                .or_insert(operator.production.span);
        }
    }
    operators.iter().filter(|it| it.has_right).find_map(|earlier| {
        let (ours, Production { level, span, .. }) = (earlier.precedence(), earlier.production);
        let differs = |&(rank, next): &(usize, usize)| {
            bison(*level, rank) != decide(ours.fixity, next.cmp(&ours.level))
        };
        let (_, &later) = following.iter().find(|(key, _)| differs(key))?;
        let message = "an operator after this one may group otherwise than in Bison, so trees may differ";
        let warning = Diagnostic::new(codes::MAY_DIFFER, *span, message)
            .also(later, "such as this one")
            .note("Bison compares the level of a production with that of the next token, and ll1 has one level for an operator")
            .help("give each operator, by `%prec`, the level of the token that it starts with");
        Some(warning)
    })
}
