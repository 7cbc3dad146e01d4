//! Generates a parser for each back end and each lexer from every grammar, and lists them.
//!
//! Every module has its own copy of the runtime, which is most of the time that it takes to compile.
//! So a dozen grammars share one file and its tokens, each with an entry point of its own.

mod fused;
mod random;
// As a dependency, an unpublished crate would stop `cargo package --workspace`.
#[allow(dead_code, unreachable_pub, unused_imports)]
#[path = "../../src/lib.rs"]
mod shared;
mod special;
mod written;

use std::path::PathBuf;
use std::{env, fs};

use ll1_codegen::{Backend, Generator, Lexer};

/// What every grammar starts with.
const HEADER: &str = "use crate::log::{Log, Value};\ncontext(log: &mut Log);\n";

const VARIANTS: [(&str, Backend, Lexer); 4] = [
    ("descent_builtin", Backend::Descent, Lexer::Builtin),
    ("descent_logos", Backend::Descent, Lexer::Logos),
    ("table_builtin", Backend::Table, Lexer::Builtin),
    ("table_logos", Backend::Table, Lexer::Logos),
];

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-env-changed=LL1_SEEDS");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    let files = [written::file()].into_iter().chain(shared::seeds(2).map(random::file));
    let files = files.chain(shared::seeds(1).map(special::file));
    let files = files.chain(shared::seeds(1).map(random::lookahead_file));
    let files = files.chain(shared::seeds(1).map(fused::file));
    let (mut modules, mut suites) = (String::new(), String::new());
    for (number, rules) in files.enumerate() {
        let text = format!("{HEADER}{rules}");
        fs::write(out.join(format!("{number}.ll1")), &text).unwrap();
        let grammar =
            ll1_codegen::cli::read(&text).unwrap_or_else(|all| panic!("{text}{all:#?}")).0;
        // logos has no contextual tokens.
        let is_contextual = grammar.tokens.values().any(|token| token.contextual);
        let variants = VARIANTS.into_iter().filter(|it| !is_contextual || it.2 == Lexer::Builtin);
        for (variant, backend, lexer) in variants.clone() {
            let module = Generator::new().backend(backend).lexer(lexer).generate(&text);
            let module = module.unwrap_or_else(|error| panic!("{text}\n{error}"));
            fs::write(out.join(format!("{variant}_{number}.rs")), module.code()).unwrap();
            modules +=
                &format!("mod {variant}_{number} {{ include!(\"{variant}_{number}.rs\"); }}\n");
        }
        for &entry in &grammar.entries {
            let name = &grammar.rules[entry].name;
            let parser =
                |(it, ..): (&str, _, _)| format!("(\"{it}\", run!({it}_{number}::parse_{name})),");
            let parsers: String = variants.clone().map(parser).collect();
            let recover = match grammar.recovers() {
                true => format!("Some(recover!(table_builtin_{number}::recover_{name}))"),
                false => "None".to_owned(),
            };
            suites += &format!(
                "Case {{ source: include_str!(\"{number}.ll1\"), entry: \"{name}\", parsers: &[{parsers}], recover: {recover} }},\n",
            );
        }
    }
    fs::write(out.join("cases.rs"), format!("{modules}const CASES: &[Case] = &[\n{suites}];\n"))
        .unwrap();
}
