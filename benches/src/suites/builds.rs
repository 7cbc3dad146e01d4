//! What a user waits for: builds of a program that parses JSON to a value, with each tool.
//!
//! The parsers are those that the other suites time. A machine's speed drifts over the minutes that
//! this takes, so each of ll1's ways is built just before the peer that it is compared with.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use ll1_codegen::Generator;

use crate::report::Table;
use crate::scratch::{self, Crate, dependency, read};

const ROUNDS: usize = 5;

const LALRPOP_DEPENDENCIES: &str = r#"
lalrpop-util = { version = "0.23", default-features = false, features = ["std"] }
logos = "0.16"
[build-dependencies]
lalrpop = { version = "0.23", default-features = false }"#;

const LALRPOP_PARSES: &str = "json::json::ValueParser::new()\
    .parse::<value::Value, _, _>(text.as_bytes(), tokens::tokens(text.as_bytes())).is_ok()";

/// A path in the crate, and what is written there.
type File = (&'static str, String);

/// One way to have a parser.
#[derive(Clone)]
struct Way {
    name: &'static str,
    dependencies: String,
    /// What the program has besides `main` and `mod value`.
    items: &'static str,
    /// Whether `text` is JSON.
    parses: &'static str,
    files: Vec<File>,
    /// What changes when the grammar has `nil` in place of `null`.
    edited: Vec<File>,
}

/// A way, laid out as a crate, with what has been measured of it.
struct Entrant {
    way: Way,
    user: Crate,
    clean: Vec<Duration>,
    after_edit: Vec<Duration>,
    crates: usize,
}

pub fn run() {
    let mut ways: Vec<Way> = ll1().into_iter().zip(peers()).flat_map(<[Way; 2]>::from).collect();
    ways.push(ways[0].beside_serde("ll1, macro, beside serde"));
    ways.push(ways[1].beside_serde("pest, beside serde"));
    let mut entrants: Vec<Entrant> = ways.into_iter().enumerate().map(Entrant::new).collect();
    for _ in 0..ROUNDS {
        entrants.iter_mut().for_each(Entrant::build);
    }

    let columns = [
        "clean debug build, s",
        "after a grammar edit, s",
        "crates",
        "stripped release binary, kB",
    ];
    let mut table = Table::new("Building a program that parses JSON", "Tool", columns);
    for entrant in &entrants {
        let [clean, after_edit] = [&entrant.clean, &entrant.after_edit]
            .map(|times| format!("{:.1}", median(times.iter().map(Duration::as_secs_f64))));
        let size = (entrant.size() / 1000).to_string();
        table.row(entrant.way.name, [clean, after_edit, entrant.crates.to_string(), size]);
    }
    table.print();
    for [ours, theirs] in entrants.as_chunks().0 {
        let rounds = ours.clean.iter().zip(&theirs.clean);
        let ratio = median(rounds.map(|(ours, theirs)| ours.div_duration_f64(*theirs)));
        println!("- {} builds in {ratio:.2} of the time of {}", ours.way.name, theirs.way.name);
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Entrant {
    fn new((index, way): (usize, Way)) -> Self {
        let user = Crate::new(&index.to_string(), &way.dependencies);
        let Way { items, parses, .. } = way;
        let main = format!(
            "mod value;\n{items}\nfn main() {{\n\
             let text = &std::env::args().nth(1).unwrap();\n\
             assert!({parses});\n}}\n"
        );
        user.write("src/main.rs", &main);
        user.write("src/value.rs", &read("examples/json/src/value.rs"));
        user.cargo(&["fetch"]);
        Self { way, user, clean: Vec::new(), after_edit: Vec::new(), crates: 0 }
    }

    /// Times a clean build, and then one with the edited grammar.
    fn build(&mut self) {
        self.user.cargo(&["clean"]);
        let (clean, log) = self.build_with(&self.way.files, "[null]");
        let (after_edit, _) = self.build_with(&self.way.edited, "[nil]");
        self.clean.push(clean);
        self.after_edit.push(after_edit);
        self.crates = log.matches(" Compiling ").count();
    }

    /// Writes `files` and builds the program, which must then take `text`.
    fn build_with(&self, files: &[File], text: &str) -> (Duration, String) {
        self.write(files);
        let built = self.user.cargo(&["build"]);
        scratch::timed(Command::new(self.binary("debug")).arg(text));
        built
    }

    /// The bytes of the stripped release binary.
    fn size(&self) -> u64 {
        self.write(&self.way.files);
        self.user.cargo(&["build", "--release", "--config", "profile.release.strip=true"]);
        fs::metadata(self.binary("release")).expect("cargo has built it").len()
    }

    fn write(&self, files: &[File]) {
        files.iter().for_each(|(path, text)| self.user.write(path, text));
    }

    fn binary(&self, profile: &str) -> PathBuf {
        self.user.folder.join(format!("target/{profile}/user{EXE_SUFFIX}"))
    }
}

impl Way {
    /// The same in a crate that also depends on serde's derive, and so compiles syn anyway.
    fn beside_serde(&self, name: &'static str) -> Self {
        let serde = r#"serde = { version = "1", features = ["derive"] }"#;
        Self { name, dependencies: format!("{}\n{serde}", self.dependencies), ..self.clone() }
    }

    /// Adds a file that has the keyword `null`.
    fn with_grammar(mut self, (path, text): File) -> Self {
        self.edited.push((path, edit(&text)));
        self.files.push((path, text));
        self
    }
}

fn edit(grammar: &str) -> String {
    grammar.replace("\"null\"", "\"nil\"")
}

fn ll1() -> [Way; 3] {
    let grammar = ("src/json.ll1", read("examples/json/src/json.ll1"));
    let way = |name, dependencies, items, files| Way {
        name,
        dependencies,
        items,
        parses: "json::parse_value(text).is_ok()",
        files,
        edited: Vec::new(),
    };
    let by_macro = way(
        "ll1, macro",
        format!("[dependencies]\n{}", dependency("ll1-macro")),
        r#"ll1_macro::ll1_grammar! { mod json = "src/json.ll1"; }"#,
        Vec::new(),
    );
    let by_script = way(
        "ll1, build.rs",
        format!("[build-dependencies]\n{}", dependency("ll1-codegen")),
        r#"mod json { include!(concat!(env!("OUT_DIR"), "/json.rs")); }"#,
        vec![("build.rs", read("examples/json/build.rs"))],
    );
    let module = |grammar: &str| {
        (
            "src/json.rs",
            Generator::new().generate(grammar).expect("JSON gives a parser").code().into(),
        )
    };
    let standalone = Way {
        edited: vec![module(&edit(&grammar.1))],
        ..way("ll1, standalone", String::new(), "mod json;", vec![module(&grammar.1)])
    };
    [by_macro.with_grammar(grammar.clone()), by_script.with_grammar(grammar), standalone]
}

/// The peer for each of [`ll1`]'s ways.
fn peers() -> [Way; 3] {
    let file = |path: &'static str| (path, read(&format!("benches/peers/{path}")));
    let way = |name, dependencies: &str, items, files: &[File]| Way {
        name,
        dependencies: format!("[dependencies]\n{dependencies}"),
        items,
        parses: "json::parser::parse::<value::Value>(text).is_some()",
        files: [files, &[file("src/json/output.rs")]].concat(),
        edited: Vec::new(),
    };
    let parser = |name| {
        let text = read(&format!("benches/peers/src/json/with_{name}.rs"));
        ("src/json/parser.rs", text.replace("pub(super)", "pub"))
    };
    let items = "mod json { mod output; pub mod parser; }";
    let peg = way("peg", r#"peg = "0.8""#, items, &[]).with_grammar(parser("peg"));
    let pest = way("pest", "pest = \"2\"\npest_derive = \"2\"", items, &[parser("pest")]);
    let lalrpop = way(
        "lalrpop table + logos",
        LALRPOP_DEPENDENCIES,
        "mod tokens; mod json { mod lexer; mod output; lalrpop_util::lalrpop_mod!(pub json); }",
        &[
            file("src/tokens.rs"),
            ("build.rs", "fn main() { lalrpop::process_src().unwrap() }".into()),
        ],
    );
    let lalrpop = Way { parses: LALRPOP_PARSES, ..lalrpop }
        .with_grammar(("src/json.lalrpop", file("src/json/json.lalrpop").1))
        .with_grammar(file("src/json/lexer.rs"));
    [pest.with_grammar(file("src/json/json.pest")), lalrpop, peg]
}
