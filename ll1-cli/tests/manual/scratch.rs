//! An empty folder in which the blocks of one page are tried, as a reader would try them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::page::root;

pub(crate) struct Scratch {
    _folder: TempDir,
    current: PathBuf,
}

impl Scratch {
    pub(crate) fn new() -> Self {
        let folder = TempDir::new().unwrap();
        Self { current: folder.path().to_owned(), _folder: folder }
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        let path = self.current.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs a line of shell, and gives whether it succeeded, and its output and then its errors.
    pub(crate) fn run(&mut self, line: &str) -> (bool, String) {
        if let Some(folder) = line.strip_prefix("cd ") {
            self.current.push(folder);
            return (self.current.is_dir(), String::new());
        }
        let binary = Path::new(env!("CARGO_BIN_EXE_ll1")).parent().unwrap().to_owned();
        let path = env::var_os("PATH").unwrap_or_default();
        let output = Command::new("sh")
            .args(["-c", line])
            .current_dir(&self.current)
            .env(
                "PATH",
                env::join_paths([binary].into_iter().chain(env::split_paths(&path))).unwrap(),
            )
            .env("LL1", root())
            .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual"))
            // The workspace has fetched every crate that a page needs.
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never")
            .output()
            .unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        (output.status.success(), text)
    }

    /// Runs each `$` line, and compares what it prints with the lines after it.
    pub(crate) fn console(&mut self, transcript: &str) -> Result<(), String> {
        let lines: Vec<_> = transcript.lines().map(str::trim_end).collect();
        for exchange in lines.chunk_by(|_, next| !next.starts_with("$ ")) {
            let command = exchange[0].strip_prefix("$ ").ok_or("a transcript starts with `$ `")?;
            let (succeeded, output) = self.run(command);
            let expected =
                &exchange[1..exchange.iter().rposition(|it| !it.is_empty()).unwrap() + 1];
            let printed: Vec<_> = output.trim_end().lines().map(str::trim_end).collect();
            let shows_failure = expected.iter().any(|line| *line != "...");
            if !fits(expected, &printed) || !succeeded && !shows_failure {
                return Err(format!("`{command}` printed:\n{output}"));
            }
        }
        Ok(())
    }
}

/// A line `...` stands for any lines.
fn fits(expected: &[&str], printed: &[&str]) -> bool {
    match expected.split_first() {
        None => printed.is_empty(),
        Some((&"...", rest)) => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        Some((line, rest)) => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}
