//! Lua chunks.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Rng, pieces};
use crate::lexical;
use crate::race::Input;

/// Debian's lua-penlight and luarocks, each with its folder.
pub const PACKAGES: [(&str, &str); 2] =
    [("penlight", "/usr/share/lua/5.1/pl"), ("luarocks", "/usr/share/lua/5.1/luarocks")];

const NAMES: [&str; 8] = ["i", "self", "name", "value", "options", "result", "table", "is_empty"];

/// The files of each package as one chunk, or a synthetic one if neither is installed.
pub fn chunks() -> Vec<Input> {
    let installed = PACKAGES.iter().filter(|(_, folder)| Path::new(folder).is_dir());
    let mut chunks: Vec<Input> = installed.map(|(name, folder)| package(name, folder)).collect();
    if chunks.is_empty() {
        chunks.push(Input::new("synthetic", pieces(8, |rng| statement(rng, 0)).concat()));
    }
    chunks
}

/// The Lua files in and below `folder`, in order.
pub fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).expect("the folder is readable");
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.expect("an entry").path()).collect();
    paths.sort();
    let paths =
        paths.into_iter().flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "lua")).collect()
}

fn package(name: &str, folder: &str) -> Input {
    let block = |path: &PathBuf| {
        let file = fs::read(path).expect("the file is readable");
        format!("do\n{}\nend\n", String::from_utf8_lossy(lexical::code(&file)))
    };
    Input::new(name, files(Path::new(folder)).iter().map(block).collect())
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let (indent, name, value) = ("   ".repeat(depth), rng.pick(&NAMES), expression(rng, 2));
    let head = match rng.below(if depth < 4 { 8 } else { 5 }) {
        0 => {
            return format!("{indent}-- Checks the {name} before anything else is done with it.\n");
        }
        1 | 2 => return format!("{indent}local {name} = {value}\n"),
        3 => return format!("{indent}self.{name} = {value}\n"),
        4 => return format!("{indent}{name}:insert({value})\n"),
        5 => format!("if {value} then"),
        6 => format!("for _, {name} in ipairs({value}) do"),
        _ => format!("local function {name}(self, ...)"),
    };
    let body: String = (0..rng.between(1, 4)).map(|_| statement(rng, depth + 1)).collect();
    format!("{indent}{head}\n{body}{indent}end\n")
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let name = rng.pick(&NAMES);
    match rng.below(if depth > 0 { 8 } else { 4 }) {
        0 => rng.below(100).to_string(),
        1 => format!("\"no {name} was given\""),
        2 => format!("self.{name}"),
        3 => name.to_string(),
        4 => format!("{name}({})", expression(rng, depth - 1)),
        5 => format!("{{ {name} = {}, true }}", expression(rng, depth - 1)),
        _ => {
            let operator = rng.pick(&["+", "..", "==", "and", "or not"]);
            format!("{} {operator} {}", expression(rng, depth - 1), expression(rng, depth - 1))
        }
    }
}
