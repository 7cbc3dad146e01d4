//! The published sets, tables and verdicts of two other tools.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::run::{analysis, read_json};

type Pairs = BTreeSet<(String, String)>;

fn corpus(file: &str) -> Value {
    let root =
        PathBuf::from(std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the test data"));
    read_json(root.join("textbook").join(file))
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// A symbol, with both tools' names for the end of the input made ours.
fn symbol(value: &Value) -> String {
    let name = value.as_str().unwrap();
    if ["Grammar.END", "\0"].contains(&name) { "$" } else { name }.to_owned()
}

/// Types productions as a person would: with quotes only round what is also notation.
fn typed(productions: impl Iterator<Item = Vec<String>>) -> String {
    let quoted =
        |it: &String| if ["//", "'"].contains(&&**it) { format!("\"{it}\"") } else { it.clone() };
    productions
        .map(|it| {
            format!("{} -> {}\n", it[0], Vec::from_iter(it[1..].iter().map(quoted)).join(" "))
        })
        .collect()
}

fn pairs(sets: &Value) -> Pairs {
    let sets = sets.as_object().unwrap().iter();
    sets.flat_map(|(rule, set)| {
        list(set).iter().filter(|it| !it.is_null()).map(|it| (rule.clone(), symbol(it)))
    })
    .collect()
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn grammophone_grammars_give_their_sets_tables_and_verdicts() {
    let files = [corpus("grammophone/examples.json"), corpus("grammophone/louden.json")];
    let cases = Vec::from_iter(files.iter().flat_map(|file| file.as_object().unwrap()));
    assert_eq!(cases.len(), 59);
    for (name, case) in cases {
        let productions = Vec::from_iter(
            list(&case["productions"]).iter().map(|it| Vec::from_iter(list(it).iter().map(symbol))),
        );
        let got = analysis(&typed(productions.iter().cloned()));
        let read = list(&got["productions"])
            .iter()
            .map(|it| Vec::from_iter([&it["lhs"]].into_iter().chain(list(&it["rhs"])).map(symbol)));
        assert_eq!(Vec::from_iter(read), productions, "{name}");
        for set in ["first", "follow"] {
            let published =
                list(&case[set]).iter().map(|pair| (symbol(&pair[0]), symbol(&pair[1])));
            assert_eq!(pairs(&got[set]), published.collect(), "{set} of {name}");
        }
        let Some(table) = case.get("ll1Table") else { continue };
        let nullable = |it: &Value| BTreeSet::from_iter(list(&it["nullable"]).iter().map(symbol));
        assert_eq!(nullable(&got), nullable(case), "{name}");
        assert_eq!(got["ll1"], case["classification"]["ll1"]["member"], "{name}");
        for (rule, row) in table.as_object().unwrap() {
            let cells = row.as_object().unwrap().iter().filter(|(_, cell)| !list(cell).is_empty());
            let cells = cells.map(|(token, cell)| {
                (
                    symbol(&json!(token)),
                    BTreeSet::from_iter(list(cell).iter().map(|it| it.as_u64().unwrap() + 1)),
                )
            });
            assert_eq!(got["table"][rule], json!(BTreeMap::from_iter(cells)), "{rule} of {name}");
        }
    }
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn first_follow_fixtures_give_their_sets() {
    let cases = corpus("first-follow/fixtures.json");
    assert_eq!(list(&cases).len(), 16);
    for case in list(&cases) {
        let symbols = |rule: &Value| {
            [&rule["left"]]
                .into_iter()
                .chain(list(&rule["right"]))
                .filter(|it| !it.is_null())
                .map(symbol)
                .collect()
        };
        let grammar = typed(list(&case["rules"]).iter().map(symbols));
        let got = analysis(&grammar);
        assert_eq!(pairs(&got["first"]), pairs(&case["firstSets"]), "{grammar}");
        assert_eq!(pairs(&got["follow"]), pairs(&case["followSets"]), "{grammar}");
        let predict = (1..)
            .zip(list(&got["productions"]))
            .map(|(number, it)| (format!("{number}"), &it["predict"]));
        assert_eq!(
            pairs(&json!(BTreeMap::from_iter(predict))),
            pairs(&case["predictSets"]),
            "{grammar}"
        );
        for (rule, first) in case["firstSets"].as_object().unwrap() {
            assert_eq!(
                list(&got["nullable"]).contains(&json!(rule)),
                list(first).contains(&Value::Null),
                "{grammar}"
            );
        }
    }
}
