//! Breaks a rule into lines: first between its alternatives, then before an action, then between
//! items, and last inside a group.

use super::printer::{Gap, Printer};
use super::statements::STEP;
use crate::syntax::{Kind, Node, part, parts, tokens};

/// The width of `| `.
const BAR: usize = 2;

impl Printer<'_> {
    pub(super) fn rule(&mut self, rule: Node<'_>, indent: usize) {
        let all = Vec::from_iter(parts(rule));
        let [ref head @ .., alternatives, semicolon] = all[..] else { return self.flat(rule) };
        self.row(Kind::Rule, head);
        let (body, indent) = (Vec::from_iter(parts(alternatives)), indent + STEP);
        // An author who writes a bar before the first alternative wants a line for each.
        let has_bar = body[0].kind() == Kind::Pipe;
        let may_be_flat = !has_bar && (body.len() == 1 || !has_long_code(alternatives));
        self.gap(Gap::Space);
        let is_flat = may_be_flat
            && !self.has_comment_before(alternatives.span().start)
            && self.attempt(alternatives, 1, |it| it.flat(alternatives));
        if !is_flat {
            self.start(Gap::Line, indent);
            match body[..] {
                [only] => self.alternative(only, indent, 1),
                _ if !has_bar && is_word_list(alternatives) => self.words(&body, indent, 1),
                _ => self.column_of(&body, indent, 1),
            }
        }
        self.start(Gap::None, indent);
        self.copy(semicolon);
    }

    /// Gives each alternative a line that starts with a bar. `spare` columns stay free after the last.
    fn column_of(&mut self, nodes: &[Node<'_>], indent: usize, spare: usize) {
        for (at, &node) in nodes.iter().enumerate() {
            if node.kind() == Kind::Pipe {
                self.start(if at == 0 { Gap::Line } else { Gap::Paragraph }, indent);
                self.copy(node);
                continue;
            }
            if at == 0 {
                self.insert_before(node, "|");
            }
            self.start(Gap::Space, indent + BAR);
            self.alternative(node, indent + BAR, if at + 1 == nodes.len() { spare } else { 0 });
        }
    }

    /// Writes as many alternatives on each line as fit.
    fn words(&mut self, nodes: &[Node<'_>], indent: usize, spare: usize) {
        let rows = Vec::from_iter([&nodes[..1]].into_iter().chain(nodes[1..].chunks(2)));
        if !self.attempt(nodes[0], spare, |it| it.row(Kind::Alternatives, nodes)) {
            self.fill(Kind::Alternatives, &rows, indent, spare);
        }
    }

    /// Writes an alternative whose further lines start at `indent`.
    fn alternative(&mut self, alternative: Node<'_>, indent: usize, spare: usize) {
        if self.attempt(alternative, spare, |it| it.flat(alternative)) {
            return;
        }
        let mut items = Vec::from_iter(parts(alternative));
        let action = items.pop_if(|last| last.kind() == Kind::Action);
        let Some(&first) = items.first() else { return self.flat(alternative) };
        let after_items = if action.is_some() { 0 } else { spare };
        if !self.attempt(first, after_items, |it| it.row(Kind::Alternative, &items)) {
            let rows = Vec::from_iter(items.split_inclusive(|it| it.kind() != Kind::Attribute));
            self.fill(Kind::Alternative, &rows, indent, after_items);
        }
        let Some(action) = action else { return };
        // An action that spans lines opens at the end of one, as a block does in Rust.
        self.start(Gap::Space, (indent + 1).next_multiple_of(STEP));
        if !(has_long_code(action) && self.attempt(action, 0, |it| it.flat(action))) {
            self.gap(Gap::Line);
            self.flat(action);
        }
    }

    /// Writes rows of nodes as words are set in a paragraph, and keeps the author's line breaks.
    pub(super) fn fill(&mut self, parent: Kind, rows: &[&[Node<'_>]], indent: usize, spare: usize) {
        for (at, &row) in rows.iter().enumerate() {
            let spare = if at + 1 == rows.len() { spare } else { 0 };
            let attempt = |it: &mut Self| it.attempt(row[0], spare, |it| it.row(parent, row));
            if at > 0 {
                self.start(Gap::Space, indent);
                self.comments_before(row[0].span().start);
                if !self.starts_line(row[0]) && attempt(self) {
                    continue;
                }
                self.gap(Gap::Line);
            }
            if attempt(self) {
                continue;
            }
            self.row_with(parent, row, Self::broken);
            if at + 1 < rows.len() && row.iter().any(|&it| has_long_group(it)) {
                self.gap(Gap::Line);
            }
        }
    }

    /// Writes an item that is too long for a line.
    fn broken(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Group => self.group(node),
            Kind::Item | Kind::Operand | Kind::Atom if has_long_group(node) => {
                let all = Vec::from_iter(parts(node));
                // The first group breaks, and any later one only if it must.
                let mut is_first = true;
                self.row_with(node.kind(), &all, |it, child| {
                    let must_break = has_long_group(child) && std::mem::take(&mut is_first);
                    if must_break || !it.attempt(child, 0, |it| it.flat(child)) {
                        it.broken(child);
                    }
                });
            }
            _ => self.flat(node),
        }
    }

    /// The bars and the closing bracket stand under the opening one.
    fn group(&mut self, group: Node<'_>) {
        let [opener, alternatives, closer] = Vec::from_iter(parts(group))[..] else {
            return self.flat(group);
        };
        self.copy(opener);
        let indent = self.column() - 1;
        let body = self.without_needless_bar(alternatives);
        if body[0].kind() == Kind::Pipe {
            self.column_of(&body, indent, 0);
        } else if body.len() > 1 && is_word_list(alternatives) {
            self.start(Gap::Space, indent + BAR);
            self.words(&body, indent, 0);
        } else {
            self.start(Gap::Space, indent + BAR);
            self.alternative(body[0], indent + BAR, 0);
            if body.len() > 1 {
                self.column_of(&body[1..], indent, 0);
            }
        }
        self.start(Gap::Line, indent);
        self.copy(closer);
    }
}

/// Whether there is Rust code that spans lines.
fn has_long_code(node: Node<'_>) -> bool {
    node.walk().any(|it| it.kind() == Kind::Braces && it.text().contains('\n'))
}

/// Whether there is a group that could be broken into lines.
fn has_long_group(node: Node<'_>) -> bool {
    node.walk().any(|it| it.kind() == Kind::Group && part(it, Kind::Alternatives).is_some())
}

/// Whether each alternative is one name or one literal, and no comment stands between them.
fn is_word_list(alternatives: Node<'_>) -> bool {
    let is_word = |it: Node<'_>| it.kind() == Kind::Space || tokens(it).count() == 1;
    alternatives.children().all(is_word)
}
