//! Runs every code block of the manual, and follows its links. CONTRIBUTING.md has the convention.

#![cfg(unix)]

mod page;
mod scratch;

use std::fs;
use std::path::Path;

use page::{Block, root};
use scratch::Scratch;

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

#[test]
fn every_block_does_what_its_page_says() {
    let mut faults = Vec::new();
    let mut count = 0;
    for page in page::pages() {
        let (blocks, _) = page::split(&read(&page));
        let mut scratch = Scratch::new();
        for (at, block) in blocks.iter().enumerate() {
            if let Err(fault) = try_block(&page, block, &blocks[at..], &mut scratch) {
                faults.push(format!("{}:{}: {fault}", page.display(), block.line));
            }
        }
        count += blocks.len();
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    assert!(count > 20, "the manual has gone missing");
}

fn try_block(
    page: &Path,
    block: &Block,
    rest: &[Block],
    scratch: &mut Scratch,
) -> Result<(), String> {
    let require = |holds: bool, fault: &str| if holds { Ok(()) } else { Err(fault.to_owned()) };
    if let Some(name) = block.option("file") {
        scratch.write(name, &block.text);
    }
    match (block.language.as_str(), block.option("file")) {
        ("ll1", None) => check_grammar(block, "block.ll1", scratch),
        ("grammar", None) => check_grammar(block, "block.txt", scratch),
        ("textbook", None) => check_grammar(block, "block.txt --notation textbook", scratch),
        ("antlr", None) => check_grammar(block, "block.g4", scratch),
        ("yacc", None) => check_grammar(block, "block.y --notation yacc", scratch),
        ("abnf", None) => check_grammar(block, "block.abnf --notation abnf", scratch),
        ("ebnf", None) => check_grammar(block, "block.ebnf --notation w3c", scratch),
        ("console", None) => scratch.console(&block.text),
        ("rust", None) => require(
            read("tests/src/manual.rs").contains(&format!("\"../../{}\"", page.display())),
            "the page is not among the doctests of tests/src/manual.rs",
        ),
        ("sh", None) => {
            let script = read(".ci/run");
            let is_run = |line: &str| script.contains(line.split(" #").next().unwrap().trim());
            require(block.text.lines().all(is_run), "a command is not in .ci/run")
        }
        (_, Some(name)) => {
            let builds = |it: &Block| it.text.contains("$ cargo") || it.text.contains("$ rustc");
            let is_used =
                |it: &Block| it.language == "console" && (it.text.contains(name) || builds(it));
            require(rest.iter().any(is_used), "no later command uses this file")
        }
        (language, None) => Err(format!("nothing runs a `{language}` block")),
    }
}

/// The first of the arguments is the name that the block is saved under.
fn check_grammar(block: &Block, arguments: &str, scratch: &mut Scratch) -> Result<(), String> {
    scratch.write(arguments.split(' ').next().unwrap(), &block.text);
    let (status, output) = scratch.run(&format!("ll1 check {arguments}"));
    let holds = match block.option("error") {
        // A warning leaves the status at 0.
        Some(code) => {
            output.contains(&format!("[{code}]"))
                && status == Some(i32::from(code.starts_with('E')))
        }
        None => status == Some(0) && !output.contains("warning["),
    };
    if holds {
        Ok(())
    } else {
        Err(format!("`ll1 check` exited with {status:?}, and printed:\n{output}"))
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| -> String {
        let kept = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        kept.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
    };
    let mut broken = Vec::new();
    for page in page::pages() {
        let (_, prose) = page::split(&read(&page));
        let outside_code: String = prose.split('`').step_by(2).collect();
        let targets = outside_code.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.contains("://")) {
            let (file, heading) = target.split_once('#').unwrap_or((target, ""));
            let path = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading =
                || read(&path).lines().any(|it| it.starts_with('#') && anchor(it) == heading);
            if !root().join(&path).exists() || !heading.is_empty() && !has_heading() {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
