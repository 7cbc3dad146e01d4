//! Real text for tokens: text that, standing alone, is scanned as the token and as no other.
//!
//! A test of look-around may come out either way here, so the text may need the right neighbours.

use std::collections::VecDeque;

use crate::grammar::{Grammar, ModeId, TokenId};
use crate::ids::IdVec;
use crate::scanner::alphabet::{Alphabet, ClassId};
use crate::scanner::dfa::{Dfa, StateId};
use crate::sort;

/// The characters that examples are spelled with where there is a choice, best first.
const PLAIN: &str = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_ \
                     \"'+-*/=<>.,:;!?#$%&@^|~()[]{}`\\\n\téßñÉλЖ中";

/// How to spell a path through the automaton of all tokens.
#[derive(Clone, Debug)]
pub(crate) struct Examples {
    pub(crate) full: Dfa,
    /// For each class, the units to spell it with, best first.
    spellings: IdVec<ClassId, Vec<u32>>,
    /// For each state, the last step of a shortest way there. A step from a test has no class.
    ways: IdVec<StateId, Option<(StateId, Option<ClassId>)>>,
    /// For each token, the states where it matches: those where fewest come before it first, and
    /// among them the nearest. With each, how many tokens come before it that always match.
    places: IdVec<TokenId, Vec<Place>>,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    state: StateId,
    /// The best token that is not contextual, if that is a better one.
    hider: Option<TokenId>,
    /// Whether any token is a better one.
    outranked: bool,
}

/// A text of a token, with what else the scanner could make of it.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    pub(crate) text: Vec<u8>,
    /// The tokens that can win on the whole text, best first. All but the last are contextual.
    pub(crate) matches: Vec<TokenId>,
    /// Whether something matches only the start of the text.
    pub(crate) can_split: bool,
}

impl Examples {
    pub(crate) fn new(grammar: &Grammar, full: Dfa) -> Self {
        let (spellings, preferred) = spellings(&full.alphabet);
        let mut ways = full.states.map(|_| None);
        let mut places = grammar.tokens.map(|_| Vec::new());
        let mut seen = full.states.map(|_| false);
        full.starts.values().for_each(|&start| seen[start] = true);
        let mut pending: VecDeque<_> = full.starts.values().copied().collect();
        while let Some(state) = pending.pop_front() {
            let mut hider = None;
            for (rank, &token) in full.states[state].matches.iter().enumerate() {
                places[token].push(Place { state, hider, outranked: rank > 0 });
                hider = hider.or((!grammar.tokens[token].contextual).then_some(token));
            }
            let outcomes = full.states[state].test.iter().flat_map(|test| test.next);
            let steps =
                preferred.iter().map(|&class| (Some(class), full.states[state].next[class]));
            for (class, next) in steps.chain(outcomes.map(|next| (None, next))) {
                if !std::mem::replace(&mut seen[next], true) {
                    ways[next] = Some((state, class));
                    pending.push_back(next);
                }
            }
        }
        for places in places.values_mut() {
            sort::by_key(places, |place| (place.hider.is_some(), place.outranked));
        }
        Self { full, spellings, ways, places }
    }

    pub(crate) fn shortest(&self, token: TokenId) -> Option<Vec<u8>> {
        let place = self.places[token].first().filter(|place| place.hider.is_none())?;
        Some(self.way_to(place.state))
    }

    /// A shortest text of `token` for each list of tokens that can win on one, the plainest first.
    pub(crate) fn spellings(&self, grammar: &Grammar, token: TokenId) -> Vec<Spelling> {
        let mut spellings: Vec<Spelling> = Vec::new();
        for place in self.places[token].iter().take_while(|place| place.hider.is_none()) {
            let mut matches = self.full.states[place.state].matches.clone();
            matches.retain(|&it| !(grammar.tokens[it].contextual && grammar.tokens[it].skip));
            matches.truncate(
                1 + matches.iter().take_while(|&&it| grammar.tokens[it].contextual).count(),
            );
            if !matches.is_empty() && spellings.iter().all(|known| known.matches != matches) {
                let text = self.way_to(place.state);
                let path = self.full.path(grammar.tokens[token].mode, &text);
                let can_split = path
                    .iter()
                    .rev()
                    .skip(1)
                    .flatten()
                    .any(|&it| !self.full.states[it].matches.is_empty());
                spellings.push(Spelling { text, matches, can_split });
            }
        }
        spellings
    }

    /// The tokens that win where `token` matches, each with a text that both match.
    pub(crate) fn hiders(&self, token: TokenId) -> Vec<(TokenId, Vec<u8>)> {
        let places = self.places[token].iter();
        let mut hiders: Vec<_> = places.filter_map(|it| Some((it.hider?, it.state))).collect();
        sort::by_key(&mut hiders, |hider| hider.0);
        hiders.dedup_by_key(|hider| hider.0);
        hiders.into_iter().map(|(hider, state)| (hider, self.way_to(state))).collect()
    }

    /// The tokens that match all of `text` in `mode`, best first. None if the text around matters.
    pub(crate) fn matches(&self, mode: ModeId, text: &[u8]) -> &[TokenId] {
        match self.full.path(mode, text).last().map(Vec::as_slice) {
            Some(&[state]) => &self.full.states[state].matches,
            _ => &[],
        }
    }

    fn classes_to(&self, state: StateId) -> Vec<ClassId> {
        let steps = std::iter::successors(self.ways[state], |&(from, _)| self.ways[from]);
        let mut classes: Vec<_> = steps.filter_map(|(_, class)| class).collect();
        classes.reverse();
        classes
    }

    fn way_to(&self, state: StateId) -> Vec<u8> {
        self.encode(self.classes_to(state).into_iter().map(|class| self.spellings[class][0]))
    }

    fn encode(&self, units: impl Iterator<Item = u32>) -> Vec<u8> {
        match self.full.alphabet.is_text() {
            true => units.filter_map(char::from_u32).collect::<String>().into_bytes(),
            false => units.map(|unit| unit as u8).collect(),
        }
    }
}

/// Gives random texts of one token.
#[cfg(feature = "workbench")]
#[derive(Clone, Debug)]
pub struct Speller<'a> {
    examples: &'a Examples,
    start: StateId,
    /// How many units each state is from one where the token wins.
    distances: IdVec<StateId, Option<usize>>,
}

#[cfg(feature = "workbench")]
impl<'a> Speller<'a> {
    /// A text strays from the shortest way to its end for at most this many units.
    const MAX_DETOUR: usize = 6;

    pub(crate) fn new(examples: &'a Examples, token: TokenId) -> Option<Self> {
        let best = examples.places[token].first().filter(|place| place.hider.is_none())?;
        let as_good = |place: &&Place| place.hider.is_none() && place.outranked == best.outranked;
        let goals = examples.places[token].iter().take_while(as_good);
        let mut pending: VecDeque<_> = goals.map(|place| (place.state, 0)).collect();
        let sources = crate::graph::reversed(&examples.full.graph());
        let mut distances = sources.map(|_| None);
        while let Some((state, distance)) = pending.pop_front() {
            if distances[state].is_none() {
                distances[state] = Some(distance);
                pending.extend(sources[state].iter().map(|&source| (source, distance + 1)));
            }
        }
        let start = *examples.full.starts.values().find(|&&start| distances[start].is_some())?;
        Some(Self { examples, start, distances })
    }

    /// A text. `below` gives a random number that is less than its argument.
    pub fn random(&self, below: &mut dyn FnMut(usize) -> usize) -> Vec<u8> {
        let Examples { full, spellings, .. } = self.examples;
        let detour = 1 + below(Self::MAX_DETOUR);
        let (mut state, mut units) = (self.start, Vec::new());
        loop {
            let fits = |next: StateId| {
                self.distances[next].is_some()
                    && (units.len() < detour || self.distances[next] < self.distances[state])
            };
            if let Some(test) = full.states[state].test {
                let outcomes = Vec::from_iter(test.next.into_iter().filter(|&next| fits(next)));
                state = outcomes[below(outcomes.len())];
                continue;
            }
            let steps = full.states[state].next.iter().filter(|(_, next)| fits(**next));
            let mut choices: Vec<_> = steps
                .flat_map(|(class, &next)| spellings[class].iter().map(move |&unit| (unit, next)))
                .collect();
            // A control character would only puzzle the reader, and a line end would break a line.
            let is_visible = |unit: u32| !char::from_u32(unit).is_some_and(char::is_control);
            if choices.iter().any(|choice| is_visible(choice.0)) && units.len() < detour {
                choices.retain(|choice| is_visible(choice.0));
            }
            if choices.is_empty() {
                return self.examples.encode(units.into_iter());
            }
            let (unit, next) = choices[below(choices.len())];
            units.push(unit);
            state = next;
        }
    }
}

/// The units to spell each class with, and the classes in the order of their best units.
fn spellings(alphabet: &Alphabet) -> (IdVec<ClassId, Vec<u32>>, Vec<ClassId>) {
    let mut spellings: IdVec<ClassId, Vec<u32>> = alphabet.classes().map(|_| Vec::new()).collect();
    let mut preferred = Vec::new();
    let plain = PLAIN.chars().filter(|c| c.is_ascii() || alphabet.is_text());
    let plain = plain.map(|c| (u32::from(c), alphabet.class(c.into()), true));
    let others = alphabet.ranges().map(|(first, _, class)| (first, class, false));
    for (unit, class, is_plain) in plain.chain(others) {
        let is_first = spellings[class].is_empty();
        if is_first {
            preferred.push(class);
        }
        if is_first || is_plain {
            spellings[class].push(unit);
        }
    }
    (spellings, preferred)
}
