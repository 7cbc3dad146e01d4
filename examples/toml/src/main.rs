//! Checks TOML files, and lists the keys of each one's root table.

#[path = "../../common/cli.rs"]
mod cli;

use std::process::ExitCode;

fn main() -> ExitCode {
    cli::for_each_text(|name, text| match example_toml::parse(text) {
        Ok(table) => {
            let mut keys = Vec::from_iter(table.iter().map(|(key, _)| key));
            keys.sort_unstable();
            Ok(format!("{name}: {keys:?}"))
        }
        Err(error) => Err(error.render(name, text)),
    })
}
