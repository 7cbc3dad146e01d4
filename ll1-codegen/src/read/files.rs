//! The texts that a grammar is read from: its own file, and those that `include` brings in.
//!
//! They are all loaded before reading starts, by a function of the caller's. So reading touches no
//! file system, and an editor can supply a text that has not been saved.

use std::collections::HashMap;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::{fs, mem};

use ll1_core::diagnostic::FileId;
use ll1_core::source;

use super::limits::{MAX_FILE_BYTES, MAX_FILES, MAX_INCLUDED_BYTES};
use crate::worker;

/// Gives the text of the file at a path.
pub type Load<'a> = &'a (dyn Fn(&Path) -> io::Result<String> + Sync);

/// Named texts. The span of a diagnostic says by its [`FileId`] which of them it is in.
#[derive(Clone, Debug)]
pub struct Files {
    all: Vec<(PathBuf, String)>,
    /// For each file and each name that it includes, that file or why it could not be loaded.
    includes: HashMap<(FileId, String), Result<FileId, String>>,
}

impl Files {
    /// One text. Any `include` in it is an error.
    pub fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Self {
        Self { all: vec![(path.into(), text.into())], includes: HashMap::new() }
    }

    /// A text in the grammar language, with all that it includes, directly or not.
    pub fn gather(path: impl Into<PathBuf>, text: impl Into<String>, load: Load<'_>) -> Self {
        let files = Self::new(path, text);
        if !files.text(FileId::default()).contains("include") {
            return files;
        }
        worker::run(|| files.clone().including(files.names_in(FileId::default()), load))
    }

    /// Adds the files that the first one includes by these names, and all that they include.
    pub(crate) fn including(mut self, mut names: Vec<String>, load: Load<'_>) -> Self {
        let mut known = HashMap::from([(identity(&self.all[0].0), FileId::default())]);
        for from in (0..).map(FileId) {
            for name in mem::take(&mut names) {
                let path = beside(self.path(from), &name);
                let outcome = match known.get(&identity(&path)) {
                    Some(&id) => Ok(id),
                    None => self.load(&path, load),
                };
                known.extend(outcome.iter().map(|&id| (identity(&path), id)));
                self.includes.insert((from, name), outcome);
            }
            if usize::from(from.0) + 1 == self.all.len() {
                break;
            }
            names = self.names_in(FileId(from.0 + 1));
        }
        self
    }

    fn names_in(&self, id: FileId) -> Vec<String> {
        super::included_names(self.text(id), id)
    }

    fn load(&mut self, path: &Path, load: Load<'_>) -> Result<FileId, String> {
        if self.all.len() == MAX_FILES {
            return Err(format!("a grammar has at most {MAX_FILES} files"));
        }
        if self.all.iter().map(|(_, text)| text.len()).sum::<usize>() > MAX_INCLUDED_BYTES {
            return Err(format!("the files are longer than {} MiB", MAX_INCLUDED_BYTES >> 20));
        }
        let text = load(path).map_err(|cause| format!("{}: {cause}", path.display()))?;
        Ok(self.push(path, text))
    }

    /// Adds a text that diagnostics may point into.
    pub fn push(&mut self, path: impl Into<PathBuf>, text: impl Into<String>) -> FileId {
        self.all.push((path.into(), text.into()));
        FileId(self.all.len() as u16 - 1)
    }

    /// The path of a file. That of an included one starts as that of the first does.
    pub fn path(&self, id: FileId) -> &Path {
        &self.all[usize::from(id.0)].0
    }

    /// The text of a file.
    pub fn text(&self, id: FileId) -> &str {
        &self.all[usize::from(id.0)].1
    }

    /// Each path with its text, in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = (&Path, &str)> {
        self.all.iter().map(|(path, text)| (path.as_path(), text.as_str()))
    }

    /// The file that `from` includes as `name`, or why that could not be loaded.
    pub(crate) fn included(&self, from: FileId, name: &str) -> Result<FileId, &str> {
        match self.includes.get(&(from, name.to_owned())) {
            Some(outcome) => outcome.as_ref().copied().map_err(String::as_str),
            None => Err("this grammar was given as a text, and has no folder to look in"),
        }
    }
}

/// Reads an included file from the disk, in any Unicode encoding.
pub fn from_disk(path: &Path) -> io::Result<String> {
    // Opening a pipe could wait for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("this is not a file"));
    }
    // In UTF-32, text takes up to four times the room.
    let (mut bytes, limit) = (Vec::new(), 4 * MAX_FILE_BYTES);
    if fs::File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)? > limit {
        return Err(io::Error::other("this is too large to be a grammar"));
    }
    source::decode(&bytes).map_err(io::Error::other)
}

/// The path that `name` means in the file `from`, with no `..` in it that can be left out.
fn beside(from: &Path, name: &str) -> PathBuf {
    let path = from.parent().unwrap_or(Path::new("")).join(name);
    let short = shortened(&path);
    // After a symbolic link, `..` leads elsewhere than it seems to.
    if identity(&short) == identity(&path) { short } else { path }
}

/// What is the same for all paths of one file.
fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| shortened(path))
}

fn shortened(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for component in path.components() {
        match (component, short.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = short.pop(),
            _ => short.push(component),
        }
    }
    short
}
