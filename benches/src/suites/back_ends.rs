//! How long rustc takes over the parser of a large grammar, and how fast that parser is.

use std::fmt::Write;
use std::process::Command;
use std::{env, fs};

use ll1_codegen::{Backend, Generator};

use crate::inputs::Rng;
use crate::report::Table;
use crate::scratch::{self, Crate};

const RULES: usize = 400;
/// How many sentences are parsed, and how deep they nest.
const SENTENCES: usize = 2_000;
const DEPTH: usize = 8;

pub fn run() {
    let columns = ["debug, s", "optimised, s", "stripped optimised binary, kB", "its MB/s"];
    let title = format!("Compiling the parser of {RULES} rules");
    let mut table = Table::new(&title, "Back end", columns);
    let mut rng = Rng::new(1);
    let rules = Vec::from_iter((0..RULES).map(|_| Rule::new(&mut rng)));
    let sentences = (0..SENTENCES).map(|_| sentence(&rules, 0, DEPTH, &mut rng) + "\n");
    let user = Crate::new("large", "");
    user.write("input.txt", &String::from_iter(sentences));
    user.write("main.rs", include_str!("../../drivers/large.rs.in"));
    let grammar = grammar(&rules);
    for (name, backend) in [("descent", Backend::Descent), ("table", Backend::Table)] {
        let module = Generator::new().backend(backend).generate(&grammar);
        user.write("large.rs", module.expect("the grammar is LL(1)").code());
        table.row(name, measure(&user));
    }
    if let Some(command) = env::var_os("LL1_BASELINE") {
        user.write("large.ll1", &grammar);
        let arguments = ["generate", "large.ll1", "-o", "large.rs"];
        scratch::timed(Command::new(command).args(arguments).current_dir(&user.folder));
        table.row("descent, by the baseline", measure(&user));
    }
    table.print();
}

/// Builds and runs the program in `user`, and gives the cells of its row.
fn measure(user: &Crate) -> [String; 4] {
    let [debug, optimised] = [&["-g"][..], &["-O", "-Cstrip=symbols"]].map(|flags| {
        let mut rustc = Command::new("rustc");
        rustc.args(["main.rs", "--edition=2024", "-o", "large"]).args(flags);
        format!("{:.1}", scratch::timed(rustc.current_dir(&user.folder)).0.as_secs_f64())
    });
    let program = user.folder.join("large");
    let size = fs::metadata(&program).expect("rustc has built it").len();
    let speed = scratch::timed(Command::new(program).current_dir(&user.folder)).1;
    [debug, optimised, (size / 1000).to_string(), speed]
}

/// A rule of three alternatives: the keyword that each starts with, and a rule that each calls.
struct Rule {
    keywords: [usize; 3],
    callees: [usize; 3],
}

impl Rule {
    fn new(rng: &mut Rng) -> Self {
        let keywords = [0, 20, 40].map(|base| base + rng.below(20));
        Self { keywords, callees: [(); 3].map(|()| rng.below(RULES)) }
    }
}

/// Each rule has a list, an option and actions. It also calls the next rule, so that all are reached.
fn grammar(rules: &[Rule]) -> String {
    let mut text = String::from(r#"skip " "; token NAME = r"[a-z]+"; pub "#);
    for (rule, Rule { keywords: [a, b, c], callees: [x, y, z] }) in rules.iter().enumerate() {
        let next = (rule + 1) % RULES;
        writeln!(
            text,
            r#"r{rule} -> Vec<&str> =
                | "k{a}" mut all:r{next} "," more:r{x} {{ all.extend(more); all }}
                | "k{b}" "(" parts:r{y} ** "," ")" {{ parts.concat() }}
                | "k{c}" name:NAME value:("=" r{z})? ";" {{ value.unwrap_or(vec![name]) }};"#
        )
        .expect("a string takes any text");
    }
    text
}

/// A random sentence of `rule` that nests at most `depth` deep.
fn sentence(rules: &[Rule], rule: usize, depth: usize, rng: &mut Rng) -> String {
    let Rule { keywords: [a, b, c], callees: [x, y, z] } = rules[rule];
    let form = if depth == 0 { 3 } else { rng.below(4) };
    let mut of = |rule| sentence(rules, rule, depth - 1, rng);
    match form {
        0 => format!("k{a} {}, {}", of((rule + 1) % RULES), of(x)),
        1 => format!("k{b} ({}, {})", of(y), of(y)),
        2 => format!("k{c} name = {};", of(z)),
        _ => format!("k{c} name;"),
    }
}
