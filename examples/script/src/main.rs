//! Prints each statement of a program as an S-expression, or every error in it.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

use example_script::script;
use example_script::syntax::Syntax;

fn main() -> ExitCode {
    cli::for_each_text(|name, text| {
        let mut syntax = Syntax::default();
        match script::parse_program(text, &mut syntax) {
            Ok(all) => Ok(Vec::from_iter(all.iter().map(|&it| syntax.show(it))).join("\n")),
            Err(first) => {
                let tree = script::tree_program(text);
                let errors = [&first].into_iter().chain(tree.errors().iter().skip(1));
                Err(Vec::from_iter(errors.map(|it| it.render(name, text))).join("\n"))
            }
        }
    })
}
