//! Flattens the minimal automaton into the arrays that the runtime reads.

use std::collections::HashMap;

use crate::grammar::{Grammar, ModeChange, TokenId};
use crate::ids::{Id, IdVec};
use crate::runtime::keywords::{Keyword, Keywords};
use crate::runtime::lexicon::{CONTEXTUAL, HAS_KEYWORDS, MORE, SKIP, Tables, Test};
use crate::runtime::nested::Nest;
use crate::runtime::token::Token;
use crate::scanner::dfa::{Dfa, Side};
use crate::scanner::limits::TooLarge;
use crate::sort;

/// So many that a name seldom falls in the bucket of a keyword.
const BUCKETS_PER_KEYWORD: usize = 8;

/// What [`Tables`] borrows.
#[derive(Clone, Debug)]
pub(crate) struct Arrays {
    classes: Vec<u16>,
    ranges: Vec<u32>,
    range_classes: Vec<u16>,
    width: usize,
    edges: Vec<u16>,
    starts: Vec<u16>,
    accepts: Vec<u16>,
    winners: Vec<u16>,
    begun: Vec<u16>,
    flags: Vec<u8>,
    keywords: Vec<Keyword>,
    buckets: Vec<u16>,
    changes: Vec<(Token, Option<u16>)>,
    seen_as: Vec<u16>,
    nests: Vec<Nest>,
    state_tests: Vec<u16>,
    tests: Vec<Test>,
    found: u16,
    keeps_mark: bool,
}

impl Arrays {
    pub(crate) fn new(
        grammar: &Grammar,
        dfa: &Dfa,
        hosts: &IdVec<TokenId, Option<TokenId>>,
        keeps_mark: bool,
    ) -> Result<Self, TooLarge> {
        let (alphabet, states) = (&dfa.alphabet, &dfa.states);
        let (accepts, winners) = winners(dfa)?;
        let (keywords, buckets) = keywords(grammar, hosts);
        let steps = |change: &ModeChange| match *change {
            ModeChange::Push(mode) => vec![Some(short(mode))],
            ModeChange::Pop => vec![None],
            ModeChange::Switch(mode) => vec![None, Some(short(mode))],
        };
        let changes = grammar.tokens.iter().flat_map(|(id, token)| {
            token.changes.iter().flat_map(steps).map(move |step| (id.into(), step))
        });
        let nests = grammar.tokens.iter().filter_map(|(id, token)| {
            let closer = token.closer.clone()?.into();
            Some(Nest { token: id.into(), closer, ignore_case: token.ignore_case })
        });
        let (state_tests, tests) = tests(dfa);
        Ok(Self {
            classes: (0..alphabet.narrow()).map(|unit| short(alphabet.class(unit))).collect(),
            ranges: alphabet.wide_ranges().map(|(first, ..)| first).collect(),
            range_classes: alphabet.wide_ranges().map(|(.., class)| short(class)).collect(),
            width: alphabet.classes().len(),
            edges: states.values().flat_map(|it| it.next.values().copied().map(short)).collect(),
            starts: dfa.starts.values().copied().map(short).collect(),
            accepts,
            winners,
            begun: dfa.sole_tokens().values().map(|token| token.map_or(0, short)).collect(),
            flags: flags(grammar, hosts),
            keywords,
            buckets,
            changes: changes.collect(),
            seen_as: grammar
                .tokens
                .iter()
                .map(|(id, it)| short(it.seen_as.unwrap_or(id)))
                .collect(),
            nests: nests.collect(),
            state_tests,
            tests,
            found: dfa.found.map_or(u16::MAX, short),
            keeps_mark,
        })
    }

    pub(crate) fn tables(&self) -> Tables<'_> {
        Tables {
            classes: &self.classes,
            ranges: &self.ranges,
            range_classes: &self.range_classes,
            width: self.width,
            edges: &self.edges,
            starts: &self.starts,
            accepts: &self.accepts,
            winners: &self.winners,
            begun: &self.begun,
            flags: &self.flags,
            keyword_table: Keywords { all: &self.keywords, buckets: &self.buckets },
            changes: &self.changes,
            keeps_mark: self.keeps_mark,
            seen_as: &self.seen_as,
            nests: &self.nests,
            state_tests: &self.state_tests,
            tests: &self.tests,
            found: self.found,
            hooks: &[],
        }
    }
}

fn winners(dfa: &Dfa) -> Result<(Vec<u16>, Vec<u16>), TooLarge> {
    let (mut accepts, mut winners) = (Vec::new(), Vec::new());
    let mut places = HashMap::new();
    for state in dfa.states.values() {
        let place = *places.entry(&state.matches).or_insert_with(|| {
            winners.extend(state.matches.iter().copied().map(short).chain([0]));
            winners.len() - state.matches.len() - 1
        });
        accepts.push(u16::try_from(place).map_err(|_| TooLarge(state.matches[0]))?);
    }
    Ok((accepts, winners))
}

fn tests(dfa: &Dfa) -> (Vec<u16>, Vec<Test>) {
    let (mut places, mut tests) = (Vec::new(), Vec::new());
    for state in dfa.states.values() {
        places.push(state.test.map_or(u16::MAX, |_| tests.len() as u16));
        tests.extend(state.test.map(|test| Test {
            is_behind: test.side == Side::Behind,
            is_late: test.is_late,
            pattern: short(test.pattern),
            next: test.next.map(short),
        }));
    }
    (places, tests)
}

fn flags(grammar: &Grammar, hosts: &IdVec<TokenId, Option<TokenId>>) -> Vec<u8> {
    let own = grammar.tokens.values();
    let own = own.map(|it| {
        u8::from(it.skip) * SKIP + u8::from(it.contextual) * CONTEXTUAL + u8::from(it.more) * MORE
    });
    let mut flags: Vec<_> = own.collect();
    for host in hosts.values().flatten() {
        flags[host.index()] |= HAS_KEYWORDS;
    }
    flags
}

fn keywords(
    grammar: &Grammar,
    hosts: &IdVec<TokenId, Option<TokenId>>,
) -> (Vec<Keyword>, Vec<u16>) {
    let keywords = grammar.tokens.iter().filter_map(|(id, token)| {
        let host = Token(short(hosts[id]?));
        Some(Keyword::owning(token.literal()?, token.ignore_case, host, Token(short(id))))
    });
    let mut keywords: Vec<_> = keywords.collect();
    let count = (BUCKETS_PER_KEYWORD * keywords.len()).max(1);
    sort::by_key(&mut keywords, |keyword| keyword.bucket(count));
    let start = |bucket| keywords.partition_point(|keyword| keyword.bucket(count) < bucket) as u16;
    let buckets: Vec<_> = (0..=count).map(start).collect();
    (keywords, buckets)
}

fn short(id: impl Id) -> u16 {
    u16::try_from(id.index()).expect("the limits keep states, classes, modes and tokens few")
}
