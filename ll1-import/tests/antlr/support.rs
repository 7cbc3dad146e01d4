//! Runs imported grammars.

use ll1_core::interpreter::{Node, Tree};

/// A tree as `(rule` and `)` around each rule that matches a token, and `leaf` of each token.
pub(crate) fn outline(tree: &Tree<'_>, leaf: impl Fn(Node<'_>) -> String) -> String {
    let (mut text, mut open) = (String::new(), 0);
    for (depth, node) in tree.walk().filter(|(_, node)| !node.span().is_empty()) {
        text += &")".repeat(open - depth);
        text += &if node.is_token() { leaf(node) } else { format!("({}", node.name()) };
        open = depth + usize::from(!node.is_token());
    }
    text + &")".repeat(open)
}
