//! Checks the syntax of GraphQL documents, and reports every error. With `--tree` it prints the
//! lossless tree of each file, broken or not.

#[path = "../../common/cli.rs"]
mod cli;

use std::env;
use std::io::{self, Write};
use std::process::ExitCode;

use example_graphql::graphql;

const TREE: &str = "--tree";

fn main() -> ExitCode {
    let wants_tree = env::args_os().any(|argument| argument == TREE);
    cli::for_each_file_beside(&[TREE], |name, file| {
        let text = str::from_utf8(file).map_err(|error| format!("{name}: {error}"))?;
        if wants_tree {
            // `print!` would panic if the reader had closed the pipe.
            let _ = io::stdout().write_all(graphql::tree_document(text).to_string().as_bytes());
        }
        match graphql::parse_document(text) {
            Ok(_) if wants_tree => Ok(String::new()),
            Ok(document) => Ok(format!("{name}: {} at the top level", document.definitions.len())),
            Err(first) if first.kind() == graphql::ErrorKind::TooDeep => {
                Err(first.render(name, text))
            }
            Err(_) => {
                let tree = graphql::tree_document(text);
                let errors = tree.errors().iter().map(|error| error.render(name, text));
                Err(errors.collect::<Vec<_>>().join("\n"))
            }
        }
    })
}
