//! What the tests of the examples share. They include it by path, so it needs no crate.

#![allow(dead_code, reason = "no example needs all of it")]

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, panic, thread};

/// More than any parser should nest, and enough to overflow whatever recurses.
pub(crate) const MILLION: usize = 1_000_000;

/// How deep every example must nest on a thread of 1 MiB.
pub(crate) const LEVELS: usize = if cfg!(debug_assertions) { 100 } else { 500 };

/// Runs `work` on a thread with this many KiB of stack.
pub(crate) fn on_stack(kib: usize, work: impl FnOnce() + Send) {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(kib * 1024).spawn_scoped(scope, work);
        thread.unwrap().join().unwrap_or_else(|payload| panic::resume_unwind(payload));
    });
}

/// Checks on a thread of 1 MiB that `parse` takes [`LEVELS`] of `open` and `close` around `core`,
/// after `lead`, and refuses a million. It then looks for the deepest text that is taken, since
/// that gives the deepest value to drop.
pub(crate) fn check_nesting<E: Display>(
    parse: impl Fn(&str) -> Result<(), E> + Sync,
    [lead, open, core, close]: [&str; 4],
) {
    let takes = |depth| {
        let text = [lead, &open.repeat(depth), core, &close.repeat(depth)].concat();
        let error = parse(&text).err().map(|error| error.to_string());
        assert!(error.iter().all(|error| error.contains("nested too deeply")), "{open}: {error:?}");
        error.is_none()
    };
    on_stack(1024, || {
        let (mut taken, mut refused) = (LEVELS, MILLION);
        assert!(takes(taken), "{taken} levels of `{open}` are refused");
        assert!(!takes(refused), "{refused} levels of `{open}` are taken");
        while refused - taken > taken / 50 {
            let depth = (taken as f64 * refused as f64).sqrt() as usize;
            *if takes(depth) { &mut taken } else { &mut refused } = depth;
        }
    });
}

/// Runs `binary`. Gives its exit status, and what it wrote to standard output and then to error.
/// `LL1_EMULATOR` names the program that runs a binary which was built for another processor.
pub(crate) fn run(binary: &str, arguments: &[&str]) -> (i32, String) {
    let emulator = env::var("LL1_EMULATOR").ok();
    let mut command = Command::new(emulator.as_deref().unwrap_or(binary));
    command.args(emulator.map(|_| binary));
    let output = command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR")).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().expect("no signal ends it"), text)
}

/// As [`run`], on one file that has this name and content.
pub(crate) fn run_on(binary: &str, name: &str, content: impl AsRef<[u8]>) -> (i32, String) {
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), content).unwrap();
    run(binary, &[name])
}

/// A path in the public test data.
pub(crate) fn corpus(path: &str) -> PathBuf {
    Path::new(&env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the corpus")).join(path)
}

/// The files in and below `folder`, in order.
pub(crate) fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] })
        .collect()
}
