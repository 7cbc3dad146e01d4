//! Checks files of S-expressions, and counts the data in each.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

use example_standalone::sexpr;

fn main() -> ExitCode {
    cli::for_each_text(|name, text| match sexpr::parse_data(text) {
        Ok(data) => Ok(format!("{name}: {} at the top level", data.len())),
        Err(error) => Err(error.render(name, text)),
    })
}
