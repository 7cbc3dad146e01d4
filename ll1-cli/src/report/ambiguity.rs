//! An input with two readings, drawn as two trees.

use ll1_core::Grammar;
use ll1_core::conflicts::{self, Choice, Decision, Explanation, derivation};
use ll1_core::grammar::TokenId;
use ll1_core::productions::Purpose;
use ll1_core::proof::{self, Attempt};

use super::tree::{self, Kind, Node};
use crate::analysis::Sheet;
use crate::view::html::{Html, element};
use crate::view::{Line, visible};

/// The most ambiguities that are drawn, and the most nodes in one tree.
const MAX_DRAWN: usize = 4;
const MAX_NODES: usize = 200;
/// Finding the trees of a grammar that looks ahead takes a second attempt at it, without lookahead.
/// A grammar with more productions than this is spared that.
const MAX_PRODUCTIONS: usize = 300;

/// The ambiguities among the conflicts that are left in `attempt`.
pub(super) fn in_conflicts(sheet: &Sheet, attempt: &Attempt) -> String {
    let all = conflicts::explanations(&sheet.loaded.grammar, attempt);
    all.iter().filter_map(|it| card(sheet, it, false)).take(MAX_DRAWN).collect()
}

/// The ambiguities that looking ahead settles.
pub(super) fn in_choices(sheet: &Sheet, choices: &[Choice]) -> String {
    let is_ambiguous = choices.iter().any(|it| matches!(it.decision, Decision::Ambiguous { .. }));
    if !is_ambiguous || sheet.productions.len() > MAX_PRODUCTIONS {
        return String::new();
    }
    let mut grammar = sheet.loaded.grammar.clone();
    grammar.lookahead = false;
    grammar.rules.values_mut().for_each(|rule| rule.lookahead = None);
    let attempt = proof::attempt(&grammar, Purpose::Recognise);
    let all = attempt.map(|it| conflicts::explanations(&grammar, &it)).unwrap_or_default();
    all.iter().filter_map(|it| card(sheet, it, true)).take(MAX_DRAWN).collect()
}

/// There is none if the readings differ only inside a repetition or a group, which has no node.
fn card(sheet: &Sheet, explanation: &Explanation, is_settled: bool) -> Option<String> {
    let (example, ambiguity) = (explanation.example.as_ref()?, explanation.ambiguity.as_ref()?);
    let mut trees = ambiguity.trees.each_ref();
    if trees[0] == trees[1] || trees.iter().any(|it| !(1..=MAX_NODES).contains(&it.len())) {
        return None;
    }
    // The list of choices calls the winner (1).
    trees.swap(0, if is_settled { ambiguity.winner } else { 0 });
    let tokens = [&example.before[..], &example.after[0]].concat();
    let figures = [0, 1].map(|side| {
        let nodes = nodes(&sheet.loaded.grammar, &tokens, trees[side], trees[1 - side]);
        let remark = if is_settled && side == 0 { " The parser takes this one" } else { "" };
        let caption = element("figcaption", "", &format!("({}){remark}", side + 1));
        let drawing = tree::draw(&nodes, &format!("Reading {}", side + 1));
        element("figure", r#"class="scroll" tabindex="0""#, &(caption + &drawing))
    });
    let names = Vec::from_iter(tokens.iter().map(|&token| sheet.analysis.token(token)));
    let lead = Line::prose("The input")
        .then(sheet.symbols(&names, "ε"))
        .say("has two trees, which differ in the red nodes.");
    let content = element("p", "", &Html::default().line(&lead))
        + &element("div", r#"class="readings""#, &figures.concat());
    Some(element("div", r#"class="card ambiguity""#, &content))
}

fn nodes(
    grammar: &Grammar,
    tokens: &[TokenId],
    tree: &[derivation::Node],
    other: &[derivation::Node],
) -> Vec<Node> {
    let shape = |it: &derivation::Node| (it.alternative.map(|id| id.rule), it.size);
    // Equal alternatives of a rule give trees that look alike, so those are told by their numbers.
    let look_alike = tree.iter().map(shape).eq(other.iter().map(shape));
    let mut unmatched = Vec::from_iter(other.iter().map(|it| (it.alternative, &it.tokens)));
    let (mut nodes, mut ends) = (Vec::new(), Vec::new());
    for (at, node) in tree.iter().enumerate() {
        while ends.pop_if(|end| *end <= at).is_some() {}
        let depth = ends.len();
        ends.push(at + node.size);
        let Some(alternative) = node.alternative else {
            let name = &grammar.tokens[tokens[node.tokens.start]].name;
            nodes.push(Node::new(depth, &visible(name), Kind::Token));
            continue;
        };
        let twin = unmatched.iter().position(|&it| it == (node.alternative, &node.tokens));
        let is_shared = twin.map(|at| unmatched.swap_remove(at)).is_some();
        let mut label = visible(&grammar.rules[alternative.rule].name).into_owned();
        if look_alike && !is_shared {
            label += &format!(", alternative {}", alternative.index + 1);
        }
        nodes.push(Node::new(depth, &label, if is_shared { Kind::Rule } else { Kind::Marked }));
        nodes.extend((node.size == 1).then(|| Node::new(depth + 1, "ε", Kind::Empty)));
    }
    nodes
}
