//! Turns the help of a diagnostic into an edit, where it says just what to write.
//!
//! The fix is read from the words of the help, so that the two cannot differ. The tests apply each kind
//! of fix and check the result, and so notice if those words change.

use std::ops::Range;

use ll1_core::Diagnostic;
use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse, TextEdit};

use super::{declarations, workspace_edit};
use crate::format::line_end;
use crate::server::findings::convert;
use crate::server::index::{Declaration, Role};
use crate::server::workspace::{Document, Members};
use crate::server::{Answer, Server};
use crate::syntax;

/// A title, and edits.
type Fix<'a> = (String, Vec<(&'a Document, TextEdit)>);

pub(in crate::server) fn answer(
    server: &mut Server,
    params: CodeActionParams,
) -> Answer<Option<CodeActionResponse>> {
    let document = server.document(&params.text_document)?;
    let family = server.workspace.family(&document);
    let lines = params.range.start.line..=params.range.end.line;
    let mut actions = Vec::new();
    for (report, diagnostic) in server.findings.diagnostics(&document) {
        let labels = [&diagnostic.primary].into_iter().chain(&diagnostic.secondary);
        let here = labels.filter(|it| it.span.file() == diagnostic.primary.span.file());
        let mut ranges = here.map(|it| document.range(&it.span.range()));
        if !ranges.any(|it| it.start.line <= *lines.end() && *lines.start() <= it.end.line) {
            continue;
        }
        for line in diagnostic.help.iter().flat_map(|help| help.lines()) {
            let fix = respelling(line, &document, diagnostic.primary.span.range())
                .or_else(|| annotation(line, &family, diagnostic));
            let Some((title, edits)) = fix else { continue };
            if actions.iter().all(|it: &CodeAction| it.title != title) {
                actions.push(CodeAction {
                    title,
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![convert(report, diagnostic)]),
                    edit: Some(workspace_edit(edits)),
                    ..CodeAction::default()
                });
            }
        }
    }
    Ok(Some(actions.into_iter().map(Into::into).collect()))
}

/// For "did you mean `name`?".
fn respelling<'a>(help: &str, document: &'a Document, range: Range<usize>) -> Option<Fix<'a>> {
    let name = help.strip_prefix("did you mean `")?.strip_suffix("`?")?;
    let old = document.text.get(range.clone())?;
    let is_name = old.trim_start_matches("r#").chars().all(syntax::is_in_word);
    is_name.then(|| {
        (format!("Change `{old}` to `{name}`"), vec![(document, document.edit(&range, name))])
    })
}

/// For a help that names attributes and what to put them on. The first of `family` has the diagnostic.
fn annotation<'a>(help: &str, family: &'a Members, diagnostic: &Diagnostic) -> Option<Fix<'a>> {
    let (attributes, rest) = attributes(help)?;
    let names = if let Some(start) = help.strip_prefix("give `") {
        vec![start.split('`').next()?]
    } else if let Some(names) =
        rest.strip_prefix(" on ").or(rest.split_once("attributes of ").map(|it| it.1))
    {
        names.split(';').next()?.split('`').skip(1).step_by(2).collect()
    } else if rest == " here" {
        Vec::new()
    } else {
        return None;
    };
    // A use of a rule with parameters has the attributes of that rule.
    let names = Vec::from_iter(names.iter().filter_map(|name| name.split('<').next()));
    let is_named = |it: &Declaration| it.role == Role::Rule && names.contains(&&*it.name);
    let mut targets = Vec::from_iter(declarations(family).filter(|(_, it)| is_named(it)));
    if names.is_empty() {
        let here = family[0].index().declaration_at(diagnostic.primary.span.range().start)?;
        targets.push((&family[0], here));
    }
    let names = Vec::from_iter(targets.iter().map(|(_, it)| format!("`{}`", it.name)));
    let title = format!("Put `{}` on {}", attributes.join(" "), names.join(", "));
    let edits = targets.iter().map(|&(file, it)| (file, insertion(file, it, &attributes)));
    (!targets.is_empty()).then(|| (title, edits.collect()))
}

/// The first run of attributes in backticks, and what follows it. `(..)` is left for the author.
fn attributes(help: &str) -> Option<(Vec<&str>, &str)> {
    let (mut rest, mut all) = (&help[help.find("`#[")?..], Vec::new());
    loop {
        // A token in the parentheses may hold any sign.
        let is_bare = rest[3..].trim_start_matches(syntax::is_in_word).starts_with(']');
        let end = if is_bare { rest.find("]`")? + 1 } else { rest.find(")]`")? + 2 };
        all.push(&rest[1..end]);
        rest = &rest[end + 1..];
        if !rest.starts_with(" `#[") {
            return all.iter().all(|it| !it.ends_with("(..)]")).then_some((all, rest));
        }
        rest = &rest[1..];
    }
}

/// The attributes go after those that are there. A rule has one `lookahead`, so that is replaced.
fn insertion(file: &Document, target: &Declaration, attributes: &[&str]) -> TextEdit {
    let old = target.attributes.iter().find(|(name, _)| name == "lookahead");
    if let Some((_, range)) = old.filter(|_| attributes[0].starts_with("#[lookahead")) {
        return file.edit(range, attributes[0]);
    }
    let at = target.head.start;
    let indent = &file.text[file.line_at(at).start..at];
    let gap = match indent.trim() {
        "" => format!("{}{indent}", line_end(&file.text)),
        _ => " ".to_owned(),
    };
    file.edit(&(at..at), String::from_iter(attributes.iter().flat_map(|&it| [it, &gap])))
}
