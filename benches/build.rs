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
    if cfg!(feature = "full") {
        generate("arithmetic_descent", ARITHMETIC, "");
        generate("arithmetic_table", ARITHMETIC, TABLE);
        generate("arithmetic_logos", ARITHMETIC, LOGOS);
        generate("lua_descent", LUA, "");
        generate("lua_table", LUA, TABLE);
        generate("json_tree", RECOGNISE, TREE);
        generate("lua_tree", LUA, TREE);
    }
}

/// Writes the module `name`. It has a tree only if `option` asks for one.
fn generate(name: &str, path: &str, option: &str) {
    println!("cargo::rerun-if-changed={path}");
    let grammar = fs::read_to_string(path).expect("the grammar is readable").replace(TREE, "");
    let module = Generator::new().generate(&format!("{option}{grammar}"));
    let module = module.unwrap_or_else(|error| panic!("{name}: {error}"));
    let out = env::var_os("OUT_DIR").expect("cargo sets it");
    fs::write(Path::new(&out).join(format!("{name}.rs")), module.code()).expect("it is writable");
}
