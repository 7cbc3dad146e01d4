//! How long ll1 itself takes: to analyse a large grammar, and to generate Lua's parser.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fmt::Write;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use ll1_codegen::Generator;
use ll1_core::analysis::Analysis;
use ll1_core::textbook;

use crate::inputs::Rng;
use crate::report::Table;
use crate::scratch::{self, Crate};

const TOKENS: usize = 500;

pub fn run() {
    let mut table = Table::new("The generator", "Task", ["ms"]);
    let [small, large] = [1_000, 10_000].map(|rules| {
        let text = grammar(rules);
        best(|| {
            let (grammar, _) = textbook::read(&text).expect("the grammar is well-formed");
            black_box(Analysis::new(&grammar).is_ll1());
        })
    });
    let lua = scratch::read("examples/lua/src/lua.ll1");
    let [generation, with_tree] = [&lua.replace("#![tree]", ""), &lua]
        .map(|lua| best(|| drop(Generator::new().generate(lua).expect("Lua gives a parser"))));
    for (task, time) in [
        ("Read and analyse 3,500 productions and 500 tokens", small),
        ("Read and analyse 35,000 productions and 500 tokens", large),
        ("Generate Lua's parser, in release", generation),
        ("The same with `#![tree]`, which adds a second parser", with_tree),
        ("Expand that as a macro, in a debug build", expansion(&lua)),
    ] {
        table.row(task, [format!("{time:.1}")]);
    }
    table.print();
    println!("- Ten times the productions take {:.1} × the time", large / small);
}

/// The best of nine times, in milliseconds.
fn best(work: impl Fn()) -> f64 {
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..9).map(time).fold(f64::MAX, f64::min)
}

/// Seven productions for every two rules. FIRST flows up a chain of all the rules, against the order
/// in which they are written, and FOLLOW flows through random cycles.
fn grammar(rules: usize) -> String {
    let (mut rng, mut text) = (Rng::new(3), String::new());
    for rule in 0..rules {
        let [a, b, c] = [(); 3].map(|()| rng.below(rules));
        let [first, second, third] = [rule % TOKENS, rng.below(TOKENS), rng.below(TOKENS)];
        let chain = if rule + 1 < rules { format!("R{}", rule + 1) } else { "t0".into() };
        let empty = if rule % 2 == 0 { " | ε" } else { "" };
        writeln!(
            text,
            "R{rule} -> t{first} R{a} R{b} | t{second} t{third} | {chain} R{c} t{third}{empty}"
        )
        .expect("a string takes any text");
    }
    text
}

/// Asked only for the files that a crate reads, rustc stops once it has expanded the macros.
fn expansion(grammar: &str) -> f64 {
    let user =
        Crate::new("expansion", &format!("[dependencies]\n{}", scratch::dependency("ll1-macro")));
    user.write("src/lua.ll1", grammar);
    user.write("src/ast.rs", &scratch::read("examples/lua/src/ast.rs"));
    user.write("src/lexical.rs", &scratch::read("examples/lua/src/lexical.rs"));
    let root = "mod ast; mod lexical; ll1_macro::ll1_grammar! { mod lua = \"src/lua.ll1\"; }";
    user.write("src/lib.rs", root);
    user.cargo(&["build", "--package", "ll1-macro"]);

    let library = format!("ll1_macro=target/debug/{DLL_PREFIX}ll1_macro{DLL_SUFFIX}");
    best(|| {
        let mut rustc = Command::new("rustc");
        rustc.args(["src/lib.rs", "--edition=2024", "--crate-type=lib", "--emit=dep-info"]);
        rustc.args(["--extern", &library]).env("CARGO_MANIFEST_DIR", &user.folder);
        scratch::timed(rustc.current_dir(&user.folder));
    })
}
