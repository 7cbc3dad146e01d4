//! What the commands show of a grammar that looks ahead.

use serde_json::json;

use crate::run::{language, textbook};

const DANGLING: &str = "S -> if S E | go\nE -> else S | ε";
const PAGE: &str = "skip \" \";\n#[lookahead(2)]\npub p = (\"t\" | \"<\" \"if\" p \"<\" \"end\")*;";

#[test]
fn check_says_how_each_choice_is_made() {
    let ran = language("check", PAGE, &[]);
    assert!(ran.ok().contains("g.ll1:3:") && !ran.ok().contains("LL(1)"), "{ran:#?}");
    assert!(ran.ok().contains("`p` on `<`: 2 tokens decide\n"), "{ran:#?}");
    let nested = "S -> A ! | B ?\nA -> ( A ) | x\nB -> ( B ) | y";
    for (grammar, rule, decision) in [
        (nested, "S", "search"),
        (DANGLING, "E", "ambiguous"),
        ("S -> A | B\nA -> a | ε\nB -> b | ε", "S", "ambiguous"),
    ] {
        let found = textbook("check", grammar, &["--lookahead", "--format", "json"]).json();
        let choices = found["choices"].as_array().unwrap();
        let choices = Vec::from_iter(choices.iter().map(|it| json!([it["rule"], it["decision"]])));
        assert_eq!(choices, [json!([rule, decision])]);
    }
}

#[test]
fn check_lists_a_choice_that_only_the_tree_needs() {
    let grammar = r#"#![tree] #![lookahead] pub s = a* "!" | b* "?"; a = "x"; b = "x";"#;
    let found = language("check", grammar, &["--format", "json"]).json();
    assert_eq!(found["choices"][0]["tree_only"], true, "{found}");
}

#[test]
fn a_trace_marks_the_crowded_cells_of_the_dangling_else() {
    let args =
        ["--lookahead", "--input", "if if go else go else go", "--trace", "--format", "json"];
    let found = textbook("parse", DANGLING, &args).json();
    let marked = found["steps"].as_array().unwrap().iter().filter(|it| it.get("rivals").is_some());
    let marked = Vec::from_iter(marked.map(|it| json!([it["action"], it["rivals"]])));
    assert_eq!(marked, [json!([3, [4]]), json!([3, [4]])]);
    assert!(textbook("parse", DANGLING, &args[..4]).ok().contains("[lookahead: not (4)]"));
}

#[test]
fn the_report_shows_the_choices_and_marks_the_steps() {
    let ran = textbook("report", DANGLING, &["--lookahead", "--input", "if go else go"]);
    for text in ["Looks ahead", "an input has two readings", "[lookahead]"] {
        assert!(ran.ok().contains(text), "{text}");
    }
    assert!(!ran.ok().contains("LL(1) after rewriting"));
}

#[test]
fn transform_keeps_the_attribute_and_samples_parse() {
    let ran = language("transform", PAGE, &[]);
    assert!(ran.ok().contains("#[lookahead(2)]") && !ran.ok().contains("greedy"), "{ran:#?}");
    for sentence in language("sample", PAGE, &[]).ok().lines() {
        language("parse", ran.ok(), &["--input", sentence]).ok();
    }
}
