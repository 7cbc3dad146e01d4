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

    /// Runs a line of shell, and gives its exit status, and its output and then its errors.
    pub(crate) fn run(&mut self, line: &str) -> (Option<i32>, String) {
        if let Some(folder) = line.strip_prefix("cd ") {
            self.current.push(folder);
            return (Some(i32::from(!self.current.is_dir())), String::new());
        }
        let binary = Path::new(env!("CARGO_BIN_EXE_ll1")).parent().unwrap().to_owned();
        let path = env::var_os("PATH").unwrap_or_default();
        // With `pipefail`, a command that fails is noticed wherever it stands in a pipeline.
        let output = Command::new("bash")
            .args(["-o", "pipefail", "-c", line])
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
        (output.status.code(), text)
    }

    /// Runs each `$` line, and compares what it prints with the lines after it. It must succeed,
    /// unless the next command is `echo $?`, which shows the status that it must have.
    pub(crate) fn console(&mut self, transcript: &str) -> Result<(), String> {
        let lines: Vec<_> = transcript.lines().map(str::trim_end).collect();
        let mut exchanges = lines.chunk_by(|_, next| !next.starts_with("$ ")).peekable();
        while let Some(exchange) = exchanges.next() {
            let command = exchange[0].strip_prefix("$ ").ok_or("a transcript starts with `$ `")?;
            let (status, output) = self.run(command);
            let expected =
                &exchange[1..exchange.iter().rposition(|it| !it.is_empty()).unwrap() + 1];
            let printed: Vec<_> = output.trim_end().lines().map(str::trim_end).collect();
            let wanted = match exchanges.next_if(|next| next[0] == "$ echo $?") {
                Some(echo) => {
                    echo[1..].concat().parse().map_err(|_| "`echo $?` prints a number")?
                }
                None => 0,
            };
            if !fits(expected, &printed) || status != Some(wanted) {
                return Err(format!("`{command}` exited with {status:?}, and printed:\n{output}"));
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

#[test]
fn a_transcript_must_show_the_status_of_each_command_that_fails() {
    let passes = |transcript: &str| Scratch::new().console(transcript).is_ok();
    assert!(passes("$ echo a\na"));
    assert!(passes("$ echo a; exit 2\na\n$ echo $?\n2"));
    assert!(!passes("$ echo a; exit 2\na"));
    assert!(!passes("$ echo a; exit 2\na\n$ echo $?\n1"));
    assert!(!passes("$ echo a\na\n$ echo $?\n1"));
    assert!(!passes("$ false | cat"));
}
