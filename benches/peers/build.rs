//! Runs the peers that generate their parsers from a build script.

use std::path::Path;
use std::{env, fs};

fn main() {
    let out = env::var("OUT_DIR").expect("cargo sets it");
    for name in ["json", "lua", "arithmetic"] {
        let path = format!("src/{name}/{name}.lalrpop");
        println!("cargo::rerun-if-changed={path}");
        let grammar = fs::read_to_string(path).expect("the grammar is readable");
        let ascent = grammar.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        for (mode, text) in [("table", grammar), ("ascent", ascent)] {
            let copy = Path::new(&out).join(format!("{name}_{mode}.lalrpop"));
            fs::write(&copy, text).expect("the folder is writable");
            let mut lalrpop = lalrpop::Configuration::new();
            lalrpop.set_out_dir(&out).process_file(copy).expect("the grammar is LR(1)");
        }
    }
    lelwel::build("src/tree/json.llw");
}
