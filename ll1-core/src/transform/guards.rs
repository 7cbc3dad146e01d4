//! From proven productions to plain ones, which have no `Not` and no `Greedy` steps.
//!
//! A `Not` before a symbol selects a copy of that symbol without the alternatives that it bans. One
//! at the end of a production is passed on to the callers if every production has it. What remains
//! mostly says that a loop goes on whenever it can, which `greedy` says as well. The little that
//! plain rules cannot say is reported.

use std::collections::HashMap;

use crate::grammar::{Lookahead, RuleId};
use crate::ids::{Id, IdVec};
use crate::plain::{Plain, PlainRule, Symbol};
use crate::productions::{NonterminalId, Production, Productions, Role, Step, StepKind};
use crate::proof::Proof;
use crate::sets::Sets;
use crate::table::Table;
use crate::table::check::ConflictKind;
use crate::token_set::TokenSet;

/// How many steps may be copied into a rule along with one that can be empty.
const MAX_COPIED_STEPS: usize = 32;

/// The plain rules, with no names yet, and the tokens that written rules refuse and they do not.
pub(super) fn remove(proof: &Proof) -> (Plain, Vec<(RuleId, TokenSet)>) {
    let all = &proof.productions;
    let mut copier = Copier {
        all,
        sets: &proof.sets,
        table: &proof.table,
        ends: banned_after(all),
        plain: Plain::default(),
        known: HashMap::new(),
        jobs: Vec::new(),
        unsaid: Vec::new(),
        lost: Vec::new(),
    };
    let whole = |id| Variant { id, rest: Vec::new(), banned: TokenSet::default() };
    copier.plain.entries = all.entries.iter().map(|&id| copier.rule(whole(id))).collect();
    let mut done = 0;
    while let Some(variant) = copier.jobs.get(done).cloned() {
        copier.fill(NonterminalId::new(done), &variant);
        done += 1;
    }
    let Copier { mut plain, unsaid, mut lost, jobs, .. } = copier;
    let needs = needs(proof);
    for (rule, variant) in plain.rules.values_mut().zip(&jobs) {
        rule.lookahead = needs[variant.id];
    }
    let (productions, sets) = plain.analyse();
    let follow = sets.follow(&productions);
    for Unsaid { rule, index, banned } in unsaid {
        let steps = &productions.nonterminals[rule].productions[index].steps;
        let mut tokens = banned.intersection(&follow[rule]);
        if sets.of(&productions, steps).nullable() {
            tokens = tokens.difference(&sets.first[rule].tokens);
        }
        lost.push((plain.rules[rule].of, tokens));
    }
    lost.retain(|(_, tokens)| !tokens.is_empty());
    lost.sort();
    lost.dedup();
    super::tidy::inline_helpers(&mut plain);
    for conflict in plain.conflicts().iter().filter(|it| it.kind == ConflictKind::FirstFollow) {
        let forked = forked(&proof.table, jobs[conflict.nonterminal.index()].id);
        plain.rules[conflict.nonterminal].greedy.union_with(&conflict.tokens.difference(&forked));
    }
    (plain, lost)
}

/// How far each nonterminal reads ahead.
fn needs(proof: &Proof) -> IdVec<NonterminalId, Option<Lookahead>> {
    let mut needs = proof.productions.nonterminals.map(|_| None);
    for (id, fork) in proof.table.forks() {
        let peek = fork.peek.as_ref().map(|it| Lookahead::Tokens(it.tokens().max(2)));
        needs[id] = needs[id].max(peek.or(Some(Lookahead::Unbounded)));
    }
    for conflict in proof.settled.iter().filter(|it| it.kind == ConflictKind::BothEmpty) {
        needs[conflict.nonterminal] = Some(Lookahead::Unbounded);
    }
    needs
}

/// The tokens on which a nonterminal looks ahead.
fn forked(table: &Table, id: NonterminalId) -> TokenSet {
    table[id].forks().iter().flat_map(|fork| fork.tokens.iter()).collect()
}

/// For each nonterminal, the operators that do not chain and that can never come after it.
fn banned_after(all: &Productions) -> IdVec<NonterminalId, TokenSet> {
    let mut unchained = TokenSet::default();
    for (_, production) in all.all() {
        for step in production.steps.iter().skip_while(|step| !step.is_symbol()) {
            if let StepKind::Not(set) = step.kind {
                unchained.union_with(&all.token_sets[set]);
            }
        }
    }
    let mut ends = all.nonterminals.map(|_| unchained.clone());
    all.fixed_point(|id| {
        let end = |production: &Production| {
            production.steps.iter().fold(TokenSet::default(), |mut banned, step| {
                match step.kind {
                    StepKind::Token(_) => banned = TokenSet::default(),
                    StepKind::Call(callee) => banned = ends[callee].clone(),
                    StepKind::Not(set) => drop(banned.union_with(&all.token_sets[set])),
                    StepKind::Mark(_) | StepKind::Greedy(_) => {}
                }
                banned
            })
        };
        let each = all.nonterminals[id].productions.iter().map(end);
        let common = each.fold(ends[id].clone(), |common, end| common.intersection(&end));
        std::mem::replace(&mut ends[id], common) != ends[id]
    });
    ends
}

/// A nonterminal and then `rest`, where none of `banned` may come first.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Variant {
    id: NonterminalId,
    rest: Vec<Step>,
    banned: TokenSet,
}

/// Tokens that may not come after an alternative.
struct Unsaid {
    rule: NonterminalId,
    index: usize,
    banned: TokenSet,
}

struct Copier<'a> {
    all: &'a Productions,
    sets: &'a Sets,
    table: &'a Table,
    ends: IdVec<NonterminalId, TokenSet>,
    plain: Plain,
    known: HashMap<Variant, NonterminalId>,
    /// What each plain rule stands for.
    jobs: Vec<Variant>,
    unsaid: Vec<Unsaid>,
    lost: Vec<(RuleId, TokenSet)>,
}

impl Copier<'_> {
    fn rule(&mut self, variant: Variant) -> NonterminalId {
        *self.known.entry(variant).or_insert_with_key(|variant| {
            let original = &self.all.nonterminals[variant.id];
            let is_copy = original.role == Role::Rule && !variant.banned.is_empty();
            let role = if is_copy { Role::Rest } else { original.role };
            self.jobs.push(variant.clone());
            self.plain.rules.push(PlainRule::new(String::new(), original.rule, role))
        })
    }

    fn fill(&mut self, rule: NonterminalId, variant: &Variant) {
        for production in &self.all.nonterminals[variant.id].productions {
            let first = self.sets.of(self.all, &production.steps);
            let mut banned = variant.banned.clone();
            if !first.nullable() && first.tokens.is_subset(&banned) {
                continue;
            }
            if first.nullable() && !variant.rest.is_empty() {
                // A parser takes the production that can be empty only where no other fits.
                let others = self.sets.first[variant.id].tokens.difference(&first.tokens);
                banned.union_with(&others.difference(&forked(self.table, variant.id)));
            }
            let steps = [&production.steps[..], &variant.rest].concat();
            if let Some((symbols, banned)) = self.sequence(&steps, banned) {
                let alternatives = &mut self.plain.rules[rule].alternatives;
                self.unsaid.push(Unsaid { rule, index: alternatives.len(), banned });
                alternatives.push(symbols);
            }
        }
    }

    /// The symbols of `steps`, and the tokens that may be banned at their end. There are none if
    /// the steps can match nothing at all.
    fn sequence(
        &mut self,
        steps: &[Step],
        mut banned: TokenSet,
    ) -> Option<(Vec<Symbol>, TokenSet)> {
        let mut symbols = Vec::new();
        let mut if_empty = TokenSet::default();
        for (at, step) in steps.iter().enumerate() {
            match step.kind {
                StepKind::Not(set) => drop(banned.union_with(&self.all.token_sets[set])),
                StepKind::Mark(_) | StepKind::Greedy(_) => {}
                StepKind::Token(token) => {
                    (!std::mem::take(&mut banned).contains(token)).then_some(())?;
                    if_empty = TokenSet::default();
                    symbols.push(Symbol::Token(token));
                }
                StepKind::Call(id) => {
                    let (first, rest) = (&self.sets.first[id], &steps[at + 1..]);
                    (first.nullable() || !first.tokens.is_subset(&banned)).then_some(())?;
                    let passed = first.passes(&banned);
                    let beyond = passed.intersection(&self.sets.of(self.all, rest).tokens);
                    if !beyond.is_empty() && rest.len() <= MAX_COPIED_STEPS {
                        let both = Variant { id, rest: rest.to_vec(), banned };
                        symbols.push(Symbol::Rule(self.rule(both)));
                        return Some((symbols, if_empty));
                    }
                    self.lost.push((self.all.nonterminals[id].rule, beyond));
                    if_empty = first.passes(&if_empty);
                    if_empty.union_with(&passed);
                    let own = banned.intersection(&first.tokens);
                    symbols.push(Symbol::Rule(self.rule(Variant {
                        id,
                        rest: vec![],
                        banned: own,
                    })));
                    banned = self.ends[id].clone();
                }
            }
        }
        banned.union_with(&if_empty);
        Some((symbols, banned))
    }
}
