//! `sample`.

use std::collections::BTreeSet;
use std::fs;

use crate::run::{ARITHMETIC, Folder, language, project, textbook};

#[test]
fn the_seed_decides_the_sentences() {
    let sample =
        |seed| textbook("sample", ARITHMETIC, &["-n", "20", "--seed", seed]).ok().to_owned();
    assert_eq!(sample("1"), sample("1"));
    assert_ne!(sample("1"), sample("2"));
    assert_eq!(sample("1").lines().count(), 20);
    assert!(BTreeSet::from_iter(sample("1").lines()).len() > 15);
}

#[test]
fn samples_of_json_are_json_to_another_parser() {
    let grammar = fs::read_to_string(project("examples/json/src/json.ll1")).unwrap();
    let ran = language("sample", &grammar, &["-n", "300", "--null"]);
    // Unlike the grammar, serde_json bounds exponents and pairs surrogates.
    let is_limit = |error: &serde_json::Error| {
        ["out of range", "surrogate", "hex escape"].iter().any(|it| error.to_string().contains(it))
    };
    let parsed = ran.ok().split_terminator('\0').map(serde_json::from_str::<serde_json::Value>);
    let parsed = Vec::from_iter(parsed.filter(|result| !result.as_ref().is_err_and(is_limit)));
    assert!(parsed.len() > 250 && parsed.iter().all(Result::is_ok), "{}", ran.stdout);
}

#[test]
fn without_a_count_every_alternative_is_used() {
    let words = Vec::from_iter((0..30).map(|n| format!("w{n}")));
    let grammar = format!("S -> x T\nT -> U | y\nU -> {}", words.join(" | "));
    let ran = textbook("sample", &grammar, &[]);
    assert_eq!(BTreeSet::from_iter(ran.ok().lines()).len(), 31);
    assert_eq!(ran.stdout.lines().count(), 31);
}

#[test]
fn sentences_end_however_fast_the_grammar_grows() {
    let ran = textbook("sample", "S -> S S S S | S S S | S S | a", &["-n", "50"]);
    assert!(
        ran.ok().lines().all(|line| line.len() < 2000 && line.split(' ').all(|word| word == "a"))
    );
    let doubling = String::from_iter((0..80).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)));
    textbook("sample", &(doubling + "A80 -> a"), &[]).fails(1, "error[E0420]");
}

#[test]
fn what_is_printed_parses() {
    let grammars = [
        r#"skip " "; token N = r"[a-c]+"; #[nonassoc("<")] #[left("+")] pub e = e "<" e | e "+" e | N | "ab" "!";"#,
        r#"token W = r"[a-z]+"; token D = r"[0-9]+"; pub s = (W | D | "-")+;"#,
        r#"skip " "; #[push(text)] token OPEN = "<"; mode text { token T = r"[^>]+"; #[pop] token CLOSE = ">"; }
           pub s = (OPEN T? CLOSE | "x")*;"#,
    ];
    for grammar in grammars {
        let folder = Folder::with(&[("g.ll1", grammar)]);
        let ran = folder.run(&["sample", "g.ll1", "-n", "12", "-0"]);
        assert_eq!(ran.stderr, "");
        for sentence in ran.ok().split_terminator('\0') {
            folder.run(&["parse", "g.ll1", &format!("--input={sentence}")]).ok();
        }
    }
}

#[test]
fn an_alternative_that_no_text_can_use_is_named() {
    let ran = language("sample", r#"token W = r"[a-z]+"; pub s = "0" | "1" W W;"#, &[]);
    assert!(ran.ok().lines().all(|line| line == "0") && ran.stderr.contains("warning[W0421]"));
    language("sample", r#"token W = r"[a-z]+"; pub s = W W;"#, &[]).fails(1, "error[E0420]");
}
