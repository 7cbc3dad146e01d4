//! The TOML example's values, errors and limits, and toml-test.

#[path = "../../common/testing.rs"]
mod testing;

use std::fs;

use example_toml::{Date, Datetime, Table, Time, Value, parse};
use serde_json::{Value as Json, json};
use testing::{MILLION, check_nesting, corpus, on_stack, run, run_on};

const BINARY: &str = env!("CARGO_BIN_EXE_example-toml");

/// A table as JSON, with `scalar` given the type and the text of each scalar, in toml-test's words.
fn to_json(table: &Table, scalar: fn(&str, String) -> Json) -> Json {
    fn convert(value: &Value, scalar: fn(&str, String) -> Json) -> Json {
        match value {
            Value::String(text) => scalar("string", text.to_string()),
            Value::Integer(value) => scalar("integer", value.to_string()),
            Value::Float(value) => scalar("float", format!("{value:?}")),
            Value::Boolean(value) => scalar("bool", value.to_string()),
            Value::Datetime(value) => {
                let (kind, text) = spell(*value);
                scalar(kind, text)
            }
            Value::Array(items) => items.iter().map(|item| convert(item, scalar)).collect(),
            Value::Table(table) => to_json(table, scalar),
        }
    }
    table.iter().map(|(key, value)| (key, convert(value, scalar))).collect()
}

fn spell(Datetime { date, time, offset }: Datetime) -> (&'static str, String) {
    let date = date.map(|Date { year, month, day }| format!("{year:04}-{month:02}-{day:02}"));
    let time = time.map(|Time { hour, minute, second, nanosecond }| {
        let fraction = format!(".{nanosecond:09}");
        format!("{hour:02}:{minute:02}:{second:02}{}", fraction.trim_end_matches(['0', '.']))
    });
    let offset = offset.map(|minutes| match (minutes.signum(), minutes.abs()) {
        (0, _) => "Z".to_owned(),
        (1, minutes) => format!("+{:02}:{:02}", minutes / 60, minutes % 60),
        (_, minutes) => format!("-{:02}:{:02}", minutes / 60, minutes % 60),
    });
    match (date, time, offset) {
        (Some(date), Some(time), Some(offset)) => ("datetime", format!("{date}T{time}{offset}")),
        (Some(date), Some(time), None) => ("datetime-local", format!("{date}T{time}")),
        (Some(date), None, _) => ("date-local", date),
        (None, time, _) => ("time-local", time.unwrap()),
    }
}

/// Spells the floats and the fractions of seconds in toml-test's expected value as `to_json` does.
fn normalise(expected: &mut Json) {
    if let (Some(kind), Some(text)) = (expected["type"].as_str(), expected["value"].as_str()) {
        expected["value"] = match (kind, text.split_once('.')) {
            ("float", _) => format!("{:?}", text.parse::<f64>().unwrap()),
            ("datetime" | "datetime-local" | "time-local", Some((whole, rest))) => {
                let offset = rest.trim_start_matches(|c: char| c.is_ascii_digit());
                let fraction = format!(".{}", &rest[..rest.len() - offset.len()]);
                [whole, fraction.trim_end_matches(['0', '.']), offset].concat()
            }
            _ => return,
        }
        .into();
    } else if let Some(items) = expected.as_array_mut() {
        items.iter_mut().for_each(normalise);
    } else if let Some(members) = expected.as_object_mut() {
        members.values_mut().for_each(normalise);
    }
}

#[test]
fn the_same_text_is_a_key_or_a_value_by_its_place() {
    for (text, expected) in [
        ("1.5 = 1.5", json!({ "1": { "5": "1.5" } })),
        ("true = true\ninf = -inf", json!({ "true": "true", "inf": "-inf" })),
        ("2000-02-29 = 2000-02-29 # a leap day", json!({ "2000-02-29": "2000-02-29" })),
        ("[[a]]\nb = [[0x1_f]]\n[[a]]", json!({ "a": [{ "b": [["31"]] }, {}] })),
        ("a = [\n'\\', # one\n\"\\u00e9\"\n,\n]", json!({ "a": ["\\", "é"] })),
        ("a = \"\"\"\nb\\\n  c\"\"\"\"", json!({ "a": "bc\"" })),
        ("[a.b]\n[a]\nc.d = { e = 1 }", json!({ "a": { "b": {}, "c": { "d": { "e": "1" } } } })),
    ] {
        assert_eq!(to_json(&parse(text).unwrap(), |_, text| text.into()), expected, "{text}");
    }
}

#[test]
fn checks_beyond_the_grammar_give_located_errors() {
    for (text, error) in [
        ("a = 1\na = 2", "2:1: `a` is already defined"),
        ("a.b = 1\n[a]", "2:1: `a` is already defined"),
        ("a = {}\n[a.b]", "2:1: `a` is already defined"),
        ("a = [{}]\n[[a]]", "2:1: `a` is already defined"),
        ("a = 1900-02-29", "1:5: the day must be from 1 to 28"),
        ("a = [24:00:00]", "1:6: the hour must be from 0 to 23"),
        ("a = 9223372036854775808", "1:5: this integer does not fit in 64 bits"),
        ("a = 1e999", "1:5: this float does not fit in 64 bits"),
        ("a = \"\\ud800\"", "1:5: this string has an invalid escape"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), error);
    }
}

#[test]
fn each_key_of_a_large_table_is_found_and_defined_once() {
    let text: String = (0..100).map(|number| format!("k{number} = {number}\n")).collect();
    let table = parse(&text).unwrap();
    for number in 0..100 {
        assert!(
            matches!(table.get(&format!("k{number}")), Some(&Value::Integer(it)) if it == number)
        );
        assert!(parse(&format!("{text}k{number} = 0")).is_err());
    }
}

#[test]
fn nesting_is_bounded() {
    for shape in [["a=", "[", "", "]"], ["a=", "{a=", "1", "}"]] {
        check_nesting(|text| parse(text).map(drop), shape);
    }
}

#[test]
fn a_key_of_a_million_names_takes_no_stack() {
    let text = format!("{}a = 1", "a.".repeat(MILLION));
    on_stack(256, || assert_eq!(parse(&text).unwrap().iter().len(), 1));
}

#[test]
fn the_binary_takes_files() {
    assert_eq!(
        run_on(BINARY, "good.toml", "a = 1\n[b]"),
        (0, "good.toml: [\"a\", \"b\"]\n".into())
    );
    assert_eq!(run_on(BINARY, "bad.toml", "a = 1 b = 2").0, 1);
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn toml_test() {
    let folder = corpus("toml/tests");
    let (mut valid, mut invalid) = (0, 0);
    let list = fs::read_to_string(folder.join("files-toml-1.0.0")).unwrap();
    for name in list.lines().filter(|name| name.ends_with(".toml")) {
        let path = folder.join(name);
        if name.starts_with("invalid/") {
            assert!(path.exists());
            assert_eq!(run(BINARY, &[path.to_str().unwrap()]).0, 1, "{name}");
            invalid += 1;
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let table = parse(&text).unwrap_or_else(|error| panic!("{name}:{error}"));
        let mut expected =
            fs::read_to_string(path.with_extension("json")).unwrap().parse().unwrap();
        normalise(&mut expected);
        let found = to_json(&table, |kind, text| json!({ "type": kind, "value": text }));
        assert_eq!(found, expected, "{name}");
        valid += 1;
    }
    assert_eq!((valid, invalid), (210, 499));
}
