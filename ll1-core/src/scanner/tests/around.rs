//! Look-around, against fancy-regex, which matches it by backtracking.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::grammar::Input;

fn plain() -> impl Strategy<Value = String> {
    let atoms = ["a", "b", "é", " ", r"\n", "ab", "[ab]+", "[^a]", "[^b]*b", "a?b", "(?s:.)"];
    select(atoms.to_vec()).prop_map(String::from).prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            2 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a + &b),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("(?:{a}|{b})")),
        ]
    })
}

fn assertions() -> impl Strategy<Value = String> {
    let anchors = || select(vec![r"\b", r"\B", r"\z", "(?:$)", "(?m:$)", "(?m:^)", r"\A", ""]);
    let ahead = (select(vec!["=", "!"]), plain(), anchors());
    prop_oneof![
        anchors().prop_map(String::from),
        ahead.prop_map(|(sign, body, last)| format!("(?{sign}{body}{last})")),
    ]
}

/// `X` and `Y` stand for patterns, and `P` and `Q` for assertions.
fn patterns() -> impl Strategy<Value = String> {
    let shapes =
        ["XP", "XP|YQ", "PXQ", "X(?:Y|P)", "(?m:^)X", "XPY", "(?:P[ab])+", "X[^b]*?P", "X"];
    (select(shapes.to_vec()), plain(), plain(), assertions(), assertions()).prop_map(
        |(it, x, y, p, q)| it.replace('X', &x).replace('Y', &y).replace('P', &p).replace('Q', &q),
    )
}

/// Runs of one piece, so that a look-ahead can read far.
fn inputs() -> impl Strategy<Value = String> {
    let runs = ("[abé \n]{1,2}", select(vec![1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 35]));
    proptest::collection::vec(runs.prop_map(|(piece, count)| piece.repeat(count)), 0..7)
        .prop_map(|runs| runs.concat())
}

/// The end of the match at `start`: the first for a lazy pattern, and otherwise the longest.
fn oracle(pattern: &str) -> impl Fn(&str, usize) -> Option<usize> + use<> {
    let is_lazy = pattern.contains("*?");
    // The engine gives only its first match. A longer one is asked for by how few characters follow.
    let first = fancy_regex::Regex::new(&format!(r"\G(?:{pattern})")).unwrap();
    let (pattern, by_rest) =
        (pattern.to_owned(), std::cell::RefCell::new(std::collections::HashMap::new()));
    move |input, start| {
        let mut end = first.find_from_pos(input, start).unwrap()?.end();
        loop {
            let rest = input[end..].chars().count();
            let mut by_rest = by_rest.borrow_mut();
            let longer = by_rest.entry(rest).or_insert_with(|| {
                fancy_regex::Regex::new(&format!(r"\G(?:{pattern})(?!(?s:.){{{rest}}})")).unwrap()
            });
            match longer.find_from_pos(input, start).unwrap().filter(|_| !is_lazy) {
                Some(found) => end = found.end(),
                None => return Some(end),
            }
        }
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 70, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn every_lexeme_is_the_one_that_a_backtracking_engine_finds(
        patterns in proptest::collection::vec(patterns(), 1..4),
        inputs in proptest::collection::vec(inputs(), 3),
    ) {
        let automaton = Automaton::new(&grammar(patterns.iter().map(|it| regex(it, it)))).unwrap();
        let oracles = Vec::from_iter(patterns.iter().map(|it| oracle(it)));
        for input in inputs {
            let mut scanner = TableScanner::of_text(&automaton.tables(), &input);
            while scanner.offset() < input.len() {
                let start = scanner.offset();
                let ends = oracles.iter().zip(1..).filter_map(|(oracle, id)| Some((token::Token(id), oracle(&input, start)?)));
                let expected = ends.min_by_key(|&(_, end)| std::cmp::Reverse(end));
                let found = Some(scanner.next(|_| true)).filter(|it| it.token != token::Token::INVALID);
                prop_assert_eq!(found.map(|it| (it.token, it.end)), expected, "at {} of {:?}", start, input);
            }
        }
    }
}

#[test]
fn numbers_scan_as_in_rust() {
    let grammar = grammar([
        blanks(),
        regex("FLOAT", r"[0-9]+\.(?:[0-9]+|(?![._\p{XID_Start}]))"),
        regex("INT", "[0-9]+"),
        regex("NAME", "[a-z]+"),
        literal("."),
        literal(".."),
    ]);
    assert_eq!(
        scan(&grammar, "1..9 3. 7.abs 2.5 4."),
        "INT(1) .. INT(9) FLOAT(3.) INT(7) . NAME(abs) FLOAT(2.5) FLOAT(4.)"
    );
}

#[test]
fn the_first_line_starts_a_line_even_after_a_byte_order_mark() {
    let grammar = grammar([blanks(), regex("NOTE", r"(?m:^)\*.*"), literal("*")]);
    for mark in ["", "\u{FEFF}"] {
        assert_eq!(scan(&grammar, format!("{mark}*a\n **\n*b")), "NOTE(*a) * * NOTE(*b)");
    }
}

#[test]
fn a_line_ends_as_its_flags_say() {
    let grammar =
        grammar([regex("LAST", "(?mR:a$)"), regex("FIRST", r"(?mR:^)[b\n]"), regex("_", "(?s:.)")]);
    assert_eq!(
        scan(&grammar, "aa\r\nbb\rb"),
        "_(a) LAST(a) _(\r) _(\n) FIRST(b) _(b) _(\r) FIRST(b)"
    );
}

#[test]
fn the_signs_of_look_ahead_are_plain_in_a_class_or_after_an_escape() {
    let grammar = grammar([regex("CLASS", "[(?!-,]x(?=y)"), regex("OPTION", r"y\(?=")]);
    assert_eq!(scan(&grammar, "#xy(=?xy="), "CLASS(#x) OPTION(y(=) CLASS(?x) OPTION(y=)");
}

#[test]
fn bytes_look_around_at_bytes() {
    let mut grammar = grammar([regex("WORD", r"\ba\b"), regex("_", "(?s:.)")]);
    grammar.input = Input::Bytes;
    assert_eq!(scan(&grammar, b"aa\x80a\xE9"), "_(a) _(a) _(\u{FFFD}) WORD(a) _(\u{FFFD})");
}

#[test]
fn a_megabyte_of_near_misses_scans_in_linear_time() {
    // Each look-ahead reads on to the end of the input, and only there finds that it has failed.
    for (pattern, unit) in
        [("a(?=[a-z ]*:)", "a "), ("[ab]+(?=[ab]*:)", "a"), (r"a(?![aé]*\z)", "aé")]
    {
        let automaton = Automaton::new(&grammar([regex("KEY", pattern), regex("_", ".")])).unwrap();
        let input = unit.repeat((1 << if unit == "a" { 15 } else { 20 }) / unit.len());
        let mut scanner = TableScanner::of_text(&automaton.tables(), &input);
        let steps = if unit == "a" { 600 } else { 20 };
        while scanner.offset() < input.len() {
            assert_eq!(scanner.next(|_| true).token, token::Token(2));
            assert!(scanner.work() < steps * input.len(), "{pattern} at {}", scanner.offset());
        }
    }
}

#[test]
fn many_tokens_may_differ_only_in_what_follows() {
    let tokens = (0..40).map(|it| regex(&format!("BEFORE_{it}"), &format!("[a-z]+(?={it};)")));
    let grammar = grammar(tokens.chain([regex("_", "[0-9]+;")]));
    assert_eq!(scan(&grammar, "ab3;c39;"), "BEFORE_3(ab) _(3;) BEFORE_39(c) _(39;)");
}
