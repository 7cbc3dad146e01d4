//! Prints what each statement of a file is.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

use example_typedef::{Scopes, Statement, c};

fn lines(statement: &Statement<'_>) -> Vec<String> {
    match statement {
        Statement::Types(names) => vec![format!("types: {}", names.join(", "))],
        Statement::Variables(names) => vec![format!("variables: {}", names.join(", "))],
        Statement::Expression(text) => vec![format!("expression: {text}")],
        Statement::Compound(inner) => {
            inner.iter().flat_map(lines).map(|it| format!("    {it}")).collect()
        }
    }
}

fn main() -> ExitCode {
    cli::for_each_text(|name, text| match c::parse_items(text, &mut Scopes::default()) {
        Ok(items) => Ok(Vec::from_iter(items.iter().flat_map(lines)).join("\n")),
        Err(error) => Err(error.render(name, text)),
    })
}
