//! `generate` and `check`.

use std::fs;
use std::process::Command;

use crate::run::{ARITHMETIC, Folder, Ran, language, project, textbook};

const GRAMMAR: &str = r#"pub s = "a" s | "b";"#;

#[test]
fn a_textbook_grammar_gives_a_recogniser_that_needs_no_crate() {
    let main = r#"
        mod descent;
        mod table;
        fn main() {
            for (input, valid) in [("id + id * (id)", true), ("id +", false), ("id id", false)] {
                assert_eq!([descent::parse_e(input).is_ok(), table::parse_e(input).is_ok()], [valid; 2]);
            }
        }"#;
    let folder = Folder::with(&[("g.txt", ARITHMETIC), ("main.rs", main)]);
    folder.run(&["generate", "g.txt", "-o", "descent.rs"]).ok();
    folder.run(&["generate", "g.txt", "-o", "table.rs", "--backend", "table"]).ok();
    assert_ne!(folder.read("descent.rs"), folder.read("table.rs"));
    let mut rustc = Command::new("rustc");
    rustc
        .args(["--edition", "2021", "-D", "warnings", "main.rs", "-o", "main"])
        .current_dir(folder.path(""));
    assert!(rustc.status().unwrap().success());
    assert!(Command::new(folder.path("main")).status().unwrap().success());
}

#[test]
fn a_failure_leaves_the_old_file_whole() {
    let folder = Folder::with(&[("bad.ll1", "pub s = t;"), ("g.ll1", GRAMMAR), ("out.rs", "old")]);
    folder.run(&["generate", "bad.ll1", "-o", "out.rs"]).fails(1, "error[");
    folder.run(&["generate", "g.ll1", "-o", "no/such/out.rs"]).fails(2, "cannot write");
    assert_eq!(
        (folder.read("out.rs"), fs::read_dir(folder.path("")).unwrap().count()),
        ("old".to_owned(), 3)
    );
}

#[test]
#[cfg(unix)]
fn the_output_never_replaces_the_grammar() {
    let folder = Folder::with(&[("g.ll1", GRAMMAR)]);
    std::os::unix::fs::symlink("g.ll1", folder.path("soft")).unwrap();
    std::os::unix::fs::symlink(".", folder.path("here")).unwrap();
    for command in ["generate", "report"] {
        for output in ["g.ll1", "./g.ll1", "soft", "here/g.ll1"] {
            folder.run(&[command, "g.ll1", "-o", output]).fails(2, "reads that file");
        }
        fs::hard_link(folder.path("g.ll1"), folder.path(command)).unwrap();
        folder.run(&[command, "g.ll1", "-o", command]);
    }
    if cfg!(target_os = "linux") {
        let mut redirected = Command::new(env!("CARGO_BIN_EXE_ll1"));
        redirected.args(["generate", "-", "--notation", "ll1", "-o"]).arg(folder.path("g.ll1"));
        let output =
            redirected.stdin(fs::File::open(folder.path("g.ll1")).unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
    }
    assert_eq!(folder.read("g.ll1"), GRAMMAR);
}

#[test]
fn check_says_whether_the_file_is_current_and_writes_nothing() {
    let folder = Folder::with(&[("g.ll1", GRAMMAR)]);
    let check = ["generate", "g.ll1", "-o", "out.rs", "--check"];
    folder.run(&check).fails(1, "does not exist");
    folder.run(&check[..4]).ok();
    let module = folder.read("out.rs");
    assert_eq!(folder.run(&check[..2]).ok(), module);
    assert_eq!(folder.run(&check).ok(), "out.rs is current\n");
    folder.run(&[&check[..], &["--backend", "table"]].concat()).fails(1, "out of date");
    assert_eq!(folder.read("out.rs"), module);
    folder.run(&["generate", "g.ll1", "--check"]).fails(2, "--output");
}

#[test]
fn options_override_the_grammar() {
    let grammar = r#"pub s = t; t = "a";"#;
    let ran = language("generate", grammar, &["--start", "t"]);
    assert!(ran.ok().contains("pub fn parse_t") && !ran.stdout.contains("pub fn parse_s"));
    assert!(language("generate", grammar, &["--lexer", "logos"]).ok().contains("logos::Logos"));
}

#[test]
fn check_says_what_was_rewritten_and_strict_forbids_it() {
    assert_eq!(textbook("check", ARITHMETIC, &["--strict"]).ok(), "g.txt is LL(1) as written\n");
    let grammar = "L -> L , x | x";
    assert_eq!(
        textbook("check", grammar, &[]).ok(),
        "g.txt is LL(1) after rewriting:\n  • L: left recursion removed\n"
    );
    textbook("check", grammar, &["--strict"]).fails(1, "error[E03");
    textbook("check", "S -> a S a | b S b | ε", &[]).fails(1, "error[E03");
}

#[test]
fn a_warning_is_printed_once() {
    for command in ["check", "generate", "analyze", "report"] {
        let ran = language(command, r#"pub s = unused:"a";"#, &[]);
        assert_eq!(ran.stderr.matches("warning[").count(), 1, "{command}: {}", ran.stderr);
    }
}

/// If this fails, run the command at the top of the example's grammar.
#[test]
fn the_standalone_example_is_current() {
    let mut check = Folder::with(&[]).command(&["generate", "sexpr.ll1", "-o", "sexpr.rs"]);
    Ran::of(check.arg("--check").current_dir(project("examples/standalone/src"))).ok();
}
