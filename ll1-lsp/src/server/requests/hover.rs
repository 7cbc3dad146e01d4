//! Says what a name is: its declaration, its doc comment, and for a rule its sets and what becomes of it.

use std::ops::Range;

use ll1_core::conflicts::Decision;
use ll1_core::grammar::RuleId;
use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use super::mentions;
use crate::server::attributes;
use crate::server::findings::Found;
use crate::server::index::{Colour, Declaration, Namespace, Role};
use crate::server::workspace::Document;
use crate::server::{Answer, Server};

/// How many tokens of a set are shown, and how many uses of a rule with parameters.
const MAX_TOKENS: usize = 60;
const MAX_USES: usize = 3;

pub(in crate::server) fn answer(server: &mut Server, params: HoverParams) -> Answer<Option<Hover>> {
    let (document, at) = server.cursor(&params.text_document_position_params)?;
    let shown = |range: &Range<usize>, paragraphs: Vec<String>| {
        let markup = MarkupContent { kind: MarkupKind::Markdown, value: paragraphs.join("\n\n") };
        Hover { contents: HoverContents::Markup(markup), range: Some(document.range(range)) }
    };
    if let Some((range, Colour::Attribute)) = document.index().colour_at(at) {
        let before = document.text[..range.start].trim_end().strip_suffix('[');
        let known = before
            .and_then(|it| attributes::named(&document.text[range.clone()], it.ends_with('!')));
        return Ok(known.map(|it| shown(&range, vec![block(it.example), it.meaning.to_owned()])));
    }
    let Some(mention) = document.index().mention_at(at) else { return Ok(None) };
    let family = server.workspace.family(&document);
    let is_local = matches!(mention.symbol.namespace, Namespace::Parameters(_));
    let definition = mentions(&family, &mention.symbol).find(|(_, it)| it.is_definition);
    let Some((file, declaration)) = definition
        .filter(|_| !is_local)
        .and_then(|(file, it)| Some((file, file.index().declaration_at(it.range.start)?)))
    else {
        return Ok(None);
    };
    let mut paragraphs = vec![block(&file.text[declaration.head.clone()])];
    paragraphs.extend(doc_comment(file, declaration));
    if let Some(found) =
        server.findings.of(&document).next().filter(|_| declaration.role == Role::Rule)
    {
        paragraphs.extend(facts(found, &declaration.name));
    }
    Ok(Some(shown(&mention.range, paragraphs)))
}

/// The `///` lines before a declaration and among its attributes.
fn doc_comment(file: &Document, declaration: &Declaration) -> Option<String> {
    let lines = file.text[..declaration.head.start].trim_end().lines().rev().map(str::trim);
    let attributes =
        file.text[declaration.range.start..declaration.head.start].trim_end().lines().count();
    let ours =
        lines.enumerate().take_while(|(at, line)| *at < attributes || line.starts_with("//"));
    let docs =
        ours.filter_map(|(_, line)| line.strip_prefix("///").filter(|it| !it.starts_with('/')));
    let mut docs = Vec::from_iter(docs.map(|it| it.strip_prefix(' ').unwrap_or(it)));
    docs.reverse();
    (!docs.is_empty()).then(|| docs.join("\n"))
}

/// The sets of a rule as it is written, and what the parser does about it.
fn facts(found: &Found, name: &str) -> Vec<String> {
    let Some(reading) = &found.reading else {
        let when =
            if found.is_unreadable { "the errors are mended" } else { "the grammar is read" };
        return vec![format!("*FIRST and FOLLOW are shown once {when}.*")];
    };
    let is_ours = |other: &str| other.split('<').next() == Some(name);
    let mut paragraphs = Vec::new();
    for (id, rule) in reading.grammar.rules.iter().filter(|it| is_ours(&it.1.name)).take(MAX_USES) {
        let analysis = &reading.analysis;
        let (Some(mut first), Some(follow)) =
            (analysis.first(&rule.name), analysis.follow(&rule.name))
        else {
            continue;
        };
        if analysis.nullable().contains(&&*rule.name) {
            first.insert(0, "ε");
        }
        let of =
            if rule.name == name { String::new() } else { format!(" of {}", code(&rule.name)) };
        paragraphs.push(format!("**FIRST**{of}: {}", set(&first)));
        paragraphs.push(format!("**FOLLOW**{of}: {}", set(&follow)));
        paragraphs.extend(changes(found, id));
    }
    if found.is_unreadable && !paragraphs.is_empty() {
        paragraphs.push("*This is from before the grammar got its errors.*".to_owned());
    }
    paragraphs
}

fn changes(found: &Found, rule: RuleId) -> Vec<String> {
    let Some(checked) = &found.checked else { return Vec::new() };
    let mut kinds =
        Vec::from_iter(checked.rewrites.iter().filter(|it| it.rule == rule).map(|it| it.kind));
    kinds.sort();
    let rewritten = Vec::from_iter(kinds.iter().map(|kind| kind.describe())).join(", ");
    let choices = checked.choices.iter().filter(|choice| choice.rule == rule);
    let furthest = choices.map(|choice| &choice.decision).max().map(|decision| match decision {
        Decision::FirstEmpty => "two alternatives match nothing, and the earlier wins".to_owned(),
        Decision::Peek(tokens) => format!("{tokens} tokens decide"),
        Decision::Search => "the parser searches".to_owned(),
        Decision::Ambiguous { .. } => "an input has two readings, and the first wins".to_owned(),
    });
    let rewritten = (!kinds.is_empty()).then(|| format!("**Rewritten**: {rewritten}"));
    rewritten.into_iter().chain(furthest.map(|it| format!("**Looks ahead**: {it}"))).collect()
}

fn set(tokens: &[&str]) -> String {
    let mut shown = Vec::from_iter(tokens.iter().take(MAX_TOKENS).map(|token| code(token)));
    if tokens.len() > MAX_TOKENS {
        shown.push(format!("and {} more", tokens.len() - MAX_TOKENS));
    }
    if shown.is_empty() { "nothing".to_owned() } else { shown.join(" ") }
}

/// Text as Markdown shows it unchanged, within a line.
fn code(text: &str) -> String {
    let fence = fence(text, 1);
    let pad = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{pad}{}{pad}{fence}", text.replace('\n', "\\n").replace('\r', "\\r"))
}

fn block(text: &str) -> String {
    format!("{0}ll1\n{text}\n{0}", fence(text, 3))
}

/// More backticks than any run of them in `text`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}
