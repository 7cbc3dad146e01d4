//! Published grammars, against the verdicts and the trees that ANTLR gives for their examples.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ll1_codegen::cli;
use ll1_core::interpreter::{Interpreter, Node};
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
    let (root, expected) = corpus();
    let mut differences = Vec::new();
    for (folder, case) in expected.as_object().unwrap() {
        match compare(&root.join(folder), case) {
            Ok(()) => {}
            Err(Difference::Verdict(why)) => differences.push(format!("{folder}: {why}")),
            Err(Difference::Tree(file)) => {
                differences.push(format!("{folder}: the tree of {file}"))
            }
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn compare(folder: &Path, case: &Value) -> Result<(), Difference> {
    let refused = |all: Vec<Diagnostic>| {
        Difference::Verdict(all.iter().find(|it| it.is_error()).unwrap().to_string())
    };
    let (grammar, _) = import(folder, case).map_err(refused)?.grammar().map_err(refused)?;
    let parser = Interpreter::new(&grammar).map_err(refused)?;
    let mut outcome = Ok(());
    for example in case["examples"].as_array().unwrap() {
        let file = example["file"].as_str().unwrap();
        let mut input = fs::read(folder.join(file)).unwrap();
        let tree = parser
            .parse(&input)
            .map_err(|all| Difference::Verdict(format!("{file}:{}", all[0])))?;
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

/// Prints the outline of each file's tree, from a generated module.
const OUTLINER: &str = r#"
mod parser;
fn main() {
    for path in std::env::args().skip(1) {
        let input = std::fs::read_to_string(path).unwrap();
        let tree = parser::tree_START(&input);
        assert!(tree.errors().is_empty() && parser::parse_START(&input).is_ok());
        for node in tree.walk().filter(|it| !it.is_skip() && !it.span().is_empty()) {
            let name = if node.is_leaf() { String::new() } else { format!("{:?}", node.kind()) };
            println!("{} {name}", node.ancestors().filter(|it| !it.is_leaf()).count());
        }
    }
}"#;

#[test]
#[ignore = "needs LL1_CORPUS"]
fn large_grammars_compile_and_give_the_same_trees() {
    let (root, expected) = corpus();
    // A kind is its rule in camel case, with a suffix if that is taken. A very long one is cut short.
    let stem = |line: &str| {
        let line = line.replace('_', "").to_lowercase();
        format!("{:.36}", line.trim_end_matches(char::is_numeric).trim_end_matches("rule"))
    };
    for name in ["sql/sqlite", "java/java8", "sql/tsql", "verilog/verilog", "xml"] {
        let (folder, case, scratch) =
            (root.join(name), &expected[name], tempfile::tempdir().unwrap());
        let imported = import(&folder, case).unwrap();
        let text = imported.text();
        let (module, _) =
            cli::generate(cli::Source::Text(&text), &cli::Overrides::default()).unwrap();
        let start = module.split("pub fn tree_").nth(1).unwrap().split('(').next().unwrap();
        fs::write(scratch.path().join("main.rs"), OUTLINER.replace("START", start)).unwrap();
        fs::write(scratch.path().join("parser.rs"), &module).unwrap();
        let rustc = Command::new("rustc")
            .args(["--edition=2024", "main.rs"])
            .current_dir(&scratch)
            .status();
        assert!(rustc.unwrap().success(), "{name}");

        let examples = case["examples"].as_array().unwrap().iter();
        let paths = Vec::from_iter(examples.map(|it| folder.join(it["file"].as_str().unwrap())));
        let output = Command::new(scratch.path().join("main")).args(&paths).output().unwrap();
        assert!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
        let (grammar, _) = imported.grammar().unwrap();
        let (parser, mut lines) = (Interpreter::new(&grammar).unwrap(), Vec::new());
        for path in paths {
            let tree = parser.parse(fs::read(path).unwrap()).unwrap();
            let line = |(depth, node): (usize, Node<'_>)| {
                stem(&format!("{depth} {}", if node.is_token() { "" } else { node.name() }))
            };
            lines.extend(tree.walk().filter(|it| !it.1.span().is_empty()).map(line));
        }
        let found = Vec::from_iter(String::from_utf8(output.stdout).unwrap().lines().map(stem));
        let difference = found.iter().zip(&lines).find(|(found, line)| found != line);
        assert_eq!((difference, found.len()), (None, lines.len()), "{name}");
    }
}

/// The folder of the grammars, and what ANTLR gives for each.
fn corpus() -> (PathBuf, Value) {
    let root =
        PathBuf::from(std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS is set")).join("antlr");
    let expected = serde_json::from_slice(&fs::read(root.join("expected.json")).unwrap()).unwrap();
    (root, expected)
}

fn import(folder: &Path, case: &Value) -> Result<Imported, Vec<Diagnostic>> {
    let mut load = |name: &str| {
        let bytes = fs::read(folder.join(name)).map_err(|cause| cause.to_string())?;
        source::decode(&bytes).map_err(|cause| cause.to_string())
    };
    let text = load(case["grammar"].as_str().unwrap()).unwrap();
    Imported::read_with(Notation::Antlr, &text, case["start"].as_str(), &mut load)
}
