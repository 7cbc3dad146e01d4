//! Lexer rules give the tokens that ANTLR gives.

use crate::support::{assert_trees, combined, import};

#[test]
fn an_earlier_rule_wins_a_tie_against_a_literal() {
    let grammar =
        combined("s: name | key; name: ID; key: IF | DO; DO: 'do'; ID: [a-z]+; IF: 'if';");
    assert_trees(&grammar, &[("if", Some("(s(name if))")), ("do", Some("(s(key do))"))]);
}

#[test]
fn letters_of_either_case_become_a_literal() {
    let grammar = combined("s: AT; AT: A T; fragment A: [aA]; fragment T: 't' | 'T';");
    assert_trees(&grammar, &[("aT", Some("(s aT)"))]);
    assert!(grammar.text().contains("#[ignore_case]\ntoken AT = \"at\";"));
    assert!(!grammar.text().contains("fragment"));
}

#[test]
fn a_rule_may_heed_case_where_the_grammar_does_not() {
    let grammar = combined(
        "options { caseInsensitive = true; } s: 'go' X H; X options { caseInsensitive = false; } : 'x'; H: [a-f]+;",
    );
    assert_trees(&grammar, &[("GO x aF", Some("(s GO x aF)")), ("go X a", None)]);
}

#[test]
fn a_token_may_use_another_token() {
    let grammar = combined("s: F | I; F: I '.' I?; I: [1-9] [0-9_]* ('e' [0-9]+)? | '0';");
    assert_trees(&grammar, &[("10.2e3", Some("(s 10.2e3)")), ("01", None)]);
}

#[test]
fn recursive_tokens_match() {
    let grammar = combined(
        "s: (D | P)*; D: [0-9] D?; P: '<' (P | ~[<>])* '>'; C: '/*' (C | .)*? '*/' -> skip;",
    );
    let digits = "7".repeat(50);
    assert_trees(
        &grammar,
        &[
            (&digits, Some(&format!("(s {digits})"))),
            ("<a<b<>>> /* /* 1 */ 2 */ 3", Some("(s <a<b<>>> 3)")),
            ("<<>", None),
        ],
    );
}

#[test]
fn the_longest_of_several_lazy_branches_wins() {
    let grammar = combined(r#"s: S; S: '"' .*? '"' | '"""' .*? '"""';"#);
    assert_trees(&grammar, &[(r#""""a"b""""#, Some(r#"(s """a"b""")"#))]);
}

#[test]
fn a_token_may_end_at_the_end_of_the_input_or_match_nothing() {
    let grammar = combined(r"s: A* C?; A: 'a'*; C: '#' ~'\n'* ('\n' | EOF);");
    assert_trees(&grammar, &[("aa a #b", Some("(s aa a #b)"))]);
}

#[test]
fn commands_change_modes_and_kinds() {
    let lexer = r#"lexer grammar L;
        tokens { TEXT }
        OPEN: '"' -> more, pushMode(In);
        WORD: [a-z]+ -> type(TEXT);
        HIDDEN_SPACE: ' ' -> channel(HIDDEN);
        mode In;
        END: '"' -> type(TEXT), popMode;
        ANY: . -> more;"#;
    let parser = "parser grammar P; options { tokenVocab = L; } s: TEXT+ | HIDDEN_SPACE;";
    let grammar = import(&[("P.g4", parser), ("L.g4", lexer)]).unwrap();
    assert_trees(
        &grammar,
        &[(r#"a "b c""#, Some(r#"(s a "b c")"#)), (r#"a "b"#, None), (" ", None)],
    );
}

#[test]
fn fragments_that_double_at_each_step_are_refused() {
    let chain = String::from_iter((0..60).map(|n| format!("fragment F{n}: F{0} F{0};", n + 1)));
    let text = format!("grammar G; s: A; A: F0; {chain} fragment F60: 'a';");
    assert_eq!(import(&[("G.g4", &text)]).unwrap_err()[0].code.to_string(), "E0602");
}
