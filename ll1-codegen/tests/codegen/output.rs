//! Generated files, as plain rustc, clippy and rustfmt see them.

use std::fs;
use std::path::Path;
use std::process::Command;

use ll1_codegen::{Backend, Generator};
use tempfile::{TempDir, tempdir};

const GRAMMAR: &str = include_str!("everything.ll1");

const LIBRARY: &str = r#"//! Holds parsers.
#![no_std]
#![deny(missing_docs, unused, unreachable_pub, unused_qualifications, unsafe_code)]
#![deny(rust_2018_idioms, nonstandard_style, future_incompatible)]
#![allow(unused_extern_crates)]
extern crate alloc;
use alloc::vec::Vec;

/// A value.
#[derive(Debug, PartialEq)]
pub struct Total(pub usize);

/// One whose entry points are exported.
pub mod descent;
/// One whose entry points go unused.
mod table { include!("table.rs"); }
"#;

fn generate(backend: Backend, grammar: &str) -> String {
    let generated = Generator::new().backend(backend).generate(grammar).unwrap();
    assert_eq!(generated.warnings(), []);
    generated.code().to_owned()
}

/// A crate that has a parser of each back end, one of them with a tree.
fn library() -> TempDir {
    let folder = tempdir().unwrap();
    let write = |name, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("descent.rs", &generate(Backend::Descent, &format!("{GRAMMAR} #![tree]")));
    write("table.rs", &generate(Backend::Table, GRAMMAR));
    write("parsers.rs", LIBRARY);
    folder
}

/// Runs a command that must succeed and say nothing.
fn run(folder: &Path, command: &str) {
    let mut words = command.split(' ');
    let output = Command::new(words.next().unwrap()).args(words).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("{command}: {error}"));
    let said = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
    assert!(output.status.success() && said.is_empty(), "{command}\n{said}");
}

#[test]
fn it_compiles_without_std_in_every_edition() {
    let folder = library();
    for edition in [2015, 2018, 2021, 2024] {
        let flags = "--crate-type lib --emit metadata -D warnings";
        run(folder.path(), &format!("rustc --edition {edition} {flags} parsers.rs"));
    }
}

#[test]
#[ignore = "needs clippy"]
fn it_is_clean_under_pedantic_lints() {
    let flags = "--edition 2024 --crate-type lib --emit metadata -D warnings -D clippy::pedantic";
    run(library().path(), &format!("clippy-driver {flags} parsers.rs"));
}

#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_leaves_it_as_it_is() {
    let folder = library();
    for options in ["--edition 2015", "--edition 2024 --config hard_tabs=true,max_width=60"] {
        run(folder.path(), &format!("rustfmt --check {options} descent.rs table.rs"));
    }
}

#[test]
fn text_stays_text_in_rust() {
    let folder = library();
    let main = r#"fn main() {
        use parsers::descent::parse_lines;
        let total = parse_lines("1 + 2 */ lines \\ \"\" <script> 1 | 1 % 1 '", &mut 0);
        assert_eq!(total, Ok(parsers::Total(3 + "one\n  two".len() + 2 + 3)));
        let label = "a \"number\" \\ */ <script> | % {0}\nll1_action!(0);";
        assert!(parse_lines("1 +", &mut 0).unwrap_err().expected().contains(&label));
    }"#;
    fs::write(folder.path().join("main.rs"), main).unwrap();
    run(folder.path(), "rustc --edition 2024 --crate-type lib parsers.rs");
    run(folder.path(), "rustc --edition 2024 --extern parsers -L . main.rs");
    run(folder.path(), folder.path().join("main").to_str().unwrap());
}

#[test]
fn an_action_is_copied_with_the_line_that_it_is_on() {
    let code = generate(Backend::Descent, GRAMMAR);
    let line = |text| 1 + GRAMMAR.lines().position(|line| line.contains(text)).unwrap();
    let short = format!("number.parse() // Line {} of the grammar.\n", line("number.parse()"));
    let long = format!(
        "// From line {} of the grammar.
        // The comments and the   spacing are the user's.
        *seen += 1;
        left   +   right\n",
        line("left:sum")
    );
    assert!(code.contains(&short) && code.contains(&long), "{code}");
}

#[test]
fn line_ends_do_not_change_the_module() {
    let code = generate(Backend::Descent, GRAMMAR);
    for end in ["\r\n", "\r"] {
        assert!(generate(Backend::Descent, &GRAMMAR.replace('\n', end)) == code, "{end:?}");
    }
}

/// Each process seeds its hash maps anew, so this test runs itself.
#[test]
fn twenty_processes_write_the_same_bytes() {
    const FOLDER: &str = "LL1_TEST_FOLDER";
    if let Some(folder) = std::env::var_os(FOLDER) {
        let grammar = Path::new(&folder).join("g.ll1");
        fs::write(&grammar, format!("{GRAMMAR} #![tree]")).unwrap();
        Generator::new().out_dir(folder).build(grammar).unwrap();
        return;
    }
    let expected = generate(Backend::Descent, &format!("{GRAMMAR} #![tree]"));
    for _ in 0..20 {
        let folder = tempdir().unwrap();
        let mut process = Command::new(std::env::current_exe().unwrap());
        assert!(
            process
                .arg("twenty_processes")
                .env(FOLDER, folder.path())
                .output()
                .unwrap()
                .status
                .success()
        );
        assert!(fs::read_to_string(folder.path().join("g.rs")).unwrap() == expected);
    }
}
