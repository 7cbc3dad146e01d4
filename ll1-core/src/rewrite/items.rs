//! Items: productions that are being rewritten, whose variables belong to one frame.

use std::collections::BTreeMap;

use crate::grammar::Type;
use crate::ids::{Id, IdVec};
use crate::productions::{Operand, Production, Productions, StepKind, Var};
use crate::sets::{First, Sets};
use crate::token_set::TokenSet;

/// The variables of the items of one nonterminal. Its parameters come first.
pub(super) struct Frame {
    types: IdVec<Var, Type>,
    params: usize,
}

impl Frame {
    pub(super) fn new(params: &[Type]) -> Self {
        Self { types: params.iter().cloned().collect(), params: params.len() }
    }

    pub(super) fn params(&self) -> Vec<Var> {
        (0..self.params).map(Var::new).collect::<Vec<_>>()
    }

    pub(super) fn type_of(&self, var: Var) -> &Type {
        &self.types[var]
    }

    pub(super) fn fresh(&mut self, ty: Type) -> Var {
        self.types.push(ty)
    }

    /// A fresh variable, unless there is no value to hold.
    pub(super) fn operand(&mut self, ty: Type) -> Operand {
        (ty != Type::Unit).then(|| self.fresh(ty))
    }

    /// The item of a production.
    pub(super) fn load(&mut self, all: &Productions, production: &Production) -> Production {
        let set = production.steps.iter().filter_map(|step| Some((step.out?, step.kind)));
        let new: BTreeMap<_, _> =
            set.map(|(var, it)| (var, self.fresh(all.value_of(it)))).collect();
        let mut item = production.clone();
        item.rename(|var| Some(new.get(&var).copied().unwrap_or(var)));
        item
    }

    /// The production of an item.
    pub(super) fn store(&self, mut item: Production) -> Production {
        item.renumber(&self.params());
        item
    }

    /// An item for each production of the first symbol, or the item itself if that is no call.
    pub(super) fn expand(&mut self, all: &Productions, item: &Production) -> Vec<Production> {
        let Some((at, callee)) = item.head().and_then(|at| Some((at, item.steps[at].callee()?)))
        else {
            return vec![item.clone()];
        };
        let inline = |production| {
            let mut item = item.inline(at, production, |step| self.fresh(all.value_of(step.kind)));
            all.sweep(&mut item);
            item
        };
        all.nonterminals[callee].productions.iter().map(inline).collect::<Vec<_>>()
    }
}

/// The tokens named by those `Not` or `Greedy` steps of an item, up to `end`, that `pick` gives.
pub(super) fn named_tokens(
    all: &Productions,
    item: &Production,
    end: usize,
    pick: fn(StepKind) -> bool,
) -> TokenSet {
    let mut tokens = TokenSet::default();
    for step in item.steps[..end].iter().filter(|step| pick(step.kind)) {
        if let StepKind::Not(set) | StepKind::Greedy(set) = step.kind {
            tokens.union_with(&all.token_sets[set]);
        }
    }
    tokens
}

/// Splits items into groups that the next token tells apart, in their order. Items that can match
/// nothing at all are left out.
pub(super) fn groups(
    all: &Productions,
    sets: &Sets,
    items: Vec<Production>,
) -> Vec<Vec<Production>> {
    let overlap =
        |a: &First, b: &First| a.tokens.intersects(&b.tokens) || a.nullable() && b.nullable();
    let mut groups: Vec<(First, Vec<(usize, Production)>)> = Vec::new();
    let mut seen = First::default();
    for (at, item) in items.into_iter().enumerate() {
        let mut first = sets.of(all, &item.steps);
        if first == First::default() {
            continue;
        }
        let mut members = vec![(at, item)];
        if overlap(&seen, &first) {
            let own = first.clone();
            for (theirs, others) in groups.extract_if(.., |(theirs, _)| overlap(theirs, &own)) {
                first.merge(theirs);
                members.extend(others);
            }
            members.sort_by_key(|&(at, _)| at);
        }
        seen.merge(first.clone());
        groups.push((first, members));
    }
    groups.sort_by_key(|(_, members)| members[0].0);
    groups
        .into_iter()
        .map(|(_, members)| members.into_iter().map(|(_, it)| it).collect::<Vec<_>>())
        .collect::<Vec<_>>()
}
