//! Keeps the span of an empty match inside the span of its parent.
//!
//! An empty match lies between two tokens, with skipped text around it. It is put at the start of
//! the next token if the innermost alternative around it that is not empty will read that token.
//! Otherwise that alternative has read its last token, and the empty match is put at the end of it.
//!
//! Which is so depends on the callers. So each place from which a parser can come to an empty match
//! gets a [`Mark::Anchor`], which asks whether the next token continues the alternative there. The
//! parser remembers a yes until it reads the token. This is done after rewriting, and so changes no
//! choice. A grammar in which no span can be empty is left as it is.

use crate::grammar::Type;
use crate::graph;
use crate::ids::IdVec;
use crate::productions::{Mark, NonterminalId, Production, Productions, Role, Step, StepKind, Var};
use crate::sets::{Sets, corners};
use crate::token_set::TokenSet;

/// The extent of an alternative in a production, as counts of the symbols before its two ends.
struct Extent {
    /// The position of its action among the steps.
    action: usize,
    /// `None` if it started in a caller.
    from: Option<usize>,
    /// `None` if it ended in a caller.
    to: Option<usize>,
}

/// A production, seen as the gaps between its symbols. Gap `n` has `n` symbols before it.
struct Gaps<'a> {
    all: &'a Productions,
    sets: &'a Sets,
    production: &'a Production,
    symbols: Vec<Step>,
    extents: Vec<Extent>,
}

/// Turns every [`Mark::Start`] into an anchor, and adds the other anchors.
pub(crate) fn anchor(all: &mut Productions, sets: &Sets) {
    let with_empty =
        all.all().filter(|(id, it)| Gaps::new(all, sets, id.nonterminal, it).has_empty_span());
    let with_empty: Vec<_> = with_empty.map(|(id, _)| id.nonterminal).collect();
    if with_empty.is_empty() {
        return;
    }
    let mut leads_to_empty = all.nonterminals.map(|_| false);
    for id in graph::postorder(&graph::reversed(&corners::graph(all, sets)), with_empty) {
        leads_to_empty[id] = true;
    }
    let (before, follow) = (all.clone(), follow_in_rule(all, sets));
    for (id, production) in before.all() {
        let gaps = Gaps::new(&before, sets, id.nonterminal, production);
        let mut anchor = |tokens| StepKind::Mark(all.marks.intern(Mark::Anchor(tokens)));
        let (mut steps, mut gap, mut is_anchored) = (Vec::new(), 0, false);
        for (at, step) in production.steps.iter().enumerate() {
            let mut step = step.clone();
            let going_on = |least| gaps.going_on(gap, least, &follow[id.nonterminal]);
            if let Some(end) = gaps.end_of_span(&step) {
                (step.kind, is_anchored) = (anchor(going_on(end)), true);
            } else if !is_anchored && step.callee().is_some_and(|it| leads_to_empty[it]) {
                steps.push(Step::bare(anchor(going_on(gap))));
            } else if let (true, [.., start, end]) = (gaps.ends_another(at), &mut step.args[..]) {
                *start = *end;
            }
            if step.is_symbol() {
                (gap, is_anchored) = (gap + 1, false);
            }
            steps.push(step);
        }
        all.nonterminals[id.nonterminal].productions[id.index].steps = steps;
    }
}

/// For each group, option and repetition, the tokens that can come after it in its own alternative.
fn follow_in_rule(all: &Productions, sets: &Sets) -> IdVec<NonterminalId, TokenSet> {
    let mut follow = all.nonterminals.map(|_| TokenSet::default());
    let is_item =
        |id: &NonterminalId| matches!(all.nonterminals[*id].role, Role::Item(_) | Role::Loop(_));
    let mut todo: Vec<_> = all.nonterminals.ids().collect();
    while let Some(id) = todo.pop() {
        for production in &all.nonterminals[id].productions {
            let gaps = Gaps::new(all, sets, id, production);
            for (gap, symbol) in gaps.symbols.iter().enumerate() {
                let Some(item) = symbol.callee().filter(is_item) else { continue };
                let (tokens, _) = gaps.first(gap + 1, gap + 1, &follow[id]);
                todo.extend(follow[item].union_with(&tokens).then_some(item));
            }
        }
    }
    follow
}

impl<'a> Gaps<'a> {
    fn new(
        all: &'a Productions,
        sets: &'a Sets,
        of: NonterminalId,
        production: &'a Production,
    ) -> Self {
        let mut gap_of: IdVec<Var, _> = all.nonterminals[of].params.iter().map(|_| None).collect();
        let types = all.var_types(&all.nonterminals[of].params, production);
        let (mut symbols, mut extents) = (Vec::new(), Vec::new());
        for (action, step) in production.steps.iter().enumerate() {
            if let (Some(Mark::Action(..)), &[.., Some(start), Some(end)]) =
                (all.mark(step), &step.args[..])
                && types[end] == Type::Position
            {
                extents.push(Extent { action, from: gap_of[start], to: gap_of[end] });
            }
            if step.out.is_some() {
                gap_of.push(Some(symbols.len()));
            }
            symbols.extend(step.is_symbol().then(|| step.clone()));
        }
        Self { all, sets, production, symbols, extents }
    }

    /// If `step` is a start, the last gap that a span which starts with it reaches.
    fn end_of_span(&self, step: &Step) -> Option<usize> {
        let start = step.out.filter(|_| self.all.mark(step) == Some(&Mark::Start))?;
        let readers = self.production.steps.iter().enumerate();
        let readers = readers.filter(|(_, reader)| reader.args.contains(&Some(start)));
        let end = |(at, _)| match self.extents.iter().find(|extent| extent.action == at) {
            Some(extent) => extent.to.unwrap_or(0),
            None => self.gap_of(at + 1),
        };
        readers.map(end).max()
    }

    fn gap_of(&self, step: usize) -> usize {
        self.production.steps[..step].iter().filter(|step| step.is_symbol()).count()
    }

    fn has_empty_span(&self) -> bool {
        let is_empty = |from: usize, to: usize| {
            self.sets.of(self.all, &self.symbols[from..to.max(from)]).nullable()
        };
        let mut steps = self.production.steps.iter().enumerate();
        steps.any(|(at, step)| {
            self.end_of_span(step).is_some_and(|end| is_empty(self.gap_of(at), end))
        }) || self
            .extents
            .iter()
            .any(|it| it.from.zip(it.to).is_some_and(|(from, to)| is_empty(from, to)))
    }

    /// Whether this step is the action of an alternative with no symbols, at the end of another.
    fn ends_another(&self, action: usize) -> bool {
        let mut later = self.extents.iter().skip_while(|extent| extent.action != action);
        later.next().is_some_and(|own| {
            own.from.is_some()
                && own.from == own.to
                && later.any(|it| it.to == own.to && it.from < own.from)
        })
    }

    /// The tokens that can be read from `gap` on, and whether none need be. It looks as far as the
    /// end of the innermost alternative that has started before, but at least to the gap `least`.
    fn first(&self, gap: usize, least: usize, follow: &TokenSet) -> (TokenSet, bool) {
        let around = self.extents.iter().filter(|it| it.from < Some(gap) && Some(gap) <= it.to);
        let limit = around.filter_map(|extent| extent.to).min();
        let end = limit.map_or(self.symbols.len(), |limit| limit.max(least));
        let mut first = self.sets.of(self.all, &self.symbols[gap..end]);
        if first.nullable() && limit.is_none() {
            first.tokens.union_with(follow);
        }
        (first.tokens.clone(), first.nullable())
    }

    /// The tokens of the anchor at `gap`.
    fn going_on(&self, gap: usize, least: usize, follow: &TokenSet) -> Option<TokenSet> {
        let (tokens, may_end) = self.first(gap, least, follow);
        may_end.then_some(tokens)
    }
}
