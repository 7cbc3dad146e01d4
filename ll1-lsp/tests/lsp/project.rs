//! Finds the grammars of the project: in files, in the manual, in macros and in test cases.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub(crate) fn read(path: &str) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// Many of them have errors, on purpose.
pub(crate) fn grammars() -> Vec<String> {
    let cases = read("ll1-codegen/tests/codegen/diagnostics.txt").replace(['«', '»'], "");
    let cases = cases.split("\n\n").map(|case| case.split("\n> ").next().unwrap().to_owned());
    let mut grammars = Vec::from_iter(cases);
    for path in files() {
        let text = || fs::read_to_string(&path).unwrap();
        match path.extension().and_then(|it| it.to_str()) {
            Some("ll1") => grammars.push(text()),
            Some("rs") => in_macros(&text(), &mut grammars),
            Some("md") => {
                for block in text().split("```").skip(1).step_by(2) {
                    match block.split_once('\n') {
                        Some((info, code)) if info.starts_with("ll1") => grammars.push(code.into()),
                        Some((_, code)) => in_macros(code, &mut grammars),
                        None => {}
                    }
                }
            }
            _ => {}
        }
    }
    grammars
}

fn files() -> Vec<PathBuf> {
    let (mut files, mut folders) = (Vec::new(), vec![root().to_owned()]);
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_name().unwrap().to_string_lossy();
            if !path.is_dir() {
                files.push(path);
            } else if !["target", "node_modules"].contains(&&*name) && !name.starts_with('.') {
                folders.push(path);
            }
        }
    }
    files.sort();
    files
}

/// Adds the inside of each module of each `ll1_grammar! { .. }` that is not itself inside brackets.
fn in_macros(rust: &str, grammars: &mut Vec<String>) {
    let Some(Ok(tokens)) = rust.contains("ll1_grammar!").then(|| rust.parse::<TokenStream>())
    else {
        return;
    };
    for call in Vec::from_iter(tokens).windows(3) {
        let [TokenTree::Ident(name), _, TokenTree::Group(modules)] = call else { continue };
        for token in modules.stream().into_iter().filter(|_| name == "ll1_grammar") {
            if matches!(&token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace) {
                let range = token.span().byte_range();
                grammars.push(rust[range.start + 1..range.end - 1].to_owned());
            }
        }
    }
}
