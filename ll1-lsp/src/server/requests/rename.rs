//! Renames a rule, a token, a fragment, a mode or a parameter, in every file that means it.

use std::sync::Arc;

use ll1_codegen::cli;
use lsp_types::{PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit};

use super::{mentions, refusal, workspace_edit};
use crate::server::index::{Colour, Mention, Namespace, Symbol};
use crate::server::workspace::{Document, Members};
use crate::server::{Answer, Server};
use crate::syntax;

pub(in crate::server) fn prepare(
    server: &mut Server,
    params: TextDocumentPositionParams,
) -> Answer<Option<PrepareRenameResponse>> {
    let (document, at) = server.cursor(&params)?;
    let (mention, _) = target(server, &document, at)?;
    Ok(Some(PrepareRenameResponse::Range(document.range(&mention.range))))
}

pub(in crate::server) fn answer(
    server: &mut Server,
    params: RenameParams,
) -> Answer<Option<WorkspaceEdit>> {
    let (document, at) = server.cursor(&params.text_document_position)?;
    let (Mention { symbol, .. }, scope) = target(server, &document, at)?;
    let spelling = params.new_name.trim();
    let name = spelling.strip_prefix("r#").unwrap_or(spelling);
    // The reader knows best what a name is.
    if !name.chars().all(syntax::is_in_word)
        || name == "_"
        || cli::read(&format!("pub {spelling} = \"x\";")).is_err()
        || name.is_empty()
    {
        return Err(refusal(format!("`{spelling}` is not a name")));
    }
    if name != symbol.name && clashes(&scope, &symbol, name) {
        return Err(refusal(format!("`{name}` is already in use")));
    }
    let edits = mentions(&scope, &symbol).map(|(file, it)| {
        let in_regex =
            file.index().colour_at(it.range.start).is_some_and(|it| it.1 == Colour::Regex);
        (file, file.edit(&it.range, if in_regex { name } else { spelling }))
    });
    Ok(Some(workspace_edit(edits)))
}

/// What is at the cursor, if it can be renamed, and the files to rename it in.
fn target(server: &mut Server, document: &Arc<Document>, at: usize) -> Answer<(Mention, Members)> {
    let mention = document.index().mention_at(at);
    let Some(mention) = mention.filter(|it| it.symbol.namespace != Namespace::Literals) else {
        let message = "only a rule, a token, a fragment, a mode or a parameter can be renamed";
        return Err(refusal(message.to_owned()));
    };
    let (symbol, scope) = (&mention.symbol, server.scope(document, &mention.symbol));
    if symbol.namespace == Namespace::Modes && symbol.name == "main" {
        return Err(refusal("scanning starts in `main`, so it must keep its name".to_owned()));
    }
    if !mentions(&scope, symbol).any(|(_, it)| it.is_definition) {
        return Err(refusal(format!("`{}` is not defined", symbol.name)));
    }
    Ok((mention.clone(), scope))
}

/// Whether `name` is taken, or would come to mean something else in a rule with parameters.
fn clashes(scope: &Members, symbol: &Symbol, name: &str) -> bool {
    let taken = Symbol { namespace: symbol.namespace, name: name.to_owned() };
    if symbol.namespace == Namespace::Modes {
        return name == "main" || mentions(scope, &taken).any(|(_, it)| it.is_definition);
    }
    let is_captured = |(file, mention): (&Document, &Mention)| {
        let (index, rule) = (file.index(), file.index().declaration_at(mention.range.start));
        let first = |at: usize| index.mentions.partition_point(|it| it.range.start < at);
        let inside =
            rule.map_or(&[][..], |it| &index.mentions[first(it.range.start)..first(it.range.end)]);
        let is_parameter = |it: &Symbol| matches!(it.namespace, Namespace::Parameters(_));
        inside.iter().map(|it| &it.symbol).any(|it| {
            it.name == name
                && (is_parameter(it) || is_parameter(symbol) && it.namespace == Namespace::Names)
        })
    };
    mentions(scope, &taken).any(|(_, it)| it.is_definition)
        || mentions(scope, symbol).any(is_captured)
}
