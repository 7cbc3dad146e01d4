//! How many errors one fault gives in real Lua, in ll1's tree and in tree-sitter's.

use std::fs;
use std::ops::Range;
use std::path::Path;

use ll1_bench::inputs::Rng;
use ll1_bench::inputs::lua::{PACKAGES, files};
use ll1_bench::lexical;
use ll1_bench::parsers::lua_tree::tree_chunk;
use ll1_bench::report::{self, Table};

/// How many invalid mutants are made of each kind.
const MUTANTS: usize = 2000;

/// Two faults are at least this many tokens apart.
const APART: usize = 50;

const TOKENS: &str = "and break do else elseif end false for function goto if in local nil not or \
    repeat return then true until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] \
    :: ; : , . .. ... name 1 'text'";

/// A valid file and the spans of its tokens.
struct File {
    code: Vec<u8>,
    tokens: Vec<Range<usize>>,
}

#[derive(Clone, Copy)]
enum Change {
    Delete,
    Insert,
    Replace,
}

/// A token, by its number, changed.
struct Fault {
    token: usize,
    change: Change,
    text: &'static str,
}

impl Fault {
    fn new(rng: &mut Rng, file: &File, change: Change) -> Self {
        let texts: Vec<_> = TOKENS.split(' ').collect();
        Self { token: rng.below(file.tokens.len()), change, text: texts[rng.below(texts.len())] }
    }
}

impl File {
    fn read(path: &Path) -> Self {
        let code = lexical::code(&fs::read(path).expect("the file is readable")).to_vec();
        let tree = tree_chunk(&code);
        assert!(tree.errors().is_empty(), "{} is not valid", path.display());
        let tokens = tree.leaves().filter(|leaf| !leaf.is_skip()).map(|leaf| leaf.span()).collect();
        Self { code, tokens }
    }

    /// The code with faults, which are given last first.
    fn with(&self, faults: &[&Fault]) -> Vec<u8> {
        let mut code = self.code.clone();
        for fault in faults {
            let span = self.tokens[fault.token].clone();
            let (span, text) = match fault.change {
                Change::Delete => (span, ""),
                Change::Insert => (span.start..span.start, fault.text),
                Change::Replace => (span, fault.text),
            };
            code.splice(span, format!(" {text} ").into_bytes());
        }
        code
    }

    fn is_broken_by(&self, fault: &Fault) -> bool {
        !tree_chunk(&self.with(&[fault])).errors().is_empty()
    }
}

/// How many errors a tree has, and how many bytes are in its error nodes.
#[derive(Default)]
struct Damage {
    errors: usize,
    bytes: usize,
}

fn by_ll1(code: &[u8]) -> Damage {
    let tree = tree_chunk(code);
    let dropped = tree.walk().filter(|node| node.is_error());
    Damage { errors: tree.errors().len(), bytes: dropped.map(|node| node.span().len()).sum() }
}

/// An error is an outermost `ERROR` node or a `MISSING` node, of which some are hidden.
fn by_tree_sitter(parser: &mut tree_sitter::Parser, code: &[u8]) -> Damage {
    let tree = parser.parse(code, None).expect("it has a language and no time limit");
    let (mut damage, mut broken) = (Damage::default(), vec![tree.root_node()]);
    while let Some(node) = broken.pop() {
        let before = broken.len();
        if !node.is_error() {
            broken.extend(node.children(&mut node.walk()).filter(|child| child.has_error()));
        }
        if broken.len() == before && node.has_error() {
            damage.errors += 1;
            damage.bytes += if node.is_error() { node.byte_range().len() } else { 0 };
        }
    }
    damage
}

fn one_fault(rng: &mut Rng, files: &[File], change: Change) -> Option<Vec<u8>> {
    let file = rng.pick(files);
    let fault = Fault::new(rng, file, change);
    file.is_broken_by(&fault).then(|| file.with(&[&fault]))
}

fn two_faults(rng: &mut Rng, files: &[File]) -> Option<Vec<u8>> {
    let file = rng.pick(files);
    let [first, second] = [(); 2].map(|()| {
        let change = *rng.pick(&[Change::Delete, Change::Insert, Change::Replace]);
        Fault::new(rng, file, change)
    });
    let counts = first.token + APART <= second.token
        && file.is_broken_by(&first)
        && file.is_broken_by(&second);
    counts.then(|| file.with(&[&second, &first]))
}

/// The share of `damages` with `faults` errors, with more and with fewer, and the mean of the bytes.
fn figures(damages: &[Damage], faults: usize) -> Vec<String> {
    let orders = [std::cmp::Ordering::Equal, std::cmp::Ordering::Greater, std::cmp::Ordering::Less];
    let shares = orders.map(|order| {
        let count = damages.iter().filter(|damage| damage.errors.cmp(&faults) == order).count();
        format!("{:.1}%", 100.0 * count as f64 / damages.len() as f64)
    });
    let bytes = damages.iter().map(|damage| damage.bytes).sum::<usize>() / damages.len();
    shares.into_iter().chain([bytes.to_string()]).collect()
}

fn main() {
    let paths = PACKAGES.iter().flat_map(|(_, folder)| files(Path::new(folder)));
    let mut files: Vec<_> = paths.map(|path| File::read(&path)).collect();
    files.retain(|file| !file.tokens.is_empty());
    let mut parser = tree_sitter::Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into()).expect("the versions go together");

    let title = format!("Errors in {MUTANTS} mutants each of {} Lua files", files.len());
    let columns = ["Parser", "One error a fault", "More", "Fewer", "Bytes in error nodes"];
    let mut table = Table::new(&title, "Fault", columns);
    let mut rng = Rng::new(6);
    for (name, change) in [
        ("A token deleted", Some(Change::Delete)),
        ("A token inserted", Some(Change::Insert)),
        ("A token replaced", Some(Change::Replace)),
        ("Two of those", None),
    ] {
        let mutants = std::iter::repeat_with(|| match change {
            Some(change) => one_fault(&mut rng, &files, change),
            None => two_faults(&mut rng, &files),
        });
        let mutants = mutants.flatten().take(MUTANTS);
        let (ours, theirs): (Vec<_>, Vec<_>) =
            mutants.map(|code| (by_ll1(&code), by_tree_sitter(&mut parser, &code))).unzip();
        let faults = if change.is_some() { 1 } else { 2 };
        table.row(name, ["ll1".to_owned()].into_iter().chain(figures(&ours, faults)));
        table.row("", ["tree-sitter".to_owned()].into_iter().chain(figures(&theirs, faults)));
    }
    table.print();
    report::machine();
}
