//! Fills an index from a tree, in which anything may be missing.

use std::ops::Range;

use super::{Colour, Declaration, Index, Mention, Namespace, Role, Symbol};
use crate::server::attributes::{self, Arguments};
use crate::syntax::{self, Kind, Node, part, parts, tokens};

/// Adds the tree of a text that starts at the byte `offset` of its file.
pub(super) fn add(index: &mut Index, root: Node<'_>, offset: usize) {
    Builder { index, offset, parameters: Vec::new() }.children(root);
}

struct Builder<'a> {
    index: &'a mut Index,
    offset: usize,
    /// Those of the rule that is being visited.
    parameters: Vec<Symbol>,
}

impl Builder<'_> {
    fn children(&mut self, parent: Node<'_>) {
        parent.children().for_each(|node| self.visit(node, parent));
    }

    fn visit(&mut self, node: Node<'_>, parent: Node<'_>) {
        match (node.kind(), parent.kind()) {
            (Kind::Statement, _) => {
                self.parameters.clear();
                parts(node).for_each(|inner| self.declare(inner, node));
                self.children(node);
            }
            (Kind::Entry, _) => {
                self.declare(node, node);
                self.children(node);
            }
            (Kind::Attribute | Kind::Setting, _) => self.attribute(node),
            (Kind::Generics, _) => self.declare_parameters(node, parent),
            _ if syntax::is_rust(node) => self.rust(node),
            (Kind::Name, Kind::Rule) => self.mention(node, Namespace::Names, Colour::Rule, true),
            (Kind::Name, Kind::Token | Kind::Entry) => {
                self.mention(node, Namespace::Names, Colour::Token, true);
            }
            (Kind::Name, Kind::Mode) => self.mention(node, Namespace::Modes, Colour::Mode, true),
            (Kind::Name, Kind::Binding | Kind::Action) => self.colour(node, Colour::Binding),
            (Kind::Name | Kind::Word, _) => self.use_name(node),
            (Kind::String | Kind::RawString, Kind::Include) => {
                self.index.includes.push((self.range(node), path(node)));
                self.colour(node, Colour::String);
            }
            (Kind::String, parent) => {
                let declares = matches!(parent, Kind::Pattern | Kind::Entry);
                self.mention(node, Namespace::Literals, Colour::String, declares);
            }
            (Kind::RawString, _) => self.regex(node),
            _ if !node.is_leaf() => self.children(node),
            (Kind::Space | Kind::Invalid | Kind::ByteOrderMark, _) => {}
            _ if syntax::is_comment(node) => self.colour(node, Colour::Comment),
            _ if is_word(node) => self.colour(node, Colour::Keyword),
            _ if ";,(){}<>:".contains(node.text()) => {}
            _ => self.colour(node, Colour::Operator),
        }
    }

    /// Notes what `node` declares, if anything. Its attributes are children of `whole`.
    fn declare(&mut self, node: Node<'_>, whole: Node<'_>) {
        let role = match (node.kind(), parts(node).next().map(Node::kind)) {
            (Kind::Rule, _) => Role::Rule,
            (Kind::Mode, _) => Role::Mode,
            (Kind::Token, Some(Kind::Skip | Kind::More)) => Role::Skip,
            (Kind::Token, Some(Kind::Fragment)) => Role::Fragment,
            (Kind::Token | Kind::Entry, _) => Role::Token,
            _ => return,
        };
        let unnamed = || part(node, Kind::Pattern).and_then(|it| tokens(it).next());
        let name = part(node, Kind::Name).or_else(|| part(node, Kind::String)).or_else(unnamed);
        let is_body = |it: &Node<'_>| match role {
            Role::Rule => matches!(it.kind(), Kind::Eq | Kind::Alternatives),
            Role::Mode => it.kind() == Kind::LBrace,
            _ => it.kind() == Kind::Semicolon,
        };
        let is_attribute = |it: &Node<'_>| it.kind() == Kind::Attribute;
        let head = parts(node).skip_while(is_attribute).take_while(|it| !is_body(it));
        let head = head.map(|it| self.range(it)).reduce(|all, next| all.start..next.end);
        let (Some(name), Some(head)) = (name, head) else { return };
        let attributes = parts(whole).filter(is_attribute);
        let attributes = attributes.map(|it| (attribute_name(it).to_owned(), self.range(it)));
        self.index.declarations.push(Declaration {
            role,
            name: name
                .text()
                .strip_prefix("r#")
                .filter(|_| name.kind() == Kind::Name)
                .unwrap_or(name.text())
                .to_owned(),
            name_range: self.range(name),
            range: self.range(whole),
            head,
            attributes: attributes.collect(),
        });
    }

    fn declare_parameters(&mut self, generics: Node<'_>, rule: Node<'_>) {
        let namespace = Namespace::Parameters(self.range(rule.parent().unwrap_or(rule)).start);
        for leaf in generics.walk().filter(|it| it.is_leaf()) {
            if is_word(leaf) {
                self.parameters.push(Symbol { namespace, name: bare(leaf).to_owned() });
                self.mention(leaf, namespace, Colour::Parameter, true);
            } else if syntax::is_comment(leaf) {
                self.colour(leaf, Colour::Comment);
            }
        }
    }

    fn parameter(&self, word: Node<'_>) -> Option<Namespace> {
        self.parameters.iter().find(|it| it.name == bare(word)).map(|it| it.namespace)
    }

    fn use_name(&mut self, name: Node<'_>) {
        match self.parameter(name) {
            Some(namespace) => self.mention(name, namespace, Colour::Parameter, false),
            // Whether it is a token is known only once all files are.
            None => self.mention(name, Namespace::Names, Colour::Rule, false),
        }
    }

    fn attribute(&mut self, attribute: Node<'_>) {
        let known = attributes::named(attribute_name(attribute), attribute.kind() == Kind::Setting);
        let arguments = known.map_or(Arguments::None, |it| it.arguments);
        let mut is_argument = false;
        for leaf in attribute.walk().filter(|it| it.is_leaf()) {
            is_argument |= matches!(leaf.kind(), Kind::LParen | Kind::Eq);
            match (is_argument, arguments, leaf.kind()) {
                (true, Arguments::Tokens, Kind::String) => {
                    self.mention(leaf, Namespace::Literals, Colour::String, false);
                }
                (true, Arguments::Tokens, _) if is_word(leaf) => self.use_name(leaf),
                (true, Arguments::Mode, _) if is_word(leaf) => {
                    self.mention(leaf, Namespace::Modes, Colour::Mode, false);
                }
                (_, _, Kind::Space) => {}
                _ => self.colour(leaf, colour_in_rust(leaf).unwrap_or(Colour::Attribute)),
            }
        }
    }

    fn rust(&mut self, code: Node<'_>) {
        self.index.rust.push(self.range(code));
        let is_type = matches!(code.kind(), Kind::Type | Kind::OuterType);
        let mut after_colon = false;
        for leaf in code.walk().filter(|it| it.is_leaf()) {
            let is_keyword = matches!(leaf.kind(), Kind::Use | Kind::ContextToken | Kind::Pub)
                && leaf.parent() == Some(code);
            // In the rule's type a parameter stands for a type, but not as the end of a path.
            match self.parameter(leaf).filter(|_| is_type && is_word(leaf) && !after_colon) {
                Some(namespace) => self.mention(leaf, namespace, Colour::Parameter, false),
                None if is_keyword => self.colour(leaf, Colour::Keyword),
                None if is_type && is_word(leaf) => self.colour(leaf, Colour::Type),
                None => colour_in_rust(leaf).into_iter().for_each(|it| self.colour(leaf, it)),
            }
            after_colon = leaf.kind() == Kind::Colon || after_colon && leaf.is_skip();
        }
    }

    /// A regex mentions a fragment as `(?&NAME)`.
    fn regex(&mut self, regex: Node<'_>) {
        let (text, start) = (regex.text(), self.range(regex).start);
        for (at, opener) in text.match_indices("(?&") {
            let is_escaped =
                text[..at].bytes().rev().take_while(|&it| it == b'\\').count() % 2 == 1;
            let rest = &text[at + opener.len()..];
            let name = rest.split(|c| !syntax::is_in_word(c)).next().unwrap_or_default();
            if !is_escaped && !name.is_empty() && rest[name.len()..].starts_with(')') {
                let from = start + at + opener.len();
                let symbol = Symbol { namespace: Namespace::Names, name: name.to_owned() };
                let range = from..from + name.len();
                self.index.mentions.push(Mention { range, symbol, is_definition: false });
            }
        }
        self.colour(regex, Colour::Regex);
    }

    fn mention(&mut self, node: Node<'_>, namespace: Namespace, colour: Colour, defines: bool) {
        let symbol = Symbol { namespace, name: bare(node).to_owned() };
        let range = self.range(node);
        self.index.mentions.push(Mention { range, symbol, is_definition: defines });
        self.colour(node, colour);
    }

    fn colour(&mut self, node: Node<'_>, colour: Colour) {
        self.index.colours.push((self.range(node), colour));
    }

    fn range(&self, node: Node<'_>) -> Range<usize> {
        self.offset + node.span().start..self.offset + node.span().end
    }
}

/// Whether a leaf is a name or a keyword.
fn is_word(leaf: Node<'_>) -> bool {
    let is_keyword = leaf.text().bytes().all(|byte| byte.is_ascii_lowercase());
    leaf.kind() == Kind::Word || is_keyword && leaf.kind() != Kind::Invalid
}

/// A name without `r#`, or a string without its quotes.
fn bare(node: Node<'_>) -> &str {
    match (node.kind(), node.text()) {
        (Kind::String, text) => &text[1..text.len() - 1],
        (_, text) => text.strip_prefix("r#").unwrap_or(text),
    }
}

fn path(string: Node<'_>) -> String {
    match string.kind() {
        Kind::String => bare(string).replace("\\\"", "\"").replace("\\\\", "\\"),
        _ => string.text()[1..].trim_matches('#').trim_matches('"').to_owned(),
    }
}

fn attribute_name(attribute: Node<'_>) -> &str {
    tokens(attribute).find(|&it| is_word(it)).map_or("", Node::text)
}

fn colour_in_rust(leaf: Node<'_>) -> Option<Colour> {
    match leaf.kind() {
        Kind::String | Kind::RawString => Some(Colour::String),
        Kind::Number => Some(Colour::Number),
        _ => syntax::is_comment(leaf).then_some(Colour::Comment),
    }
}
