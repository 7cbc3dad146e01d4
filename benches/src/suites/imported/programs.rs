//! Builds the programs that parse with a published grammar, and talks to them.

use std::env;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Lines, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use crate::scratch::{Crate, repository, timed};

/// A command and its first arguments.
pub(super) type Program = Vec<OsString>;

/// A grammar of the corpus, in the files `NAMELexer.g4` and `NAMEParser.g4`.
pub(super) struct Published {
    pub(super) folder: &'static str,
    pub(super) name: &'static str,
    pub(super) start: &'static str,
}

impl Published {
    pub(super) fn path(&self, name: &str) -> PathBuf {
        let corpus = PathBuf::from(env::var_os("LL1_CORPUS").expect("LL1_CORPUS is set"));
        let corpus = corpus.canonicalize().expect("LL1_CORPUS is a folder");
        corpus.join("antlr").join(self.folder).join(name)
    }

    /// Writes the source of ll1's program, and gives the time that the `ll1` command took.
    pub(super) fn generate(&self, user: &Crate) -> Duration {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["build", "--release", "-p", "ll1-cli", "--target-dir", "target"]);
        timed(cargo.current_dir(repository()));
        let mut ll1 = Command::new(repository().join("target/release/ll1"));
        ll1.arg("generate").arg(self.path(&format!("{}Parser.g4", self.name)));
        let time =
            timed(ll1.args(["--start", self.start, "-o", "parser.rs"]).current_dir(&user.folder)).0;
        let module = std::fs::read_to_string(user.folder.join("parser.rs")).expect("it is written");
        let stem = module.split("pub fn tree_").nth(1).and_then(|rest| rest.split('(').next());
        let main = include_str!("../../../drivers/main.rs.in");
        user.write(
            "main.rs",
            &main.replace("START", stem.expect("an imported grammar has a tree")),
        );
        time
    }

    pub(super) fn by_ll1(&self, user: &Crate) -> Program {
        self.generate(user);
        compile(user, "-O");
        vec![user.folder.join("main").into()]
    }

    pub(super) fn by_antlr(&self, user: &Crate) -> Program {
        let jar = env::var_os("LL1_ANTLR").expect("LL1_ANTLR is the path of ANTLR's complete jar");
        let mut antlr = Command::new("java");
        antlr.arg("-jar").arg(&jar).args(["-no-listener", "-Xexact-output-dir", "-o", "."]);
        antlr.args(["Lexer", "Parser"].map(|part| self.path(&format!("{}{part}.g4", self.name))));
        timed(antlr.current_dir(&user.folder));
        let main = include_str!("../../../drivers/Main.java.in");
        user.write("Main.java", &main.replace("NAME", self.name).replace("START", self.start));
        let classes =
            env::join_paths([Path::new(&jar), &user.folder]).expect("the paths are plain");
        timed(
            Command::new("javac")
                .arg("-cp")
                .arg(&classes)
                .arg("Main.java")
                .current_dir(&user.folder),
        );
        vec!["java".into(), "-Xss16m".into(), "-cp".into(), classes, "Main".into()]
    }
}

/// Compiles ll1's program with this flag of rustc's, and gives the time.
pub(super) fn compile(user: &Crate, flag: &str) -> Duration {
    timed(Command::new("rustc").args(["main.rs", "--edition=2024", flag]).current_dir(&user.folder))
        .0
}

/// A program that has read its files. It ends when this is dropped.
pub(super) struct Running {
    child: Child,
    output: Lines<BufReader<ChildStdout>>,
    /// Whether it takes each file.
    pub(super) verdicts: Vec<bool>,
}

impl Running {
    pub(super) fn start(program: &Program, files: &[PathBuf]) -> Self {
        let mut command = Command::new(&program[0]);
        command.args(&program[1..]).args(files).stdin(Stdio::piped()).stdout(Stdio::piped());
        // glibc keeps its pages for these programs, as it does for the peers in this one.
        command.env("MALLOC_TRIM_THRESHOLD_", i32::MAX.to_string()).env("MALLOC_MMAP_MAX_", "0");
        let mut child = command.spawn().expect("the program starts");
        let output = BufReader::new(child.stdout.take().expect("it is piped")).lines();
        let mut this = Self { child, output, verdicts: Vec::new() };
        this.verdicts = this.line().chars().map(|digit| digit == '1').collect();
        this
    }

    fn line(&mut self) -> String {
        self.output.next().and_then(Result::ok).expect("the program answers")
    }

    /// How long it takes to parse all its files.
    pub(super) fn time(&mut self) -> Duration {
        writeln!(self.child.stdin.as_ref().expect("it is piped")).expect("the program listens");
        Duration::from_nanos(self.line().parse().expect("it prints a number"))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // Waiting closes its input first.
        _ = self.child.wait();
    }
}
