//! Runs programs.

#[path = "../../common/cli.rs"]
mod cli;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    cli::for_each_text(|name, source| {
        let program =
            example_indent::compile(source).map_err(|error| error.render(name, source))?;
        let result = program.run(|value| _ = writeln!(io::stdout(), "{value}"));
        result.map(|()| String::new()).map_err(|error| format!("{name}: {error}"))
    })
}
