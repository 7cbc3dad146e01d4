//! Between the protocol's URIs and paths, and the search for `.ll1` files in a folder.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

/// How many entries of a folder and of those below it are looked at.
const MAX_ENTRIES: usize = 20_000;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'_').remove(b'.');

/// A text that is in no file is known by its URI, which as a path is not absolute.
pub(super) fn of_uri(uri: &Uri) -> PathBuf {
    let Some(path) = uri.as_str().strip_prefix("file:") else { return uri.as_str().into() };
    let path = percent_decode_str(path).decode_utf8_lossy();
    // What is left after `file://` and no host is `/home/..`, or on Windows `/c:/..`.
    let local = path.strip_prefix("//").filter(|it| it.starts_with('/'));
    real(Path::new(local.map_or(&*path, |it| &it[usize::from(cfg!(windows))..])))
}

pub(super) fn to_uri(path: &Path) -> Option<Uri> {
    let mut path = path.to_str()?.to_owned();
    if cfg!(windows) {
        path = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", r"\").replace('\\', "/");
    }
    let host = if path.starts_with("//") { "" } else { "//" };
    format!("file:{host}{}", percent_encode(path.as_bytes(), ESCAPED)).parse().ok()
}

/// What is the same for all paths of one file, even if it has not been saved yet.
pub(crate) fn real(path: &Path) -> PathBuf {
    let unsaved = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(unsaved).unwrap_or_else(|| path.to_owned())
}

/// The `.ll1` files in and below a folder, nearest first. Builds and hidden folders are passed over.
pub(super) fn grammars_below(folder: &Path) -> Vec<PathBuf> {
    let (mut found, mut folders, mut seen) = (Vec::new(), VecDeque::from([folder.to_owned()]), 0);
    while let Some(folder) = folders.pop_front().filter(|_| seen < MAX_ENTRIES) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(MAX_ENTRIES - seen) {
            seen += 1;
            let (path, name) = (entry.path(), entry.file_name().to_string_lossy().to_lowercase());
            if name.starts_with('.') || name == "target" || name == "node_modules" {
                continue;
            }
            if entry.file_type().is_ok_and(|it| it.is_dir()) {
                folders.push_back(path);
            } else if name.ends_with(".ll1") {
                found.push(real(&path));
            }
        }
    }
    found
}
