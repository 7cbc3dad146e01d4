//! Finds the rules whose values somebody uses.

use crate::grammar::{Grammar, Item, ItemKind, RuleId, Type, valued_items};
use crate::ids::IdVec;

/// The type that each rule must build: none unless an entry point or an action gets its value.
pub(super) fn results(grammar: &Grammar) -> IdVec<RuleId, Type> {
    let mut todo = grammar.entries.clone();
    for (_, alternative) in grammar.alternatives().filter(|(_, it)| it.action.is_some()) {
        for item in alternative.items.iter().filter(|item| item.binding.is_some()) {
            rules_in_value(item, &mut todo);
        }
    }
    let mut results = grammar.rules.map(|_| Type::Unit);
    while let Some(id) = todo.pop() {
        let rule = &grammar.rules[id];
        if let (Some(ty), Type::Unit) = (rule.ty, &results[id]) {
            results[id] = Type::Named(ty);
            for alternative in rule.alternatives.iter().filter(|it| it.action.is_none()) {
                rules_in_sequence(&alternative.items, &mut todo);
            }
        }
    }
    results
}

fn rules_in_sequence(items: &[Item], rules: &mut Vec<RuleId>) {
    for at in valued_items(items) {
        rules_in_value(&items[at], rules);
    }
}

fn rules_in_value(item: &Item, rules: &mut Vec<RuleId>) {
    match &item.kind {
        ItemKind::Empty | ItemKind::Literal(_) | ItemKind::Token(_) | ItemKind::OneOf(_) => {}
        ItemKind::Rule(rule) => rules.push(*rule),
        ItemKind::Optional(item) => rules_in_value(item, rules),
        ItemKind::Repeat(repeat) => rules_in_value(&repeat.item, rules),
        ItemKind::Group(alternatives) => {
            for alternative in alternatives {
                rules_in_sequence(&alternative.items, rules);
            }
        }
    }
}
