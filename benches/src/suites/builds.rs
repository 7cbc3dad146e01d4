//! What a user waits for: builds of a program that parses JSON to a value, with each tool.
//!
//! The parsers are those that the other suites time. The faster of two clean builds counts.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::process::Command;

use ll1_codegen::Generator;

use crate::report::Table;
use crate::scratch::{self, Crate, dependency, read};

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

pub fn run() {
    let columns = [
        "clean debug build, s",
        "after a grammar edit, s",
        "crates",
        "stripped release binary, kB",
    ];
    let mut table = Table::new("Building a program that parses JSON", "Tool", columns);
    for (index, way) in ll1().into_iter().chain(peers()).enumerate() {
        table.row(way.name, measure(&way, &Crate::new(&index.to_string(), &way.dependencies)));
    }
    table.print();
}

fn measure(way: &Way, user: &Crate) -> [String; 4] {
    let Way { items, parses, .. } = way;
    let main = format!(
        "mod value;\n{items}\nfn main() {{\n\
         let text = &std::env::args().nth(1).unwrap();\n\
         assert!({parses});\n}}\n"
    );
    user.write("src/main.rs", &main);
    user.write("src/value.rs", &read("examples/json/src/value.rs"));
    way.files.iter().for_each(|(path, text)| user.write(path, text));
    let binary = |profile| user.folder.join(format!("target/{profile}/user{EXE_SUFFIX}"));
    let takes = |text| scratch::timed(Command::new(binary("debug")).arg(text));

    user.cargo(&["fetch"]);
    let (first, log) = user.cargo(&["build"]);
    user.cargo(&["clean"]);
    let clean = first.min(user.cargo(&["build"]).0);
    takes("[null]");
    user.cargo(&["build", "--release", "--config", "profile.release.strip=true"]);
    let size = fs::metadata(binary("release")).expect("cargo has built it").len();

    way.edited.iter().for_each(|(path, text)| user.write(path, text));
    let (again, _) = user.cargo(&["build"]);
    takes("[nil]");

    let [clean, again] = [clean, again].map(|time| format!("{:.1}", time.as_secs_f64()));
    [clean, again, log.matches(" Compiling ").count().to_string(), (size / 1000).to_string()]
}

impl Way {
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
    [peg, pest.with_grammar(file("src/json/json.pest")), lalrpop]
}
