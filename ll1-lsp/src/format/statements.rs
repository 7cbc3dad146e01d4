//! Gives each statement and each attribute a line of its own.

use super::flat::simple_attribute;
use super::printer::{Gap, Printer};
use crate::syntax::{Kind, Node, parts};

/// How much deeper the inside of something stands.
pub(super) const STEP: usize = 4;

impl Printer<'_> {
    /// Writes the statements of a file or of a mode.
    pub(super) fn statements(&mut self, parent: Node<'_>, indent: usize) {
        let is_real = |it: &Node<'_>| it.kind() == Kind::Statement && it.text() != ";";
        for (at, statement) in parts(parent).filter(is_real).enumerate() {
            self.gap(if at == 0 { Gap::Line } else { Gap::Paragraph });
            for node in parts(statement) {
                self.begin(node, indent);
                match node.kind() {
                    Kind::Attribute | Kind::Setting => self.attribute(node, indent),
                    Kind::Rule => self.rule(node, indent),
                    Kind::Mode | Kind::External => self.block(node, indent),
                    _ => self.flat(node),
                }
            }
        }
    }

    /// Starts a line for `node`. If a comment breaks that line, the rest is indented.
    fn begin(&mut self, node: Node<'_>, indent: usize) {
        self.start(Gap::Line, indent);
        self.insert_before(node, "");
        self.start(Gap::None, indent + STEP);
    }

    /// A list that is too long for a line goes on in the next.
    fn attribute(&mut self, attribute: Node<'_>, indent: usize) {
        if self.attempt(attribute, 0, |it| it.flat(attribute)) {
            return;
        }
        let Some(tokens) = simple_attribute(attribute) else { return self.flat(attribute) };
        let elements = Vec::from_iter(tokens.split_inclusive(|it| it.kind() == Kind::Comma));
        self.fill(Kind::Attribute, &elements, indent + STEP, 0);
    }

    /// Writes a `mode` or an `extern`.
    fn block(&mut self, block: Node<'_>, indent: usize) {
        let all = Vec::from_iter(parts(block));
        let (head, closer) = (&all[..3], all[all.len() - 1]);
        self.row(block.kind(), head);
        self.statements(block, indent + STEP);
        self.entries(&all[3..], indent + STEP);
        let is_empty = all[3..all.len() - 1].iter().all(|it| it.text() == ";");
        if !is_empty || self.has_comment_before(closer.span().start) {
            self.start(Gap::Line, indent + STEP);
            self.comments_before(closer.span().start);
            self.start(Gap::Line, indent);
        }
        self.copy(closer);
    }

    /// Writes the tokens of an `extern`, each with a comma.
    fn entries(&mut self, nodes: &[Node<'_>], indent: usize) {
        for (at, pair) in nodes.windows(2).enumerate().filter(|it| it.1[0].kind() == Kind::Entry) {
            self.gap(if at == 0 { Gap::Line } else { Gap::Paragraph });
            let (attributes, rest): (Vec<_>, Vec<_>) =
                parts(pair[0]).partition(|it| it.kind() == Kind::Attribute);
            for attribute in attributes {
                self.begin(attribute, indent);
                self.attribute(attribute, indent);
            }
            self.begin(rest[0], indent);
            self.row(Kind::Entry, &rest);
            match pair[1].kind() {
                Kind::Comma => self.copy(pair[1]),
                _ => self.append(","),
            }
        }
    }
}
