//! Writes any part of a statement on one line, with the usual spaces.

use super::printer::{Gap, Printer};
use crate::syntax::{self, Kind, Node, parts};

impl Printer<'_> {
    pub(super) fn flat(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Arrow | Kind::Separated => {
                self.write_as(node, &node.text().replace(char::is_whitespace, ""));
            }
            Kind::Attribute | Kind::Setting => match simple_attribute(node) {
                Some(tokens) => self.row(Kind::Attribute, &tokens),
                None => parts(node).for_each(|part| self.copy(part)),
            },
            Kind::Generics => self.row(Kind::Generics, &Vec::from_iter(syntax::tokens(node))),
            Kind::Alternatives => {
                let all = self.without_needless_bar(node);
                self.row(Kind::Alternatives, &all);
            }
            _ if node.is_leaf() || syntax::is_rust(node) => self.copy(node),
            kind => self.row(kind, &Vec::from_iter(parts(node))),
        }
    }

    /// Writes some children of a node of the kind `parent`.
    pub(super) fn row(&mut self, parent: Kind, nodes: &[Node<'_>]) {
        self.row_with(parent, nodes, |it, node| it.flat(node));
    }

    pub(super) fn row_with<'t>(
        &mut self,
        parent: Kind,
        nodes: &[Node<'t>],
        mut write: impl FnMut(&mut Self, Node<'t>),
    ) {
        for (at, &node) in nodes.iter().enumerate() {
            if at > 0 && is_spaced(parent, nodes[at - 1].kind(), node.kind()) {
                self.gap(Gap::Space);
            }
            write(self, node);
        }
    }

    /// Alternatives and their bars. A doc comment may stand only before a bar, so that one stays.
    pub(super) fn without_needless_bar<'t>(&self, alternatives: Node<'t>) -> Vec<Node<'t>> {
        let mut all = Vec::from_iter(parts(alternatives));
        if all[0].kind() == Kind::Pipe && !self.has_comment_before(all[0].span().start) {
            all.remove(0);
        }
        all
    }
}

/// The tokens of an attribute that is a word, `word = x` or `word(x, y)`, without a last comma. Any
/// other attribute holds Rust.
pub(super) fn simple_attribute(attribute: Node<'_>) -> Option<Vec<Node<'_>>> {
    let mut tokens = Vec::from_iter(syntax::tokens(attribute));
    let texts = Vec::from_iter(tokens.iter().map(|token| token.text()));
    let is_word =
        |text: &str| text.starts_with(|c: char| c.is_alphanumeric() || "_\"'".contains(c));
    let is_element = |pair: &[&str]| is_word(pair[0]) && pair.get(1).is_none_or(|it| *it == ",");
    let opener = texts.iter().position(|&text| text == "[")?;
    match texts[opener + 1..] {
        [name, "]"] if is_word(name) => {}
        [name, "=", value, "]"] if is_word(name) && is_word(value) => {}
        [name, "(", ref list @ .., ")", "]"] if is_word(name) && list.chunks(2).all(is_element) => {
            if list.last() == Some(&",") {
                tokens.remove(tokens.len() - 3);
            }
        }
        _ => return None,
    }
    Some(tokens)
}

/// Whether a space stands between two children of a node.
fn is_spaced(parent: Kind, left: Kind, right: Kind) -> bool {
    let is_infix = |kind| matches!(kind, Kind::Separated | Kind::Minus);
    match parent {
        Kind::Item | Kind::Group | Kind::Name => false,
        Kind::Action => right == Kind::Braces,
        Kind::Binding => left == Kind::Mut,
        Kind::Operand => is_infix(left) || is_infix(right),
        Kind::Atom => left == Kind::Comma,
        Kind::Generics => !matches!((left, right), (Kind::Lt, _) | (_, Kind::Comma | Kind::Gt)),
        Kind::Attribute => left == Kind::Comma || left == Kind::Eq || right == Kind::Eq,
        _ => !matches!(right, Kind::Semicolon | Kind::Generics),
    }
}
