//! Removes left recursion with the left-corner transform.
//!
//! For rules `a` and `x` of one cycle, `tail(a, x)` is what is left of an `a` once an `x` has been
//! read at its start. It takes the value of that `x`, and gives the value of the `a`.
//!
//! ```text
//! a          -> body tail(a, b)     for each b -> body that starts outside the cycle
//! tail(a, x) -> rest tail(a, b)     for each b -> x rest
//! tail(a, a) -> ε
//! ```

use std::collections::{BTreeMap, HashMap, HashSet};

use super::items::Variables;
use super::recursion::Cycle;
use super::{Log, Rewrite, RewriteKind};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Type};
use crate::productions::{
    Mark, Nonterminal, NonterminalId, Operand, Origin, Production, Productions, Role, Step,
    StepKind, Var,
};
use crate::sets::{Sets, corners};
use crate::token_set::TokenSet;

/// How many productions the transform may make of one cycle.
const MAX_PRODUCTIONS: usize = 50_000;

pub(super) fn remove(
    grammar: &Grammar,
    all: &mut Productions,
    log: &mut Log,
) -> Result<(), Vec<Diagnostic>> {
    let sets = Sets::new(all);
    let cycles = corners::cycles(&corners::graph(all, &sets));
    let fault = |members: &Vec<_>| Cycle { grammar, all, sets: &sets, members }.fault();
    let faults: Vec<_> = cycles.iter().filter_map(fault).collect();
    if !faults.is_empty() {
        return Err(faults);
    }
    for members in &cycles {
        open_loops(all, members);
    }
    let cycles = corners::cycles(&corners::graph(all, &sets));
    let called = called_from_outside(all, &cycles);
    for members in &cycles {
        let goals: Vec<_> = members.iter().copied().filter(|it| called.contains(it)).collect();
        let size: usize = members.iter().map(|&it| all.nonterminals[it].productions.len()).sum();
        if size * goals.len() > MAX_PRODUCTIONS {
            return Err(vec![Cycle { grammar, all, sets: &sets, members }.too_tangled()]);
        }
        let transform = Transform::take(all, members);
        for goal in goals {
            transform.goal(all, goal);
            log.inlined.extend(members.iter().map(|&it| (it, all.nonterminals[goal].rule)));
        }
        let rules = members.iter().map(|&member| all.nonterminals[member].rule);
        log.rewrites.extend(rules.map(|rule| Rewrite { rule, kind: RewriteKind::LeftRecursion }));
    }
    all.empty_unreachable();
    Ok(())
}

/// The transform needs members with no parameters, and the loop of a repetition has one: its list.
/// So each such loop that is a left corner is replaced by its productions.
fn open_loops(all: &mut Productions, members: &[NonterminalId]) {
    let is_loop = |all: &Productions, id| matches!(all.nonterminals[id].role, Role::Loop(_));
    for &member in members.iter().filter(|&&member| !is_loop(all, member)).collect::<Vec<_>>() {
        let nonterminal = &all.nonterminals[member];
        let mut vars = Variables::new(&nonterminal.params);
        let mut opened = Vec::new();
        for production in &nonterminal.productions {
            let item = vars.load(all, production);
            match item.head().and_then(|at| item.steps[at].callee()) {
                Some(head) if is_loop(all, head) && members.contains(&head) => {
                    opened.extend(vars.expand(all, &item));
                }
                _ => opened.push(item),
            }
        }
        all.nonterminals[member].productions =
            opened.into_iter().map(|it| vars.store(it)).collect::<Vec<_>>();
    }
}

/// The nonterminals that are used other than as a left corner inside their own cycle.
fn called_from_outside(all: &Productions, cycles: &[Vec<NonterminalId>]) -> HashSet<NonterminalId> {
    let mut cycle_of = all.nonterminals.map(|_| None);
    for (number, members) in cycles.iter().enumerate() {
        members.iter().for_each(|&member| cycle_of[member] = Some(number));
    }
    let mut called: HashSet<_> = all.entries.iter().copied().collect();
    for (id, production) in all.all() {
        let head = production.head();
        for (at, step) in production.steps.iter().enumerate() {
            let inside = |&to: &_| head == Some(at) && cycle_of[to] == cycle_of[id.nonterminal];
            called.extend(step.callee().filter(|callee| !inside(callee)));
        }
    }
    called
}

/// The left-corner transform of one cycle.
struct Transform {
    /// The productions that each member had before.
    members: BTreeMap<NonterminalId, Vec<Production>>,
    /// Whether some production needs to know where its left corner started.
    spanned: bool,
    /// The tokens on which some member is greedy.
    greedy: TokenSet,
}

impl Transform {
    fn take(all: &mut Productions, members: &[NonterminalId]) -> Self {
        let take =
            |&id: &NonterminalId| (id, std::mem::take(&mut all.nonterminals[id].productions));
        let members = members.iter().map(take).collect();
        let mut transform = Self { members, spanned: false, greedy: TokenSet::default() };
        for production in transform.members.values().flatten() {
            if let Some((at, _)) = transform.corner(production) {
                transform.spanned |= production.steps[..at].iter().any(|step| is_start(all, step));
            }
            if let Some(StepKind::Greedy(set)) = production.steps.last().map(|step| step.kind) {
                transform.greedy.union_with(&all.token_sets[set]);
            }
        }
        transform
    }

    /// The production's first symbol, if that is a member.
    fn corner(&self, production: &Production) -> Option<(usize, NonterminalId)> {
        let at = production.head()?;
        production.steps[at].callee().filter(|it| self.members.contains_key(it)).map(|it| (at, it))
    }

    /// Makes the productions of `goal`, which is `a` in the equations, and those of its tails.
    fn goal(&self, all: &mut Productions, goal: NonterminalId) {
        let Nonterminal { rule, result, .. } = all.nonterminals[goal].clone();
        let mut tails = HashMap::new();
        for &member in self.members.keys() {
            let value =
                Some(all.nonterminals[member].result.clone()).filter(|it| *it != Type::Unit);
            let params: Vec<_> =
                self.spanned.then_some(Type::Position).into_iter().chain(value).collect();
            let tail = Nonterminal::new(rule, Role::Tail, params, result.clone());
            tails.insert(member, all.nonterminals.push(tail));
            let labels = all.nonterminals[member].labels.clone();
            all.nonterminals[goal].add_labels(&labels);
        }
        for (member, productions) in self.members.iter() {
            for production in productions {
                let owner = self.corner(production).map_or(goal, |(_, corner)| tails[&corner]);
                let production = self.leading_to(all, production, owner, tails[member]);
                all.nonterminals[owner].productions.push(production);
            }
        }
        // A rule that derives a string has a production.
        let origin = self.members[&goal][0].origin;
        let mut productions = self.members[&goal].iter();
        let origin =
            productions.find(|it| self.corner(it).is_some()).map_or(origin, |it| it.origin);
        let end = self.end(all, tails[&goal], origin);
        all.nonterminals[tails[&goal]].productions.push(end);
    }

    /// The production, less its left corner if it has one, and then a call of `tail`.
    fn leading_to(
        &self,
        all: &mut Productions,
        production: &Production,
        owner: NonterminalId,
        tail: NonterminalId,
    ) -> Production {
        let mut vars = Variables::new(&all.nonterminals[owner].params);
        let mut item = vars.load(all, production);
        let params = vars.params();
        let head = item.head().unwrap_or(item.steps.len());
        let corner = self.corner(&item).map(|(at, _)| item.steps.remove(at));
        let start = self.spanned.then(|| match corner {
            Some(_) => params[0],
            None => vars.fresh(Type::Position),
        });
        let mut known: BTreeMap<Var, Operand> = BTreeMap::new();
        known.extend(corner.as_ref().and_then(|it| it.out).map(|it| (it, params.last().copied())));
        if self.spanned {
            let starts = item.steps.extract_if(..head, |step| is_start(all, step));
            known.extend(starts.filter_map(|step| step.out).map(|var| (var, start)));
        }
        item.rename(|var| known.get(&var).copied().unwrap_or(Some(var)));
        if self.spanned && corner.is_none() {
            let kind = StepKind::Mark(all.marks.intern(Mark::Start));
            item.steps.insert(0, Step { kind, args: Vec::new(), out: start });
        }
        // The tail now decides whether the rule ends. So a `Greedy` step here is needed only for
        // the choices inside the nonterminals that this production calls.
        if item.callees().next().is_none() {
            item.steps.retain(|step| !matches!(step.kind, StepKind::Greedy(_)));
        }
        let args: Vec<_> = [start, item.result].into_iter().filter(Option::is_some).collect();
        item.result = vars.operand(all.nonterminals[tail].result.clone());
        item.steps.push(Step { kind: StepKind::Call(tail), args, out: item.result });
        vars.store(item)
    }

    /// The production `tail(a, a) -> ε`, which gives the value that it was passed.
    fn end(&self, all: &mut Productions, tail: NonterminalId, origin: Origin) -> Production {
        let tail = &all.nonterminals[tail];
        let value =
            Variables::new(&tail.params).params().pop().filter(|_| tail.result != Type::Unit);
        let greedy = (!self.greedy.is_empty()).then(|| all.token_sets.intern(self.greedy.clone()));
        let steps: Vec<_> =
            greedy.map(|set| Step::bare(StepKind::Greedy(set))).into_iter().collect();
        Production { steps, result: value, origin }
    }
}

fn is_start(all: &Productions, step: &Step) -> bool {
    all.mark(step) == Some(&Mark::Start)
}
