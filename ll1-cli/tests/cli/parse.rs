//! `parse`: trees, traces and errors.

use serde_json::{Value, json};

use crate::run::{ARITHMETIC, Folder, Ran, language, project, read_json, textbook};

const SUM: &str = r#"skip r"\s+"; token N = r"[0-9]+"; pub sum = sum "+" N | N end; end = ";"?;"#;

#[test]
fn the_worked_trace_comes_out_exactly() {
    let case = &read_json(project("ll1-cli/tests/cases/worked.json"))["operators"];
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let (grammar, trace) = (text(&case["grammar"]), &case["trace"]);
    let args = ["--input", &text(&trace["input"]), "--token", &text(&trace["token"]), "--trace"];
    let got = textbook("parse", &grammar, &[&args[..], &["--format", "json"]].concat()).json();
    let steps = got["steps"].as_array().unwrap();
    assert_eq!(Value::from_iter(steps.iter().map(|step| step["action"].clone())), trace["actions"]);
    assert_eq!(got["rewritten"], false);
    assert_eq!(steps[5]["stack"], json!(["expx", "$"]));
    assert_eq!(steps[5]["input"], json!(["+", "4", "*", "5", "$"]));

    let table = textbook("parse", &grammar, &args);
    let rows = table.ok().lines().skip(2).take_while(|line| !line.is_empty());
    let actions = rows.map(|row| row.rsplit("   ").next().unwrap().trim());
    let actions = actions.map(|it| match it.strip_prefix('(') {
        Some(cited) => json!(cited.split(')').next().unwrap().parse::<u8>().unwrap()),
        None => json!(it),
    });
    assert_eq!(Value::from_iter(actions), trace["actions"]);
}

#[test]
fn a_trace_numbers_productions_as_analyze_does() {
    let grammar = "S -> a T\nT -> b\nS -> c\n";
    let traced =
        textbook("parse", grammar, &["--input", "c", "--trace", "--format", "json"]).json();
    assert_eq!(traced["steps"][0]["action"], 3);
}

#[test]
fn a_trace_of_a_rewritten_grammar_says_so_and_the_tree_is_as_written() {
    let ran = textbook("parse", "E -> E + n | n", &["--input", "n+n", "--trace"]);
    assert!(
        ran.ok().starts_with("The grammar was rewritten") && ran.stdout.contains("E' → + n E'")
    );
    assert!(ran.stdout.ends_with("\nE\n├─ E\n│  └─ \"n\"\n├─ \"+\"\n└─ \"n\"\n"), "{}", ran.stdout);
}

#[test]
fn a_trace_stops_at_the_empty_cell() {
    let ran = textbook("parse", ARITHMETIC, &["--input", "id id", "--trace"]);
    let last = Vec::from_iter(ran.stdout.lines().last().unwrap().split_whitespace());
    assert_eq!((ran.status, last), (1, vec!["T'", "E'", "$", "id", "$", "error"]));
}

#[test]
fn json_has_rules_and_tokens_with_spans() {
    let leaf = |token, text, at| json!({"token": token, "text": text, "span": [at, at + 1]});
    let first =
        json!({"rule": "sum", "children": [leaf("N", "1", 0), {"rule": "end", "children": []}]});
    assert_eq!(
        language("parse", SUM, &["--input", "1 + 2", "--format", "json"]).json(),
        json!({"rule": "sum", "children": [first, leaf("+", "+", 2), leaf("N", "2", 4)]})
    );
}

#[test]
fn dot_has_an_edge_to_each_child_and_keeps_text_as_text() {
    let grammar = r#"token T = r"(?s).+"; pub s = T e; e = ();"#;
    let ran = language("parse", grammar, &["--input", "\"\\N&lt;\n", "--format", "dot"]);
    assert!(ran.ok().contains(r#"n1 [label="T\n\"\\N&amp;lt;\\n", shape=box];"#), "{}", ran.stdout);
    assert_eq!(ran.stdout.matches(" -> ").count(), 3);
}

#[test]
fn every_error_is_printed_with_a_caret() {
    let grammar = r#"skip r" +"; token N = r"[0-9]+"; pub s = (N ";")*;"#;
    let ran = language("parse", grammar, &["--input", "1; @ 2; 3 4;"]);
    ran.fails(1, "1 | 1; @ 2; 3 4;\n  |    ^\n");
    let places = ran.stderr.lines().filter_map(|line| line.strip_prefix(" --> <input>:"));
    assert_eq!(Vec::from_iter(places), ["1:4", "1:11"]);
}

#[test]
fn contextual_tokens_and_modes_are_interpreted() {
    let grammar = r#"
        skip r" +"; token NAME = r"[a-z]+"; #[contextual] token "let";
        #[push(text)] token OPEN = "<";
        mode text { token TEXT = r"[^>]+"; #[pop] token CLOSE = ">"; }
        pub s = "let" NAME OPEN TEXT CLOSE;"#;
    let ran = language("parse", grammar, &["--input", "let let < a b >"]);
    assert!(ran.ok().contains("NAME \"let\"") && ran.stdout.contains("TEXT \" a b \""));
}

#[test]
fn a_grammar_with_hooks_runs_until_an_input_needs_one() {
    let lua = include_str!("../../../examples/lua/src/lua.ll1");
    let plain = ["--input", "local t = { 'a' } -- [[ no bracket\nprint(t[1])"];
    assert!(language("parse", lua, &plain).ok().contains("\"print\""));
    assert!(language("report", lua, &plain).ok().contains("<code>print</code>"));

    let ran = language("parse", lua, &["--input", "x = = 1\ny = [[ = ]] ="]);
    ran.fails(1, "E0501");
    let places = ran.stderr.lines().filter_map(|line| line.trim().strip_prefix("--> <input>:"));
    assert_eq!(Vec::from_iter(places), ["1:5", "2:5"]);
}

#[test]
fn what_needs_rust_is_refused_at_its_token() {
    let hooked = r#"token LONG = r"\[" with long; pub s = LONG;"#;
    language("parse", hooked, &["--input", "["]).fails(1, "E0501");
    let external = r#"extern Token { "+" = Token::Plus, } pub s = "+";"#;
    language("parse", external, &["--input", "+"]).fails(1, "E0502");
    textbook("parse", "E -> E + E | n", &["--input", "n"]).fails(1, "E0332");
}

#[test]
fn the_input_comes_from_a_file_or_standard_input() {
    let folder = Folder::with(&[("g.ll1", SUM), ("good", "\u{feff}1+2\r\n"), ("bad", "1\n+")]);
    let from_file = folder.run(&["parse", "g.ll1", "good"]);
    let piped = Ran::of(folder.command(&["parse", "g.ll1"]).write_stdin("1+2"));
    assert_eq!(from_file.ok(), piped.ok());
    folder.run(&["parse", "g.ll1", "bad"]).fails(1, "--> bad:2:2");
    folder.run(&["parse", "g.ll1", "absent"]).fails(2, "cannot read absent");
    folder.run(&["parse", "-"]).fails(2, "the grammar is on standard input");
    Ran::of(folder.command(&["parse", "g.ll1"]).write_stdin(*b"1\n\xff"))
        .fails(1, "not UTF-8, from line 2");
}

#[test]
fn a_terminal_that_needs_a_pattern_gets_a_hint_and_a_bad_pattern_is_named() {
    textbook("parse", ARITHMETIC, &["--input", "x"]).fails(1, "--token 'id=REGEX'");
    textbook("parse", ARITHMETIC, &["--input", "x", "--token", "id=("])
        .fails(1, "from `--token id=(`");
}

#[test]
fn a_deep_tree_prints_in_linear_space() {
    let depth = 20_000;
    let input = format!("{}n{}", "(".repeat(depth), ")".repeat(depth));
    let folder = Folder::with(&[("g.txt", "E -> ( E ) | n"), ("deep", &input)]);
    for format in ["text", "json", "dot"] {
        let ran = folder.run(&["parse", "g.txt", "deep", "--format", format]);
        assert!((50 * depth..1000 * depth).contains(&ran.ok().len()), "{format}");
    }
}
