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
    /// `None` if it started in a caller, or if it has no span and is known only to be not empty.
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
            let going_on = |inside| gaps.going_on(gap, inside, &follow[id.nonterminal]);
            if let Some(reader) = gaps.last_reader(&step) {
                (step.kind, is_anchored) = (anchor(going_on(reader)), true);
            } else if !is_anchored && step.callee().is_some_and(|it| leads_to_empty[it]) {
                steps.push(Step::bare(anchor(going_on(at))));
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
            for (at, step) in production.steps.iter().enumerate() {
                let Some(item) = step.callee().filter(is_item) else { continue };
                let (tokens, _) = gaps.first(gaps.gap_of(at + 1), at, &follow[id]);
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
            match (all.mark(step), &step.args[..]) {
                (Some(Mark::Action(..)), &[.., Some(start), Some(end)])
                    if types[end] == Type::Position =>
                {
                    extents.push(Extent { action, from: gap_of[start], to: gap_of[end] });
                }
                (Some(Mark::Action(id, _)), _) if !all.nullable.contains(id) => {
                    extents.push(Extent { action, from: None, to: Some(symbols.len()) });
                }
                _ => {}
            }
            if step.out.is_some() {
                gap_of.push(Some(symbols.len()));
            }
            symbols.extend(step.is_symbol().then(|| step.clone()));
        }
        Self { all, sets, production, symbols, extents }
    }

    /// If `step` is a start, the position of the last step that reads it.
    fn last_reader(&self, step: &Step) -> Option<usize> {
        let start = step.out.filter(|_| self.all.mark(step) == Some(&Mark::Start))?;
        self.production.steps.iter().rposition(|reader| reader.args.contains(&Some(start)))
    }

    /// The gap before a step.
    fn gap_of(&self, step: usize) -> usize {
        self.production.steps[..step].iter().filter(|step| step.is_symbol()).count()
    }

    /// Whether a span that starts here can be empty. It may end here, or in a callee.
    fn has_empty_span(&self) -> bool {
        let starts = self.production.steps.iter().enumerate();
        let to_reader = starts.filter_map(|(at, step)| {
            Some((self.gap_of(at), self.gap_of(self.last_reader(step)? + 1)))
        });
        let mut spans = self.extents.iter().filter_map(|it| it.from.zip(it.to)).chain(to_reader);
        spans.any(|(from, to)| self.sets.of(self.all, &self.symbols[from..to.max(from)]).nullable())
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
    /// end of the innermost alternative that has started before, and that the step `inside` is in.
    fn first(&self, gap: usize, inside: usize, follow: &TokenSet) -> (TokenSet, bool) {
        let around = self.extents.iter().filter(|it| it.action > inside && it.from < Some(gap));
        let limit = around.filter_map(|extent| extent.to).filter(|&to| to >= gap).min();
        let end = limit.unwrap_or(self.symbols.len());
        let mut first = self.sets.of(self.all, &self.symbols[gap..end]);
        if first.nullable() && limit.is_none() {
            first.tokens.union_with(follow);
        }
        (first.tokens.clone(), first.nullable())
    }

    /// The tokens of the anchor at `gap`.
    fn going_on(&self, gap: usize, inside: usize, follow: &TokenSet) -> Option<TokenSet> {
        let (tokens, may_end) = self.first(gap, inside, follow);
        may_end.then_some(tokens)
    }
}
