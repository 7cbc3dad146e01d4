//! Published ANTLR grammars, imported unchanged, beside ANTLR's own parser and crates for the language.
//!
//! The grammars are not part of this repository, so ll1's parser and ANTLR's are built here and run as
//! programs. Each program reads the files that its arguments name, and prints a `1` for each that it
//! takes and a `0` for each that it refuses. For every line of its input it then parses them all, and
//! prints the nanoseconds.

mod programs;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use sqlparser::dialect::SQLiteDialect;

use self::programs::{Published, Running};
use crate::race;
use crate::report::Table;
use crate::scratch::Crate;

const ROUNDS: usize = 15;
/// How long the JVM parses before it is timed.
const WARM_UP: Duration = Duration::from_secs(15);
/// Files are taken until they have this many bytes.
const SIZE: usize = 200_000;

const SQLITE: Published = Published { folder: "sql/sqlite", name: "SQLite", start: "parse" };
const JAVA: Published = Published { folder: "java/java8", name: "Java8", start: "compilationUnit" };
const T_SQL: Published = Published { folder: "sql/tsql", name: "TSql", start: "tsql_file" };

/// A crate that parses the language.
struct Peer {
    name: &'static str,
    takes: fn(&str) -> bool,
    time: fn(&[String]) -> Duration,
}

pub fn run() {
    if env::var_os("LL1_CORPUS").is_none() {
        return println!("\nThe imported grammars are left out, since LL1_CORPUS is not set.");
    }
    let columns = ["input, kB", "ll1", "ANTLR", "crate", "× ANTLR", "× the crate"];
    let mut table = Table::new("Imported grammars to a tree", "MB/s", columns);
    let (takes, time) =
        (|text: &str| sql(text).is_some(), |texts: &[String]| race::time(texts, sql));
    race(&mut table, &SQLITE, &SQLITE.path("examples"), &Peer { name: "sqlparser", takes, time });
    let (takes, time) =
        (|text: &str| java(text).is_some(), |texts: &[String]| race::time(texts, java));
    let sources = env::var_os("LL1_JAVA").map_or(JAVA.path("examples"), PathBuf::from);
    race(&mut table, &JAVA, &sources, &Peer { name: "tree-sitter-java", takes, time });
    table.print();

    let columns = ["`ll1 generate`, s", "rustc in debug, s"];
    let mut table = Table::new("Building an imported grammar with its tree", "Grammar", columns);
    for grammar in [SQLITE, JAVA, T_SQL] {
        let user = Crate::new("imported", "");
        let times = [grammar.generate(&user), programs::compile(&user, "-g")];
        table.row(grammar.name, times.map(|time| format!("{:.1}", time.as_secs_f64())));
    }
    table.print();
}

fn sql(text: &str) -> Option<Vec<sqlparser::ast::Statement>> {
    sqlparser::parser::Parser::parse_sql(&SQLiteDialect {}, text).ok()
}

fn java(text: &str) -> Option<tree_sitter::Tree> {
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_java::LANGUAGE.into()).ok()?;
    parser.parse(text, None).filter(|tree| !tree.root_node().has_error())
}

/// Races on the files of `folder` that both ll1 and the peer take. ANTLR must take them too.
fn race(table: &mut Table, grammar: &Published, folder: &Path, peer: &Peer) {
    let user = Crate::new("imported", "");
    let (ours, theirs) = (grammar.by_ll1(&user), grammar.by_antlr(&user));
    let read = |path: &PathBuf| fs::read_to_string(path).unwrap_or_default();
    let mut files =
        Vec::from_iter(fs::read_dir(folder).expect("it is a folder").flatten().map(|it| it.path()));
    files.retain(|path| !read(path).is_empty() && (peer.takes)(&read(path)));
    files.sort();
    let (verdicts, mut size) = (Running::start(&ours, &files).verdicts.clone(), 0);
    let taken =
        files.into_iter().zip(verdicts).filter_map(|(path, is_taken)| is_taken.then_some(path));
    let files = Vec::from_iter(Vec::from_iter(taken).into_iter().cycle().take_while(|path| {
        size += read(path).len();
        size - read(path).len() < SIZE
    }));
    let texts = Vec::from_iter(files.iter().map(read));
    let (mut ours, mut theirs) = (Running::start(&ours, &files), Running::start(&theirs, &files));
    assert!(!texts.is_empty() && ours.verdicts == theirs.verdicts, "{}", grammar.name);
    let start = Instant::now();
    while start.elapsed() < WARM_UP {
        theirs.time();
    }
    let mut best = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        let times = [ours.time(), theirs.time(), (peer.time)(&texts)];
        best = [0, 1, 2].map(|at| best[at].min(times[at]));
    }
    let bytes = texts.iter().map(String::len).sum::<usize>() as f64;
    let speeds = best.map(|time| bytes / 1e6 / time.as_secs_f64());
    let figures = speeds.into_iter().chain([speeds[0] / speeds[1], speeds[0] / speeds[2]]);
    let cells =
        [format!("{:.0}", bytes / 1e3)].into_iter().chain(figures.map(|it| format!("{it:.2}")));
    table.row(&format!("{}, beside {}", grammar.name, peer.name), cells);
}
