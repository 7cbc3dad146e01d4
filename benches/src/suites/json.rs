//! Strict JSON, recognised and built into a value that borrows from the text.

use bench_peers::json::{build, recognise};

use crate::inputs;
use crate::parsers::*;
use crate::race::{Facets, Race, contenders};
use crate::value::Value;

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "", "[", "[1,]", "[,1]", "[1 2]", "[1}", "1 1", "{\"a\"}", "{\"a\":1,}", "{1:1}", "tru", "nulll",
    "01", "-", "+1", "1.", ".5", "1e", "1e+", "\"a", "\"\\x\"", "\"\\u12g4\"", "\"\\u12\"", "\u{c}1",
    "\"\t\"", "\"sixteen bytes and then a \u{1f} and sixteen more\"", "[                 \0               ]",
];

const RIVALS: &[(&str, &str)] =
    &[("ll1 descent", "hand-written SSE2"), ("ll1 table", "lalrpop table + logos")];

/// The race of parsers that build nothing.
pub fn recognising() -> Race {
    let contenders = contenders! {
        Ll1 "ll1 descent": recognise_descent::parse_value => nothing;
        Ll1 "ll1 table": recognise_table::parse_value => nothing;
        Ll1 "ll1 descent + logos": recognise_logos::parse_value => nothing;
        Generated "lalrpop ascent + logos": recognise::lalrpop_ascent => nothing;
        Generated "lalrpop table + logos": recognise::lalrpop_table => nothing;
        Generated "peg": recognise::peg => nothing;
        Generated "pest": recognise::pest => nothing;
        Reference "winnow": recognise::winnow => nothing;
        Reference "serde_json (IgnoredAny)": recognise::serde_json => nothing;
        Reference "hand-written SSE2": recognise::hand_written => nothing;
    };
    Race {
        title: "JSON, recognised",
        contenders,
        inputs: inputs::json::documents(),
        invalid: INVALID,
        rivals: RIVALS,
        tenfold: inputs::json::tenfold,
    }
}

/// The race of parsers that build a value.
pub fn building() -> Race {
    let contenders = contenders! {
        Ll1 "ll1 descent": json_descent::parse_value => facets;
        Ll1 "ll1 table": json_table::parse_value => facets;
        Ll1 "ll1 descent + logos": json_logos::parse_value => facets;
        Generated "lalrpop ascent + logos": build::lalrpop_ascent => facets;
        Generated "lalrpop table + logos": build::lalrpop_table => facets;
        Generated "peg": build::peg => facets;
        Generated "pest": build::pest => facets;
        Reference "winnow": build::winnow => facets;
        Reference "serde_json (owned Value)": build::serde_json => |value| vec![meaning(value)];
        Reference "hand-written SSE2": build::hand_written => facets;
    };
    Race { title: "JSON to a value", contenders, ..recognising() }
}

/// `race` on many short texts, where the cost of setting up shows.
pub fn small(title: &'static str, race: Race) -> Race {
    Race { title, inputs: inputs::json::messages(), tenfold: |texts| [texts; 10].concat(), ..race }
}

pub fn nothing((): &()) -> Facets {
    Vec::new()
}

pub fn facets(value: &Value<'_>) -> Facets {
    vec![meaning(&owned(value)), format!("{value:?}")]
}

fn owned(value: &Value<'_>) -> serde_json::Value {
    match value {
        Value::Null => ().into(),
        Value::Bool(value) => (*value).into(),
        Value::Number(number) => number.to_f64().into(),
        Value::String(text) => text.decode().into(),
        Value::Array(items) => items.iter().map(owned).collect(),
        Value::Object(members) => members.iter().map(|(k, v)| (k.decode(), owned(v))).collect(),
    }
}

/// Numbers are rounded, since serde_json does not always find the nearest `f64`.
fn meaning(value: &serde_json::Value) -> String {
    match value {
        serde_json::Value::Number(number) => format!("{:?}", number.as_f64().map(|n| n as f32)),
        serde_json::Value::Array(items) => {
            format!("[{}]", items.iter().map(|item| meaning(item) + ",").collect::<String>())
        }
        serde_json::Value::Object(members) => {
            let members = members.iter().map(|(key, value)| format!("{key:?}:{},", meaning(value)));
            format!("{{{}}}", members.collect::<String>())
        }
        other => other.to_string(),
    }
}
