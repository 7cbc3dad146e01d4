//! `explain`, `completions` and `--help`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::run::{Folder, project};

fn codes_in(path: &Path, codes: &mut BTreeSet<String>) {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .for_each(|entry| codes_in(&entry.unwrap().path(), codes));
    }
    let source = fs::read_to_string(path).unwrap_or_default();
    for (maker, letter) in [("Code::error(", 'E'), ("Code::warning(", 'W')] {
        let numbers = source.split(maker).skip(1).map(|rest| rest.split(')').next().unwrap());
        codes
            .extend(numbers.map(|number| format!("{letter}{:04}", number.parse::<u16>().unwrap())));
    }
}

#[test]
fn every_code_in_the_source_has_a_section_and_no_other_has() {
    let mut codes = BTreeSet::new();
    for folder in ["ll1-core/src", "ll1-codegen/src", "ll1-import/src", "ll1-cli/src"] {
        codes_in(&project(folder), &mut codes);
    }
    let folder = Folder::with(&[]);
    let list = folder.run(&["explain"]);
    let listed = BTreeSet::from_iter(list.ok().lines().map(|line| line[..5].to_owned()));
    assert_eq!(Vec::from_iter(codes.symmetric_difference(&listed)), [""; 0]);
    assert_eq!(
        BTreeSet::from_iter(codes.iter().map(|code| &code[1..])).len(),
        list.stdout.lines().count()
    );
}

#[test]
fn a_section_is_printed_alone_with_its_examples() {
    let folder = Folder::with(&[]);
    let ran = folder.run(&["explain", "e402"]);
    assert!(
        ran.ok().starts_with("E0402: ")
            && ran.stdout.contains("\n    ")
            && !ran.stdout.contains("```")
    );
    assert!(!ran.stdout.contains("E0403"));
    folder.run(&["explain", "E9999"]).fails(2, "no diagnostic has the code");
}

#[test]
fn every_command_has_an_example_and_is_completed() {
    let folder = Folder::with(&[]);
    let help = folder.run(&["--help"]);
    let commands = help
        .ok()
        .split_once("Commands:\n")
        .unwrap()
        .1
        .lines()
        .map_while(|line| line.split_whitespace().next());
    let commands = Vec::from_iter(commands.filter(|&command| command != "help"));
    assert!(commands.len() >= 7);
    let scripts =
        ["bash", "zsh", "fish", "powershell"].map(|shell| folder.run(&["completions", shell]));
    for command in commands {
        let help = folder.run(&[command, "--help"]);
        assert!(
            help.ok().split_once("Example").unwrap().1.contains(&format!("ll1 {command} ")),
            "{command}"
        );
        assert!(scripts.iter().all(|script| script.ok().contains(command)));
    }
}
