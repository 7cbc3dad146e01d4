//! Finds a file that an imported grammar names. It is in or under the grammar's own folder, or else
//! it is one that the user named.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

/// How many folders are looked in.
const MAX_FOLDERS: usize = 1_000;

/// The path of the file `name`, which the grammar at `from` names, or why there is none.
pub(crate) fn find(name: &str, from: &Path, named: &[PathBuf]) -> Result<PathBuf, String> {
    let file_name = Path::new(name).file_name().unwrap_or_default();
    if let Some(path) = named.iter().find(|it| it.file_name() == Some(file_name)) {
        return Ok(path.clone());
    }
    let home = from.parent().unwrap_or(Path::new(""));
    // An empty path is the current folder, but cannot be opened.
    let opened = |folder: &Path| Path::new(".").join(folder);
    let root = opened(home).canonicalize().map_err(|cause| cause.to_string())?;
    let mut folders = VecDeque::from([home.to_owned()]);
    for _ in 0..MAX_FOLDERS {
        let Some(folder) = folders.pop_front() else { break };
        let path = folder.join(name);
        if path.canonicalize().is_ok_and(|real| real.starts_with(&root)) {
            return Ok(path);
        }
        let entries = fs::read_dir(opened(&folder)).into_iter().flatten().flatten();
        let inner = entries.filter(|it| it.file_type().is_ok_and(|kind| kind.is_dir()));
        let mut inner = Vec::from_iter(inner.map(|it| folder.join(it.file_name())));
        inner.sort();
        folders.extend(inner);
    }
    Err("there is no such file in or under this one's folder".to_owned())
}
