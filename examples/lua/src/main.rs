//! Checks the syntax of Lua files, as `luac -p` does, but reports every error. With `--tree` it
//! prints the lossless tree of each file, broken or not.

#[path = "../../common/cli.rs"]
mod cli;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use example_lua::{lexical, lua};

const TREE: &str = "--tree";

fn main() -> ExitCode {
    let wants_tree = env::args_os().any(|argument| argument == TREE);
    cli::for_each_file_beside(&[TREE], |name, file| {
        let code = lexical::code(file);
        if wants_tree {
            // `print!` would panic if the reader had closed the pipe.
            let _ = io::stdout().write_all(lua::tree_chunk(code).to_string().as_bytes());
        }
        match lua::parse_chunk(code) {
            Ok(_) if wants_tree => Ok(String::new()),
            Ok(block) => Ok(format!("{name}: {} at the top level", block.stats.len())),
            Err(first) => Err(every_error(name, code, &first)),
        }
    })
}

/// The first error may be that of an action, which the tree does not run. The tree has the rest.
fn every_error(name: &str, code: &[u8], first: &lua::Error) -> String {
    let tree = lua::tree_chunk(code);
    let is_later = |error: &&lua::Error| {
        error.span().start > first.span().start && error.kind() != lua::ErrorKind::TooDeep
    };
    let errors = [first].into_iter().chain(tree.errors().iter().filter(is_later));
    errors.map(|error| error.render(name, code)).collect::<Vec<_>>().join("\n")
}
