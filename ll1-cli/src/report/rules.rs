//! The rules and the tokens, as the grammar declares them.

use std::collections::BTreeMap;

use ll1_core::Grammar;
use ll1_core::grammar::{Fixity, ItemKind, Pattern, Rule, RuleId, Token, TokenId, print};
use ll1_core::ids::{Id, IdVec};

use super::diagram;
use crate::analysis::Sheet;
use crate::view::html::{Html, element, escape};
use crate::view::{Block, Line, Style, Table, visible};

/// The most users of a rule that its card names.
const MAX_USERS: usize = 12;

/// A card for each rule: its name, its doc comment, its diagram and who uses it.
pub(super) fn cards(sheet: &Sheet, html: &Html) -> String {
    let grammar = &sheet.loaded.grammar;
    let mut users: IdVec<RuleId, Vec<&str>> = grammar.rules.map(|_| Vec::new());
    let names = sheet.analysis.rules();
    for (id, alternative) in grammar.alternatives() {
        for item in &alternative.items {
            item.walk(&mut |item| {
                if let ItemKind::Rule(used) = item.kind {
                    users[used].extend((used != id.rule).then_some(names[id.rule.index()]));
                    users[used].dedup();
                }
            });
        }
    }
    let cards = grammar.rules.iter().map(|(id, rule)| {
        let mut title = escape(&visible(&rule.name));
        if grammar.entries.contains(&id) {
            title += &element("small", "", "start");
        }
        let mut notes = attributes(sheet, rule);
        if !users[id].is_empty() {
            let shown = &users[id][..users[id].len().min(MAX_USERS)];
            let more = if shown.len() < users[id].len() { "and others" } else { "" };
            notes.push(Line::prose("Used by").then(sheet.symbols(shown, "")).say(more));
        }
        let notes = String::from_iter(
            notes.iter().map(|line| element("p", r#"class="note""#, &html.line(line))),
        );
        let (diagram, width) = diagram::draw(grammar, rule);
        let content = element("h3", "", &title) + &doc(&rule.doc) + &diagram + &notes;
        let attributes =
            format!(r#"class="card" id="rule-{}" style="--width:{width}px""#, id.index() + 1);
        element("article", &attributes, &content) + "\n"
    });
    element("div", r#"class="cards""#, &String::from_iter(cards))
}

fn attributes<'a>(sheet: &'a Sheet, rule: &Rule) -> Vec<Line<'a>> {
    let tokens = |tokens: &[(TokenId, _)]| -> Line<'a> {
        tokens.iter().map(|&(token, _)| sheet.symbol(sheet.analysis.token(token))).collect()
    };
    let precedence = |level: u32, fixity| {
        let fixity = match fixity {
            Fixity::Nonassoc => "not associative",
            other => print::keyword(other),
        };
        Line::prose(&format!("Precedence {level}, {fixity}:"))
    };
    let levels = rule.levels.iter().zip(1..);
    let levels = levels.map(|(it, level)| precedence(level, it.fixity).then(tokens(&it.tokens)));
    let mut ranked: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (alternative, number) in rule.alternatives.iter().filter(|it| !it.recovery).zip(1..) {
        if let Some(it) = &alternative.precedence {
            ranked.entry((it.level, it.fixity)).or_default().push(usize::to_string(&number));
        }
    }
    let ranked = ranked.into_iter().map(|((level, fixity), numbers)| {
        let noun = if numbers.len() == 1 { "alternative" } else { "alternatives" };
        precedence(level, fixity).say(noun).say(&numbers.join(", "))
    });
    let greedy = (!rule.greedy.is_empty())
        .then(|| Line::prose("Goes on greedily at").then(tokens(&rule.greedy)));
    levels.chain(ranked).chain(greedy).collect()
}

/// The paragraphs of a doc comment, with its code spans.
fn doc(comment: &str) -> String {
    let lines = Vec::from_iter(comment.lines().map(str::trim));
    let paragraphs =
        lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()).map(|lines| {
            let text = escape(&lines.join(" "));
            let is_paired = text.matches('`').count() % 2 != 1;
            let span = |(at, part): (usize, &str)| {
                if at % 2 == 1 { element("code", "", part) } else { part.to_owned() }
            };
            let text =
                if is_paired { text.split('`').enumerate().map(span).collect() } else { text };
            element("p", r#"class="doc""#, &text)
        });
    paragraphs.collect()
}

/// A table of the declared tokens and skips, and a list of the literals.
pub(super) fn tokens(sheet: &Sheet, html: &Html) -> String {
    let grammar = &sheet.loaded.grammar;
    let is_textbook = sheet.loaded.is_textbook();
    let tokens = grammar.tokens.iter().skip(1).filter(|(_, token)| !(is_textbook && token.skip));
    let (declared, literals): (Vec<_>, Vec<_>) =
        tokens.partition(|(_, token)| token.named || token.skip || token.seen_as.is_some());
    let rows = declared.iter().map(|&(_, token)| {
        let name = if token.named {
            Line::of(Style::Terminal, visible(&token.name))
        } else {
            Line::default()
        };
        let pattern = match &token.pattern {
            _ if token.told_from.is_some() => Line::default(),
            Pattern::Literal(text) => Line::of(Style::Terminal, format!("{text:?}")),
            Pattern::Regex(regex) => regex
                .lines()
                .map(|it| Line::of(Style::Terminal, visible(it.trim_ascii_start())))
                .collect(),
            Pattern::End | Pattern::External => Line::prose("from the lexer"),
        };
        vec![name, pattern, Line::prose(&remarks(grammar, token))]
    });
    let table = Table {
        header: ["Name", "Matches", "Notes"].map(Line::prose).to_vec(),
        rows: rows.collect(),
    };
    let mut content =
        if declared.is_empty() { String::new() } else { html.table(&table, "list tokens", None) };
    if !literals.is_empty() {
        let names = Vec::from_iter(literals.iter().map(|&(id, _)| sheet.analysis.token(id)));
        let line = sheet.symbols(&names, "");
        content += &html
            .blocks(&[Block::Paragraph(Line::prose("These match their own spelling:").then(line))]);
    }
    let epsilons = sheet.loaded.epsilons.iter().filter(|it| !it.is_empty() && *it != "ε");
    let epsilons: Line = epsilons.map(|it| Line::of(Style::Terminal, it)).collect();
    if !epsilons.0.is_empty() {
        content += &html
            .blocks(&[Block::Paragraph(Line::prose("Read as the empty string:").then(epsilons))]);
    }
    content
}

fn remarks(grammar: &Grammar, token: &Token) -> String {
    let flags = [
        (token.skip && !token.more, "skipped"),
        (token.more, "starts the next token"),
        (token.ignore_case, "ignores case"),
        (token.contextual, "contextual"),
        (token.soft_keywords, "also stands for the keywords that it matches"),
        (token.hook, "a hook finds its end"),
        (!token.changes.is_empty(), "changes the mode"),
    ];
    let flags = flags.into_iter().filter(|&(holds, _)| holds).map(|(_, text)| text.to_owned());
    let others = [
        token.closer.as_ref().map(|closer| format!("goes on to the matching {closer:?}")),
        token.seen_as.map(|id| format!("the parser sees {}", grammar.spelling(id))),
        token.told_from.map(|id| format!("Rust code tells it from {}", grammar.spelling(id))),
        (token.mode.index() > 0).then(|| format!("in mode {}", grammar.modes[token.mode].name)),
        (!token.doc.trim().is_empty()).then(|| token.doc.trim().to_owned()),
    ];
    let all = token.label.clone().into_iter().chain(flags).chain(others.into_iter().flatten());
    Vec::from_iter(all).join("; ")
}
