//! The lossless tree of a grammar file. Any text has one.

mod ends;

ll1_macro::ll1_grammar! { mod parser = "src/syntax/grammar.ll1"; }

pub(crate) use self::parser::tree::{Kind, Node};
pub(crate) use self::parser::tree_file as parse;

/// The children of a node, without white space and comments.
pub(crate) fn parts(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.children().filter(|child| !child.is_skip())
}

/// The first child of this kind.
pub(crate) fn part(node: Node<'_>, kind: Kind) -> Option<Node<'_>> {
    node.children().find(|child| child.kind() == kind)
}

/// The tokens of a node, without white space and comments.
pub(crate) fn tokens(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.walk().filter(|it| it.is_leaf() && !it.is_skip())
}

pub(crate) fn is_comment(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::LineComment | Kind::BlockComment)
}

/// Whether a node is Rust code, and nothing else.
pub(crate) fn is_rust(node: Node<'_>) -> bool {
    use Kind::{Braces, Code, Context, Import, Operands, OuterType, Type};
    matches!(node.kind(), Braces | Code | Context | Import | Operands | OuterType | Type)
}

/// Whether a character can be part of a name.
#[cfg(feature = "server")]
pub(crate) fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace())
}
