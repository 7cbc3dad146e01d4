//! A bracket or a string that is left open spoils only its own statement.

use crate::diagnostics::diagnose;

/// The code and the line of each diagnostic.
fn places(grammar: &str) -> Vec<(String, usize)> {
    let line = |at: usize| 1 + grammar[..at].matches('\n').count();
    let all = diagnose(grammar).into_iter();
    all.map(|it| (it.code.to_string(), line(it.primary.span.range().start))).collect()
}

#[test]
fn the_errors_before_and_after_are_still_reported() {
    for broken in [
        r#"b = ("x" | "y";"#,
        r#"b = ("x" |"#,
        r#"b = "x") "y";"#,
        r#"b = ("x"];"#,
        r#"b = "x;"#,
        r#"b = 'xy' "é";"#,
        r#"b -> u8 = "x" { f(1 };"#,
        r#"b -> u8 = "x" { 1"#,
        r#"token b = r"[a-z]+;"#,
        r#"#[left("+")] b = (b "+" b;"#,
        r#"mode m { token b = "x";"#,
    ] {
        for end in ["\n", "\r\n"] {
            let grammar = ["pub a = b c early;", broken, r#"c = "z" late;"#, ""].join(end);
            let expected = [("E0109".into(), 1), ("E0101".into(), 2), ("E0109".into(), 3)];
            assert_eq!(places(&grammar), expected, "{broken}");
        }
    }
}

#[test]
fn each_fault_is_reported_and_its_attributes_go_with_it() {
    let grammar = "pub a = (b;\n#[left(\"+\")]\nb =\n    | b \"+\" b\n    | [T;\ntoken T = \"t\";";
    assert_eq!(places(grammar), [("E0101".into(), 1), ("E0101".into(), 5)]);
}

#[test]
fn lines_inside_a_comment_a_string_or_an_action_are_not_statements() {
    let commented = "old = gone;\n".repeat(40);
    let grammar = format!(
        "pub a = (b T;\n/*\n{commented}*/\ntoken T = r\"(?x) a;\nb = c\";\n\
         b -> u8 = \"b\" {{\nlet x = 1;\nx\n}};\n"
    );
    assert_eq!(places(&grammar), [("E0101".into(), 1)]);
}

#[test]
fn a_quote_that_is_missing_from_lua_is_one_error_in_its_rule() {
    let lua = include_str!("../../../examples/lua/src/lua.ll1");
    let rules = lua.find("pub chunk").unwrap();
    let quotes = lua.match_indices('"').map(|(at, _)| at).filter(|&at| at > rules);
    for at in quotes.step_by(23) {
        let found = places(&[&lua[..at], &lua[at + 1..]].concat());
        let statement = lua[..at].rfind("\n\n").unwrap()..at + lua[at..].find(";\n").unwrap();
        let lines = [statement.start, statement.end].map(|it| 1 + lua[..it].matches('\n').count());
        assert!(
            matches!(&found[..], [(_, line)] if (lines[0]..=lines[1]).contains(line)),
            "{found:?} for lines {lines:?}"
        );
    }
}

#[test]
fn a_file_of_nothing_but_faults_gets_the_first() {
    assert_eq!(places(&"a = (b;\n".repeat(5_000)).len(), 1);
}
