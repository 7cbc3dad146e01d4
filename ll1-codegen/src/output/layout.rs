//! White space in generated files.

use proc_macro2::{TokenStream, TokenTree};

use crate::emit::PLAIN_COMMENT;
use crate::read::module::Line;

const WIDTH: usize = 100;

/// Puts an empty line between items, which prettyplease does not.
pub(super) fn space_items(code: &str) -> String {
    const STARTS: [&str; 10] =
        ["#[", "///", "pub", "fn ", "impl", "struct ", "enum ", "static ", "mod ", "const fn "];
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut spaced = String::with_capacity(code.len());
    let mut previous = "";
    for line in code.lines() {
        let starts_item = STARTS.iter().any(|start| line.trim_start().starts_with(start));
        let is_listed = ["pub const ", "pub use ", "pub type "].iter().any(|start| {
            previous.trim_start().starts_with(start) && line.trim_start().starts_with(start)
        });
        let ends_item = previous.ends_with(['}', ';']) && !previous.trim_start().starts_with("//");
        if starts_item && ends_item && !is_listed && indent(line) == indent(previous) {
            spaced.push('\n');
        }
        spaced.push_str(line);
        spaced.push('\n');
        previous = line;
    }
    spaced
}

/// Fills the lines of lints, of ranges and of patterns, which prettyplease writes one to a line.
pub(super) fn fill_lists(code: &str) -> String {
    let is_range = |line: &str| {
        ["(b'", "(0x"].iter().any(|it| line.trim_start().starts_with(it)) && line.ends_with("),")
    };
    let mut lines: Vec<String> = Vec::new();
    let mut in_lints = false;
    for line in code.lines() {
        let entry = line.trim_start();
        in_lints &= entry != ")]";
        let goes_on = |last: &str| {
            in_lints && last.ends_with(',')
                || is_range(last) && is_range(entry)
                || entry.starts_with("| ")
        };
        match lines.last_mut().filter(|last| last.len() + entry.len() < WIDTH && goes_on(last)) {
            Some(last) => *last += &format!(" {entry}"),
            None => lines.push(line.to_owned()),
        }
        in_lints |= entry == "#[allow(";
    }
    lines.join("\n") + "\n"
}

/// Writes a match arm on one line if it is a single jump or value, as rustfmt would.
pub(super) fn join_arms(code: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in code.lines() {
        if let [.., head, body] = &lines[..]
            && let Some(pattern) = head.strip_suffix(" => {").filter(|_| line.trim_start() == "}")
            && let Some(value) = sole_value(body.trim_start())
            && let arm = format!("{pattern} => {value},")
            && arm.len() <= WIDTH
        {
            lines.truncate(lines.len() - 2);
            lines.push(arm);
        } else {
            lines.push(line.to_owned());
        }
    }
    lines.join("\n") + "\n"
}

/// The expression that does what a block of this one line does, if there is one.
fn sole_value(line: &str) -> Option<&str> {
    match line.strip_suffix(';') {
        Some(statement) => {
            let word = statement.split(' ').next();
            matches!(word, Some("break" | "continue" | "return")).then_some(statement)
        }
        None => (!line.starts_with("//")).then_some(line),
    }
}

/// Tidies code that has had parts cut out: drops needless empty lines, and the braces around a
/// single import. It also makes plain comments of those that were emitted as doc comments.
pub(super) fn after_removals(code: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in code.lines() {
        let (content, last) = (line.trim_start(), lines.last().map_or("", String::as_str));
        if content.is_empty() && (last.is_empty() || last.ends_with('{')) {
            continue;
        } else if content == "}" && last.is_empty() {
            lines.pop();
        }
        let is_import = content.starts_with("use ") || content.starts_with("pub use ");
        lines.push(
            match content.strip_prefix("///").and_then(|it| it.strip_prefix(PLAIN_COMMENT)) {
                Some(comment) => format!("{}//{comment}", &line[..line.len() - content.len()]),
                None if is_import && line.ends_with(';') && !line.contains(',') => {
                    line.replace("::{self}", "").replace(['{', '}'], "")
                }
                None => line.to_owned(),
            },
        );
    }
    lines.join("\n") + "\n"
}

/// The lines of `code`, moved so that the least indented has `indent` spaces.
pub(super) fn reindent(code: &str, indent: usize) -> String {
    let margin = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = code.lines().filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let moved = |line: &str| match line.trim().is_empty() {
        true => "\n".to_owned(),
        false => format!("{:indent$}{}\n", "", line[common..].trim_end()),
    };
    code.lines().map(moved).collect()
}

/// The body of an action that starts on `line` of the grammar. Since rustc shows only the line
/// that it finds fault with, a body of one line has the number beside it.
pub(super) fn action(text: &str, line: &Line, indent: usize) -> String {
    let code = text.trim();
    if !code.contains('\n') {
        return format!("{:indent$}{code} // Line {line}.\n", "");
    }
    let heading = format!("{:indent$}// From line {line}.\n", "");
    if text.parse().is_ok_and(has_literal_of_several_lines) {
        return format!("{heading}{:indent$}{code}\n", "");
    }
    let (first, rest) = text.trim_end().split_once('\n').unwrap_or_default();
    heading + &reindent(first.trim(), indent) + &reindent(rest, indent)
}

/// Indenting such a literal would change its value.
fn has_literal_of_several_lines(code: TokenStream) -> bool {
    code.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_literal_of_several_lines(group.stream()),
        TokenTree::Literal(literal) => literal.to_string().contains('\n'),
        _ => false,
    })
}
