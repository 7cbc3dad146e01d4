//! The choices that look ahead, in words and as JSON, for `check` and for the report.

use ll1_core::conflicts::{Choice, Decision};
use ll1_core::diagnostic::FileId;
use serde_json::{Value, json};

use crate::load::Loaded;
use crate::view::visible;

/// How many tokens a line names.
const MAX_LISTED: usize = 4;

/// A line that says where a choice is and how it is made, and then any readings, indented.
pub(crate) fn text(loaded: &Loaded, file: &str, choice: &Choice) -> String {
    let (line, column) = loaded.source.position(choice.span);
    let grammar = &loaded.grammar;
    let shown = grammar.without_soft_keywords(&choice.tokens);
    let mut tokens = Vec::from_iter(shown.iter().map(|it| grammar.tokens[it].display()));
    if tokens.len() > MAX_LISTED {
        let more = tokens.drain(MAX_LISTED - 1..).count();
        tokens.push(format!("{more} other tokens"));
    }
    let on = if tokens.is_empty() { String::new() } else { format!(" on {}", tokens.join(", ")) };
    let purpose = if choice.is_for_tree { ", only for the tree" } else { "" };
    let decision = match &choice.decision {
        Decision::FirstEmpty => "two alternatives match nothing, and the earlier wins".to_owned(),
        Decision::Peek(tokens) => format!("{tokens} tokens decide"),
        Decision::Search => "the parser searches".to_owned(),
        Decision::Ambiguous { winner, loser } => format!(
            "an input has two readings, and (1) wins\n    (1) {}\n    (2) {}",
            visible(winner),
            visible(loser)
        ),
    };
    let file = loaded.source.name_beside(file, choice.span.file());
    let place = format!("{file}:{line}:{column}: `{}`{on}", grammar.rules[choice.rule].name);
    format!("{}{purpose}: {decision}\n", visible(&place))
}

pub(crate) fn json(loaded: &Loaded, choice: &Choice) -> Value {
    let (line, column) = loaded.source.position(choice.span);
    let grammar = &loaded.grammar;
    let (decision, lookahead, readings) = match &choice.decision {
        Decision::FirstEmpty => ("ambiguous", None, None),
        Decision::Peek(tokens) => ("peek", Some(tokens), None),
        Decision::Search => ("search", None, None),
        Decision::Ambiguous { winner, loser } => ("ambiguous", None, Some([winner, loser])),
    };
    let mut json = json!({
        "rule": grammar.rules[choice.rule].name,
        "line": line,
        "column": column,
        "tokens": Vec::from_iter(choice.tokens.iter().map(|it| grammar.spelling(it))),
        "decision": decision,
        "lookahead": lookahead,
        "readings": readings,
        "tree_only": choice.is_for_tree,
    });
    if choice.span.file() != FileId::default() {
        json["file"] = loaded.source.name_beside(&loaded.source.name, choice.span.file()).into();
    }
    json
}
