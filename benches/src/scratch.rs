//! Crates such as a user would write, laid out under `target/` so that their builds can be timed.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs};

/// The root of the repository.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the benchmark is in the repository")
}

/// A file of the repository.
pub fn read(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// The line of a manifest that depends on one of ll1's crates.
pub fn dependency(name: &str) -> String {
    format!("{name} = {{ path = {:?} }}", repository().join(name))
}

/// Runs `command`, which must succeed. Gives its time and what it wrote to standard error.
pub fn timed(command: &mut Command) -> (Duration, String) {
    let start = Instant::now();
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let log = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{command:?} failed:\n{log}");
    (start.elapsed(), log)
}

/// A crate named `user` that nothing has built yet.
pub struct Crate {
    pub folder: PathBuf,
}

impl Crate {
    /// `dependencies` is the end of its manifest. They get the versions that the benchmark has.
    pub fn new(folder: &str, dependencies: &str) -> Self {
        let this = Self { folder: repository().join("benches/target/users").join(folder) };
        if this.folder.exists() {
            fs::remove_dir_all(&this.folder).expect("the folder can be removed");
        }
        let package = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n";
        // Cargo keeps incremental caches for path dependencies, and none for those that users fetch.
        let fetched = "[profile.dev.package.\"*\"]\nincremental = false\n";
        this.write("Cargo.toml", &format!("{package}{dependencies}\n{fetched}"));
        this.write("Cargo.lock", include_str!("../Cargo.lock"));
        this
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().expect("it is in the crate")).expect("it is writable");
        fs::write(path, text).expect("it is writable");
    }

    /// Runs cargo in the crate, with no cache of the user's between it and the compiler.
    pub fn cargo(&self, arguments: &[&str]) -> (Duration, String) {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(arguments).args(["--color", "never"]).current_dir(&self.folder);
        timed(cargo.env("CARGO_TARGET_DIR", "target").env("RUSTC_WRAPPER", ""))
    }
}
