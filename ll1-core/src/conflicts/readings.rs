//! Readings: the two derivations of an example, in the rules as the user wrote them.
//!
//! The example was found in the rewritten productions, which the user has never seen. So it is
//! parsed again with Earley's algorithm, and what differs between the derivations gets brackets.

use std::ops::Range;

use super::derivation::Node;
use super::derivation::chart::{ChartParser, Preference, Use};
use super::search::Example;
use crate::diagnostic::Span;
use crate::grammar::{AltId, Grammar, RuleId, TokenId};
use crate::productions::{Nonterminal, Origin, ProductionId, Role, StepKind};
use crate::sort;
use crate::table::check::ConflictKind;

/// How many more derivations of an ambiguous input are tried, to find two that differ at the choice.
const SHUFFLES: u8 = 14;

/// What a rule, or an option, a repetition or a group, matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Bracket {
    /// The alternative that it is, or is a part of.
    pub(super) alternative: AltId,
    pub(super) is_part: bool,
    pub(super) span: Span,
    pub(super) tokens: Range<usize>,
    /// The positions in the derivation of itself and of all inside it.
    pub(super) nodes: Range<usize>,
}

/// One derivation of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Reading {
    pub(super) tokens: Vec<TokenId>,
    /// The written productions of its leftmost derivation.
    pub(super) derivation: Vec<ProductionId>,
    /// Its tree in the written rules.
    pub(super) tree: Vec<Node>,
    /// The name that the token at the choice stands for, if it is read as a soft keyword.
    pub(super) name: Option<TokenId>,
    /// The position of the choice.
    pub(super) choice: usize,
    /// What the other reading does not have, outer ones first.
    pub(super) brackets: Vec<Bracket>,
    /// The rule that has the conflict.
    rule: RuleId,
    /// Every bracket that contains the choice or borders on it, even if the other reading has it.
    around: Vec<Bracket>,
    /// Where the token after the choice is written.
    pub(super) taker: Option<Span>,
}

/// The two readings of an example of a conflict in `rule`, between productions with these origins.
///
/// An input may be ambiguous in other places too. So of its derivations, the two are taken that
/// best fit the conflict, and differ least.
pub(super) fn readings(
    grammar: &Grammar,
    parser: &ChartParser,
    example: &Example,
    rule: RuleId,
    kind: ConflictKind,
    origins: [Origin; 2],
) -> [Reading; 2] {
    let [ones, others] = example.after.each_ref().map(|after| {
        let tokens = [&example.before[..], after].concat();
        let derive =
            |preference| parser.derive(example.entry, &tokens, preference).unwrap_or_default();
        let mut all = vec![derive(Preference::Longest), derive(Preference::Shortest)];
        all.dedup();
        for seed in 0..if all.len() > 1 { SHUFFLES } else { 0 } {
            all.extend(Some(derive(Preference::Shuffled(seed))).filter(|new| !all.contains(new)));
        }
        let at = (rule, example.before.len());
        all.iter().map(|uses| Reading::new(grammar, parser, &tokens, uses, at)).collect::<Vec<_>>()
    });
    let pair = |one: &Reading, other: &Reading| [one.without(other), other.without(one)];
    let misfit = |[one, other]: &[Reading; 2]| {
        let [first, second] = origins.map(|origin| origin.span);
        let ended = |it: &Reading| it.ending().map(|ending| it.choice - ending.tokens.start).max();
        let parts_here = match kind {
            ConflictKind::FirstFollow => ended(one) < ended(other),
            _ => other.passes(second),
        };
        let differences = || one.brackets.iter().chain(&other.brackets);
        let early = differences().filter(|it| it.tokens.end < one.choice).count();
        let is_apart = differences().any(|it| it.touches(one.choice));
        (!is_apart, !parts_here, !one.passes(first), early, differences().count())
    };
    let pairs = ones.iter().flat_map(|one| others.iter().map(|other| pair(one, other)));
    pairs.min_by_key(misfit).unwrap_or_else(|| pair(&ones[0], &others[0]))
}

impl Bracket {
    pub(super) fn touches(&self, choice: usize) -> bool {
        (self.tokens.start..=self.tokens.end).contains(&choice)
    }
}

impl Reading {
    fn new(
        grammar: &Grammar,
        parser: &ChartParser,
        tokens: &[TokenId],
        uses: &[Use],
        (rule, choice): (RuleId, usize),
    ) -> Self {
        let tree = parser.tree(uses).unwrap_or_default();
        let rules = tree.iter().cloned().enumerate().filter_map(|(at, node)| {
            let alternative = node.alternative?;
            let span = grammar.alternative(alternative).span;
            let nodes = at..at + node.size;
            Some(Bracket { alternative, is_part: false, span, tokens: node.tokens, nodes })
        });
        let origin = |id| parser.productions.production(id).origin;
        let mut parts = Vec::new();
        // Going backwards through a leftmost derivation meets children before their parent. These
        // are the sizes of the subtrees whose parent has not been met yet.
        let mut sizes: Vec<usize> = Vec::new();
        for (at, Use { production, tokens }) in uses.iter().cloned().enumerate().rev() {
            let calls = parser.productions.production(production).callees().count();
            let size = 1 + sizes.drain(sizes.len() - calls..).sum::<usize>();
            sizes.push(size);
            if let Role::Item(_) = parser.productions.nonterminals[production.nonterminal].role {
                let (Origin { alternative, span }, nodes) = (origin(production), at..at + size);
                parts.push(Bracket { alternative, is_part: true, span, tokens, nodes });
            }
        }
        let brackets: Vec<_> = rules.chain(parts.into_iter().rev()).collect();
        let around: Vec<_> = brackets.iter().filter(|it| it.touches(choice)).cloned().collect();
        let owner = |it: &Use| &parser.productions.nonterminals[it.production.nonterminal];
        let mut takers = uses.iter().rev().filter(|it| it.tokens.contains(&choice)).peekable();
        let set = takers.next_if(|it| owner(it).role == Role::Set).map(owner);
        let (name, taker) = (set.and_then(|set| name_of(grammar, set)), takers.next());
        let taker = taker.map(|it| origin(it.production).span);
        let derivation = uses.iter().map(|it| it.production).collect();
        Self {
            tokens: tokens.to_vec(),
            derivation,
            tree,
            name,
            choice,
            brackets,
            rule,
            around,
            taker,
        }
    }

    /// This reading without the brackets that `other` has too. If the two have different inputs,
    /// only the brackets at the choice are kept, since all after it differs anyway.
    fn without(&self, other: &Self) -> Self {
        let is_same = self.tokens == other.tokens;
        let key = |it: &Bracket| {
            let end = if is_same { it.tokens.end } else { it.tokens.end.min(self.choice + 1) };
            (it.alternative, it.span, it.tokens.start, end)
        };
        let mut unmatched: Vec<_> = other.brackets.iter().map(key).collect();
        let differs = |it: &&Bracket| {
            let twin = unmatched.iter().position(|theirs| *theirs == key(it));
            twin.map(|at| unmatched.swap_remove(at)).is_none()
        };
        let near = self.brackets.iter().filter(|it| is_same || it.touches(self.choice));
        Self { brackets: near.filter(differs).cloned().collect::<Vec<_>>(), ..self.clone() }
    }

    /// Whether what is written at `origin` touches the choice.
    fn passes(&self, origin: Span) -> bool {
        self.around.iter().any(|it| it.span == origin || it.is_part && it.span.contains(origin))
    }

    /// The place in the grammar at which this reading goes on after the choice. That is usually
    /// `origin`. But a factored production has the origin of only one of the alternatives that it
    /// stands for, and for the others it is the innermost rule around the choice.
    pub(super) fn place(&self, origin: Span) -> Span {
        let is_open = |it: &&Bracket| {
            !it.is_part && it.tokens.start < self.choice && self.choice < it.tokens.end
        };
        let open = self.around.iter().rfind(is_open).filter(|_| !self.passes(origin));
        open.map_or(origin, |it| it.span)
    }

    /// What ends at the choice in this reading only. The rule of the conflict comes first, rules
    /// come before parts, and inner ones before outer ones.
    pub(super) fn ending(&self) -> impl Iterator<Item = &Bracket> {
        let mut all: Vec<_> =
            self.brackets.iter().rev().filter(|it| it.tokens.end == self.choice).collect();
        sort::by_key(&mut all, |it| (it.alternative.rule != self.rule, it.is_part));
        all.into_iter()
    }

    /// The outermost rule that starts at the choice in this reading only, but for `origin` itself.
    pub(super) fn opening(&self, origin: Span) -> Option<RuleId> {
        let opens =
            |it: &&Bracket| !it.is_part && it.tokens.start == self.choice && it.span != origin;
        self.brackets.iter().find(opens).map(|it| it.alternative.rule)
    }
}

/// The name with soft keywords that has every token of `set`.
fn name_of(grammar: &Grammar, set: &Nonterminal) -> Option<TokenId> {
    let has_all = |&name: &TokenId| {
        let tokens = grammar.matched_by(Some(name));
        let mut steps = set.productions.iter().flat_map(|it| &it.steps);
        steps.all(|it| matches!(it.kind, StepKind::Token(token) if tokens.contains(token)))
    };
    grammar.soft_keywords.keys().copied().find(has_all)
}
