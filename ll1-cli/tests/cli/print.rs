//! The printer of written rules gives back the text that the reader was given.

use ll1_core::grammar::print;

#[test]
fn a_rule_is_printed_as_it_was_written() {
    let long = format!("pub s =\n    | {0:?}\n    | N {0:?};", "x".repeat(60));
    for rule in [
        r#"pub s = N? ("a" | "\n" N)+ () ("b"*)?;"#,
        r#"pub s = N ** "," "a" ++ (";" N)? | ! ";";"#,
        "#[label = \"sum\"]\n#[left(\"+\", \"-\")]\npub s = s (\"+\" | \"-\") s | N;",
        "#[greedy(N)]\npub s = \"a\" s N?;",
        &long,
    ] {
        assert_eq!(printed(rule), rule);
    }
}

#[test]
fn bindings_are_printed_and_actions_and_types_are_not() {
    assert_eq!(printed("pub s -> usize = all:N* { all.len() };"), "pub s = all:N*;");
}

fn printed(rule: &str) -> String {
    let (grammar, _) = ll1_codegen::cli::read(&format!("token N = r\"[0-9]\"; {rule}")).unwrap();
    print::rule(&grammar, grammar.entries[0])
}
