//! Decides the shape of a recursive-descent parser before any of it is written.
//!
//! Rust promises no tail calls, so a cycle of tail calls must become a loop. A *group* is a strongly
//! connected component of the graph of tail calls and deferred calls. A group of helper nonterminals
//! that is called from only one place is written in line there. Any other group is a method.

use std::collections::HashSet;

use ll1_core::compile::{Site, deferred, nesting};
use ll1_core::grammar::{Grammar, TokenId};
use ll1_core::graph::{self, Graph};
use ll1_core::ids::{Id, IdVec};
use ll1_core::productions::{Mark, NonterminalId, ProductionId, Productions, Role, Step, StepKind};
use ll1_core::proof::Proof;

ll1_core::ids! {
    pub(super) struct GroupId;
}

/// A group is written out once for each member that is called from outside it, unless that would
/// repeat more than this many productions.
const MAX_COPIED: usize = 64;

pub(super) struct Plan {
    pub(super) groups: IdVec<GroupId, Group>,
    pub(super) group_of: IdVec<NonterminalId, GroupId>,
    /// The tail calls and the deferred calls of each nonterminal.
    pub(super) jumps: Graph<NonterminalId>,
    pub(super) choices: IdVec<NonterminalId, Dispatch>,
    /// Whether each nonterminal takes the next token as an argument, since a caller has peeked already.
    pub(super) peeked: IdVec<NonterminalId, bool>,
    /// The calls that check the stack first.
    pub(super) nests: HashSet<Site>,
}

pub(super) struct Group {
    pub(super) members: Vec<NonterminalId>,
    /// The only call that enters it, if it is made of helpers and has just one.
    pub(super) only_call: Option<Site>,
    /// Whether the group is written once, as a state machine, because of `MAX_COPIED`.
    pub(super) shared: bool,
    /// Its deferred calls, in order.
    pub(super) deferred: Vec<Site>,
}

/// How a nonterminal picks its production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dispatch {
    /// There is one production, and it fails on a wrong token before any action runs.
    Only,
    /// Production `stop` is empty, and only `closer` can come after it. Looking for that is cheaper
    /// than scanning the first token of production `go`, and lets its callee scan and branch at once.
    Until {
        closer: TokenId,
        stop: usize,
        go: usize,
    },
    ByToken,
}

impl Plan {
    pub(super) fn new(grammar: &Grammar, proof: &Proof, fused: bool) -> Self {
        let all = &proof.productions;
        let mut jumps: Graph<NonterminalId> = all.nonterminals.map(|_| Vec::new());
        for (id, production) in all.all() {
            jumps[id.nonterminal]
                .extend(all.tail_call(id).and_then(|at| production.steps[at].callee()));
        }
        let deferred = deferred(all);
        for &Site { production, step } in &deferred {
            jumps[production.nonterminal].extend(all.production(production).steps[step].callee());
        }
        let (groups, group_of) = groups(all, &jumps, &deferred);
        let choices = jumps.map(|_| Dispatch::ByToken);
        let peeked = jumps.map(|_| false);
        let nests = nesting(all, &deferred);
        let mut plan = Self { groups, group_of, jumps, choices, peeked, nests };
        let silence = Silence::new(proof);
        for id in all.nonterminals.ids() {
            let closer =
                plan.closer(all, id).filter(|&it| fused && grammar.tokens[it].literal().is_some());
            plan.choices[id] = silence.choice(id, closer);
        }
        if fused {
            plan.hand_on_tokens(proof);
        }
        plan
    }

    /// The position of a production's deferred call, or of a tail call that stays inside its group.
    pub(super) fn jump(&self, all: &Productions, id: ProductionId) -> Option<usize> {
        let mut deferred = self.groups[self.group_of[id.nonterminal]].deferred.iter();
        let at =
            all.tail_call(id).or_else(|| Some(deferred.find(|it| it.production == id)?.step))?;
        let to = all.production(id).steps[at].callee()?;
        (self.group_of[to] == self.group_of[id.nonterminal]).then_some(at)
    }

    /// The token that must come after a nonterminal, with nothing that has an effect in between.
    fn closer(&self, all: &Productions, mut id: NonterminalId) -> Option<TokenId> {
        loop {
            let group = &self.groups[self.group_of[id]];
            let Site { production, step } =
                group.only_call.filter(|_| group.deferred.is_empty())?;
            let mut after = all.production(production).steps[step + 1..].iter();
            match after.find(|step| !is_silent_mark(all, step)).map(|step| step.kind) {
                Some(StepKind::Token(token)) => return Some(token),
                // Every group is reachable, so a chain of only calls has no cycle.
                None => id = production.nonterminal,
                Some(_) => return None,
            }
        }
    }

    fn hand_on_tokens(&mut self, proof: &Proof) {
        let all = &proof.productions;
        let mut todo: Vec<_> =
            all.nonterminals.ids().filter(|&it| self.choices[it] == Dispatch::ByToken).collect();
        while let Some(id) = todo.pop() {
            let productions = all.nonterminals[id].productions.iter();
            for head in productions.filter_map(|it| it.steps[it.head()?].callee()) {
                let reads = !proof.table[head].tokens().is_empty();
                if reads && !std::mem::replace(&mut self.peeked[head], true) {
                    if self.choices[head] != Dispatch::Only {
                        self.choices[head] = Dispatch::ByToken;
                    }
                    todo.push(head);
                }
            }
        }
    }
}

fn groups(
    all: &Productions,
    jumps: &Graph<NonterminalId>,
    deferred: &HashSet<Site>,
) -> (IdVec<GroupId, Group>, IdVec<NonterminalId, GroupId>) {
    let components: IdVec<GroupId, _> = graph::components(jumps).into_iter().collect();
    let mut group_of = jumps.map(|_| GroupId::new(0));
    for (group, members) in components.iter() {
        members.iter().for_each(|&member| group_of[member] = group);
    }
    let (mut calls, mut inside) = (components.map(|_| Vec::new()), components.map(|_| Vec::new()));
    for (id, production) in all.all() {
        for (at, callee) in
            production.steps.iter().enumerate().filter_map(|(at, it)| Some((at, it.callee()?)))
        {
            let (group, site) = (group_of[callee], Site { production: id, step: at });
            if deferred.contains(&site) {
                inside[group].push(site);
            } else if group != group_of[id.nonterminal] || all.tail_call(id) != Some(at) {
                calls[group].push((callee, site));
            }
        }
    }
    let group = |(id, members): (GroupId, &Vec<NonterminalId>)| {
        let is_helper = |&member: &NonterminalId| all.nonterminals[member].role != Role::Rule;
        let only_call = match calls[id][..] {
            [(_, site)] if members.iter().all(is_helper) => Some(site),
            _ => None,
        };
        let entered = members.iter().filter(|it| all.entries.contains(it)).copied();
        let ways_in: HashSet<_> =
            calls[id].iter().map(|&(callee, _)| callee).chain(entered).collect();
        let size: usize = members.iter().map(|&it| all.nonterminals[it].productions.len()).sum();
        let shared = size * ways_in.len().saturating_sub(1) > MAX_COPIED;
        Group { members: members.clone(), only_call, shared, deferred: inside[id].clone() }
    };
    (components.iter().map(group).collect(), group_of)
}

/// Whether a step reads nothing, cannot fail and has no effect.
fn is_silent_mark(all: &Productions, step: &Step) -> bool {
    matches!(step.kind, StepKind::Greedy(_))
        || all.mark(step).is_some_and(|it| !Mark::has_effect(it))
}

/// Finds the productions that can be started without a look at the next token.
///
/// The table back end starts a production only if it can take the next token or is the empty one.
/// Recursive descent may skip that test if the production is *silent*: if it would fail on a wrong
/// token before it ran an action. Otherwise the back ends would run different actions on bad input.
struct Silence<'p> {
    proof: &'p Proof,
    /// Whether each nonterminal runs an action when it matches nothing.
    loud: IdVec<NonterminalId, bool>,
}

impl<'p> Silence<'p> {
    fn new(proof: &'p Proof) -> Self {
        let all = &proof.productions;
        let mut this = Self { proof, loud: all.nonterminals.map(|_| false) };
        all.fixed_point(|id| {
            let empty =
                proof.table[id].default().map(|at| &all.nonterminals[id].productions[at].steps);
            let new = !this.loud[id] && empty.is_some_and(|steps| !this.starts_silently(steps));
            this.loud[id] |= new;
            new
        });
        this
    }

    fn starts_silently(&self, steps: &[Step]) -> bool {
        for step in steps {
            match step.kind {
                StepKind::Token(_) => break,
                StepKind::Call(callee) if !self.proof.table[callee].nullable() => break,
                StepKind::Call(callee) if !self.loud[callee] => {}
                _ if is_silent_mark(&self.proof.productions, step) => {}
                _ => return false,
            }
        }
        true
    }

    fn choice(&self, id: NonterminalId, closer: Option<TokenId>) -> Dispatch {
        let all = &self.proof.productions;
        let first = &self.proof.table[id];
        match (&all.nonterminals[id].productions[..], closer) {
            _ if !first.forks().is_empty() => Dispatch::ByToken,
            ([only], _) if first.nullable() || self.starts_silently(&only.steps) => Dispatch::Only,
            ([a, b], Some(closer)) if !first.tokens().contains(closer) => {
                let (stop, go) = if a.head().is_none() { (0, 1) } else { (1, 0) };
                let (empty, other) = ([a, b][stop], [a, b][go]);
                let calls = other.head().is_some_and(|at| other.steps[at].callee().is_some());
                let fits = calls
                    && empty.steps.iter().all(|step| is_silent_mark(all, step))
                    && self.starts_silently(&other.steps);
                if fits { Dispatch::Until { closer, stop, go } } else { Dispatch::ByToken }
            }
            _ => Dispatch::ByToken,
        }
    }
}
