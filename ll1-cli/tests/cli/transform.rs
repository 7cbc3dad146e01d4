//! `transform`: what it prints, and that it reads back.

use std::fs;

use crate::run::{analysis, language, project, read_json, textbook};

#[test]
fn the_classic_steps_give_what_the_textbook_has() {
    let cases = read_json(project("ll1-cli/tests/cases/worked.json"));
    let grammar = |name: &str| cases[name]["grammar"].as_str().unwrap();
    let ran = textbook("transform", grammar("arithmetic-left-recursive"), &[]);
    assert_eq!(analysis(ran.ok()), analysis(grammar("arithmetic")));
}

#[test]
fn steps_are_named_in_comments() {
    let ran = textbook("transform", "S -> A\nA -> S c | b d | b e", &["--steps"]);
    let steps = ran.ok().lines().filter(|line| line.starts_with("# Step"));
    assert_eq!(
        Vec::from_iter(steps),
        [
            "# Step 1. Substitute S at the start of A",
            "# Step 2. Remove the left recursion of A",
            "# Step 3. Left-factor A",
        ]
    );
    assert_eq!(analysis(&ran.stdout)["ll1"], true);
}

#[test]
fn steps_that_are_not_enough_are_shown_before_the_conflict() {
    let ran = textbook("transform", "S -> i S | i S else S | a", &["--steps"]);
    assert!(
        ran.status == 1 && ran.stdout.contains("S' -> else S | ε") && ran.stderr.contains("E0331")
    );
    textbook("transform", "S -> i S | i S else S | a", &[]).fails(1, "E0331");
}

#[test]
fn a_bar_as_a_terminal_reads_back() {
    let ran = textbook("transform", "L -> L '|' x | x", &[]);
    assert_eq!(ran.ok(), "L  -> x L'\nL' -> '|' x L' | ε\n");
    assert_eq!(textbook("transform", ran.ok(), &[]).ok(), ran.stdout);
}

#[test]
fn the_examples_keep_their_declarations_and_pass_a_strict_check() {
    for (path, kept) in [
        ("examples/lua/src/lua.ll1", "with lexical::long_bracket;"),
        ("examples/json/src/json.ll1", "skip "),
    ] {
        let ran = language("transform", &fs::read_to_string(project(path)).unwrap(), &["--steps"]);
        assert!(ran.ok().contains(kept));
        assert_eq!(language("check", ran.ok(), &["--strict"]).stderr, "");
    }
}

#[test]
fn what_plain_rules_cannot_say_is_a_warning() {
    let grammar = r#"#[prefix("!")] #[nonassoc("=")] pub e = "!" e | e "=" e | "n";"#;
    let ran = language("transform", grammar, &[]);
    assert!(
        ran.stderr.starts_with("warning: ") && ran.ok().contains(&ran.stderr["warning: ".len()..])
    );
}
