//! Factors out one symbol, with which all the items of a group start.
//!
//! A mark that stands before that symbol joins the common prefix if every item has it, or if it has
//! no effect. Any other mark is *delayed*: it stays at the front of its item, and runs once the
//! choice is made. An action is never delayed past a symbol that runs actions itself.

use std::collections::HashMap;

use super::items::{Variables, named_tokens};
use crate::grammar::Type;
use crate::ids::IdVec;
use crate::productions::{Mark, NonterminalId, Production, Productions, Step, StepKind, Timing};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// What factoring needs to know of the symbols in items.
pub(super) struct Symbols<'a> {
    pub(super) sets: Sets,
    /// Whether each nonterminal can run an action.
    acts: IdVec<NonterminalId, bool>,
    /// For a helper, an earlier one that was written the same way, as two `"-"?` are.
    twins: &'a HashMap<NonterminalId, NonterminalId>,
}

/// Steps that stood first in all items, and what remains of each.
pub(super) struct Factored {
    pub(super) prefix: Vec<Step>,
    pub(super) rests: Vec<Production>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(all: &Productions, twins: &'a HashMap<NonterminalId, NonterminalId>) -> Self {
        let mut acts = all.nonterminals.map(|_| false);
        all.fixed_point(|id| {
            let mut steps = all.nonterminals[id].productions.iter().flat_map(|it| &it.steps);
            let acting =
                |step: &Step| is_ordered(all, step) || step.callee().is_some_and(|it| acts[it]);
            let new = !acts[id] && steps.any(acting);
            acts[id] |= new;
            new
        });
        Self { sets: Sets::new(all), acts, twins }
    }

    /// Gives equal results for calls of helpers that were written the same way.
    pub(super) fn class(&self, step: StepKind) -> StepKind {
        match step {
            StepKind::Call(id) => StepKind::Call(self.twins.get(&id).copied().unwrap_or(id)),
            other => other,
        }
    }

    /// The steps of an item without its marks. Two items with equal shapes match the same inputs.
    pub(super) fn shape(&self, item: &Production) -> Vec<StepKind> {
        let kinds = item.steps.iter().map(|step| self.class(step.kind));
        kinds.filter(|kind| !matches!(kind, StepKind::Mark(_))).collect()
    }

    /// Whether all items have the same first symbol.
    pub(super) fn same_head(&self, items: &[Production]) -> bool {
        let head = |item: &Production| item.head().map(|at| self.class(item.steps[at].kind));
        head(&items[0]).is_some() && items.iter().all(|item| head(item) == head(&items[0]))
    }

    /// Factors out the first symbol, which is the same in all items. Gives `None` if their marks or
    /// guards do not allow that.
    pub(super) fn factor(
        &self,
        all: &mut Productions,
        vars: &mut Variables,
        items: &[Production],
    ) -> Option<Factored> {
        let mut factored = Factored { prefix: Vec::new(), rests: items.to_vec() };
        self.take_guards(all, &mut factored)?;
        while let Some(mark) = factored.next_mark(all) {
            let places: Vec<_> = factored.rests.iter().map(|it| ready(all, it, &mark)).collect();
            factored.take(all, vars, mark, &places);
        }
        let places: Vec<_> = factored.rests.iter().map(Production::head).collect();
        let heads = || factored.rests.iter().zip(&places).filter_map(|(it, &at)| Some((it, at?)));
        let builds = |step: &&Step| all.value_of(step.kind) != Type::Unit;
        let steps = || heads().map(|(item, at)| &item.steps[at]);
        let head = steps().find(builds).or(steps().next())?.clone();
        let acts = head.callee().is_some_and(|callee| self.acts[callee]);
        let fits = |(item, at): (&Production, usize)| {
            let overtakes = acts && item.steps[..at].iter().any(|step| is_ordered(all, step));
            item.steps[at].args == head.args && has_arguments(item, at) && !overtakes
        };
        heads().all(fits).then_some(())?;
        factored.take(all, vars, head, &places);
        Some(factored)
    }

    /// Moves the guards before the first symbol to the prefix, if all items forbid the same tokens.
    fn take_guards(&self, all: &mut Productions, factored: &mut Factored) -> Option<()> {
        let (mut banned, mut greedy): (Option<TokenSet>, Option<TokenSet>) = (None, None);
        for item in &mut factored.rests {
            let at = item.head()?;
            let first = self.sets.of(all, &item.steps[at..=at]);
            let mut ours = named_tokens(all, item, at, |it| matches!(it, StepKind::Not(_)));
            if !first.nullable() {
                ours = ours.intersection(&first.tokens);
            }
            (*banned.get_or_insert_with(|| ours.clone()) == ours).then_some(())?;
            let ours = named_tokens(all, item, at, |it| matches!(it, StepKind::Greedy(_)));
            greedy = Some(greedy.map_or_else(|| ours.clone(), |theirs| theirs.intersection(&ours)));
            item.steps.extract_if(..at, |it| !matches!(it.kind, StepKind::Mark(_))).for_each(drop);
        }
        for (tokens, kind) in [(banned?, StepKind::Not as fn(_) -> _), (greedy?, StepKind::Greedy)]
        {
            if !tokens.is_empty() {
                factored.prefix.push(Step::bare(kind(all.token_sets.intern(tokens))));
            }
        }
        Some(())
    }
}

impl Factored {
    /// A mark that may run before the choice is made.
    fn next_mark(&self, all: &Productions) -> Option<Step> {
        let may_run = |item: &Production, step: &Step| match all.mark(step).map(Mark::timing)
            == Some(Timing::Eager)
        {
            true => ready(all, item, step).is_some(),
            false => self.rests.iter().all(|item| ready(all, item, step).is_some()),
        };
        let mut leading = self.rests.iter().flat_map(|item| {
            item.steps.iter().take_while(|step| !step.is_symbol()).map(move |step| (item, step))
        });
        leading.find(|(item, step)| may_run(item, step)).map(|(_, step)| step.clone())
    }

    /// Moves `step` to the prefix, from the place where each item has it.
    fn take(
        &mut self,
        all: &Productions,
        vars: &mut Variables,
        step: Step,
        places: &[Option<usize>],
    ) {
        let mut out = None;
        for (item, place) in self.rests.iter_mut().zip(places) {
            if let Some(theirs) = place.and_then(|at| item.steps.remove(at).out) {
                let ours = *out.get_or_insert_with(|| vars.fresh(all.value_of(step.kind)));
                item.rename(|var| Some(if var == theirs { ours } else { var }));
            }
        }
        self.prefix.push(Step { out, ..step });
    }
}

/// The position of `mark` among the leading marks of `item`, if it may run before the others.
fn ready(all: &Productions, item: &Production, mark: &Step) -> Option<usize> {
    let has_effect = |step: &Step| all.mark(step).is_some_and(Mark::has_effect);
    let mut leading = item.steps.iter().take_while(|step| !step.is_symbol());
    let at = leading.position(|step| step.kind == mark.kind && step.args == mark.args)?;
    let overtakes = has_effect(mark) && item.steps[..at].iter().any(has_effect);
    (has_arguments(item, at) && !overtakes).then_some(at)
}

/// Whether step `at` needs nothing from the steps before it.
fn has_arguments(item: &Production, at: usize) -> bool {
    item.steps[at].reads().all(|var| item.steps[..at].iter().all(|step| step.out != Some(var)))
}

fn is_ordered(all: &Productions, step: &Step) -> bool {
    all.mark(step).is_some_and(|mark| mark.timing() == Timing::Ordered)
}
