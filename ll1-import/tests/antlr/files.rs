//! Grammars in several files, and files as people save them.

use ll1_core::interpreter::Interpreter;

use crate::support::{assert_trees, import, located};

#[test]
fn a_rule_takes_the_place_of_an_imported_one() {
    let grammar = import(&[
        ("G.g4", "grammar G; import Base; s: item+; item: 'b';"),
        ("Base.g4", "grammar Base; import G; item: 'a'; WS: ' ' -> skip;"),
    ]);
    assert_trees(&grammar.unwrap(), &[("b b", Some("(s(item b)(item b))")), ("a", None)]);
}

#[test]
fn diagnostics_point_into_the_file_as_it_was_written() {
    let parser = "parser grammar P; options { tokenVocab = L; } s: A missing;";
    let lexer = "lexer grammar L; A: 'a'; B: [z-a];";
    let errors = import(&[("P.g4", parser), ("L.g4", lexer)]).unwrap_err();
    assert_eq!(located(&errors, &[parser, lexer]), [("E0601".to_owned(), "[z-a]")]);

    let lexer = "lexer grammar L; A: 'a';";
    let errors = import(&[("P.g4", parser), ("L.g4", lexer)]).unwrap().grammar().unwrap_err();
    assert_eq!(located(&errors, &[parser, lexer])[0].1, "missing");

    let errors = import(&[("P.g4", parser)]).unwrap_err();
    assert_eq!(located(&errors, &[parser]), [("E0610".to_owned(), "L")]);

    let text = "grammar G; s: 'a' ('b'?)*;";
    let (grammar, _) = import(&[("G.g4", text)]).unwrap().grammar().unwrap();
    assert_eq!(located(&Interpreter::new(&grammar).unwrap_err(), &[text])[0].1, "('b'?)*");
}

#[test]
fn comments_and_order_are_kept_with_either_line_end() {
    let text = "/*\n * The licence.\n */\n\ngrammar G;\n\n// All of it.\ns : x=t EOF ;\n\nt\n  : A # One\n  | A B // Two\n  ;\n\nA : 'a' ;\nB : [b-c]+ ;";
    let expected = "// The licence.\n\n#![tree]\n\n// All of it.\npub s = x:t;\n\nt =\n    | A // One\n    | A B; // Two\n\ntoken A = \"a\";\ntoken B = r\"[b-c]+\";\n";
    for text in [text.to_owned(), format!("\u{FEFF}{}", text.replace('\n', "\r\n"))] {
        assert_eq!(import(&[("G.g4", &text)]).unwrap().text(), expected);
    }
}

#[test]
fn no_prefix_of_a_grammar_panics() {
    let text = r"grammar G; options { a = 'b'; } s[é]: x+=A? ~('é' | B)*? {c}? <d=e> # F; A: 'a'..'\u{e9}' [\p{L}\-] -> type(B);";
    assert!(import(&[("G.g4", text)]).unwrap().grammar().is_ok());
    let taken = text
        .char_indices()
        .filter(|&(end, _)| import(&[("G.g4", &text[..end])]).is_ok_and(|it| it.grammar().is_ok()));
    assert!(taken.map(|(end, _)| text[..end].trim_end()).all(|it| it.ends_with(';')));
}
