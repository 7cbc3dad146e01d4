//! Holds the parser to graphql-js: both must refuse a document, or give the same tree for it.

#[path = "../../../../tests/src/rng.rs"]
#[expect(unreachable_pub, reason = "it is a part of another crate")]
mod rng;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use example_graphql::graphql;
use serde_json::Value as Json;

use self::rng::Rng;
use crate::{SAMPLE, json};

/// Later versions of graphql-js follow a later edition of the specification.
const PACKAGES: [&str; 2] = ["graphql@16.11.0", "@octokit/graphql-schema@15.26.1"];

/// Prints the tree of each document in a file, or `null`.
const SCRIPT: &str = "
    const { parse } = require('graphql');
    const tree = text => { try { return parse(text, { noLocation: true }); } catch { return null; } };
    console.log(JSON.stringify(JSON.parse(require('fs').readFileSync(process.argv[1], 'utf8')).map(tree)));";

/// Where graphql-js 16 is ahead of October 2021: a document, and whether that edition takes it.
const LATER_EDITION: [(&str, bool); 4] = [
    // A control character may now stand in a comment or in a string.
    ("{ a } # \u{7}", false),
    ("{ a(x: \"\u{7}\") }", false),
    // An escape may now have braces.
    (r#"{ a(x: "\u{1F600}") }"#, false),
    // Half a surrogate pair is now an error.
    (r#"{ a(x: "\uD83D") }"#, true),
];

const WORDS: &str = r#"query fragment on type extend schema implements interface union enum input scalar
    directive repeatable true null FIELD x ! $ & ( ) ... : = @ [ ] { | } , 0 01 1a -1 1. 1.5 1e3 .5
    [01] [1a] "" "x" """ """x""" """\"""""" \""" #"#;

const CHARACTERS: &str = "\"\"\"\\\\\n\r\t #,.-+_01eEaun{}[]()!é\u{FEFF}😀";

/// The folder in which the packages are installed.
static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("graphql-js");
    fs::create_dir_all(&folder).unwrap();
    let mut npm = Command::new("npm");
    npm.args(["install", "--prefix=.", "--prefer-offline", "--ignore-scripts", "--no-audit"]);
    let output = npm.args(PACKAGES).current_dir(&folder).output().expect("npm is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    folder
});

/// What graphql-js makes of each document. `name` is that of a file to hand them over in.
fn their_trees(name: &str, documents: &[String]) -> Vec<Json> {
    fs::write(FOLDER.join(name), serde_json::to_string(documents).unwrap()).unwrap();
    let output =
        Command::new("node").args(["-e", SCRIPT, name]).current_dir(&*FOLDER).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mut trees: Vec<Json> = serde_json::from_slice(&output.stdout).unwrap();
    trees.iter_mut().for_each(json::tidy);
    trees
}

/// The typed tree, or `null`. The lossless tree must have the same verdict, and all the text.
fn our_tree(text: &str) -> Json {
    let mut tree = graphql::parse_document(text).map_or(Json::Null, |it| json::document(&it));
    json::tidy(&mut tree);
    let lossless = graphql::tree_document(text);
    assert_eq!((lossless.errors().is_empty(), lossless.root().text()), (!tree.is_null(), text));
    tree
}

/// A sample with one or two of its tokens or of its characters changed.
fn mutant(seed: u64) -> String {
    let mut rng = Rng::new(seed);
    let mut text = rng.pick(&Vec::from_iter(SAMPLE.split("\n\n"))).to_string();
    for _ in 0..rng.between(1, 2) {
        text = if rng.chance(50) {
            let tree = graphql::tree_document(&text);
            let leaves = tree.leaves().map(|it| it.text().to_owned());
            let words = Vec::from_iter(WORDS.split_whitespace().map(|word| format!(" {word} ")));
            rng.mutate(&Vec::from_iter(leaves), &words).concat()
        } else {
            let (all, others) = (Vec::from_iter(text.chars()), Vec::from_iter(CHARACTERS.chars()));
            String::from_iter(rng.mutate(&all, &others))
        };
    }
    text
}

/// Whether a string has half a surrogate pair, as that of the last of `LATER_EDITION` does.
fn has_half_a_pair(tree: &Json) -> bool {
    tree.to_string().contains(char::REPLACEMENT_CHARACTER)
}

#[test]
#[ignore = "needs Node.js and npm"]
fn graphql_js_gives_the_same_tree_for_githubs_schema() {
    let schema =
        fs::read_to_string(FOLDER.join("node_modules/@octokit/graphql-schema/schema.graphql"));
    let documents = [schema.unwrap(), SAMPLE.to_owned()];
    for (text, theirs) in documents.iter().zip(their_trees("schema.json", &documents)) {
        assert!(!theirs.is_null() && our_tree(text) == theirs);
    }
}

#[test]
#[ignore = "needs Node.js and npm"]
fn graphql_js_agrees_on_3000_mutants() {
    let mutants = Vec::from_iter((0..3000).map(mutant));
    let mut taken = 0;
    for (text, theirs) in mutants.iter().zip(their_trees("mutants.json", &mutants)) {
        let ours = our_tree(text);
        if !(theirs.is_null() && has_half_a_pair(&ours)) {
            assert_eq!(ours, theirs, "{text}");
        }
        taken += usize::from(!theirs.is_null());
    }
    assert!((500..2500).contains(&taken), "{taken} mutants are valid");
}

#[test]
#[ignore = "needs Node.js and npm"]
fn graphql_js_agrees_on_every_short_number_and_block_string() {
    let mut documents = Vec::new();
    for (lead, letters, length) in [("", "01.e-a ", 4), (r#"""""#, "\"\\a", 8)] {
        let mut texts = vec![lead.to_owned()];
        for _ in 0..length {
            texts = Vec::from_iter(
                texts.iter().flat_map(|it| letters.chars().map(move |c| format!("{it}{c}"))),
            );
            documents.extend(texts.iter().map(|text| format!("{{ a(x: [{text}]) }}")));
        }
    }
    for (text, theirs) in documents.iter().zip(their_trees("short.json", &documents)) {
        let mut ours = graphql::parse_document(text).map_or(Json::Null, |it| json::document(&it));
        json::tidy(&mut ours);
        assert_eq!(ours, theirs, "{text}");
    }
}

#[test]
#[ignore = "needs Node.js and npm"]
fn graphql_js_differs_where_it_follows_a_later_edition() {
    let theirs = their_trees("later.json", &LATER_EDITION.map(|(text, _)| text.to_owned()));
    for ((text, is_valid), theirs) in LATER_EDITION.into_iter().zip(theirs) {
        assert_eq!((!our_tree(text).is_null(), theirs.is_null()), (is_valid, is_valid), "{text}");
    }
}
