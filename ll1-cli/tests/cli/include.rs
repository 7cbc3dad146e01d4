//! Every command on a grammar in three files.

use std::fs;

use crate::run::Folder;

const MAIN: &str = "include \"parts/lists.ll1\";\npub call = NAME list<value>;\n";
const LISTS: &str = "include \"../tokens.ll1\";\nlist<X> = \"(\" X ** \",\" \")\";\nvalue = NAME | NAME \"=\" NAME;\n";
const TOKENS: &str = "skip \" \";\ntoken NAME = r\"[a-z]+\";\n";

fn folder(lists: &str) -> Folder {
    let folder = Folder::with(&[("g.ll1", MAIN), ("tokens.ll1", TOKENS), ("in", "f(a, b = c)")]);
    fs::create_dir(folder.path("parts")).unwrap();
    fs::write(folder.path("parts/lists.ll1"), lists).unwrap();
    folder
}

#[test]
fn every_command_reads_all_the_files() {
    let folder = folder(LISTS);
    for command in ["analyze", "generate", "report", "transform"] {
        assert!(folder.run(&[command, "g.ll1"]).stdout.contains("value"), "{command}");
    }
    folder.run(&["check", "g.ll1"]).ok();
    assert!(folder.run(&["sample", "g.ll1"]).ok().contains('('));
    assert!(folder.run(&["parse", "g.ll1", "in"]).ok().contains("value"));
}

#[test]
fn the_transformed_grammar_stands_alone() {
    let plain = folder(LISTS).run(&["transform", "g.ll1"]);
    let alone = Folder::with(&[("g.ll1", plain.ok()), ("in", "f(a, b = c)")]);
    alone.run(&["parse", "g.ll1", "in"]).ok();
}

#[test]
fn errors_and_choices_name_their_file() {
    folder(&LISTS.replace("| NAME", "| NAEM")).run(&["check", "g.ll1"]).fails(1, "lists.ll1:3:16");
    let ambiguous = folder(&LISTS.replace("\"=\" NAME", ""));
    let listed = ambiguous.run(&["check", "g.ll1", "--lookahead"]);
    assert!(listed.ok().contains("lists.ll1:3:"), "{listed:#?}");
}

#[test]
fn no_output_replaces_an_included_file() {
    let folder = folder(LISTS);
    for command in ["generate", "report"] {
        folder.run(&[command, "g.ll1", "-o", "tokens.ll1"]).fails(2, "reads that file");
    }
    assert_eq!(folder.read("tokens.ll1"), TOKENS);
}
