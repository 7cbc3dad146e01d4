//! Parses `include`, and with it the statements of the file that it names.
//!
//! They take the place of the `include`. A file that several others include is read once.

use std::collections::HashSet;

use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};
use syn::Lit;

use super::cursor::Cursor;
use super::{Parser, habits};
use crate::read::codes;
use crate::read::files::Files;
use crate::read::limits::MAX_NESTING;
use crate::read::report::{Fallible, Report};
use crate::read::trees::Tree;

const SHAPE: &str = r#"it is written like `include "tokens.ll1";`"#;

/// The trees of a file, and the words of the statements that had to be left out.
pub(crate) type FileTrees = (Vec<Tree>, Vec<String>);

/// Splits the text of a file into trees. It gives none if it has reported why it cannot.
pub(crate) type Split = fn(&str, FileId, &mut Report) -> Option<FileTrees>;

/// Where included files come from, and which have been read.
pub(crate) struct Includes<'a> {
    files: &'a Files,
    split: Split,
    /// The files that are being read, the outermost first.
    open: Vec<FileId>,
    seen: HashSet<FileId>,
    /// The trees of the included files.
    pub(crate) trees: Vec<Tree>,
}

impl<'a> Includes<'a> {
    pub(crate) fn new(files: &'a Files, split: Split) -> Self {
        let open = vec![FileId::default()];
        Self { files, split, open, seen: HashSet::new(), trees: Vec::new() }
    }

    /// Starts on the file that is named at `span`, unless it has been read already.
    fn open(&mut self, name: &str, span: Span) -> Fallible<Option<FileId>> {
        let id = self.files.included(span.file(), name).map_err(|cause| {
            let message = format!("cannot include {name:?}");
            Diagnostic::new(codes::UNREADABLE_FILE, span, message).note(cause)
        })?;
        if let Some(first) = self.open.iter().position(|&open| open == id) {
            let name = |&id: &FileId| self.files.path(id).file_name().unwrap_or_default().display();
            let cycle = self.open[first..].iter().chain([&id]).map(|id| name(id).to_string());
            let message = format!("{} includes itself", name(&id));
            let error = Diagnostic::new(codes::INCLUDE_CYCLE, span, message)
                .note(format!("the cycle is {}", cycle.collect::<Vec<_>>().join(" → ")))
                .help("remove this: all files of a grammar see the same names, in any order");
            return Err(error.into());
        }
        if self.open.len() > MAX_NESTING {
            let message = format!("`include` nests more than {MAX_NESTING} deep");
            return Err(Diagnostic::new(codes::UNREADABLE_FILE, span, message).into());
        }
        let is_new = self.seen.insert(id);
        self.open.extend(is_new.then_some(id));
        Ok(is_new.then_some(id))
    }
}

impl Parser<'_, '_> {
    pub(super) fn include(&mut self, cursor: &mut Cursor<'_>) -> Fallible<()> {
        cursor.advance(1);
        let before = *cursor;
        let Ok(Lit::Str(name)) = cursor.literal("a string") else {
            self.file.lacks_a_file = true;
            return Err(habits::hinted(before.expected("the name of a file"), Some(SHAPE)));
        };
        self.read_file(&name.value(), cursor.last());
        self.file.includes.push(name.value());
        self.semicolon(cursor).map_err(|error| habits::hinted(error, Some(SHAPE)))
    }

    fn read_file(&mut self, name: &str, span: Span) {
        let Some(includes) = self.includes.as_deref_mut() else { return };
        let opened = self.report.take(includes.open(name, span));
        self.file.lacks_a_file |= opened.is_none();
        let Some(Some(id)) = opened else { return };
        let trees = (includes.split)(includes.files.text(id), id, self.report);
        self.file.lacks_a_file |= trees.is_none();
        let (trees, unread) = trees.unwrap_or_default();
        self.file.unread.extend(unread);
        self.statements(Cursor::new(&trees), None);
        if let Some(includes) = self.includes.as_deref_mut() {
            includes.open.pop();
            includes.trees.extend(trees);
        }
    }
}
