//! Files and pipes that are not what a command hoped for.

use std::fs;
use std::process::{Command, Stdio};

use crate::run::{ARITHMETIC, Folder, Ran};

const COMMANDS: [&str; 5] = ["generate", "check", "analyze", "sample", "report"];

#[test]
fn an_empty_binary_or_missing_file_ends_cleanly() {
    let folder = Folder::with(&[
        ("empty.txt", ""),
        ("empty.ll1", ""),
        ("binary.txt", "\x7FELF\x02\x01\x01\0\0\0\0"),
    ]);
    fs::write(folder.path("latin.ll1"), b"pub s = \"gr\xF6\xDFe\";").unwrap();
    for command in COMMANDS {
        folder.run(&[command, "empty.txt"]).fails(1, "no rules");
        folder.run(&[command, "empty.ll1"]).fails(1, "error[E01");
        folder.run(&[command, "binary.txt"]).fails(1, "binary file");
        folder.run(&[command, "latin.ll1"]).fails(1, "Windows-1252");
        folder.run(&[command, "missing.txt"]).fails(2, "cannot read missing.txt");
        folder.run(&[command, "."]).fails(2, "cannot read .");
        folder.run(&[command]).fails(2, "Usage:");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("g.txt", ARITHMETIC)]);
    let endless = ["sample", "g.txt", "-n", "4000000000"];
    let others = [&endless[..], &["explain"], &["completions", "zsh"]].map(Vec::from);
    for args in COMMANDS.map(|command| vec![command, "g.txt"]).into_iter().chain(others) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_ll1"));
        let output = command
            .args(&args)
            .current_dir(folder.path(""))
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{args:?}");
    }
}

#[test]
fn a_dash_is_standard_input_in_the_notation_that_is_asked_for() {
    let folder = Folder::with(&[]);
    let check = |text: &str, args: &[&str]| {
        Ran::of(folder.command(&[&["check", "-"], args].concat()).write_stdin(text))
    };
    assert_eq!(check(ARITHMETIC, &[]).ok(), "<stdin> is LL(1) as written\n");
    assert_eq!(
        check(r#"pub s = "a";"#, &["--notation", "ll1"]).ok(),
        "<stdin> is LL(1) as written\n"
    );
    check(r#"pub s = t; t = "a";"#, &[]).fails(2, "--notation ll1");
    check(r#"pub s = "a";"#, &["--notation", "ll1", "--ebnf"]).fails(2, "textbook notation only");
}

#[test]
fn a_textbook_grammar_in_a_file_called_ll1_is_recognised_as_such() {
    let folder = Folder::with(&[("g.ll1", "S -> a S | b")]);
    folder.run(&["check", "g.ll1"]).fails(1, "--notation textbook");
    folder.run(&["check", "g.ll1", "--notation", "textbook"]).ok();
}

#[test]
fn the_grammar_language_is_read_in_utf_16_with_windows_line_ends() {
    let text = "\u{FEFF}pub s =\r\n  \"é\";\r\n";
    let folder = Folder::with(&[("narrow.ll1", text)]);
    fs::write(
        folder.path("wide.ll1"),
        Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)),
    )
    .unwrap();
    for name in ["narrow.ll1", "wide.ll1"] {
        assert_eq!(folder.run(&["analyze", name, "--format", "json"]).json()["first"]["s"][0], "é");
    }
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_hides_no_error() {
    let unused = String::from_iter((0..150).map(|n| format!("A{n} -> a\n")));
    let folder = Folder::with(&[("g.txt", &(unused + "S -> S a"))]);
    let ran = folder.run(&["check", "g.txt", "--start", "S"]);
    ran.fails(1, "`S` derives no string");
    assert!(ran.stderr.ends_with("... and 51 more\n"));
}
