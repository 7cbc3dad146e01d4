//! Grammophone's example grammars: most get a parser, and the others an explanation.

use std::path::PathBuf;

use ll1_core::interpreter::Interpreter;
use ll1_core::productions::Purpose;
use ll1_core::{Builder, Grammar, conflicts, proof};
use ll1_tests::{Language, spell, words};
use serde_json::Value;

use crate::examples::assert_true;
use crate::languages::assert_language;
use crate::lookahead::{assert_exact, is_hopeless};
use crate::support::{accepts, errors};
use crate::transform::assert_reads_back;

/// A debug build makes this many states of the search in well under a second.
const MAX_WORK: usize = 45_000;

#[test]
#[ignore = "needs LL1_CORPUS"]
fn grammophone_grammars_get_a_parser_or_an_explanation() {
    let (mut parsers, mut refused) = (0, 0);
    for (name, grammar) in grammophone() {
        let name = &name;
        match proof::attempt(&grammar, Purpose::Recognise) {
            Ok(attempt) if attempt.conflicts.is_empty() => {
                parsers += 1;
                let interpreter = Interpreter::new(&grammar).unwrap();
                let language = Language::new(&grammar, 3);
                for word in words(&grammar, 3) {
                    let is_taken = accepts(&interpreter, &spell(&grammar, &word));
                    assert_eq!(is_taken, language.contains(&word), "{name} on {word:?}");
                }
                assert_language(&grammar, &interpreter, name);
                assert_eq!(assert_reads_back(&grammar, name), Some(true));
            }
            Ok(attempt) => {
                refused += 1;
                let all = conflicts::explanations(&grammar, &attempt);
                assert!(!all.is_empty() && all.iter().all(|it| it.example.is_some()), "{name}");
                assert!(all.iter().map(|it| it.work).sum::<usize>() <= MAX_WORK, "{name}");
                all.iter().for_each(|it| assert_true(&grammar, &attempt, it, name));
            }
            Err(all) => {
                refused += 1;
                assert!(errors(all)[0].help.is_some(), "{name}");
            }
        }
    }
    assert!(parsers >= 43 && parsers + refused == 56, "{parsers} parsers and {refused} refused");
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn with_lookahead_every_grammophone_grammar_gets_a_parser() {
    let mut parsers = 0;
    for (name, mut grammar) in grammophone() {
        grammar.lookahead = true;
        match proof::prove(&grammar, Purpose::Recognise) {
            Ok(_) => parsers += 1,
            Err(all) if is_hopeless(&all) => continue,
            Err(all) => panic!("{name}: {all:#?}"),
        }
        assert_exact(&grammar, false, &name);
    }
    assert!(parsers > 48, "{parsers}");
}

fn grammophone() -> Vec<(String, Grammar)> {
    let root =
        PathBuf::from(std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the test data"));
    let text = std::fs::read_to_string(root.join("textbook/grammophone/examples.json")).unwrap();
    let cases: Value = serde_json::from_str(&text).unwrap();
    let grammar = |(name, case): (&String, &Value)| {
        let mut builder = Builder::new(case["start"].as_str().unwrap());
        for production in case["productions"].as_array().unwrap() {
            let symbols: Vec<_> =
                production.as_array().unwrap().iter().flat_map(Value::as_str).collect();
            builder.production(symbols[0], &symbols[1..]);
        }
        (name.clone(), builder.build())
    };
    cases.as_object().unwrap().iter().map(grammar).collect()
}
