//! The answers to requests, and what several of them look up.

pub(super) mod colours;
pub(super) mod completion;
pub(super) mod fixes;
pub(super) mod formatting;
pub(super) mod hover;
pub(super) mod navigation;
pub(super) mod outline;
pub(super) mod rename;

use std::collections::HashMap;
use std::sync::Arc;

use lsp_server::ErrorCode;
use lsp_types::{TextDocumentIdentifier, TextDocumentPositionParams, TextEdit, WorkspaceEdit};

use super::index::{Declaration, Mention, Namespace, Symbol};
use super::workspace::{self, Document, Members};
use super::{Answer, Server};

impl Server {
    fn document(&mut self, file: &TextDocumentIdentifier) -> Answer<Arc<Document>> {
        let document = self.workspace.document(&file.uri);
        document.ok_or_else(|| refusal(format!("{} is not open", file.uri.as_str())))
    }

    /// The file that a request is about, and the byte of its cursor.
    fn cursor(&mut self, place: &TextDocumentPositionParams) -> Answer<(Arc<Document>, usize)> {
        let document = self.document(&place.text_document)?;
        let at = document.offset(place.position);
        Ok((document, at))
    }

    /// The files in which a symbol of this one means the same.
    ///
    /// A file that mentions it may be part of several grammars, and brings in all of them.
    fn scope(&mut self, document: &Arc<Document>, symbol: &Symbol) -> Members {
        let mut scope = vec![Arc::clone(document)];
        if matches!(symbol.namespace, Namespace::Parameters(_)) {
            return scope;
        }
        let (grammars, mut next) = (self.workspace.grammars(), 0);
        while let Some(file) = scope.get(next).cloned() {
            if mentions(std::slice::from_ref(&file), symbol).next().is_some() {
                let ours = grammars.iter().filter(|members| workspace::has(members, &file));
                workspace::join(&mut scope, ours.flatten().cloned());
            }
            next += 1;
        }
        scope
    }
}

fn mentions<'a>(
    files: &'a [Arc<Document>],
    symbol: &'a Symbol,
) -> impl Iterator<Item = (&'a Document, &'a Mention)> {
    let all = files.iter().flat_map(|file| file.index().mentions.iter().map(|it| (&**file, it)));
    all.filter(move |(_, mention)| mention.symbol == *symbol)
}

fn declarations(files: &[Arc<Document>]) -> impl Iterator<Item = (&Document, &Declaration)> {
    files.iter().flat_map(|file| file.index().declarations.iter().map(|it| (&**file, it)))
}

fn workspace_edit<'a>(edits: impl IntoIterator<Item = (&'a Document, TextEdit)>) -> WorkspaceEdit {
    #[allow(clippy::mutable_key_type, reason = "a URI hashes by its text, which never changes")]
    let mut changes = HashMap::<_, Vec<_>>::new();
    for (document, edit) in edits {
        changes.entry(document.uri.clone()).or_default().push(edit);
    }
    WorkspaceEdit::new(changes)
}

/// An error that the editor shows to its user.
fn refusal(message: String) -> (ErrorCode, String) {
    (ErrorCode::RequestFailed, message)
}
