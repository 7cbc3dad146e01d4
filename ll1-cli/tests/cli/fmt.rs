//! `ll1 fmt`. The layout itself is tested in ll1-lsp.

use std::fs;

use crate::run::{Folder, Ran};

const UNTIDY: &str = "// One.\npub a=\"a\";\n";
const TIDY: &str = "// One.\npub a = \"a\";\n";
const BROKEN: &str = "pub a=(\"a\";\n";

#[test]
fn files_are_formatted_in_place_and_one_with_a_syntax_error_is_left() {
    let folder = Folder::with(&[("a.ll1", UNTIDY), ("b.ll1", BROKEN), ("c.ll1", UNTIDY)]);
    folder.run(&["fmt", "a.ll1", "b.ll1", "c.ll1"]).fails(1, "b.ll1:1:7");
    assert_eq!(["a.ll1", "b.ll1", "c.ll1"].map(|it| folder.read(it)), [TIDY, BROKEN, TIDY]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn check_names_the_first_line_that_would_change_and_changes_nothing() {
    let folder = Folder::with(&[("a.ll1", UNTIDY), ("b.ll1", TIDY)]);
    let ran = folder.run(&["fmt", "--check", "a.ll1", "b.ll1"]);
    assert_eq!((ran.status, &*ran.stdout), (1, "a.ll1:2: not formatted\n"));
    assert_eq!(folder.read("a.ll1"), UNTIDY);
    assert_eq!(folder.run(&["fmt", "--check", "b.ll1"]).ok(), "");
}

#[test]
fn standard_input_goes_to_standard_output() {
    let ran = Ran::of(Folder::with(&[]).command(&["fmt", "-"]).write_stdin("\u{FEFF}a=b;\r\n"));
    assert_eq!(ran.ok(), "\u{FEFF}a = b;\r\n");
}

#[test]
fn every_failure_is_told_and_the_worst_gives_the_status() {
    let folder = Folder::with(&[("a.txt", "S -> a"), ("wide.ll1", "a\0=\0b\0;\0")]);
    let ran = folder.run(&["fmt", "a.txt", "missing.ll1", "wide.ll1"]);
    for message in ["a.txt is no .ll1 file", "cannot read missing.ll1", "wide.ll1 is not UTF-8"] {
        ran.fails(2, message);
    }
}
