//! Lossless trees. Each tool has nodes of its own, so the trees are compared by the spans of one
//! kind that all have: the members of JSON's objects, and Lua's table constructors.

use std::ops::Range;

use bench_peers::tree::{self as peers, Cst, Node, NodeRef, Rule};

use crate::inputs;
use crate::parsers::*;
use crate::race::{Facets, Race, contenders};

pub fn json() -> Race {
    let contenders = contenders! {
        Ll1 "ll1": json_by_ll1 => members;
        Generated "lelwel + logos": peers::lelwel_json => lelwel_members;
        Generated "tree-sitter": peers::tree_sitter_json => |tree| sitter_spans(tree, "pair");
    };
    Race {
        title: "JSON to a lossless tree",
        contenders,
        inputs: inputs::json::documents(),
        invalid: &["[", "[1,]", "[1 2]", "{\"a\"}", "tru"],
        rivals: &[("ll1", "lelwel + logos"), ("ll1", "tree-sitter")],
        tenfold: inputs::json::tenfold,
    }
}

pub fn lua() -> Race {
    let contenders = contenders! {
        Ll1 "ll1": lua_by_ll1 => tables;
        Generated "tree-sitter": peers::tree_sitter_lua => |tree| sitter_spans(tree, "table_constructor");
    };
    Race {
        title: "Lua to a lossless tree",
        contenders,
        inputs: inputs::lua::chunks(),
        invalid: super::lua::INVALID,
        rivals: &[],
        tenfold: inputs::repeated,
    }
}

fn json_by_ll1(text: &str) -> Option<json_tree::Tree<'_>> {
    Some(json_tree::tree_value(text)).filter(|tree| tree.errors().is_empty())
}

fn lua_by_ll1(text: &str) -> Option<lua_tree::Tree<'_>> {
    Some(lua_tree::tree_chunk(text.as_bytes())).filter(|tree| tree.errors().is_empty())
}

fn members(tree: &json_tree::Tree<'_>) -> Facets {
    let members = tree.walk().filter(|node| node.kind() == json_tree::tree::Kind::Member);
    facets(members.map(|node| node.span()))
}

fn tables(tree: &lua_tree::Tree<'_>) -> Facets {
    let tables = tree.walk().filter(|node| node.kind() == lua_tree::tree::Kind::Tableconstructor);
    facets(tables.map(|node| node.span()))
}

fn lelwel_members(tree: &Cst<'_>) -> Facets {
    let nodes = pre_order(NodeRef::ROOT, |&node| tree.children(node).collect());
    let members = nodes.filter(|&node| matches!(tree.get(node), Node::Rule(Rule::Member, _)));
    facets(members.map(|node| tree.span(node)))
}

fn sitter_spans(tree: &tree_sitter::Tree, kind: &str) -> Facets {
    let nodes = pre_order(tree.root_node(), |node| node.children(&mut node.walk()).collect());
    facets(nodes.filter(|node| node.kind() == kind).map(|node| node.byte_range()))
}

fn pre_order<N>(root: N, children: impl Fn(&N) -> Vec<N>) -> impl Iterator<Item = N> {
    let mut rest = vec![root];
    std::iter::from_fn(move || {
        rest.pop().inspect(|node| rest.extend(children(node).into_iter().rev()))
    })
}

fn facets(spans: impl Iterator<Item = Range<usize>>) -> Facets {
    let spans: Vec<_> = spans.collect();
    vec![format!("{spans:?}")]
}
