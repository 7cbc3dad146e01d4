//! Grammars of several files.

use crate::client::{Client, fields, list};

/// Two grammars share `tokens.ll1`. A third has a `NAME` of its own.
const FILES: [(&str, &str); 4] = [
    ("a/a.ll1", "include \"../shared/tokens.ll1\";\npub a = NAME;\n"),
    ("b.ll1", "include \"shared/tokens.ll1\";\npub b = NAME NAME;\n"),
    ("other.ll1", "token NAME = \"n\";\npub c = NAME;\n"),
    ("shared/tokens.ll1", "// 😀\ntoken NAME = r\"[a-z]+\";\n"),
];

#[test]
fn names_lead_across_files_that_are_not_open() {
    let mut client = Client::with(&FILES);
    client.open("a/a.ll1");
    let mut found = |method, place| {
        let answer = client.at(method, "a/a.ll1", place).unwrap();
        let all = if answer.is_array() { list(&answer) } else { vec![answer] };
        Vec::from_iter(all.iter().map(|it| client.shown(it)))
    };
    assert_eq!(found("definition", "NAME"), ["shared/tokens.ll1:2:NAME"]);
    assert_eq!(found("definition", "shared"), ["shared/tokens.ll1:1:"]);
    let all = ["a/a.ll1:2:NAME", "shared/tokens.ll1:2:NAME", "b.ll1:2:NAME", "b.ll1:2:NAME"];
    assert_eq!(found("references", "NAME"), all);
}

#[test]
fn renaming_in_a_shared_file_reaches_every_grammar_that_includes_it() {
    let mut client = Client::with(&FILES);
    client.open("shared/tokens.ll1");
    let edit = client.at("rename ID", "shared/tokens.ll1", "NAME").unwrap();
    let ours = FILES.iter().filter(|it| it.0 != "other.ll1");
    let renamed = ours.map(|(name, text)| (name.to_string(), text.replace("NAME", "ID")));
    assert_eq!(client.changed(&edit), Vec::from_iter(renamed));
}

#[test]
fn an_included_file_is_checked_as_part_of_its_grammar_and_as_the_editor_has_it() {
    let mut client = Client::with(&[FILES[1], FILES[3]]);
    client.open("shared/tokens.ll1");
    // Alone, it would lack a `pub` rule.
    assert!(client.diagnostics("shared/tokens.ll1").is_empty());
    assert!(client.diagnostics("b.ll1").is_empty());
    client.change("shared/tokens.ll1", "token NAMES = \"n\";\nrule = \"😀\" lost;");
    let here = client.diagnostics("shared/tokens.ll1");
    assert_eq!(client.text("shared/tokens.ll1", &here[0]["range"]), "lost");
    assert_eq!(fields(&client.diagnostics("b.ll1"), "code"), ["E0109", "E0109"]);
}

#[test]
fn a_cycle_and_a_missing_file_are_diagnostics() {
    let files =
        [("a.ll1", "include \"b.ll1\"; pub a = b;"), ("b.ll1", "include \"a.ll1\"; b = \"b\";")];
    let mut client = Client::with(&files);
    client.open("b.ll1");
    assert_eq!(client.diagnostics("b.ll1").len(), 1);
    assert_eq!(list(&client.at("references", "b.ll1", "b =").unwrap()).len(), 2);
    let mut client = Client::on("include \"gone.ll1\"; pub a = \"a\";");
    assert!(fields(&client.diagnostics("g.ll1"), "message")[0].contains("gone.ll1"));
}
