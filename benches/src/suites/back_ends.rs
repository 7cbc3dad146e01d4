//! How long rustc takes over the parser of a large grammar, with each back end.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use ll1_codegen::{Backend, Generator};

use crate::inputs::Rng;
use crate::report::Table;
use crate::scratch::{self, Crate};

const RULES: usize = 400;

pub fn run() {
    let columns = ["debug, s", "optimised, s", "stripped optimised binary, kB"];
    let title = format!("Compiling the parser of {RULES} rules");
    let mut table = Table::new(&title, "Back end", columns);
    let user = Crate::new("large", "");
    let main = "mod large; fn main() { for text in std::env::args() { dbg!(large::parse_r0(&text)).ok(); } }";
    user.write("main.rs", main);
    for (name, backend) in [("descent", Backend::Descent), ("table", Backend::Table)] {
        let module = Generator::new().backend(backend).generate(&grammar());
        user.write("large.rs", module.expect("the grammar is LL(1)").code());
        let [debug, optimised] = [&["-g"][..], &["-O", "-Cstrip=symbols"]].map(|flags| {
            let mut rustc = Command::new("rustc");
            rustc.args(["main.rs", "--edition=2024", "-o", "large"]).args(flags);
            format!("{:.1}", scratch::timed(rustc.current_dir(&user.folder)).0.as_secs_f64())
        });
        let size = fs::metadata(user.folder.join("large")).expect("rustc has built it").len();
        table.row(name, [debug, optimised, (size / 1000).to_string()]);
    }
    table.print();
}

/// Three alternatives for each rule, with a list, an option and actions.
fn grammar() -> String {
    let (mut rng, mut text) =
        (Rng::new(1), String::from(r#"skip " "; token NAME = r"[a-z]+"; pub "#));
    for rule in 0..RULES {
        let [a, b, c] = [0, 20, 40].map(|base| base + rng.below(20));
        let [x, y, z] = [(); 3].map(|()| rng.below(RULES));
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
