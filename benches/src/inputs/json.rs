//! JSON texts.

use std::path::Path;
use std::{env, fs};

use serde_json::{Value, json};

use super::{Rng, pieces};
use crate::race::Input;

const WORDS: [&str; 12] = [
    "the",
    "parser",
    "reads",
    "every",
    "token",
    "once",
    "größe",
    "日本語",
    "\"quoted\"",
    "line\n",
    "https://example.org/a/long/path",
    "grammar",
];

/// The three files in `$LL1_CORPUS/bench`, or three texts of the same kinds.
pub fn documents() -> Vec<Input> {
    let Some(corpus) = env::var_os("LL1_CORPUS") else {
        return vec![
            Input::new("numbers", array(&pieces(1, |rng| outline(rng).to_string()))),
            Input::new("indented", array(&pieces(2, |rng| format!("{:#}", record(rng, 2))))),
            Input::new("strings", array(&pieces(3, |rng| record(rng, 30).to_string()))),
        ];
    };
    let read = |name| {
        let path = Path::new(&corpus).join(format!("bench/{name}.json"));
        let text = fs::read_to_string(&path);
        Input::new(name, text.unwrap_or_else(|error| panic!("{}: {error}", path.display())))
    };
    ["canada", "citm_catalog", "twitter"].map(read).into()
}

/// 10,000 texts of 100 bytes.
pub fn messages() -> Vec<Input> {
    let texts = pieces(4, |rng| {
        let (id, ok, at) = (rng.below(1_000_000), rng.chance(50), [rng.below(999), rng.below(99)]);
        let mut message = json!({ "id": id, "ok": ok, "at": at, "tag": words(rng, 1), "text": "" });
        message["text"] = "x".repeat(100 - message.to_string().len()).into();
        message.to_string()
    });
    vec![Input { name: "messages".into(), texts }]
}

/// Each text ten times in an array.
pub fn tenfold(texts: &[String]) -> Vec<String> {
    texts.iter().map(|text| array(&vec![text.clone(); 10])).collect()
}

fn array(items: &[String]) -> String {
    format!("[{}]", items.join(",\n"))
}

fn outline(rng: &mut Rng) -> Value {
    let mut degrees = || rng.below(1 << 30) as f64 / 3e6 - 180.0;
    (0..50).map(|_| json!([degrees(), degrees()])).collect()
}

fn record(rng: &mut Rng, most_words: usize) -> Value {
    let part = |rng: &mut Rng| json!({ "id": rng.below(1 << 30), "links": [], "parent": null });
    json!({
        "name": words(rng, most_words),
        "description": words(rng, most_words),
        "public": rng.chance(50),
        "groups": [{ "parts": (0..rng.below(5)).map(|_| part(rng)).collect::<Value>() }],
    })
}

fn words(rng: &mut Rng, most: usize) -> String {
    (0..rng.between(1, most)).map(|_| *rng.pick(&WORDS)).collect::<Vec<_>>().join(" ")
}
