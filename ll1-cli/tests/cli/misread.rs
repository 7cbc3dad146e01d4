//! Grammars as people really saved them. Each `NAME.txt` has the language of its `NAME.clean.txt`.

use std::collections::{BTreeSet, HashSet};
use std::fs;

use serde_json::Value;

use crate::run::{Folder, Ran, project, textbook};

const CASES: &str = "ll1-cli/tests/cases/misread";

/// The most tokens of the sentences that are compared.
const LENGTH: usize = 8;

/// Each case that is read as it was meant, with the flags that it needs.
const READ: &[(&str, &[&str])] = &[
    ("action-symbols", &["--action-symbols"]),
    ("alternatives-by-line", &[]),
    ("c-standard", &[]),
    ("char-class", &["--ebnf"]),
    ("dollar-epsilon", &["--epsilon", "$"]),
    ("fullwidth", &[]),
    ("gold", &[]),
    ("group-in-group", &["--ebnf"]),
    ("group-of-one", &["--ebnf"]),
    ("hash-rules", &[]),
    ("iso-exception", &["--ebnf"]),
    ("iso-spaced-names", &["--ebnf"]),
    ("margin-note", &[]),
    ("mixed-arrows", &[]),
    ("one-arrow-wins", &[]),
    ("quote-after-word", &[]),
    ("range", &["--ebnf"]),
    ("skipped-head-bar", &[]),
    ("slashes-operator", &[]),
    ("start-not-first", &["--start", "page"]),
    ("weights", &[]),
    ("wrapped-line", &["--ebnf"]),
];

/// Each case that cannot be read as it stands: its flags, the exit status, the cause and the cure.
const DOUBTFUL: &[(&str, &[&str], i32, &str, &str)] = &[
    ("gt-arrow", &[], 1, "`>` is no arrow", "write `->`"),
    ("keyword-is-rule", &[], 1, "stands for a keyword", "`'unit'`"),
    ("lookalike", &[], 0, "the Greek `Χ`, U+03A7", "type both with the same letter"),
    ("no-arrow", &[], 1, "there is no arrow", "write `->`"),
    ("special-sequence", &["--ebnf"], 0, "special sequence", "write out its alternatives"),
];

fn run(command: &str, file: &str, args: &[&str]) -> Ran {
    let path = project(CASES).join(file);
    Folder::with(&[]).run(&[&[command, path.to_str().unwrap()], args].concat())
}

/// The short sentences, by expanding the leftmost rule of each sentential form.
fn sentences(file: &str, flags: &[&str]) -> BTreeSet<Vec<String>> {
    let analysis = run("analyze", file, &[flags, &["--format", "json"]].concat()).json();
    let name = |symbol: &Value| symbol.as_str().unwrap().to_owned();
    let is_solid =
        |it: &&String| !analysis["nullable"].as_array().unwrap().iter().any(|rule| rule == *it);
    let (mut sentences, mut seen) = (BTreeSet::new(), HashSet::new());
    let mut forms = vec![vec![name(&analysis["start"])]];
    while let Some(form) = forms.pop() {
        if form.iter().filter(is_solid).count() > LENGTH || !seen.insert(form.clone()) {
            continue;
        }
        let Some(at) = form.iter().position(|it| analysis["first"].get(it).is_some()) else {
            sentences.insert(form.iter().map(|it| it.trim_matches('\'').to_owned()).collect());
            continue;
        };
        let productions = analysis["productions"].as_array().unwrap().iter();
        for production in productions.filter(|it| it["lhs"] == form[at]) {
            let mut next = form.clone();
            next.splice(at..=at, production["rhs"].as_array().unwrap().iter().map(name));
            forms.push(next);
        }
    }
    sentences
}

#[test]
fn each_saved_grammar_has_the_language_of_its_clean_twin() {
    assert_eq!(fs::read_dir(project(CASES)).unwrap().count(), 2 * (READ.len() + DOUBTFUL.len()));
    for (name, flags) in READ {
        let meant = sentences(&format!("{name}.clean.txt"), &[]);
        assert!(!meant.is_empty(), "{name}");
        assert_eq!(sentences(&format!("{name}.txt"), flags), meant, "{name}");
    }
}

#[test]
fn a_flag_that_is_needed_is_named_when_it_is_missing() {
    for (name, flags) in READ.iter().filter(|(_, flags)| !flags.is_empty()) {
        let ran = run("check", &format!("{name}.txt"), &[]);
        assert!(ran.stderr.replace('\'', "").contains(&flags.join(" ")), "{name}: {}", ran.stderr);
    }
}

#[test]
fn a_doubtful_grammar_gets_its_cause_and_its_cure() {
    for &(name, flags, status, cause, cure) in DOUBTFUL {
        let ran = run("check", &format!("{name}.txt"), flags);
        let is_explained = ran.stderr.contains(cause) && ran.stderr.contains(cure);
        assert!(ran.status == status && is_explained, "{name}: {}", ran.stderr);
    }
}

#[test]
fn every_verdict_says_how_many_lines_were_skipped() {
    for command in ["check", "analyze", "report"] {
        let ran = textbook(command, "Sheet 3\nDue on Monday\n\nS -> a S | b", &[]);
        assert!(ran.ok().contains("2 lines were skipped"), "{command}");
        assert!(!textbook(command, "# Sheet 3\nS -> a S | b", &[]).ok().contains("skipped"));
        textbook(command, "S -> a T\nT > b", &[]).fails(1, "error[E0407]");
    }
}

#[test]
fn classes_that_overlap_are_in_conflict_and_others_are_not() {
    let is_ll1 = |grammar| {
        textbook("analyze", grammar, &["--ebnf", "--format", "json"]).json()["ll1"] == true
    };
    assert!(is_ll1("s ::= [a-m] 'x' | [n-z] 'y' | [^a-z]"));
    assert!(!is_ll1("s ::= [a-m] 'x' | [m-z] 'y'"));
    assert!(!is_ll1("s ::= [^a] 'x' | [#x100-#xFFFF] 'y'"));
    let text = r#"text ::= '"' [^"]* '"'"#;
    textbook("parse", text, &["--ebnf", "--input", "\"größe\""]).ok();
    textbook("parse", text, &["--ebnf", "--input", "\"a\"b\""]).fails(1, "error");
}
