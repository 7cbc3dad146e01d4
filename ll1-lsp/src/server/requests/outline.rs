//! Lists what a file declares. The tokens of a mode stand inside it.

use lsp_types::{DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolKind};

use crate::server::index::Role;
use crate::server::{Answer, Server};

pub(in crate::server) fn answer(
    server: &mut Server,
    params: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let document = server.document(&params.text_document)?;
    let mut symbols: Vec<DocumentSymbol> = Vec::new();
    for declaration in &document.index().declarations {
        let kind = match declaration.role {
            Role::Rule => SymbolKind::FUNCTION,
            Role::Token | Role::Skip => SymbolKind::ENUM_MEMBER,
            Role::Fragment => SymbolKind::CONSTANT,
            Role::Mode => SymbolKind::NAMESPACE,
        };
        let rest = document.text.get(declaration.name_range.end..declaration.head.end);
        let rest = rest.and_then(|it| it.trim().lines().next());
        #[allow(deprecated, reason = "the struct has no other constructor")]
        let symbol = DocumentSymbol {
            name: declaration.name.lines().next().unwrap_or_default().to_owned(),
            detail: rest.map(str::to_owned),
            kind,
            tags: None,
            deprecated: None,
            range: document.range(&declaration.range),
            selection_range: document.range(&declaration.name_range),
            children: None,
        };
        match symbols.last_mut().filter(|outer| symbol.range.end <= outer.range.end) {
            Some(mode) => mode.children.get_or_insert_default().push(symbol),
            None => symbols.push(symbol),
        }
    }
    Ok(Some(symbols.into()))
}
