//! Textbook notation, written in the grammar language.

use ll1_codegen::cli;
use ll1_core::textbook::Options;
use ll1_import::Imported;

use crate::support::{parser, written};

/// What is written, once it has given the verdicts of the textbook reader's own grammar.
fn carried_over(options: &Options, text: &str, inputs: &[&str]) -> String {
    let before = options.read(text).unwrap().grammar;
    let written = written(&Imported::from_textbook(&before, text).unwrap());
    let (after, _) = cli::read(&written).unwrap();
    let verdicts =
        |grammar| Vec::from_iter(inputs.iter().map(|it| parser(grammar).parse(it).is_ok()));
    let expected = verdicts(&before);
    assert_eq!(verdicts(&after), expected, "{written}");
    assert!(expected.contains(&true) && expected.contains(&false));
    written
}

#[test]
fn a_students_grammar_keeps_its_language_and_its_comments() {
    let text = "# Sums\n\nE  -> T E'\nE' -> + T E' | ε   // the rest\nT  -> ( E ) | id | '#'\n";
    let written = carried_over(&Options::new(), text, &["id + (id+#)", "id +", "", "id\u{A0}+ id"]);
    assert!(written.starts_with("// Sums\n"), "{written}");
    assert!(written.contains("E_ = \"+\" T E_ | (); // the rest\n"), "{written}");
}

#[test]
fn names_that_become_the_same_are_kept_apart() {
    let text = "<a b> -> <a-b> x\n<a-b> -> y";
    assert!(carried_over(&Options::new(), text, &["y x", "y"]).contains("a_b = a_b_2 \"x\";"));
}

#[test]
fn options_repetitions_and_classes_are_carried_over() {
    let text = "list = '[' [ text { ',' text } ] ']' ;\ntext = '\"' [^\"]* '\"' ;";
    carried_over(&Options::new().ebnf(true), text, &["[]", "[\"é,\", \"\"]", "[\"]", "[,]"]);
}
