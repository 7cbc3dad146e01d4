//! The sentential forms of the written grammar, in which precedence holds and `greedy` does not.
//!
//! A form is the stack of symbols that a leftmost derivation has yet to match. The productions have
//! no left recursion and are not factored, since factoring drops what `greedy` rules out.

use super::stacks::{StackId, Stacks};
use crate::grammar::{RuleId, TokenId};
use crate::ids::{Id, IdVec, Interner};
use crate::productions::{NonterminalId, Production, Productions, SetId, StepKind};
use crate::sets::Sets;
use crate::token_set::TokenSet;

crate::ids! {
    /// A set of watched tokens.
    pub(super) struct WatchedId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Token(TokenId),
    Call(NonterminalId),
    /// The next token is none of these.
    Not(SetId),
    /// This rule ends here, and is greedy on these tokens.
    Leave(RuleId, SetId),
}

/// What is known of a form.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    /// How many tokens it takes at least.
    pub(super) length: u32,
    /// The watched tokens that it can start with.
    pub(super) watched: WatchedId,
}

pub(super) struct Forms {
    pub(super) productions: Productions,
    pub(super) stacks: Stacks<Symbol>,
    pub(super) facts: IdVec<StackId, Facts>,
    /// How many tokens each production takes at least.
    pub(super) lengths: IdVec<NonterminalId, Vec<u32>>,
    sets: Sets,
    /// The tokens that an attribute bears on.
    watched: TokenSet,
    subsets: Interner<WatchedId, TokenSet>,
}

impl Forms {
    pub(super) fn new(productions: Productions, watched: TokenSet) -> Self {
        let mut lengths = productions.nonterminals.map(|it| vec![u32::MAX; it.productions.len()]);
        productions.fixed_point(|id| {
            let length =
                |it| symbols(it).map(|it| length(&lengths, it)).fold(0, u32::saturating_add);
            let now = productions.nonterminals[id].productions.iter().map(length).collect();
            std::mem::replace(&mut lengths[id], now) != lengths[id]
        });
        let mut subsets = Interner::default();
        let empty = Facts { length: 0, watched: subsets.intern(TokenSet::default()) };
        let (facts, sets) = ([empty].into_iter().collect(), Sets::new(&productions));
        Self { productions, stacks: Stacks::new(), facts, lengths, sets, watched, subsets }
    }

    /// The form of the entry at this position, and the end of the input.
    pub(super) fn start(&mut self, entry: usize) -> StackId {
        let end = self.push(Symbol::Token(TokenId::END), StackId::EMPTY);
        self.push(Symbol::Call(self.productions.entries[entry]), end)
    }

    /// The form with production `index` of `callee` on top of `below`.
    pub(super) fn expand(
        &mut self,
        callee: NonterminalId,
        index: usize,
        below: StackId,
    ) -> StackId {
        let body: Vec<_> =
            symbols(&self.productions.nonterminals[callee].productions[index]).collect();
        body.into_iter().rfold(below, |below, symbol| self.push(symbol, below))
    }

    pub(super) fn push(&mut self, top: Symbol, below: StackId) -> StackId {
        let stack = self.stacks.push(top, below);
        if stack.index() == self.facts.len() {
            let below = self.facts[below];
            let mut first = match top {
                Symbol::Token(token) => TokenSet::from_iter([token]),
                Symbol::Call(callee) => self.sets.first[callee].tokens.clone(),
                Symbol::Not(_) | Symbol::Leave(..) => TokenSet::default(),
            };
            let own = length(&self.lengths, top);
            if own == 0 {
                first.union_with(&self.subsets[below.watched]);
            }
            let watched = self.subsets.intern(first.intersection(&self.watched));
            self.facts.push(Facts { length: own.saturating_add(below.length), watched });
        }
        stack
    }
}

fn symbols(production: &Production) -> impl Iterator<Item = Symbol> {
    production.steps.iter().filter_map(|step| match step.kind {
        StepKind::Token(token) => Some(Symbol::Token(token)),
        StepKind::Call(callee) => Some(Symbol::Call(callee)),
        StepKind::Not(set) => Some(Symbol::Not(set)),
        StepKind::Greedy(set) => Some(Symbol::Leave(production.origin.alternative.rule, set)),
        StepKind::Mark(_) => None,
    })
}

fn length(lengths: &IdVec<NonterminalId, Vec<u32>>, symbol: Symbol) -> u32 {
    match symbol {
        Symbol::Token(_) => 1,
        Symbol::Call(callee) => lengths[callee].iter().copied().min().unwrap_or(u32::MAX),
        Symbol::Not(_) | Symbol::Leave(..) => 0,
    }
}
