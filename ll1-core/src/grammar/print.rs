//! Prints items, alternatives and rules in the grammar language, as they were written.
//!
//! Actions, types and doc comments are left out. A line break in a literal is escaped, so only
//! [`rule`] gives more than one line.

use super::{
    Alternative, Fixity, Grammar, Item, ItemKind, Lookahead, Repeat, Rule, RuleId, TokenId,
};
use crate::diagnostic::Span;

/// A rule that is longer than this has one alternative on each line.
pub(crate) const MAX_LINE: usize = 100;

/// A rule, such as `pub list = "[" items:value ** "," "]";`, under a line for each of its
/// attributes. The last line has no line break.
pub fn rule(grammar: &Grammar, id: RuleId) -> String {
    definition(grammar, &grammar.rules[id], grammar.entries.contains(&id))
}

/// The same for a rule that uses the grammar's symbols, but need not be one of its rules.
pub(crate) fn definition(grammar: &Grammar, rule: &Rule, is_entry: bool) -> String {
    let attribute = |name: &str, tokens: &[(TokenId, Span)]| {
        let shown = grammar.without_soft_keywords(&tokens.iter().map(|it| it.0).collect());
        let tokens = tokens.iter().filter(|&&(token, _)| shown.contains(token));
        let tokens: Vec<_> = tokens.map(|&(token, _)| grammar.spelling(token)).collect();
        format!("#[{name}({})]\n", tokens.join(", "))
    };
    let mut text = String::new();
    text.extend(rule.label.iter().map(|label| format!("#[label = {label:?}]\n")));
    text.extend(rule.levels.iter().map(|level| attribute(keyword(level.fixity), &level.tokens)));
    if !rule.greedy.is_empty() {
        text += &attribute("greedy", &rule.greedy);
    }
    match rule.lookahead {
        Some(Lookahead::Tokens(count)) => text += &format!("#[lookahead({count})]\n"),
        Some(Lookahead::Unbounded) => text += "#[lookahead]\n",
        None => {}
    }
    let head = format!("{}{} =", if is_entry { "pub " } else { "" }, rule.name);
    let all: Vec<_> = rule.alternatives.iter().map(|it| alternative(grammar, it)).collect();
    let line = format!("{head} {};", all.join(" | "));
    match line.chars().count() < MAX_LINE || all.len() == 1 {
        true => text + &line,
        false => format!("{text}{head}\n    | {};", all.join("\n    | ")),
    }
}

/// An alternative, such as `name:NAME "=" value`. One with no items is `()`.
pub fn alternative(grammar: &Grammar, alternative: &Alternative) -> String {
    Printer { grammar, naming: None }.alternative(alternative)
}

/// An item with its binding, such as `rest:("," value)*`.
pub fn item(grammar: &Grammar, item: &Item) -> String {
    Printer { grammar, naming: None }.item(item)
}

/// An item as the name of a rule that stands for it: it has no bindings, and a separated list is in
/// parentheses, so that the name reads as one symbol.
#[cfg(feature = "workbench")]
pub(crate) fn name(grammar: &Grammar, item: &Item, spelling: Spelling) -> String {
    Printer { grammar, naming: Some(spelling) }.item(item)
}

/// Gives the text of a token or a rule, where that is not as it was written.
type Spelling<'a> = &'a dyn Fn(&ItemKind) -> Option<String>;

struct Printer<'a> {
    grammar: &'a Grammar,
    /// Set if the text is to be a name.
    naming: Option<Spelling<'a>>,
}

impl Printer<'_> {
    fn alternative(&self, alternative: &Alternative) -> String {
        let recovery = alternative.recovery.then(|| "!".to_owned());
        let precedence =
            alternative.precedence.map(|it| format!("#[{}({})]", keyword(it.fixity), it.level));
        let items = alternative.items.iter().map(|it| self.item(it));
        let parts: Vec<_> = precedence.into_iter().chain(recovery).chain(items).collect();
        if parts.is_empty() && self.naming.is_none() { "()".to_owned() } else { parts.join(" ") }
    }

    fn item(&self, item: &Item) -> String {
        let text = match (self.naming, &item.binding) {
            (Some(spelling), _) => spelling(&item.kind).unwrap_or_else(|| self.unbound(&item.kind)),
            (None, Some(name)) => format!("{name}:{}", self.unbound(&item.kind)),
            (None, None) => self.unbound(&item.kind),
        };
        if item.lazy { format!("#[lazy] {text}") } else { text }
    }

    fn unbound(&self, kind: &ItemKind) -> String {
        match kind {
            ItemKind::Empty => "()".to_owned(),
            &ItemKind::Literal(token) => match self.grammar.tokens[token].literal() {
                Some(text) => format!("{text:?}"),
                None => self.grammar.spelling(token),
            },
            &ItemKind::Token(token) => self.grammar.spelling(token),
            ItemKind::OneOf(one_of) => {
                let base = one_of.base.map_or(".".to_owned(), |it| self.grammar.spelling(it));
                one_of.except.iter().fold(base, |text, it| text + " - " + &self.operand(it))
            }
            &ItemKind::Rule(rule) => self.grammar.rules[rule].name.clone(),
            ItemKind::Optional(inner) => format!("{}?", self.operand(inner)),
            ItemKind::Repeat(repeat) => self.repetition(repeat),
            ItemKind::Group(alternatives) => {
                let all: Vec<_> = alternatives.iter().map(|it| self.alternative(it)).collect();
                format!("({})", all.join(" | "))
            }
        }
    }

    fn repetition(&self, repeat: &Repeat) -> String {
        let repeated = self.operand(&repeat.item);
        let sign = if repeat.at_least_one { '+' } else { '*' };
        let Some(separator) = &repeat.separator else { return format!("{repeated}{sign}") };
        let trailing = if separator.trailing { "?" } else { "" };
        let list = format!("{repeated} {sign}{sign} {}{trailing}", self.operand(&separator.item));
        if self.naming.is_some() { format!("({list})") } else { list }
    }

    /// An item under an operator. With an operator of its own, it needs parentheses to read back.
    fn operand(&self, inner: &Item) -> String {
        let needs_parentheses = match &inner.kind {
            ItemKind::Optional(_) | ItemKind::Repeat(_) => self.naming.is_none(),
            ItemKind::OneOf(one_of) => !one_of.except.is_empty(),
            _ => false,
        };
        let text = self.item(inner);
        if needs_parentheses { format!("({text})") } else { text }
    }
}

/// The name of the attribute that declares a level of this kind.
pub fn keyword(fixity: Fixity) -> &'static str {
    match fixity {
        Fixity::Left => "left",
        Fixity::Right => "right",
        Fixity::Nonassoc => "nonassoc",
        Fixity::Prefix => "prefix",
        Fixity::Postfix => "postfix",
    }
}
