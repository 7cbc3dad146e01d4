//! The command line of the examples that take files. They include it by path.

use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

/// Gives the name and the content of each file among the arguments to `run`, and prints its result
/// or its error. The status is 1 if any file is at fault.
#[allow(dead_code, reason = "Lua has an option")]
pub(crate) fn for_each_file(run: impl Fn(&str, &[u8]) -> Result<String, String>) -> ExitCode {
    for_each_file_beside(&[], run)
}

/// As [`for_each_file`], where these arguments are options and not files.
pub(crate) fn for_each_file_beside(
    options: &[&str],
    run: impl Fn(&str, &[u8]) -> Result<String, String>,
) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    let paths: Vec<_> =
        env::args_os().skip(1).filter(|it| options.iter().all(|o| it != o)).collect();
    if paths.is_empty() {
        let options: String = options.iter().map(|option| format!(" [{option}]")).collect();
        eprintln!("usage: {}{options} FILE...", env!("CARGO_BIN_NAME"));
        return ExitCode::FAILURE;
    }
    for path in paths {
        let name = path.to_string_lossy();
        let content = fs::read(&path).map_err(|error| format!("{name}: {error}"));
        // `println!` would panic if the reader had closed the pipe.
        let _ = match content.and_then(|content| run(&name, &content)) {
            Ok(output) if output.is_empty() => Ok(()),
            Ok(output) => writeln!(io::stdout(), "{output}"),
            Err(error) => {
                status = ExitCode::FAILURE;
                writeln!(io::stderr(), "{}", error.trim_end())
            }
        };
    }
    status
}

/// As [`for_each_file`], for files that must be UTF-8.
#[allow(dead_code, reason = "Lua is parsed as bytes")]
pub(crate) fn for_each_text(run: impl Fn(&str, &str) -> Result<String, String>) -> ExitCode {
    for_each_file(|name, content| {
        run(name, str::from_utf8(content).map_err(|error| format!("{name}: {error}"))?)
    })
}
