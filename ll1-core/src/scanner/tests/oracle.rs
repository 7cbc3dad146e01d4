//! Random sets of tokens, against regex-automata matching each token on its own.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, MatchKind};

use super::*;
use crate::grammar::Input;

fn patterns() -> impl Strategy<Value = String> {
    let atoms = ["a", "b", "c", "é", "ab", "[ab]", "[a-c]+", "[^a]", "(?u:[bé中])", "(?i:a)", "."];
    select(atoms.to_vec()).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        let repeats = select(vec![
            "*", "+", "?", "{2}", "{1,3}", "{2,}", "*?", "+?", "??", "{1,3}?", "{2,}?",
        ]);
        prop_oneof![
            3 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            2 => (inner, repeats).prop_map(|(a, repeat)| format!("({a}){repeat}")),
        ]
    })
}

fn tokens() -> impl Strategy<Value = Token> {
    let plain = prop_oneof![
        patterns().prop_map(|pattern| regex(&pattern, &pattern)),
        "[abAé]{1,3}".prop_map(|text| literal(&text)),
    ];
    let rarely = || proptest::bool::weighted(0.2);
    (plain, rarely(), rarely()).prop_map(|(token, contextual, ignore_case)| Token {
        contextual,
        ignore_case,
        ..token
    })
}

/// Runs of one piece, so that searches overrun by more than a stride.
fn inputs() -> impl Strategy<Value = String> {
    let runs = ("[abcAÉé中\n]{1,2}", select(vec![1, 1, 1, 2, 40]));
    proptest::collection::vec(runs.prop_map(|(piece, count)| piece.repeat(count)), 0..8)
        .prop_map(|runs| runs.concat())
}

/// One token as regex-automata matches it.
struct Oracle(PikeVM);

impl Oracle {
    fn new(token: &Token, input: Input) -> Self {
        let pattern = token.literal().map_or(token.name.clone(), |text| format!("(?u:{text})"));
        let is_text = input == Input::Text;
        let syntax = syntax::Config::new().unicode(is_text).utf8(is_text);
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|it| pattern.contains(it));
        let kind = if is_lazy { MatchKind::LeftmostFirst } else { MatchKind::All };
        let machine = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax.case_insensitive(token.ignore_case))
            .thompson(thompson::Config::new().utf8(false))
            .build(&pattern);
        Self(machine.unwrap())
    }

    fn length(&self, rest: &[u8]) -> Option<usize> {
        let input = regex_automata::Input::new(rest).anchored(Anchored::Yes);
        Some(self.0.find(&mut self.0.create_cache(), input)?.end())
    }
}

/// Patterns with a lazy quantifier, and with branches and loops that can be empty.
fn lazy_patterns() -> impl Strategy<Value = String> {
    let atoms = select(vec!["a", "b", "ab", "[ab]", ""]).prop_map(String::from);
    let part = atoms.prop_recursive(4, 12, 2, |inner| {
        let repeats = select(vec!["*", "+", "?", "{0,2}", "*?", "+?", "??", "{0,2}?", "{2,}?"]);
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("(?:{a}|{b})")),
            (inner, repeats).prop_map(|(a, repeat)| format!("(?:{a}){repeat}")),
        ]
    });
    let shapes = select(vec!["cXa*?Y", "cX(?:Y|b)+?a", "cX|[abc]+?bY", "cXY|c+?d"]);
    (shapes, part.clone(), part).prop_map(|(it, x, y)| it.replace('X', &x).replace('Y', &y))
}

proptest! {
    #![proptest_config(Config {
        cases: 250, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn every_lexeme_is_the_one_that_the_rules_choose(
        tokens in proptest::collection::vec(tokens(), 1..6),
        kind in select(vec![Input::Text, Input::Bytes]),
        input in inputs(),
        choices: u64,
    ) {
        let oracles = tokens.into_iter().map(|token| (Oracle::new(&token, kind), token));
        let (oracles, tokens): (Vec<_>, Vec<_>) = oracles.filter(|it| it.0.length(b"").is_none()).unzip();
        let mut grammar = grammar(tokens.clone());
        grammar.input = kind;
        let automaton = Automaton::new(&grammar).unwrap();
        let mut scanner = TableScanner::of_text(&automaton.tables(), &input);
        while scanner.offset() < input.len() {
            let start = scanner.offset();
            let takes = |token: token::Token| choices.rotate_left(start as u32) >> token.0 & 1 == 1;
            let best = tokens.iter().zip(&oracles).zip(1..).filter_map(|((token, oracle), id)| {
                let length = oracle.length(&input.as_bytes()[start..])?;
                let is_allowed = !token.contextual || takes(token::Token(id));
                Some((is_allowed, length, token.literal().is_some(), std::cmp::Reverse(id)))
            });
            let expected = match (best.max(), kind) {
                (Some((_, length, _, id)), _) => (token::Token(id.0), length),
                (None, Input::Bytes) => (token::Token::INVALID, 1),
                (None, _) => (token::Token::INVALID, input[start..].chars().next().unwrap().len_utf8()),
            };
            let found = scanner.next(takes);
            prop_assert_eq!((found.token, found.end - start), expected, "at {}", start);
        }
    }

    #[test]
    fn a_lazy_pattern_matches_what_the_regex_crate_does(pattern in lazy_patterns()) {
        let token = regex(&pattern, &pattern);
        let oracle = Oracle::new(&token, Input::Text);
        let automaton = Automaton::new(&grammar([token])).unwrap();
        // The binary digits of these numbers spell every word of up to five letters.
        for number in 1..64 {
            let letters = format!("{number:b}")[1..].replace('0', "a").replace('1', "b");
            let input = format!("c{letters}");
            let found = TableScanner::of_text(&automaton.tables(), &input).next(|_| true);
            let length = (found.token != token::Token::INVALID).then_some(found.end);
            prop_assert_eq!(length, oracle.length(input.as_bytes()), "on {}", input);
        }
    }

    #[test]
    fn the_text_of_a_token_is_scanned_as_that_token(
        tokens in proptest::collection::vec(tokens(), 1..6),
        mut seed: usize,
    ) {
        let grammar = grammar(tokens);
        let Ok(automaton) = Automaton::new(&grammar) else { return Ok(()) };
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(31).wrapping_add(7);
            seed % bound
        };
        for id in grammar.tokens.ids() {
            for text in [automaton.shortest(id), automaton.random(id, &mut below)].iter().flatten() {
                let token = token::Token(id.index() as u16);
                let found = TableScanner::new(&automaton.tables(), text).next(|it| it == token);
                prop_assert_eq!(found, Lexeme { token, start: 0, end: text.len() });
            }
        }
    }
}
