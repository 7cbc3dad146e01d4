//! Prints Markdown: tables, and what they were measured on.

use std::process::Command;
use std::{env, fs, iter, thread};

/// The crates whose versions matter to the figures.
const PEERS: [&str; 18] = [
    "apollo-parser",
    "async-graphql-parser",
    "boml",
    "cynic-parser",
    "full_moon",
    "lalrpop",
    "lelwel",
    "logos",
    "peg",
    "pest",
    "serde_json",
    "sqlparser",
    "toml",
    "tree-sitter",
    "tree-sitter-java",
    "tree-sitter-json",
    "tree-sitter-lua",
    "winnow",
];

/// A table under a heading, with a column of names and then columns of figures.
pub struct Table {
    title: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &str, corner: &str, columns: impl IntoIterator<Item: Into<String>>) -> Self {
        let mut table = Self { title: title.into(), rows: Vec::new() };
        table.row(corner, columns);
        table
    }

    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item: Into<String>>) {
        self.rows.push(iter::once(name.into()).chain(cells.into_iter().map(Into::into)).collect());
    }

    pub fn print(&self) {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> = (0..self.rows[0].len()).filter_map(width).collect();
        let line = |cells: &[String]| {
            let figures = cells.iter().zip(&widths).skip(1);
            let figures: String =
                figures.map(|(cell, width)| format!(" {cell:>width$} |")).collect();
            println!("| {:1$} |{figures}", cells[0], widths[0]);
        };
        println!("\n### {}\n", self.title);
        line(&self.rows[0]);
        let rules: String = widths[1..].iter().map(|width| "-".repeat(width + 1) + ":|").collect();
        println!("|{}|{rules}", "-".repeat(widths[0] + 2));
        self.rows[1..].iter().for_each(|row| line(row));
        println!();
    }
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// Prints the hardware, the compiler and the versions of the peers.
pub fn machine() {
    let cpus = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or("an unknown processor", |(_, model)| model);
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let rustc = Command::new("rustc").arg("--version").output().map(|output| output.stdout);
    let rustc = String::from_utf8_lossy(rustc.as_deref().unwrap_or(b"an unknown rustc"));
    let (arch, os) = (env::consts::ARCH, env::consts::OS);
    println!("Measured on {model} ({cores} cores, {arch} {os}) with {}.", rustc.trim());

    let versions = PEERS.map(|name| {
        let heading = format!("name = \"{name}\"");
        // Where a peer needs an older version of another, the newest is ours.
        let after = include_str!("../Cargo.lock").rsplit_once(&heading).map(|(_, rest)| rest);
        let version = after.and_then(|rest| rest.split('"').nth(1));
        format!("{name} {}", version.expect("the lock file has every peer"))
    });
    println!("Peers: {}.", versions.join(", "));
}
