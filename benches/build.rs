//! Generates ll1's contenders: the same grammars with different options.

use std::path::Path;
use std::{env, fs};

use ll1_codegen::Generator;

const RECOGNISE: &str = "grammars/json-recognise.ll1";
const JSON: &str = "../examples/json/src/json.ll1";
const ARITHMETIC: &str = "grammars/arithmetic.ll1";
const LUA: &str = "../examples/lua/src/lua.ll1";

const TABLE: &str = "#![backend(table)]";
const LOGOS: &str = "#![lexer(logos)]";
const TREE: &str = "#![tree]";

fn main() {
    generate("recognise_descent", RECOGNISE, "");
    generate("recognise_table", RECOGNISE, TABLE);
    generate("recognise_logos", RECOGNISE, LOGOS);
    generate("json_descent", JSON, "");
    generate("json_table", JSON, TABLE);
    generate("json_logos", JSON, LOGOS);
    for (name, path) in [("recognise", RECOGNISE), ("json", JSON)] {
        further_tokens(name, path);
    }
    if cfg!(feature = "full") {
        generate("arithmetic_descent", ARITHMETIC, "");
        generate("arithmetic_table", ARITHMETIC, TABLE);
        generate("arithmetic_logos", ARITHMETIC, LOGOS);
        generate("lua_descent", LUA, "");
        generate("lua_table", LUA, TABLE);
        for (name, path) in [("recognise", RECOGNISE), ("json", JSON)] {
            lookahead(name, path);
        }
        generate("script", "../examples/script/src/script.ll1", "");
        generate("ambiguous", "grammars/ambiguous.ll1", "");
        generate("json_tree", RECOGNISE, TREE);
        generate("lua_tree", LUA, TREE);
    }
}

/// Writes the module `name`. It has a tree only if `option` asks for one.
fn generate(name: &str, path: &str, option: &str) {
    write(name, &format!("{option}{}", read(path)));
}

/// Writes a JSON grammar three times more, each with one choice that looks ahead at arrays.
fn lookahead(name: &str, path: &str) {
    let grammar = read(path);
    let array = grammar.lines().find(|line| line.contains(r#"| "[""#)).expect("JSON has arrays");
    let with = |attribute, arrays: String, more| {
        let grammar = grammar.replace("pub value", &format!("{attribute} pub value"));
        grammar.replace(array, &arrays) + more
    };
    // An array may also be closed by `[/]`, so the token after a `[` says whether an item starts.
    let closed = array.replace(r#""," "]""#, r#"","? ("]" | "[" "/" "]")"#);
    write(&format!("{name}_peek"), &with("#[lookahead(2)]", closed, ""));
    // A function, whose parameters look like an array until the `=>`.
    let function = r#"| "[" pattern ** "," "]" "=>" value"#;
    let function = if name == "json" {
        function.replace("value", "body:value { body }")
    } else {
        function.into()
    };
    let pattern = r#"pattern = NUMBER | STRING | "[" pattern ** "," "]";"#;
    write(&format!("{name}_search"), &with("#[lookahead]", format!("{array}{function}"), pattern));
    write(
        &format!("{name}_search_last"),
        &with("#[lookahead]", format!("{function}{array}"), pattern),
    );
}

/// Writes a JSON grammar twice more: with raw strings in a mode of their own, and with keys that need
/// no quotes. Those may start as numbers do, so they are contextual.
fn further_tokens(name: &str, path: &str) {
    let grammar = read(path);
    let action = if name == "json" { "{ Value::Null }" } else { "" };
    let raw = grammar.replacen(r#"| "[""#, &format!(r#"| "<" RAW ">" {action} | "[""#), 1);
    let mode = r#"#[push(raw)] token "<"; mode raw { token RAW = r"[^>]+"; #[pop] token ">"; }"#;
    write(&format!("{name}_mode"), &(raw + mode));
    let bare = grammar.replacen(r#"STRING ":""#, r#"(STRING | KEY) ":""#, 1);
    write(&format!("{name}_contextual"), &(bare + r#"#[contextual] token KEY = r"[A-Z0-9_]+";"#));
}

fn read(path: &str) -> String {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path).expect("the grammar is readable").replace(TREE, "")
}

fn write(name: &str, grammar: &str) {
    let module = Generator::new().generate(grammar);
    let module = module.unwrap_or_else(|error| panic!("{name}: {error}"));
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join(format!("{name}.rs")), module.code()).expect("it is writable");
}
