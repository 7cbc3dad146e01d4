//! Checks a tree against the written grammar, with none of ll1's analysis.

use ll1_core::Grammar;
use ll1_core::grammar::{Fixity, ItemKind, Rule};
use ll1_core::interpreter::{Node, Tree};
use ll1_tests::{Child, item_values};

/// Asserts that the tree derives `input` by the written rules, and as their precedence says.
pub(crate) fn assert_derivation(grammar: &Grammar, tree: &Tree<'_>, input: &str, context: &str) {
    let context = || format!("{context}\non {input:?}: {tree:?}");
    let leaves = tree.walk().filter(|(_, node)| node.is_token());
    let leaves: Vec<_> = leaves.map(|(_, node)| &input[node.span()]).collect();
    assert_eq!(leaves.join(" "), input, "{}", context());
    assert_eq!(tree.root().name(), grammar.rules[grammar.entries[0]].name);
    for (_, node) in tree.walk().filter(|(_, node)| !node.is_token()) {
        let rule = grammar.rules.values().find(|rule| rule.name == node.name()).unwrap();
        let items = &rule.alternatives[node.alternative().unwrap()].items;
        let children = node.children().map(|it| Child { name: it.name(), value: String::new() });
        let children: Vec<_> = children.collect();
        assert!(item_values(grammar, items, &children).is_some(), "{node:?} in {}", context());
        assert!(binds_rightly(grammar, rule, node), "precedence of {node:?} in {}", context());
    }
}

/// A node of an alternative that starts or ends with its own rule.
#[derive(Clone, Copy)]
struct Operation<'t> {
    level: usize,
    fixity: Fixity,
    left: Option<Node<'t>>,
    right: Option<Node<'t>>,
}

fn operation<'t>(grammar: &Grammar, rule: &Rule, node: Node<'t>) -> Option<Operation<'t>> {
    let [first, .., last] = &rule.alternatives[node.alternative()?].items[..] else { return None };
    let [has_left, has_right] = [first, last]
        .map(|item| matches!(item.kind, ItemKind::Rule(id) if grammar.rules[id].name == rule.name));
    let operator = node.children().nth(usize::from(has_left))?;
    let fits = |fixity| match fixity {
        Fixity::Prefix => !has_left && has_right,
        Fixity::Postfix => has_left && !has_right,
        _ => has_left && has_right,
    };
    let level = rule.levels.iter().position(|level| {
        let mut tokens = level.tokens.iter();
        fits(level.fixity) && tokens.any(|&(id, _)| grammar.tokens[id].name == operator.name())
    })?;
    Some(Operation {
        level,
        fixity: rule.levels[level].fixity,
        left: node.children().next().filter(|_| has_left),
        right: node.children().last().filter(|_| has_right),
    })
}

/// Whether each operator that competes with this one for an operand was right to get it first.
fn binds_rightly(grammar: &Grammar, rule: &Rule, node: Node<'_>) -> bool {
    let of = |node: Option<_>| operation(grammar, rule, node?);
    let Some(outer) = of(Some(node)) else { return true };
    let before = std::iter::successors(of(outer.left), |it| of(it.right));
    let after = std::iter::successors(of(outer.right), |it| of(it.left));
    let wins = |it: &Operation<'_>, tie| {
        it.level > outer.level || it.level == outer.level && it.fixity == tie
    };
    before.filter(|it| it.right.is_some()).all(|it| wins(&it, Fixity::Left))
        && after.filter(|it| it.left.is_some()).all(|it| wins(&it, Fixity::Right))
}
