//! Checks JSON files, and says what each one holds.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

use example_json::json;
use example_json::value::Value;

fn main() -> ExitCode {
    cli::for_each_text(|name, text| match json::parse_value(text) {
        Ok(Value::Array(items)) => Ok(format!("{name}: an array of length {}", items.len())),
        Ok(Value::Object(members)) => Ok(format!("{name}: an object of size {}", members.len())),
        Ok(_) => Ok(format!("{name}: a single value")),
        Err(error) => Err(error.render(name, text)),
    })
}
