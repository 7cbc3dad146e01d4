//! From the written grammar to numbered productions with readable names.
//!
//! Rule `i` stays rule `i`. A group, an option or a repetition becomes a helper that is named by its
//! own text, such as `stat*`, and is shared by all that are written alike. That changes no rule's
//! sets and no verdict. The productions that `lower` makes are shaped for speed, and read badly.

use std::collections::{HashMap, HashSet};

use super::numbered::Numbered;
use super::{Plain, PlainRule, Symbol};
use crate::diagnostic::Span;
use crate::grammar::{
    Alternative, Grammar, Item, ItemKind, Notation, Repeat, RuleId, TokenId, print,
};
use crate::ids::{Id, IdVec};
use crate::productions::{NonterminalId, ProductionId, Role};

/// The most characters in a helper's name. A longer one is cut short.
const MAX_NAME: usize = 36;

/// The productions, and each symbol by its name, which no other symbol has.
pub(crate) fn flatten(grammar: &Grammar) -> (Numbered, HashMap<String, Symbol>) {
    let mut flat = Flattener { tokens: grammar.tokens.map(|_| None), ..Flattener::default() };
    flat.name_token(TokenId::END, "$".to_owned());
    for (id, rule) in grammar.rules.iter() {
        flat.add_rule(rule.name.clone(), id, Role::Rule);
    }
    // Declared tokens choose their names before literals do.
    let mut tokens: Vec<_> =
        grammar.tokens.iter().skip(1).filter(|(_, it)| !it.skip && it.seen_as.is_none()).collect();
    tokens.sort_by_key(|(_, token)| !token.named);
    tokens.into_iter().for_each(|(id, token)| flat.name_token(id, token.name.clone()));

    let mut order = IdVec::default();
    for id in grammar.written_order() {
        let Alternative { items, span, .. } = grammar.alternative(id);
        let (nonterminal, rhs) = (nonterminal(id.rule), flat.sequence(grammar, id.rule, items));
        let alternatives = &mut flat.plain.rules[nonterminal].alternatives;
        order.push((ProductionId { nonterminal, index: alternatives.len() }, *span));
        alternatives.push(rhs);
    }
    for (nonterminal, rule) in flat.plain.rules.iter() {
        let Role::Item(span) = rule.role else { continue };
        for index in 0..rule.alternatives.len() {
            order.push((ProductionId { nonterminal, index }, span));
        }
    }
    flat.plain.entries = grammar.entries.iter().map(|&rule| nonterminal(rule)).collect();
    (Numbered::new(flat.plain, flat.tokens, order), flat.symbols)
}

fn nonterminal(rule: RuleId) -> NonterminalId {
    NonterminalId::new(rule.index())
}

#[derive(Default)]
struct Flattener {
    plain: Plain,
    tokens: IdVec<TokenId, Option<String>>,
    symbols: HashMap<String, Symbol>,
    /// Each helper by its whole text.
    helpers: HashMap<String, NonterminalId>,
    /// The texts of the repetitions whose expansion has begun.
    begun: HashSet<String>,
}

impl Flattener {
    /// A terminal that is spelled like another symbol is put in quotes.
    fn name_token(&mut self, token: TokenId, mut name: String) {
        while self.symbols.contains_key(&name) {
            name = format!("'{name}'");
        }
        self.symbols.insert(name.clone(), Symbol::Token(token));
        self.tokens[token] = Some(name);
    }

    fn add_rule(&mut self, mut name: String, of: RuleId, role: Role) -> NonterminalId {
        if self.symbols.contains_key(&name) {
            name = format!("{name}#{}", self.plain.rules.len() + 1);
        }
        let id = self.plain.rules.push(PlainRule::new(name.clone(), of, role));
        self.symbols.insert(name, Symbol::Rule(id));
        id
    }

    /// The symbols for `items`, which stand in the rule `of`.
    fn sequence(&mut self, grammar: &Grammar, of: RuleId, items: &[Item]) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for item in items {
            match &item.kind {
                ItemKind::Empty => {}
                ItemKind::Token(id) if grammar.soft_keywords.contains_key(id) => {
                    symbols.push(Symbol::Rule(self.helper(grammar, of, item)));
                }
                &ItemKind::Literal(id) | &ItemKind::Token(id) => symbols.push(Symbol::Token(id)),
                &ItemKind::Rule(rule) => symbols.push(Symbol::Rule(nonterminal(rule))),
                ItemKind::Group(all) if all.len() == 1 => {
                    symbols.extend(self.sequence(grammar, of, &all[0].items));
                }
                _ => symbols.push(Symbol::Rule(self.helper(grammar, of, item))),
            }
        }
        symbols
    }

    /// A helper comes after the helpers that it uses.
    fn helper(&mut self, grammar: &Grammar, of: RuleId, item: &Item) -> NonterminalId {
        let mut text = print::name(grammar, item, &|symbol| self.spelling(grammar, symbol));
        if matches!(item.kind, ItemKind::Token(_)) {
            text = format!("soft({text})");
        }
        // A repetition is met again in its own expansion.
        let is_inner = matches!(item.kind, ItemKind::Repeat(_)) && !self.begun.insert(text.clone());
        let alternatives: Option<Vec<_>> =
            (!is_inner && !self.helpers.contains_key(&text)).then(|| {
                expansion(grammar, item).iter().map(|it| self.sequence(grammar, of, it)).collect()
            });
        let known = self.helpers.get(&text).copied();
        let id =
            known.unwrap_or_else(|| self.add_rule(shortened(&text), of, Role::Item(item.span)));
        self.helpers.insert(text, id);
        if let Some(alternatives) = alternatives {
            self.plain.rules[id].alternatives = alternatives;
        }
        id
    }

    /// How a token or a rule is written in the name of a helper, unless it is as in the grammar.
    fn spelling(&self, grammar: &Grammar, symbol: &ItemKind) -> Option<String> {
        let is_textbook = grammar.notation == Notation::Textbook;
        match *symbol {
            ItemKind::Literal(id) | ItemKind::Token(id) if is_textbook => {
                let name = self.tokens[id].clone()?;
                Some(if name.chars().all(char::is_alphanumeric) {
                    name
                } else {
                    format!("{name:?}")
                })
            }
            ItemKind::Literal(id) => Some(grammar.spelling(id)),
            ItemKind::Rule(rule) => {
                let name = &grammar.rules[rule].name;
                (is_textbook && name.contains(' ')).then(|| format!("<{name}>"))
            }
            _ => None,
        }
    }
}

/// The alternatives of the helper for `item`:
///
/// ```text
/// x?      → x | ε
/// x*      → x x* | ε                    x+      → x x*
/// x ** s  → x (s x)* | ε                x ++ s  → x (s x)*
/// x ** s? → x (s x ** s?)? | ε          x ++ s? → x (s x ** s?)?
/// ```
fn expansion(grammar: &Grammar, item: &Item) -> Vec<Vec<Item>> {
    let new = |kind| Item::new(kind, item.span);
    if let Some(tokens) = grammar.one_of(&item.kind) {
        // As a literal, a name stands for itself alone.
        return tokens.iter().map(|token| vec![new(ItemKind::Literal(token))]).collect();
    }
    let Repeat { item: repeated, at_least_one, separator } = match &item.kind {
        ItemKind::Repeat(repeat) => &**repeat,
        ItemKind::Optional(inner) => return vec![vec![(**inner).clone()], Vec::new()],
        ItemKind::Group(all) => return all.iter().map(|it| it.items.clone()).collect(),
        _ => return vec![vec![item.clone()]],
    };
    let star = |item, separator| {
        new(ItemKind::Repeat(Box::new(Repeat { item, at_least_one: false, separator })))
    };
    let pair =
        |one, two| new(ItemKind::Group(vec![Alternative::new(vec![one, two], Span::default())]));
    let more = match separator {
        None => star(repeated.clone(), None),
        Some(it) if !it.trailing => star(pair(it.item.clone(), repeated.clone()), None),
        Some(it) => {
            let rest = star(repeated.clone(), separator.clone());
            new(ItemKind::Optional(Box::new(pair(it.item.clone(), rest))))
        }
    };
    [vec![repeated.clone(), more]].into_iter().chain((!at_least_one).then(Vec::new)).collect()
}

fn shortened(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= MAX_NAME {
        return text.to_owned();
    }
    chars[..MAX_NAME - 9].iter().chain(&['…']).chain(&chars[chars.len() - 8..]).collect()
}
