//! Offers the words that can stand at the cursor. The editor picks among them by what has been typed.
//!
//! The statement at the cursor is seldom whole, so the place is told from the text before it.

use std::collections::{BTreeSet, HashSet};

use lsp_types::{
    CompletionItem, CompletionItemKind as ItemKind, CompletionParams, CompletionResponse,
    Documentation,
};

use super::declarations;
use crate::server::attributes::{self, Arguments};
use crate::server::index::{Colour, Namespace, Role};
use crate::server::workspace::{Document, Members};
use crate::server::{Answer, Server};
use crate::syntax;

const KEYWORDS: [&str; 10] =
    ["pub", "token", "skip", "more", "fragment", "mode", "extern", "include", "use", "context"];

/// What can stand somewhere.
enum Place {
    Statement,
    /// Just after an attribute, which may be that of a statement or of an alternative.
    StatementOrItem,
    Item,
    Attribute {
        is_option: bool,
    },
    Argument(Arguments),
    Fragment,
}

pub(in crate::server) fn answer(
    server: &mut Server,
    params: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let (document, at) = server.cursor(&params.text_document_position)?;
    let Some(place) = place(&document, at) else { return Ok(None) };
    let family = server.workspace.family(&document);
    let words = |words: &[&str], kind| Vec::from_iter(words.iter().map(|it| item(it, kind, None)));
    let items =
        || [parameters(&document, at), declared(&family, &[Role::Rule, Role::Token])].concat();
    let offered = match place {
        Place::Statement => [words(&KEYWORDS, ItemKind::KEYWORD), undefined(&family)].concat(),
        Place::StatementOrItem => [words(&KEYWORDS, ItemKind::KEYWORD), items()].concat(),
        Place::Item => items(),
        Place::Fragment => declared(&family, &[Role::Fragment]),
        Place::Argument(Arguments::None) => Vec::new(),
        Place::Argument(Arguments::Tokens) => declared(&family, &[Role::Token]),
        Place::Argument(Arguments::Words(all)) => words(all, ItemKind::VALUE),
        Place::Argument(Arguments::Mode) => {
            [words(&["main"], ItemKind::MODULE), declared(&family, &[Role::Mode])].concat()
        }
        Place::Attribute { is_option } => Vec::from_iter(attributes::all(is_option).map(|it| {
            let documentation = Some(Documentation::String(it.meaning.to_owned()));
            CompletionItem { documentation, ..item(it.name, ItemKind::PROPERTY, Some(it.example)) }
        })),
    };
    Ok(Some(offered.into()))
}

/// Nothing is offered in a comment, a string or Rust code.
fn place(document: &Document, at: usize) -> Option<Place> {
    let (index, before) =
        (document.index(), document.text[..at].trim_end_matches(syntax::is_in_word));
    if before.ends_with("(?&") {
        return Some(Place::Fragment);
    }
    let is_text =
        index.colour_at(at.saturating_sub(1)).is_some_and(|(range, colour)| match colour {
            Colour::Comment => at < range.end || document.text[range].starts_with("//"),
            Colour::String | Colour::Regex => at < range.end,
            _ => false,
        });
    if at > 0 && is_text || index.rust.iter().any(|it| it.start < at && at <= it.end) {
        return None;
    }
    let line = document.text.get(document.line_at(at).start..before.len()).unwrap_or_default();
    // Every second part is inside a string.
    let line = String::from_iter(line.split('"').step_by(2));
    if let Some((start, inside)) = line.rsplit_once('[').filter(|(_, inside)| !inside.contains(']'))
    {
        let is_option = start.ends_with("#!");
        return match inside.split_once('(') {
            Some((name, _)) => {
                attributes::named(name.trim(), is_option).map(|it| Place::Argument(it.arguments))
            }
            None => inside.trim().is_empty().then_some(Place::Attribute { is_option }),
        };
    }
    let mut code = before.trim_end();
    while let Some((comment, Colour::Comment)) =
        code.len().checked_sub(1).and_then(|it| index.colour_at(it))
    {
        code = code[..comment.start].trim_end();
    }
    Some(match code.chars().next_back() {
        None | Some(';' | '{' | '}') => Place::Statement,
        Some(']') => Place::StatementOrItem,
        Some(_) => Place::Item,
    })
}

fn declared(family: &Members, roles: &[Role]) -> Vec<CompletionItem> {
    let wanted = declarations(family).filter(|(_, it)| roles.contains(&it.role));
    let named = wanted.filter(|(_, it)| it.name.chars().all(syntax::is_in_word));
    Vec::from_iter(named.map(|(file, it)| {
        let kind = match it.role {
            Role::Rule => ItemKind::FUNCTION,
            Role::Mode => ItemKind::MODULE,
            _ => ItemKind::ENUM_MEMBER,
        };
        item(&it.name, kind, file.text[it.head.clone()].lines().next())
    }))
}

/// Those of the rule that the cursor is in, or has got beyond without ending it.
fn parameters(document: &Document, at: usize) -> Vec<CompletionItem> {
    let rule = document.index().declarations.iter().rfind(|it| it.range.start <= at);
    let namespace = rule.map(|rule| Namespace::Parameters(rule.range.start));
    let mentions = document.index().mentions.iter();
    let ours = mentions.filter(|it| it.is_definition && Some(it.symbol.namespace) == namespace);
    ours.map(|it| item(&it.symbol.name, ItemKind::TYPE_PARAMETER, None)).collect()
}

/// The names that are used and not defined, which a new statement may well be for.
fn undefined(family: &Members) -> Vec<CompletionItem> {
    let defined = HashSet::<&str>::from_iter(declarations(family).map(|(_, it)| &*it.name));
    let symbols = family.iter().flat_map(|file| &file.index().mentions).map(|it| &it.symbol);
    let names = symbols.filter(|it| it.namespace == Namespace::Names).map(|it| &*it.name);
    let names = BTreeSet::from_iter(names.filter(|name| !defined.contains(name)));
    names.into_iter().map(|it| item(it, ItemKind::FUNCTION, Some("not defined yet"))).collect()
}

fn item(label: &str, kind: ItemKind, detail: Option<&str>) -> CompletionItem {
    let (label, detail) = (label.to_owned(), detail.map(str::to_owned));
    CompletionItem { label, kind: Some(kind), detail, ..CompletionItem::default() }
}
