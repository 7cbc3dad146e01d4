//! Runs the suites that the arguments name, or all of them, and prints Markdown.

use std::env;
use std::process::ExitCode;

use ll1_bench::suites::SUITES;
use ll1_bench::{memory, report};

#[global_allocator]
static ALLOCATOR: memory::Counting = memory::Counting;

fn main() -> ExitCode {
    let wanted: Vec<String> = env::args().skip(1).collect();
    let names: Vec<&str> = SUITES.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no suite `{unknown}`; the suites are {}", names.join(", "));
        return ExitCode::from(2);
    }
    if cfg!(debug_assertions) {
        eprintln!("the figures of a debug build mean nothing; add `--release`");
        return ExitCode::from(2);
    }
    memory::set_up();
    report::machine();
    for (name, run) in SUITES {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            run();
        }
    }
    ExitCode::SUCCESS
}
