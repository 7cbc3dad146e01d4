//! Prints the lines of templates, in which `file` is the name of the file.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

use example_interpolation::{Variables, template};

fn main() -> ExitCode {
    cli::for_each_text(|name, text| {
        let variables = Variables::from([("file".to_owned(), name.to_owned())]);
        match template::parse_lines(text, &variables) {
            Ok(lines) => Ok(lines.join("\n")),
            Err(error) => Err(error.render(name, text)),
        }
    })
}
