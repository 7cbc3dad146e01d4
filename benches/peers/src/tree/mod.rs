//! Lossless trees.

// lelwel writes templates beside its grammar unless it finds a file of this name there.
mod parser;

use std::cell::RefCell;

use tree_sitter::{Language, Tree};

pub use self::parser::{Cst, Node, NodeRef, Rule, lelwel_json};

pub fn tree_sitter_json(input: &str) -> Option<Tree> {
    thread_local!(static PARSER: RefCell<tree_sitter::Parser> = parser(tree_sitter_json::LANGUAGE));
    PARSER.with_borrow_mut(|parser| parse(parser, input))
}

pub fn tree_sitter_lua(input: &str) -> Option<Tree> {
    thread_local!(static PARSER: RefCell<tree_sitter::Parser> = parser(tree_sitter_lua::LANGUAGE));
    PARSER.with_borrow_mut(|parser| parse(parser, input))
}

/// One parser serves every input, as it does in an editor.
fn parser(language: impl Into<Language>) -> RefCell<tree_sitter::Parser> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&language.into()).expect("the versions go together");
    RefCell::new(parser)
}

fn parse(parser: &mut tree_sitter::Parser, input: &str) -> Option<Tree> {
    parser.parse(input, None).filter(|tree| !tree.root_node().has_error())
}
