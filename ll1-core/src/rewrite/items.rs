//! Items: productions while they are being rewritten.
//!
//! As in LR parsing, an item is what remains to be matched of a production. The items of one
//! nonterminal share their variables, so that a value read in a common prefix can serve them all.

use std::collections::BTreeMap;

use crate::grammar::Type;
use crate::ids::{Id, IdVec};
use crate::productions::{Operand, Production, Productions, StepKind, Var};
use crate::sets::{First, Sets};
use crate::sort;
use crate::token_set::TokenSet;

/// The variables of the items of one nonterminal. Its parameters come first.
pub(super) struct Variables {
    types: IdVec<Var, Type>,
    params: usize,
}

impl Variables {
    pub(super) fn new(params: &[Type]) -> Self {
        Self { types: params.iter().cloned().collect(), params: params.len() }
    }

    pub(super) fn params(&self) -> Vec<Var> {
        (0..self.params).map(Var::new).collect()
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

    /// Makes an item of a production, with fresh variables.
    pub(super) fn load(&mut self, all: &Productions, production: &Production) -> Production {
        let set = production.steps.iter().filter_map(|step| Some((step.out?, step.kind)));
        let new: BTreeMap<_, _> =
            set.map(|(var, it)| (var, self.fresh(all.value_of(it)))).collect();
        let mut item = production.clone();
        item.rename(|var| Some(new.get(&var).copied().unwrap_or(var)));
        item
    }

    /// Makes a production of an item, with its variables numbered from zero.
    pub(super) fn store(&self, mut item: Production) -> Production {
        item.renumber(&self.params());
        item
    }

    /// Replaces the first symbol of an item by each of its productions, if it is a nonterminal.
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
        all.nonterminals[callee].productions.iter().map(inline).collect()
    }
}

/// The tokens that the guards before step `end` name. `pick` says which guards count.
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

/// Sorts items into groups, so that the next token tells any two groups apart. The order of the
/// items is kept. An item whose guards forbid every token that it could start with is dropped.
///
/// Also says whether one item can be empty and some have changed places. The empty item competes
/// with every group for the tokens of FOLLOW, so the order between groups can matter then.
pub(super) fn groups(
    all: &Productions,
    sets: &Sets,
    items: Vec<Production>,
) -> (Vec<Vec<Production>>, bool) {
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
            // One token is in at most one group. Rules with hundreds of keywords need this shortcut.
            let only =
                own.tokens.iter().next().filter(|_| !own.nullable() && own.tokens.len() == 1);
            let meets = |(theirs, _): &mut (First, _)| match only {
                Some(token) => theirs.tokens.contains(token),
                None => overlap(theirs, &own),
            };
            for (theirs, mut others) in groups.extract_if(.., meets) {
                first.merge(theirs);
                if others.len() > members.len() {
                    std::mem::swap(&mut members, &mut others);
                }
                members.extend(others);
            }
        }
        seen.merge(first.clone());
        groups.push((first, members));
    }
    groups.iter_mut().for_each(|(_, members)| sort::by_key(members, |&(at, _)| at));
    sort::by_key(&mut groups, |(_, members)| members[0].0);
    let is_in_order = groups.iter().flat_map(|(_, members)| members).is_sorted_by_key(|it| it.0);
    let items = |(_, members): (_, Vec<_>)| members.into_iter().map(|(_, it)| it).collect();
    (groups.into_iter().map(items).collect(), seen.nullable() && !is_in_order)
}
