//! Works out how the values of a production move between its marks and the value stacks.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::grammar::Type;
use crate::ids::{Id, IdVec};
use crate::productions::{Production, ProductionId, Productions, Step, StepKind, Var};

/// What happens between two operations that read input.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ActCode {
    /// The type of each variable, and so its stack.
    pub types: IdVec<Var, Type>,
    /// First these are popped, in this order.
    pub pops: Vec<Var>,
    /// Then these run. They are marks, but the first may be the value of the token just read.
    pub steps: Vec<Step>,
    /// Then these are pushed. Only a position may be pushed twice.
    pub pushes: Vec<Var>,
}

/// The production's own part of the stacks, while its steps are compiled in order.
pub(super) struct Stacks<'p> {
    all: &'p Productions,
    production: &'p Production,
    types: IdVec<Var, Type>,
    /// The last step that reads each variable. The result is read after all of them.
    last_read: BTreeMap<Var, usize>,
    /// All stacks as one, the bottom first.
    stacked: Vec<Var>,
    /// How many of those the last act left for later steps to read.
    kept: usize,
    /// The steps that wait for the next act.
    due: Vec<Step>,
    /// In a set of tokens, the step of its first production. All give their values in the same way,
    /// and so share one act.
    like_step: Option<&'p Step>,
}

impl<'p> Stacks<'p> {
    pub(super) fn new(all: &'p Productions, id: ProductionId) -> Self {
        let production = all.production(id);
        let mut last_read = BTreeMap::new();
        for (at, step) in production.steps.iter().enumerate() {
            last_read.extend(step.reads().map(|var| (var, at)));
        }
        last_read.extend(production.result.map(|var| (var, production.steps.len())));
        let params = &all.nonterminals[id.nonterminal].params;
        let stacked: Vec<_> = (0..params.len()).map(Var::new).collect();
        let types = all.var_types(params, production);
        let first = all.production(ProductionId { index: 0, ..id }).steps.first();
        let like_step = first.filter(|_| all.is_terminal(StepKind::Call(id.nonterminal)));
        Self { all, production, types, last_read, stacked, kept: 0, due: Vec::new(), like_step }
    }

    /// What must be done before step `at` reads input or looks at it.
    pub(super) fn before(&mut self, at: usize) -> Option<ActCode> {
        let args: Vec<_> = self.production.steps[at].reads().collect();
        let code = self.arrange(at, &args);
        self.stacked.truncate(self.stacked.len() - args.len());
        code
    }

    pub(super) fn before_return(&mut self) -> Option<ActCode> {
        self.arrange(self.production.steps.len(), self.production.result.as_slice())
    }

    /// Notes that step `at` has been passed.
    pub(super) fn step(&mut self, at: usize) {
        let step = &self.production.steps[at];
        match (step.kind, self.all.value_of(step.kind)) {
            (StepKind::Mark(_), _) => self.due.push(step.clone()),
            (StepKind::Token(_), _) if step.out.is_some() => {
                self.due.push(self.like_step.unwrap_or(step).clone());
            }
            // The callee leaves its value whether it is wanted or not.
            (StepKind::Call(_), ty) if ty != Type::Unit => {
                self.stacked.push(step.out.unwrap_or_else(|| self.types.push(ty)));
            }
            _ => {}
        }
    }

    /// Runs what is due, and leaves on the stacks what is read after step `at`, beneath `top`.
    fn arrange(&mut self, at: usize, top: &[Var]) -> Option<ActCode> {
        let steps = std::mem::take(&mut self.due);
        let read: BTreeSet<Var> = steps.iter().flat_map(Step::reads).collect();
        let made: Vec<_> = steps.iter().filter_map(|step| step.out).collect();
        let upper = self.stacked.split_off(self.untouched(&read, top, &made));
        let live = |var: &Var| self.last_read.get(var).is_some_and(|&last| last > at);
        let wanted = upper.iter().chain(&made).copied().filter(live);
        let wanted: Vec<_> = wanted.chain(top.iter().copied()).collect();
        let is_copied =
            |var| top.iter().filter(|&&it| it == var).count() + usize::from(live(&var)) > 1;

        // On each stack, the bottom stays as far as it is right already and no mark needs it.
        let (mut pops, mut pushes) =
            (Vec::new(), wanted.iter().copied().map(Some).collect::<Vec<_>>());
        // For each stack that is right so far, where to look for its next value.
        let mut cursors = HashMap::new();
        for var in upper {
            let ty = &self.types[var];
            let cursor = cursors.entry(ty).or_insert(Some(0));
            let place = cursor
                .and_then(|from| (from..wanted.len()).find(|&it| self.types[wanted[it]] == *ty))
                .filter(|&it| wanted[it] == var && !read.contains(&var) && !is_copied(var));
            match place {
                Some(place) => pushes[place] = None,
                None => pops.push(var),
            }
            *cursor = place.map(|place| place + 1);
        }
        pops.reverse();
        let pushes: Vec<_> = pushes.into_iter().flatten().collect();
        self.stacked.extend_from_slice(&wanted);
        self.kept = self.stacked.len() - top.len();
        let idle = pops.is_empty() && steps.is_empty() && pushes.is_empty();
        (!idle).then(|| self.code(pops, steps, pushes))
    }

    /// How many values at the bottom are out of reach of this act, and so cost it no work.
    fn untouched(&self, read: &BTreeSet<Var>, top: &[Var], made: &[Var]) -> usize {
        let made: BTreeSet<Var> = made.iter().copied().collect();
        let used = read.iter().chain(top).copied();
        let used: BTreeSet<Var> = used.filter(|var| !made.contains(var)).collect();
        let (mut bottom, mut missing) = (self.stacked.len(), used.len());
        while missing > 0 {
            bottom -= 1;
            missing -= usize::from(used.contains(&self.stacked[bottom]));
        }
        bottom.min(self.kept)
    }

    /// Numbers the variables anew, so that acts which do the same are equal.
    fn code(&self, pops: Vec<Var>, mut steps: Vec<Step>, pushes: Vec<Var>) -> ActCode {
        let mut types = IdVec::default();
        let set = pops.iter().copied().chain(steps.iter().filter_map(|step| step.out));
        let new: BTreeMap<Var, Var> =
            set.map(|var| (var, types.push(self.types[var].clone()))).collect();
        for operand in steps.iter_mut().flat_map(|it| it.args.iter_mut().chain([&mut it.out])) {
            *operand = operand.map(|var| new[&var]);
        }
        let renamed = |vars: Vec<Var>| vars.iter().map(|var| new[var]).collect::<Vec<_>>();
        ActCode { types, pops: renamed(pops), steps, pushes: renamed(pushes) }
    }
}
