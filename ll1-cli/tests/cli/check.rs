//! What `check` says about unused rules, and how it shows many conflicts.

use crate::run::{language, textbook};

#[test]
fn an_unused_rule_is_said_to_reserve_the_literals_that_only_it_has() {
    let grammar = r#"token W = r"[a-z]+"; skip " "; #[contextual] token "soft";
        pub top = W+ "!"?; spare = "halt" W "!" "soft"; other = W "!";"#;
    let ran = language("check", grammar, &[]);
    assert!(ran.stderr.contains("`spare` is never used, but still reserves `halt`\n"), "{ran:#?}");
    assert!(ran.stderr.contains("`other` is never used\n"), "{ran:#?}");
    language("parse", grammar, &["--input", "go halt now"]).fails(1, "`halt`");
    language("parse", grammar, &["--input", "go soft now"]).ok();
}

#[test]
fn a_chosen_start_leaves_the_other_pub_rules_in_use() {
    let grammar = r#"pub a = "x"; pub b = c; c = "y"; spare = c;"#;
    for command in ["check", "analyze", "generate", "sample", "report", "transform"] {
        let ran = language(command, grammar, &["--start", "a"]);
        ran.ok();
        let unused = Vec::from_iter(ran.stderr.lines().filter(|it| it.contains("never used")));
        assert!(unused.iter().all(|it| it.contains("`spare`")), "{command}: {unused:?}");
        assert!(command != "check" || unused.len() == 1);
    }
}

#[test]
fn the_likely_start_rule_is_named_once_for_all_that_it_reaches() {
    let grammar = "item -> x | y\nstray -> item\npage -> row ; page | ε\nrow -> item , item";
    for command in ["check", "analyze"] {
        let ran = textbook(command, grammar, &[]);
        assert!(ran.stderr.contains("pass `--start page`"), "{ran:#?}");
        assert!(ran.stderr.contains("`stray` is never used\n"), "{ran:#?}");
        assert_eq!(ran.stderr.matches("warning[").count(), 2, "{ran:#?}");
    }
    assert!(!textbook("check", grammar, &["--start", "row"]).stderr.contains("--start"));
    assert!(!textbook("check", "S -> A\nA -> a\nB -> A", &[]).stderr.contains("--start"));
}

#[test]
fn the_first_conflicts_are_drawn_and_each_of_the_rest_has_a_line() {
    let start = String::from_iter((0..9).map(|n| format!(" s{n} A{n}")));
    let rules = String::from_iter((0..9).map(|n| format!("A{n} -> a{n} b | a{n} c\n")));
    let grammar = format!("S ->{start}\n{rules}");
    let ran = textbook("check", &grammar, &["--strict"]);
    ran.fails(1, "The first 4 of 9 conflicts are shown in full. `ll1 check --all`");
    assert_eq!(ran.stderr.matches("--> g.txt:").count(), 4);

    let all = textbook("check", &grammar, &["--strict", "--all"]);
    assert!(all.status == 1 && !all.stderr.contains("--all"));
    let lines = Vec::from_iter(all.stderr.lines());
    let drawn = lines.windows(2).filter_map(|pair| {
        Some(format!("{}: {}", pair[1].trim_start().strip_prefix("--> ")?, pair[0]))
    });
    let listed = Vec::from_iter(ran.stderr.lines().filter(|it| it.starts_with("g.txt:")));
    assert_eq!(listed, Vec::from_iter(drawn.skip(4)));
    assert_eq!(listed.len(), 5);
}
