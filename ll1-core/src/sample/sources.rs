//! Finds what to write so that the parser sees a certain token: that token or one that is seen as
//! it, after the skips that lead to its mode.

use std::collections::{HashSet, VecDeque};

use super::random::Random;
use crate::grammar::{Grammar, ModeChange, ModeId, TokenId};
use crate::ids::IdVec;
use crate::scanner::Automaton;

/// How many stacks of modes are looked at on the way to one token.
const MAX_STACKS: usize = 200;

/// The stack of modes above the main one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Modes(Vec<ModeId>);

impl Modes {
    pub(super) fn current(&self) -> ModeId {
        self.0.last().copied().unwrap_or(ModeId::MAIN)
    }

    pub(super) fn change(&mut self, changes: &[ModeChange]) {
        for &change in changes {
            if let ModeChange::Pop | ModeChange::Switch(_) = change {
                self.0.pop();
            }
            if let ModeChange::Push(mode) | ModeChange::Switch(mode) = change {
                self.0.push(mode);
            }
        }
    }
}

#[derive(Debug)]
pub(super) struct Sources<'g> {
    grammar: &'g Grammar,
    /// For each token, those that can win and give it.
    tokens: IdVec<TokenId, Vec<TokenId>>,
    /// The skips that change the mode.
    changers: Vec<TokenId>,
}

impl<'g> Sources<'g> {
    pub(super) fn new(grammar: &'g Grammar, automaton: &Automaton) -> Self {
        let (mut tokens, mut changers) = (grammar.tokens.map(|_| Vec::new()), Vec::new());
        for (id, token) in grammar.tokens.iter().filter(|it| automaton.shortest(it.0).is_some()) {
            tokens[token.seen_as.unwrap_or(id)].push(id);
            changers.extend((token.skip && !token.changes.is_empty()).then_some(id));
        }
        Self { grammar, tokens, changers }
    }

    pub(super) fn of(&self, token: TokenId) -> &[TokenId] {
        &self.tokens[self.grammar.tokens[token].told_from.unwrap_or(token)]
    }

    /// As few skips as will do from these modes, and then a token that is seen as `wanted`.
    pub(super) fn lexemes(
        &self,
        wanted: TokenId,
        modes: &Modes,
        random: &mut Random,
    ) -> Option<Vec<TokenId>> {
        if wanted == TokenId::END {
            return Some(vec![wanted]);
        }
        let (mut pending, mut seen) =
            (VecDeque::from([(modes.clone(), Vec::new())]), HashSet::new());
        while let Some((modes, skips)) = pending.pop_front().filter(|_| seen.len() < MAX_STACKS) {
            let is_here = |&&id: &&TokenId| self.grammar.tokens[id].mode == modes.current();
            let token = match Vec::from_iter(self.of(wanted).iter().filter(is_here))[..] {
                [] => None,
                [&only] => Some(only),
                ref several => Some(*several[random.below(several.len())]),
            };
            if let Some(token) = token {
                return Some([skips, vec![token]].concat());
            }
            for &skip in self.changers.iter().filter(is_here) {
                let mut next = modes.clone();
                next.change(&self.grammar.tokens[skip].changes);
                if seen.insert(next.clone()) {
                    pending.push_back((next, [&skips[..], &[skip]].concat()));
                }
            }
        }
        None
    }
}
