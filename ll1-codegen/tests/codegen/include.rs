//! Grammars in several files, which come from a table and not from the disk.

use std::io::ErrorKind;
use std::path::Path;

use ll1_codegen::cli::{self, Files, Overrides, Source};

fn gather(files: &[(&str, &str)]) -> Files {
    let load = |path: &Path| {
        let found = files.iter().find(|(name, _)| path == Path::new(name));
        found.map(|(_, text)| text.to_string()).ok_or(ErrorKind::NotFound.into())
    };
    Files::gather(files[0].0, files[0].1, &load)
}

/// Each error as its code, its file and the text that it points at.
fn errors(files: &[(&str, &str)]) -> Vec<String> {
    let files = gather(files);
    let errors = cli::check(Source::Files(&files), &Overrides::default()).unwrap_err();
    let show = |error: &ll1_codegen::Diagnostic| {
        let span = error.primary.span;
        let (path, text) = (files.path(span.file()), files.text(span.file()));
        format!("{} {} {}", error.code, path.display(), &text[span.range()])
    };
    errors.iter().map(show).collect()
}

#[test]
fn the_module_is_that_of_the_statements_in_one_file() {
    let tokens = "use super::Word;\ntoken HEX = r\"[a-f]+\";\n";
    let lists = "list<X> -> Vec<X> = \"[\" X* \"]\";\n";
    let rest = "token NAME = r\"[a-z]+\";\npub words = list<HEX> NAME;\n";
    let files = gather(&[
        (
            "g/main.ll1",
            &format!("include \"a/lists.ll1\"; include \"./tokens.ll1\"; use super::Word; {rest}"),
        ),
        ("g/a/lists.ll1", &format!("//! Lists.\ninclude \"../tokens.ll1\";\n{lists}")),
        ("g/tokens.ll1", tokens),
    ]);
    let generate = |source| cli::generate(source, &Overrides::default()).unwrap().0;
    let whole = format!("{tokens}{lists}{rest}");
    assert_eq!(generate(Source::Files(&files)), generate(Source::Text(&whole)));
}

#[test]
fn an_action_is_quoted_from_its_own_file() {
    let files = gather(&[
        ("main.ll1", "include \"n.ll1\";\npub a -> u8 = n:n { n + 1 };"),
        ("n.ll1", "\n\nn -> u8 = t:\"1\" { /* ? /* ? */ */ // ?\n? t.parse() } | \"0\" { 0 };"),
    ]);
    let (code, _) = cli::generate(Source::Files(&files), &Overrides::default()).unwrap();
    for line in
        ["n + 1 // Line 2 of the grammar.", "0 // Line 4 of n.ll1.", "/* ? /* ? */ */ // ?\n"]
    {
        assert!(code.contains(line), "no {line:?}");
    }
    assert!(!code.contains("? t.parse()"));
}

#[test]
fn an_error_of_any_stage_points_into_its_file() {
    let of = |text| errors(&[("main.ll1", "pub a = b; include \"b.ll1\";"), ("b.ll1", text)]);
    assert_eq!(of("b = (\"x\";"), ["E0101 b.ll1 ("]);
    assert_eq!(of("b = c;"), ["E0109 b.ll1 c"]);
    assert_eq!(of("b = \"x\"; a = \"y\";"), ["E0110 b.ll1 a"]);
    assert_eq!(of("b = N; token N = r\"x*\";")[0][6..], *"b.ll1 r\"x*\"");
    assert_eq!(of("b = \"x\" | \"x\";")[0][6..], *"b.ll1 \"x\"");
}

#[test]
fn a_missing_file_and_a_cycle_are_one_error_each() {
    let main = ("main.ll1", "include \"b.ll1\"; #[left(\"+\")] pub a = b NAME;");
    assert_eq!(errors(&[main]), ["E0126 main.ll1 \"b.ll1\""]);
    assert_eq!(
        errors(&[main, ("b.ll1", "include \"x/../main.ll1\";")]),
        ["E0127 b.ll1 \"x/../main.ll1\""]
    );
}

#[test]
fn an_endless_chain_of_files_ends() {
    let text = "include \"a/next.ll1\";";
    let files = Files::gather("main.ll1", text, &|_| Ok(text.to_owned()));
    assert!(cli::read_files(&files).unwrap_err()[0].message.contains("nests more than"));
}
