//! Parser rules give the trees that ANTLR gives.

use crate::support::{assert_trees, combined, import, located};

#[test]
fn earlier_operators_bind_more_tightly() {
    let grammar = combined(
        "s: e EOF; e: <assoc=right> e '^' e | '-' e | e '*' e | e '+' e | e '!' | N; N: [0-9];",
    );
    assert_trees(
        &grammar,
        &[
            ("1+2*3", Some("(s(e(e 1) +(e(e 2) *(e 3))))")),
            ("1^2^3", Some("(s(e(e 1) ^(e(e 2) ^(e 3))))")),
            ("-1^2*3", Some("(s(e(e -(e(e 1) ^(e 2))) *(e 3)))")),
            ("1+2!*3", Some("(s(e(e(e(e 1) +(e 2)) !) *(e 3)))")),
            ("1+", None),
        ],
    );
}

#[test]
fn one_token_starts_operators_of_two_levels() {
    let grammar = combined("s: e; e: e 'not'? 'like' e | e '=' e | e 'not'? 'in' e | N; N: [0-9];");
    assert_trees(
        &grammar,
        &[
            ("1 = 2 not like 3", Some("(s(e(e 1) =(e(e 2) not like(e 3))))")),
            ("1 = 2 not in 3", Some("(s(e(e(e 1) =(e 2)) not in(e 3)))")),
        ],
    );
}

#[test]
fn a_lazy_loop_stops_at_the_first_place_that_works() {
    let grammar = combined("s: (b | N)* EOF; b: '{' .*? '}'; N: [0-9];");
    assert_trees(
        &grammar,
        &[("{1}2{3}", Some("(s(b { 1 }) 2(b { 3 }))")), ("{1}2}", Some("(s(b { 1 } 2 }))"))],
    );
}

#[test]
fn the_end_of_the_input_may_stand_inside_rules() {
    let grammar = combined("s: line+ EOF; line: N (';' | EOF); N: [0-9];");
    assert_trees(&grammar, &[("1;2", Some("(s(line 1 ;)(line 2))")), ("1 2", None)]);
}

#[test]
fn a_complement_takes_every_other_token() {
    let grammar = combined("s: ~(';' | A)+ ';'; A: 'a'; B: 'b'; C: 'c';");
    assert_trees(&grammar, &[("b c;", Some("(s b c ;)")), ("b a;", None)]);
}

#[test]
fn code_is_left_out_with_a_warning_and_a_comment() {
    let text = "grammar G;\n@members { int n; }\ns[int x] returns [int y]\n: {n > 0}? A { n = \"}\"; } ;\nA: 'a' { more(); };";
    let imported = import(&[("G.g4", text)]).unwrap();
    let expected = [
        ("W0604", "@members { int n; }"),
        ("W0604", "[int x]"),
        ("W0604", "returns [int y]"),
        ("W0605", "{n > 0}"),
        ("W0604", "{ n = \"}\"; }"),
        ("W0605", "{ more(); }"),
    ];
    assert_eq!(
        located(&imported.grammar().unwrap().1, &[text]),
        expected.map(|it| (it.0.to_owned(), it.1))
    );
    assert_eq!(imported.text().matches("// W060").count(), expected.len());
}

#[test]
fn only_the_rules_that_need_it_look_ahead() {
    let grammar = combined(
        "s: (pair | nest)*; pair: '<' 'a' (',' 'a')* ',' '>' | '[' last ',' ']'; last: 'a' ('.' 'a')?;
         nest: 'i' nest ('e' nest)? | 'x';",
    );
    let text = grammar.text();
    assert!(text.contains("#[lookahead]\nnest ="), "{text}");
    assert_eq!(text.matches("lookahead").count(), 1, "{text}");
}

#[test]
fn deep_blocks_are_refused() {
    let text = format!("grammar G; s: {}'a'{};", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(import(&[("G.g4", &text)]).unwrap_err()[0].code.to_string(), "E0601");
}
