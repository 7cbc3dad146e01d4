//! From a name or a literal to its definition and its uses.

use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Location, ReferenceParams,
};

use super::mentions;
use crate::server::{Answer, Server};

/// The string of an `include` leads to its file.
pub(in crate::server) fn definition(
    server: &mut Server,
    params: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let (document, at) = server.cursor(&params.text_document_position_params)?;
    if let Some((_, path)) = document.includes().iter().find(|(range, _)| range.contains(&at)) {
        return Ok(server.workspace.at(path).map(|file| file.location(&(0..0)).into()));
    }
    let Some(mention) = document.index().mention_at(at) else { return Ok(None) };
    let scope = server.scope(&document, &mention.symbol);
    let found = mentions(&scope, &mention.symbol).filter(|(_, it)| it.is_definition);
    Ok(Some(Vec::from_iter(found.map(|(file, it)| file.location(&it.range))).into()))
}

pub(in crate::server) fn references(
    server: &mut Server,
    params: ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    let (document, at) = server.cursor(&params.text_document_position)?;
    let Some(mention) = document.index().mention_at(at) else { return Ok(None) };
    let scope = server.scope(&document, &mention.symbol);
    let found = mentions(&scope, &mention.symbol)
        .filter(|(_, it)| params.context.include_declaration || !it.is_definition);
    Ok(Some(found.map(|(file, it)| file.location(&it.range)).collect()))
}

pub(in crate::server) fn highlights(
    server: &mut Server,
    params: DocumentHighlightParams,
) -> Answer<Option<Vec<DocumentHighlight>>> {
    let (document, at) = server.cursor(&params.text_document_position_params)?;
    let Some(mention) = document.index().mention_at(at) else { return Ok(None) };
    let found = mentions(std::slice::from_ref(&document), &mention.symbol).map(|(_, it)| {
        let kind = match it.is_definition {
            true => DocumentHighlightKind::WRITE,
            false => DocumentHighlightKind::READ,
        };
        DocumentHighlight { range: document.range(&it.range), kind: Some(kind) }
    });
    Ok(Some(found.collect()))
}
