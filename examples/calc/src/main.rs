//! Prints the value of the expression that the arguments spell.

use std::env;
use std::process::ExitCode;

use example_calc::calc;

fn main() -> ExitCode {
    let words: Vec<_> = env::args_os().skip(1).map(|word| word.display().to_string()).collect();
    let expression = words.join(" ");
    match calc::parse_expr(&expression) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("expression", &expression));
            ExitCode::FAILURE
        }
    }
}
