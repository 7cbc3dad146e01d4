//! A parse tree as an outline, as JSON and for Graphviz. None of them recurses.

use std::io::{self, Write};

use ll1_core::interpreter::{Node, Tree};
use serde_json::json;

use super::Input;
use crate::view::visible;

/// How many levels an outline indents. A deeper line says its depth, so that the output is linear.
const MAX_INDENT: usize = 50;

pub(crate) fn text(tree: &Tree<'_>, input: &Input, out: &mut impl Write) -> io::Result<()> {
    // For each rule above the node, how many of its children have not been written.
    let mut waiting: Vec<usize> = Vec::new();
    for (depth, node) in tree.walk() {
        waiting.truncate(depth);
        if let [above @ .., siblings] = &mut waiting[..] {
            *siblings -= 1;
            for &more in above.iter().take(MAX_INDENT - 1) {
                out.write_all(if more > 0 { "│  " } else { "   " }.as_bytes())?;
            }
            out.write_all(if *siblings > 0 { "├─ " } else { "└─ " }.as_bytes())?;
        }
        if depth > MAX_INDENT {
            write!(out, "[{depth}] ")?;
        }
        let children = node.children().count();
        waiting.push(children);
        let (name, text) = words(node, input);
        let text = text.map(|text| format!("{text:?}"));
        let empty = (children == 0 && !node.is_token()).then(|| "→ ε".to_owned());
        let words: Vec<_> = [name, text, empty].into_iter().flatten().collect();
        writeln!(out, "{}", words.join(" "))?;
    }
    Ok(())
}

/// The name of a node, unless it only repeats the text, and the text of a token.
fn words(node: Node<'_>, input: &Input) -> (Option<String>, Option<String>) {
    let text = node.is_token().then(|| input.text(node.span()).into_owned());
    ((text.as_deref() != Some(node.name())).then(|| visible(node.name()).into_owned()), text)
}

/// On one line, with no line feed after it.
pub(crate) fn json(tree: &Tree<'_>, input: &Input, out: &mut impl Write) -> io::Result<()> {
    let (mut open, mut is_first) = (0, true);
    for (depth, node) in tree.walk() {
        out.write_all(&b"]}".repeat(open - depth))?;
        out.write_all(if is_first && depth == open { b"" } else { b"," })?;
        if node.is_token() {
            let (span, name) = (node.span(), node.name());
            let text = input.text(span.clone());
            write!(
                out,
                "{}",
                json!({"token": name, "text": text, "span": [span.start, span.end]})
            )?;
        } else {
            write!(out, "{{\"rule\":{},\"children\":[", json!(node.name()))?;
        }
        is_first = !node.is_token();
        open = depth + usize::from(is_first);
    }
    out.write_all(&b"]}".repeat(open))
}

pub(crate) fn dot(tree: &Tree<'_>, input: &Input, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;\n  node [shape=plaintext];")?;
    let mut above = Vec::new();
    for (id, (depth, node)) in tree.walk().enumerate() {
        let (name, text) = words(node, input);
        let lines: Vec<_> = name.iter().chain(&text).map(|line| dot_escaped(line)).collect();
        let shape = if node.is_token() { ", shape=box" } else { "" };
        writeln!(out, "  n{id} [label=\"{}\"{shape}];", lines.join("\\n"))?;
        above.truncate(depth);
        if let Some(parent) = above.last() {
            writeln!(out, "  n{parent} -> n{id};")?;
        }
        above.push(id);
        if !node.is_token() && node.children().next().is_none() {
            writeln!(out, "  e{id} [label=\"ε\"];\n  n{id} -> e{id};")?;
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads escapes and HTML entities in a quoted label.
fn dot_escaped(text: &str) -> String {
    visible(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
