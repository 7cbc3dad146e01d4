//! Published grammars, against the verdicts and the trees that ANTLR gives for their examples.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use ll1_core::interpreter::Interpreter;
use ll1_core::{Diagnostic, source};
use ll1_import::{Imported, Notation};
use serde_json::Value;

use crate::support::outline;

/// How a grammar differs from ANTLR.
enum Difference {
    Verdict(String),
    Tree(String),
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn published_grammars_give_antlrs_verdicts_and_trees() {
    let root = PathBuf::from(std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS is set")).join("antlr");
    let expected: Value = serde_json::from_slice(&fs::read(root.join("expected.json")).unwrap()).unwrap();
    let mut differences = Vec::new();
    for (folder, case) in expected.as_object().unwrap() {
        let t = Instant::now(); // PROBE
        match compare(&root.join(folder), case) {
            Ok(()) => {}
            Err(Difference::Verdict(why)) => differences.push(format!("{folder}: {why}")),
            Err(Difference::Tree(file)) => differences.push(format!("{folder}: the tree of {file}")),
        }
        if t.elapsed().as_secs() > 1 { eprintln!("{folder} {:?}", t.elapsed()); } // PROBE
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn compare(folder: &Path, case: &Value) -> Result<(), Difference> {
    let refused = |all: Vec<Diagnostic>| {
        Difference::Verdict(all.iter().find(|it| it.is_error()).unwrap().to_string())
    };
    let mut load = |name: &str| {
        let bytes = fs::read(folder.join(name)).map_err(|cause| cause.to_string())?;
        source::decode(&bytes).map_err(|cause| cause.to_string())
    };
    let text = load(case["grammar"].as_str().unwrap()).unwrap();
    let imported = Imported::read_with(Notation::Antlr, &text, case["start"].as_str(), &mut load);
    let (grammar, _) = imported.map_err(refused)?.grammar().map_err(refused)?;
    let parser = Interpreter::new(&grammar).map_err(refused)?;
    let mut outcome = Ok(());
    for example in case["examples"].as_array().unwrap() {
        let file = example["file"].as_str().unwrap();
        let mut input = fs::read(folder.join(file)).unwrap();
        let tree = parser.parse(&input).map_err(|all| Difference::Verdict(format!("{file}:{}", all[0])))?;
        let digest = sha1_smol::Sha1::from(outline(&tree, |_| ".".to_owned())).digest().to_string();
        if !digest.starts_with(example["shape"].as_str().unwrap()) {
            outcome = Err(Difference::Tree(file.to_owned()));
        }
        if let Some([start, end]) = example["cut"].as_array().map(Vec::as_slice) {
            input.splice(start.as_u64().unwrap() as usize..end.as_u64().unwrap() as usize, [b' ']);
            if example["valid_after_cut"] != parser.parse(&input).is_ok() {
                return Err(Difference::Verdict(format!("the verdict on {file} after its cut")));
            }
        }
    }
    outcome
}
