//! The files that the server knows, and the grammars that they make up.
//!
//! A grammar is a file that no other includes, with all that it includes. An open file is read from the
//! editor, and any other from the disk. To learn what includes an open file, the editor's folders are
//! searched for `.ll1` files.

mod document;
pub(super) mod paths;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use ll1_codegen::cli;
use lsp_types::Uri;

pub(super) use self::document::{Document, units};

/// The files of one grammar. The first includes the others.
pub(super) type Members = Vec<Arc<Document>>;

/// What changes when a file is written.
type Stamp = (Option<SystemTime>, u64);

#[derive(Default)]
pub(super) struct Workspace {
    folders: Vec<PathBuf>,
    open: BTreeMap<PathBuf, Arc<Document>>,
    /// The `.ll1` files that the last search found.
    nearby: BTreeSet<PathBuf>,
    saved: BTreeMap<PathBuf, (Stamp, Arc<Document>)>,
}

impl Workspace {
    pub(super) fn add_folder(&mut self, uri: &Uri) {
        self.folders.push(paths::of_uri(uri));
    }

    pub(super) fn set(&mut self, uri: Uri, version: i32, text: String) {
        let document = Document::new(uri, Some(version), text);
        self.open.insert(document.path.clone(), Arc::new(document));
    }

    pub(super) fn close(&mut self, uri: &Uri) {
        self.open.remove(&paths::of_uri(uri));
    }

    /// Looks for `.ll1` files in the editor's folders, and in that of each open file outside them.
    pub(super) fn search(&mut self) {
        let is_outside = |path: &&PathBuf| !self.folders.iter().any(|it| path.starts_with(it));
        let others = self.open.keys().filter(is_outside).filter_map(|path| path.parent());
        let folders = self.folders.iter().map(PathBuf::as_path).chain(others);
        let folders = BTreeSet::from_iter(folders.filter(|folder| folder.is_absolute()));
        self.nearby = folders.into_iter().flat_map(paths::grammars_below).collect();
    }

    pub(super) fn document(&mut self, uri: &Uri) -> Option<Arc<Document>> {
        self.at(&paths::of_uri(uri))
    }

    pub(super) fn at(&mut self, path: &Path) -> Option<Arc<Document>> {
        if let Some(open) = self.open.get(path) {
            return Some(Arc::clone(open));
        }
        let metadata = fs::metadata(path).ok()?;
        let stamp = (metadata.modified().ok(), metadata.len());
        if self.saved.get(path).is_none_or(|(known, _)| *known != stamp) {
            let document = Document::new(paths::to_uri(path)?, None, cli::from_disk(path).ok()?);
            self.saved.insert(path.to_owned(), (stamp, Arc::new(document)));
        }
        Some(Arc::clone(&self.saved[path].1))
    }

    /// Every grammar among the files that are open or nearby.
    pub(super) fn grammars(&mut self) -> Vec<Members> {
        let paths = BTreeSet::from_iter(self.open.keys().chain(&self.nearby).cloned());
        let mut all = Vec::from_iter(paths.iter().filter_map(|path| self.members(path)));
        // A file has more members than any that it includes, or as many if they are in a cycle.
        all.sort_by_key(|members| std::cmp::Reverse(members.len()));
        let mut covered = BTreeSet::new();
        all.retain(|members| {
            let is_new = !covered.contains(&members[0].path);
            covered.extend(members.iter().map(|it| it.path.clone()));
            is_new
        });
        all
    }

    /// The files of every grammar that has this one, each once, and this one first.
    pub(super) fn family(&mut self, document: &Arc<Document>) -> Members {
        let mut family = vec![Arc::clone(document)];
        for members in self.grammars().into_iter().filter(|it| has(it, document)) {
            join(&mut family, members);
        }
        family
    }

    fn members(&mut self, root: &Path) -> Option<Members> {
        let (mut members, mut next) = (vec![self.at(root)?], 0);
        while let Some(includes) = members.get(next).map(|it| it.includes()) {
            join(&mut members, includes.iter().filter_map(|(_, path)| self.at(path)));
            next += 1;
        }
        Some(members)
    }
}

/// Whether some version of a file is among the members.
pub(super) fn has(members: &[Arc<Document>], document: &Document) -> bool {
    members.iter().any(|it| it.path == document.path)
}

/// Adds the files that are not members yet.
pub(super) fn join(members: &mut Members, more: impl IntoIterator<Item = Arc<Document>>) {
    for document in more {
        if !has(members, &document) {
            members.push(document);
        }
    }
}
