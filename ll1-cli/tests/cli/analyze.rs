//! The results of `analyze`, against answers that were worked out elsewhere.

use std::fs;

use serde_json::{Value, json};

use crate::run::{ARITHMETIC, Folder, Ran, analysis, language, project, read_json, textbook};

#[test]
fn worked_cases_give_their_sets_tables_passes_and_trace() {
    let cases = read_json(project("ll1-cli/tests/cases/worked.json"));
    assert_eq!(cases.as_object().unwrap().len(), 10);
    for (name, case) in cases.as_object().unwrap() {
        let grammar = case["grammar"].as_str().unwrap();
        let got = textbook("analyze", grammar, &["--steps", "--format", "json"]).json();
        for key in ["start", "ll1", "nullable", "first", "follow", "productions", "table"] {
            assert_eq!(got[key], case[key], "{key} of {name}");
        }
        if let Some(passes) = case.get("follow_passes") {
            assert_eq!(&got["steps"]["follow"], passes, "{name}");
        }
        if let Some(trace) = case.get("trace") {
            let [input, token] = ["input", "token"].map(|key| trace[key].as_str().unwrap());
            let args = ["--input", input, "--token", token, "--trace", "--format", "json"];
            let steps = &textbook("parse", grammar, &args).json()["steps"];
            let actions = steps.as_array().unwrap().iter().map(|step| step["action"].clone());
            assert_eq!(Value::from_iter(actions), trace["actions"], "{name}");
        }
        assert_eq!(
            got["steps"]["first"].as_array().unwrap().last(),
            Some(&case["first"]),
            "{name}"
        );

        let rows = case["table"].as_object().unwrap().iter();
        let cells = rows.flat_map(|(rule, row)| {
            row.as_object().unwrap().iter().map(move |(token, cell)| (rule, token, cell))
        });
        let crowded = Vec::from_iter(cells.filter(|(_, _, cell)| cell.get(1).is_some()));
        let conflicts = got["conflicts"].as_array().unwrap();
        assert_eq!(conflicts.len(), crowded.len(), "{name}");
        for (rule, token, cell) in crowded {
            let is_it = |it: &Value| {
                it["rule"] == **rule && it["token"] == **token && it["productions"] == *cell
            };
            assert!(conflicts.iter().any(is_it), "{name}: {rule}, {token}");
        }
    }
}

#[test]
fn json_has_exactly_the_documented_form() {
    let expected = json!({
        "start": "S", "ll1": true, "nullable": ["X"],
        "first": {"S": ["a", "b"], "X": ["a"]}, "follow": {"S": ["$"], "X": ["b"]},
        "productions": [{"lhs": "S", "rhs": ["X", "b"], "predict": ["a", "b"]},
                        {"lhs": "X", "rhs": ["a"], "predict": ["a"]}, {"lhs": "X", "rhs": [], "predict": ["b"]}],
        "table": {"S": {"a": [1], "b": [1]}, "X": {"a": [2], "b": [3]}},
        "conflicts": []
    });
    assert_eq!(analysis("S -> X b\nX -> a | ε"), expected);
    assert_eq!(
        language("analyze", r#"pub S = X "b"; X = "a" | ();"#, &["--format", "json"]).json(),
        expected
    );
}

#[test]
fn every_notation_gives_the_result_of_the_clean_one() {
    let files = Vec::from_iter(fs::read_dir(project("ll1-cli/tests/cases/notations")).unwrap());
    assert_eq!(files.len(), 14);
    let folder = Folder::with(&[("clean.txt", ARITHMETIC)]);
    let clean = folder.run(&["analyze", "clean.txt", "--format", "json"]);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let ran = folder.run(&["analyze", path.to_str().unwrap(), "--format", "json"]);
        assert_eq!(ran.ok(), clean.ok(), "{path:?}");
        let is_doubtful = path.ends_with("title-above.bnf") || path.ends_with("no-spaces.bnf");
        assert_eq!(
            ran.stderr.matches("warning[").count(),
            usize::from(is_doubtful),
            "{path:?}: {}",
            ran.stderr
        );
    }
}

#[test]
fn productions_are_numbered_as_written_even_where_a_rule_is_scattered() {
    let got = analysis("S -> a T\nT -> b\nS -> c");
    assert_eq!(got["table"], json!({"S": {"a": [1], "c": [3]}, "T": {"b": [2]}}));
}

#[test]
fn a_terminal_spelled_like_another_symbol_is_quoted() {
    assert_eq!(analysis("S -> '$' S | 'S' $")["first"]["S"], json!(["'$'", "'S'"]));
}

#[test]
fn start_chooses_the_rule_that_the_end_follows() {
    let got =
        textbook("analyze", "<S> ::= <A> b\n<A> ::= a", &["--start", "<A>", "--format", "json"])
            .json();
    assert_eq!((&got["start"], &got["follow"]), (&json!("A"), &json!({"S": [], "A": ["$", "b"]})));
    textbook("analyze", "S -> a", &["--start", "T"]).fails(2, "no rule `T`; it has S");
}

#[test]
fn conflicts_have_their_kind_and_left_recursion_its_cycle() {
    let got = analysis("S -> A a | b c | b\nA -> O S | a | ε\nO -> ε");
    let kinds = got["conflicts"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| format!("{} {} {}", it["rule"], it["token"], it["kind"]));
    assert_eq!(Vec::from_iter(kinds), [r#""S" "b" "FIRST/FIRST""#, r#""A" "a" "FIRST/FIRST""#]);
    assert_eq!(
        got["left_recursion"],
        json!([{"cycle": ["S", "A"], "productions": [1, 4], "behind": ["O"]}])
    );
    assert_eq!(analysis("S -> A a\nA -> a | ε")["conflicts"][0]["kind"], "FIRST/FOLLOW");
}

#[test]
fn groups_and_repetitions_are_named_by_their_text() {
    let grammar = r#"pub s = "[" (x ** ","?) "]" ("a" | "b")+ x?; x = "x";"#;
    let got = language("analyze", grammar, &["--format", "json"]).json();
    assert_eq!(
        got["productions"][0]["rhs"],
        json!(["[", r#"(x ** ","?)"#, "]", r#"("a" | "b")+"#, "x?"])
    );
    assert_eq!((&got["ll1"], &got["follow"]["x"]), (&json!(true), &json!(["$", ",", "]"])));
}

#[test]
fn why_gives_the_chain_of_productions() {
    let why = |args: &[&str]| textbook("analyze", ARITHMETIC, &[&["--why"], args].concat());
    let numbers = |ran: Ran, token: &str| {
        Vec::from_iter(
            ran.json()["tokens"][token]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["production"].as_u64()),
        )
    };
    assert_eq!(
        numbers(why(&["FOLLOW(F)", "--token", ")", "--format", "json"]), ")"),
        [Some(4), Some(1), Some(7)]
    );
    assert_eq!(numbers(why(&["follow(E′)", "--format", "json"]), "$"), [Some(1), None]);
    assert_eq!(numbers(why(&["FIRST(E)", "--format", "json"]), "id"), [Some(1), Some(4), Some(8)]);
    assert!(why(&["FIRST(E)", "--token", "+"]).ok().contains("+ is not in FIRST(E)"));
    why(&["FIRST(E)", "--token", "-"]).fails(2, "no terminal `-`");
    why(&["FIRST(Q)"]).fails(2, "no rule `Q`");
    why(&["LAST(E)"]).fails(2, "FIRST(RULE) or FOLLOW(RULE)");
}

#[test]
fn first_is_found_for_a_left_recursive_rule_that_can_be_empty() {
    let got = analysis("S -> L z; L -> L x | ε");
    assert_eq!(
        [&got["first"]["L"], &got["nullable"], &got["follow"]["L"]],
        [&json!(["x"]), &json!(["L"]), &json!(["x", "z"])]
    );
}

#[test]
fn first_looks_past_every_nullable_rule() {
    let got = analysis("S -> P Q r; P -> p | ε; Q -> q | ε");
    assert_eq!(
        [&got["first"]["S"], &got["nullable"]],
        [&json!(["p", "q", "r"]), &json!(["P", "Q"])]
    );
}

#[test]
fn follow_goes_round_a_cycle() {
    let got = analysis("S -> K !; K -> k V | ε; V -> v K | ε");
    assert_eq!(got["follow"], json!({"S": ["$"], "K": ["!"], "V": ["!"]}));
}

#[test]
fn two_empty_alternatives_conflict() {
    let got = analysis("S -> O t; O -> P | Q; P -> p | ε; Q -> q | ε");
    assert_eq!(
        got["conflicts"],
        json!([{"rule": "O", "token": "t", "kind": "FIRST/FOLLOW", "productions": [2, 3]}])
    );
}

#[test]
fn an_unused_rule_counts_in_the_analysis_and_not_in_the_parser() {
    let grammar = "S -> A b; A -> a | ε; U -> A a";
    let ran = textbook("analyze", grammar, &["--format", "json"]);
    assert_eq!(ran.json()["follow"]["A"], json!(["a", "b"]));
    let generated = textbook("generate", grammar, &[]);
    assert!(generated.ok().contains("pub fn parse_s"));
    assert!(
        ran.stderr.contains("`U` is never used") && generated.stderr.contains("`U` is never used")
    );
}

#[test]
fn a_rule_that_derives_no_string_is_an_error() {
    for command in ["check", "generate"] {
        textbook(command, "L -> L x | L y", &[]).fails(1, "`L` derives no string");
    }
    textbook("sample", "L -> L x | L y", &[]).fails(1, "derives no string");
    assert_eq!(analysis("L -> L x | L y")["ll1"], false);
}

#[test]
fn epsilon_stands_in_first_of_nullable_rules_on_request() {
    let grammar = "S -> X N b\nX -> a | ε\nN -> ε";
    let run = |command, args: &[&str]| {
        let with = textbook(command, grammar, &[args, &["--epsilon-in-first"]].concat());
        (textbook(command, grammar, args).ok().to_owned(), with.ok().to_owned())
    };
    let (_, text) = run("analyze", &[]);
    let rows = text.lines().skip_while(|&line| line != "Sets").skip(3).take(3);
    let rows = Vec::from_iter(rows.map(|row| Vec::from_iter(row.split_whitespace()).join(" ")));
    assert_eq!(rows, ["S no b a $", "X yes a ε b", "N yes ε b"]);

    // Two rules are nullable, and FIRST takes three passes.
    for (command, args, sign, more) in [
        ("analyze", &["--format", "markdown"][..], "ε", 2),
        ("analyze", &["--format", "latex"], "varepsilon", 2),
        ("analyze", &["--steps"], "ε", 8),
        ("analyze", &["--why", "FIRST(N)"], "ε is in FIRST(N)", 1),
        ("analyze", &["--why", "FOLLOW(X)"], "ε", 0),
        ("analyze", &["--format", "json"], "ε", 0),
        ("report", &[], "ε", 8),
    ] {
        let (without, with) = run(command, args);
        assert_eq!(with.matches(sign).count(), without.matches(sign).count() + more, "{args:?}");
    }
}
