//! The JSON example against serde_json and JSONTestSuite, and what parsing costs in stack and heap.

mod resources;
#[path = "../../../common/testing.rs"]
mod testing;

use std::fs;

use example_json::json::parse_value;
use example_json::value::Value;
use testing::{check_nesting, corpus, files, run, run_on};

const BINARY: &str = env!("CARGO_BIN_EXE_example-json");

/// Whether serde_json reads the same. It keeps only the last of the members that share a key.
fn agrees(ours: &Value<'_>, theirs: &serde_json::Value) -> bool {
    match (ours, theirs) {
        (Value::Null, _) => theirs.is_null(),
        (Value::Bool(value), _) => theirs == value,
        (Value::String(text), _) => theirs == &*text.decode(),
        // serde_json does not always find the nearest `f64`.
        (Value::Number(number), _) => {
            number.to_f64().map(|number| number as f32)
                == theirs.as_f64().map(|number| number as f32)
        }
        (Value::Array(items), serde_json::Value::Array(theirs)) => {
            items.len() == theirs.len() && items.iter().zip(theirs).all(|(a, b)| agrees(a, b))
        }
        (Value::Object(members), serde_json::Value::Object(theirs)) => {
            let last = |key: &str| members.iter().rfind(|(ours, _)| ours.decode() == key);
            members.iter().all(|(key, _)| theirs.contains_key(&*key.decode()))
                && theirs.iter().all(|(key, b)| last(key).is_some_and(|(_, a)| agrees(a, b)))
        }
        _ => false,
    }
}

fn check_value(text: &str) {
    assert!(agrees(&parse_value(text).unwrap(), &text.parse().unwrap()), "{text}");
}

#[test]
fn values_are_those_of_serde_json() {
    check_value(r#" {"a": [1, -0.5e+2, true, false, null], "": {}, "b": [[]], "b": "again"} "#);
    check_value(r#"["größe", "\"\\\/\b\f\n\r\t", "\u00e9\ud834\udd1e"]"#);
}

#[test]
fn what_the_rfc_does_not_allow_is_refused() {
    for text in
        ["", "[1,]", "{\"a\" 1}", "01", "1.", "+1", "\"\t\"", "\"\\x\"", "nul", "1 1", "'a'"]
    {
        assert!(parse_value(text).is_err(), "{text}");
    }
}

#[test]
fn nesting_is_bounded() {
    for shape in [["", "[", "", "]"], ["", "{\"a\":", "1", "}"]] {
        check_nesting(|text| parse_value(text).map(drop), shape);
    }
}

#[test]
fn the_binary_takes_files() {
    assert_eq!(
        run_on(BINARY, "good.json", "[1, 2]"),
        (0, "good.json: an array of length 2\n".into())
    );
    let (status, output) = run_on(BINARY, "bad.json", "[1,\n 2 3]");
    assert_eq!(status, 1);
    assert!(output.contains("bad.json:2:4"), "{output}");
    assert_eq!(run_on(BINARY, "latin-1.json", b"\"\xe9\"").0, 1);
    assert_eq!(run(BINARY, &["missing.json", "good.json"]).0, 1);
    assert_eq!(run(BINARY, &[]).0, 1);
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn json_test_suite() {
    let (mut accepted, mut refused, mut either) = (0, 0, 0);
    for path in files(&corpus("json/test_parsing")) {
        let (status, output) = run(BINARY, &[path.to_str().unwrap()]);
        match (path.file_name().unwrap().as_encoded_bytes()[0], status) {
            (b'y', 0) => {
                check_value(&fs::read_to_string(&path).unwrap());
                accepted += 1;
            }
            (b'n', 1) => refused += 1,
            (b'i', 0 | 1) => either += 1,
            _ => panic!("{path:?} gives {status}: {output}"),
        }
    }
    assert_eq!((accepted, refused, either), (95, 188, 35));
}
