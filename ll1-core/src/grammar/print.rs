//! Prints items, alternatives and rules in the grammar language, as they were written.
//!
//! Actions, types and doc comments are left out. A line break in a literal is escaped, so only
//! [`rule`] gives more than one line.

use super::{Alternative, Fixity, Grammar, Item, ItemKind, Repeat, RuleId, TokenId};
use crate::diagnostic::Span;

/// A rule that is longer than this has one alternative on each line.
const MAX_LINE: usize = 100;

/// A rule, such as `pub list = "[" items:value ** "," "]";`, under a line for each of its
/// attributes. The last line has no line break.
pub fn rule(grammar: &Grammar, id: RuleId) -> String {
    let rule = &grammar.rules[id];
    let attribute = |name: &str, tokens: &[(TokenId, Span)]| {
        let tokens: Vec<_> = tokens.iter().map(|&(token, _)| grammar.spelling(token)).collect();
        format!("#[{name}({})]\n", tokens.join(", "))
    };
    let mut text = String::new();
    text.extend(rule.label.iter().map(|label| format!("#[label = {label:?}]\n")));
    text.extend(rule.levels.iter().map(|level| attribute(keyword(level.fixity), &level.tokens)));
    if !rule.greedy.is_empty() {
        text += &attribute("greedy", &rule.greedy);
    }
    let head =
        format!("{}{} =", if grammar.entries.contains(&id) { "pub " } else { "" }, rule.name);
    let all: Vec<_> = rule.alternatives.iter().map(|it| alternative(grammar, it)).collect();
    let line = format!("{head} {};", all.join(" | "));
    match line.chars().count() < MAX_LINE || all.len() == 1 {
        true => text + &line,
        false => format!("{text}{head}\n    | {};", all.join("\n    | ")),
    }
}

/// An alternative, such as `name:NAME "=" value`. One with no items is `()`.
pub fn alternative(grammar: &Grammar, alternative: &Alternative) -> String {
    let recovery = alternative.recovery.then(|| "!".to_owned());
    let items = alternative.items.iter().map(|it| item(grammar, it));
    let parts: Vec<_> = recovery.into_iter().chain(items).collect();
    if parts.is_empty() { "()".to_owned() } else { parts.join(" ") }
}

/// An item with its binding, such as `rest:("," value)*`.
pub fn item(grammar: &Grammar, item: &Item) -> String {
    let text = match &item.kind {
        ItemKind::Empty => "()".to_owned(),
        &ItemKind::Literal(token) | &ItemKind::Token(token) => {
            match (&item.kind, grammar.tokens[token].literal()) {
                (ItemKind::Literal(_), Some(text)) => format!("{text:?}"),
                _ => grammar.spelling(token),
            }
        }
        ItemKind::Rule(rule) => grammar.rules[*rule].name.clone(),
        ItemKind::Optional(inner) => format!("{}?", operand(grammar, inner)),
        ItemKind::Repeat(repeat) => repetition(grammar, repeat),
        ItemKind::Group(alternatives) => {
            let all: Vec<_> = alternatives.iter().map(|it| alternative(grammar, it)).collect();
            format!("({})", all.join(" | "))
        }
    };
    match &item.binding {
        Some(name) => format!("{name}:{text}"),
        None => text,
    }
}

fn repetition(grammar: &Grammar, repeat: &Repeat) -> String {
    let repeated = operand(grammar, &repeat.item);
    let sign = if repeat.at_least_one { '+' } else { '*' };
    let Some(separator) = &repeat.separator else { return format!("{repeated}{sign}") };
    let trailing = if separator.trailing { "?" } else { "" };
    format!("{repeated} {sign}{sign} {}{trailing}", operand(grammar, &separator.item))
}

/// An item under an operator. If it has an operator of its own, it is put in parentheses.
fn operand(grammar: &Grammar, inner: &Item) -> String {
    match inner.kind {
        ItemKind::Optional(_) | ItemKind::Repeat(_) => format!("({})", item(grammar, inner)),
        _ => item(grammar, inner),
    }
}

fn keyword(fixity: Fixity) -> &'static str {
    match fixity {
        Fixity::Left => "left",
        Fixity::Right => "right",
        Fixity::Nonassoc => "nonassoc",
        Fixity::Prefix => "prefix",
        Fixity::Postfix => "postfix",
    }
}
