//! Checks the syntax of Lua files, as `luac -p` does.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

use example_lua::{lexical, lua};

fn main() -> ExitCode {
    cli::for_each_file(|name, file| {
        let code = lexical::code(file);
        match lua::parse_chunk(code) {
            Ok(block) => Ok(format!("{name}: {} at the top level", block.stats.len())),
            Err(error) => Err(error.render(name, code)),
        }
    })
}
