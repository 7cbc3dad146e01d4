//! Diagnostics as the text changes, and their quick fixes.

use ll1_codegen::cli::{self, Overrides, Source};
use serde_json::json;

use crate::client::{Client, fields, list};

#[test]
fn a_diagnostic_comes_and_goes_and_its_place_is_right_beside_emoji() {
    let mut client = Client::on("// 😀\r\npub a = \"😀é\" lost \"😀\";");
    let all = client.diagnostics("g.ll1");
    assert_eq!(fields(&all, "code"), ["E0109"]);
    let range = json!({"start": {"line": 1, "character": 14}, "end": {"line": 1, "character": 18}});
    assert_eq!(all[0]["range"], range);
    client.change("g.ll1", "pub a = \"a\";");
    assert!(client.diagnostics("g.ll1").is_empty());
}

#[test]
fn closing_a_file_clears_its_diagnostics() {
    let mut client = Client::on("pub a = b;");
    assert_eq!(client.diagnostics("g.ll1").len(), 1);
    client.tell("textDocument/didClose", json!({"textDocument": {"uri": client.uri("g.ll1")}}));
    assert!(client.diagnostics("g.ll1").is_empty());
}

#[test]
fn a_conflict_is_marked_at_both_places_and_has_its_example() {
    let mut client = Client::on("pub a =\n  | b\n  | c;\nb = \"x\";\nc = \"x\";");
    let all = client.diagnostics("g.ll1");
    assert_eq!(fields(&all, "code"), ["E0330", "E0330"]);
    let [first, second] = [0, 1].map(|at| client.text("g.ll1", &all[at]["range"]));
    assert_eq!((first, second), ("b", "c"));
    assert_eq!(client.shown(&all[0]["relatedInformation"][0]["location"]), "g.ll1:3:c");
    assert!(all[0]["message"].as_str().unwrap().contains("can be read in two ways"));
}

#[test]
fn each_quick_fix_gives_a_grammar_that_passes() {
    let dangling = r#"pub s = "if" s ("else" s)? | "x";"#;
    let xml = r#"pub e = "<" "a" ">" e* "<" "/" ">";"#;
    for (grammar, title, written) in [
        (r#"pub list = "😀" lsit?;"#, "Change `lsit` to `list`", r#""😀" list?"#),
        (r#"#[lable = "x"] pub a = "a";"#, "Change `lable` to `label`", "#[label = "),
        (dangling, r#"Put `#[greedy("else")]` on `s`"#, "#[greedy(\"else\")]\npub s"),
        (dangling, "Put `#[lookahead]` on `s`", "#[lookahead]\npub s"),
        (xml, "Put `#[lookahead(2)]` on `e`", "#[lookahead(2)]\npub e"),
        (
            r#"#[lookahead(2)] pub e = "<" "<" "a" e* "<" "<" "/";"#,
            "Put `#[lookahead(3)]` on `e`",
            "#[lookahead(3)] pub e",
        ),
        (
            "  /// Sums.\r\n  pub e = e \"]`\" e | \"-\" e | \"1\";",
            "Put `#[left(\"]`\")] #[prefix(\"-\")]` on `e`",
            "Sums.\r\n  #[left(\"]`\")]\r\n  #[prefix(\"-\")]\r\n  pub e",
        ),
        (
            "#[left(\"+\")]\npub e = e \"+\" e | e \"*\" e | \"1\";",
            r#"Put `#[left("*")]` on `e`"#,
            "#[left(\"+\")]\n#[left(\"*\")]\npub e",
        ),
        (
            "pub a = b \"x\";\n#[greedy(\"x\")]\nb = \"y\" \"x\"?;",
            "Put `#[allow(lost_sentences)]` on `b`",
            "#[allow(lost_sentences)]\nb =",
        ),
    ] {
        let mut client = Client::on(grammar);
        let range = client.diagnostics("g.ll1")[0]["range"].clone();
        let at = client.bytes("g.ll1", &range).start;
        let actions = list(&client.at_byte("codeAction", "g.ll1", at).unwrap());
        let action = actions.iter().find(|it| it["title"] == title);
        let action = action.unwrap_or_else(|| panic!("{title}: {:?}", fields(&actions, "title")));
        let (_, fixed) = client.changed(&action["edit"]).remove(0);
        assert!(fixed.contains(written), "{fixed}");
        let checked = cli::check(Source::Text(&fixed), &Overrides::default());
        assert_eq!(checked.map(|it| it.warnings), Ok(Vec::new()), "{fixed}");
    }
}

#[test]
fn a_fix_is_not_offered_for_text_that_has_changed() {
    let mut client = Client::on(r#"pub list = "x" lsit?;"#);
    client.diagnostics("g.ll1");
    client.change("g.ll1", r#"pub list = "x" list?;"#);
    assert_eq!(client.at("codeAction", "g.ll1", "list?"), Ok(json!([])));
}

#[test]
fn requests_are_answered_before_a_long_check_ends_and_stale_checks_are_dropped() {
    let rules = (0..800).map(|at| format!("r{at} = r{at} \"a{at}\" | \"b\" r{} \"c\";\n", at + 1));
    let grammar = format!("pub start = r0;\n{}r800 = \"z\";\n", String::from_iter(rules));
    let mut client = Client::on(&grammar);
    client.change("g.ll1", &format!("{grammar}// An edit."));
    let hover = client.at("hover", "g.ll1", "r0;").unwrap();
    assert!(hover["contents"]["value"].as_str().unwrap().contains("r0"));
    assert_eq!(list(&client.at("completion", "g.ll1", "r0;").unwrap()).len(), 802);
    client.change("g.ll1", "pub start = lost;");
    // Neither proof was published, though the first had a head start.
    assert_eq!(fields(&client.diagnostics("g.ll1"), "code"), ["E0109"]);
}

#[test]
fn what_is_out_of_turn_or_malformed_is_refused_and_the_server_goes_on() {
    let mut client = Client::on("pub a = \"a\";");
    assert!(client.ask("textDocument/rainbow", json!({})).unwrap_err().contains("rainbow"));
    assert!(client.ask("textDocument/hover", json!({"position": 3})).is_err());
    client.tell("textDocument/didChange", json!(7));
    let far = json!({"line": 4_000_000_000_u32, "character": 4_000_000_000_u32});
    let params = json!({"textDocument": {"uri": client.uri("g.ll1")}, "position": far});
    assert_eq!(client.ask("textDocument/hover", params), Ok(json!(null)));
    assert_eq!(client.ask("shutdown", json!(null)), Ok(json!(null)));
    assert!(client.at("hover", "g.ll1", "a =").is_err());
}
