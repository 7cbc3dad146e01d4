//! A production in the making.

use crate::grammar::Type;
use crate::ids::Id;
use crate::productions::{
    Mark, NonterminalId, Operand, Origin, Production, Productions, Step, StepKind, Var,
};
use crate::token_set::TokenSet;

/// The steps so far. A production that needs to know where it starts asks in its very first step,
/// which is where the removal of left recursion looks for that.
pub(super) struct Body {
    pub(super) origin: Origin,
    steps: Vec<Step>,
    params: usize,
    vars: usize,
    start: Operand,
    /// Whether input has been read since `start`.
    moved: bool,
}

impl Body {
    pub(super) fn new(origin: Origin, params: usize) -> Self {
        Self { origin, steps: Vec::new(), params, vars: params, start: None, moved: false }
    }

    /// Goes on with an alternative that began earlier, at `start`.
    pub(super) fn started_at(self, start: Operand) -> Self {
        Self { start, moved: true, ..self }
    }

    /// Appends a step, and gives its value if it has one.
    pub(super) fn step(
        &mut self,
        all: &Productions,
        kind: StepKind,
        args: Vec<Operand>,
    ) -> Operand {
        let out = (all.value_of(kind) != Type::Unit).then(|| self.fresh());
        let step = Step { kind, args, out };
        self.moved |= step.is_symbol();
        self.steps.push(step);
        out
    }

    /// Appends a call, leaving out the arguments that are `()`.
    pub(super) fn call(
        &mut self,
        all: &Productions,
        to: NonterminalId,
        args: &[Operand],
    ) -> Operand {
        self.step(all, StepKind::Call(to), args.iter().copied().filter(Option::is_some).collect())
    }

    pub(super) fn mark(
        &mut self,
        all: &mut Productions,
        mark: Mark,
        args: Vec<Operand>,
    ) -> Operand {
        let kind = StepKind::Mark(all.marks.intern(mark));
        self.step(all, kind, args)
    }

    pub(super) fn not(&mut self, all: &mut Productions, tokens: TokenSet) {
        if !tokens.is_empty() {
            self.steps.push(Step::bare(StepKind::Not(all.token_sets.intern(tokens))));
        }
    }

    pub(super) fn greedy(&mut self, all: &mut Productions, tokens: TokenSet) {
        if !tokens.is_empty() {
            self.steps.push(Step::bare(StepKind::Greedy(all.token_sets.intern(tokens))));
        }
    }

    /// Where the alternative starts.
    pub(super) fn start(&mut self, all: &mut Productions) -> Operand {
        if self.start.is_none() {
            self.start = Some(self.fresh());
            let kind = StepKind::Mark(all.marks.intern(Mark::Start));
            self.steps.insert(0, Step { kind, args: Vec::new(), out: self.start });
        }
        self.start
    }

    /// Where the next item starts.
    pub(super) fn here(&mut self, all: &mut Productions) -> Operand {
        if self.moved { self.mark(all, Mark::Start, Vec::new()) } else { self.start(all) }
    }

    /// Makes this a production of `nonterminal`.
    pub(super) fn finish(self, all: &mut Productions, nonterminal: NonterminalId, result: Operand) {
        let result = result.filter(|_| all.nonterminals[nonterminal].result != Type::Unit);
        let mut production = Production { steps: self.steps, result, origin: self.origin };
        all.sweep(&mut production);
        production.renumber(&(0..self.params).map(Var::new).collect::<Vec<_>>());
        all.nonterminals[nonterminal].productions.push(production);
    }

    fn fresh(&mut self) -> Var {
        self.vars += 1;
        Var::new(self.vars - 1)
    }
}
