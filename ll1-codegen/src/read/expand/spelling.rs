//! Names a use of a rule with parameters. Two uses are one rule exactly if their names are equal.

use ll1_core::Grammar;
use ll1_core::grammar::{Alternative, Item, ItemKind};

/// Gives `name<a, b>`, or `name` if there are no arguments.
pub(super) fn rule(grammar: &Grammar, name: &str, arguments: &[Item]) -> String {
    if arguments.is_empty() {
        return name.to_owned();
    }
    format!("{name}<{}>", items(grammar, arguments, ", "))
}

fn items(grammar: &Grammar, all: &[Item], between: &str) -> String {
    all.iter().map(|it| item(grammar, it)).collect::<Vec<_>>().join(between)
}

fn item(grammar: &Grammar, it: &Item) -> String {
    let text = match &it.kind {
        ItemKind::Empty => "()".to_owned(),
        ItemKind::Literal(token) => format!("{:?}", grammar.tokens[*token].literal().unwrap_or("")),
        ItemKind::Token(token) => grammar.tokens[*token].name.clone(),
        ItemKind::Rule(rule) => grammar.rules[*rule].name.clone(),
        ItemKind::Optional(inner) => format!("{}?", operand(grammar, inner)),
        ItemKind::Repeat(repeat) => {
            let (inner, sign) =
                (operand(grammar, &repeat.item), if repeat.at_least_one { '+' } else { '*' });
            match &repeat.separator {
                Some(separator) => {
                    let trailing = if separator.trailing { "?" } else { "" };
                    format!("{inner} {sign}{sign} {}{trailing}", operand(grammar, &separator.item))
                }
                None => format!("{inner}{sign}"),
            }
        }
        ItemKind::Group(alternatives) => {
            let each = |alternative: &Alternative| items(grammar, &alternative.items, " ");
            format!("({})", alternatives.iter().map(each).collect::<Vec<_>>().join(" | "))
        }
    };
    match &it.binding {
        Some(name) => format!("{name}:{text}"),
        None => text,
    }
}

/// An item under an operator, where an argument may have put one that has an operator itself.
fn operand(grammar: &Grammar, it: &Item) -> String {
    match it.kind {
        ItemKind::Optional(_) | ItemKind::Repeat(_) => format!("({})", item(grammar, it)),
        _ => item(grammar, it),
    }
}
