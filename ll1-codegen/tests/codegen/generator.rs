//! The options of `Generator`, and what it does to files.

use std::fs;

use ll1_codegen::{Backend, Generator, Lexer};
use tempfile::tempdir;

const LIST: &str = r#"pub list = list "," item | item; item = "x";"#;

#[test]
fn options_take_the_place_of_the_grammar_s_own() {
    let code = |generator: Generator, options: &str| {
        generator.generate(&format!("{options} {LIST}")).unwrap().code().to_owned()
    };
    let (plain, table) = (code(Generator::new(), ""), code(Generator::new(), "#![backend(table)]"));
    assert_ne!(plain, table);
    assert_eq!(code(Generator::new().backend(Backend::Table), ""), table);
    assert_eq!(code(Generator::new().backend(Backend::Descent), "#![backend(table)]"), plain);
    assert_eq!(code(Generator::new().lexer(Lexer::Builtin), "#![lexer(logos)]"), plain);
    let item = code(Generator::new().start("item"), "");
    assert!(item.contains("pub fn parse_item") && !item.contains("pub fn parse_list"));
}

#[test]
fn an_option_that_cannot_work_is_an_error() {
    assert!(Generator::new().strict(true).generate(LIST).is_err());
    let error = Generator::new().start("lisp").generate(LIST).unwrap_err();
    assert!(error.to_string().starts_with("error[E0109]: there is no rule `lisp` to start at"));
    let external = "extern T { A = T::A } pub a = A;";
    let error = Generator::new().lexer(Lexer::Logos).generate(external).unwrap_err();
    assert_eq!(error.diagnostics()[0].code.to_string(), "E0116");
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let folder = tempdir().unwrap();
    let (grammar, output) = (folder.path().join("g.ll1"), folder.path().join("g.rs"));
    let generate = |output| Generator::new().generate_file(&grammar, output);
    assert!(generate(&output).unwrap_err().to_string().starts_with("error: cannot read "));

    fs::write(&grammar, LIST).unwrap();
    let code = generate(&output).unwrap().code().to_owned();
    let same_grammar = folder.path().join(".").join("g.ll1");
    assert!(generate(&same_grammar).unwrap_err().to_string().contains("would overwrite"));
    assert_eq!(fs::read_to_string(&grammar).unwrap(), LIST);

    fs::write(&grammar, "pub a = b;").unwrap();
    assert!(generate(&output).unwrap_err().to_string().contains("g.ll1:1:9"));
    assert_eq!(fs::read_to_string(&output).unwrap(), code);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_current_module_is_not_written_again() {
    let folder = tempdir().unwrap();
    let grammar = folder.path().join("list.v2.ll1");
    let utf16 = format!("\u{FEFF}{LIST}\r\n");
    fs::write(&grammar, Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes))).unwrap();
    let generator = Generator::new().out_dir(folder.path().join("out"));
    let output = generator.build(&grammar).unwrap();
    assert_eq!(output, folder.path().join("out/list.v2.rs"));

    let long_ago = std::time::UNIX_EPOCH;
    fs::File::options().write(true).open(&output).unwrap().set_modified(long_ago).unwrap();
    generator.build(&grammar).unwrap();
    assert_eq!(fs::metadata(&output).unwrap().modified().unwrap(), long_ago);

    let namesake = folder.path().join("out/list.v2.ll1");
    fs::write(&namesake, LIST).unwrap();
    assert!(generator.build(&namesake).unwrap_err().to_string().contains("would both be written"));
}

#[test]
fn the_options_of_a_doc_attribute_go_to_every_function_of_its_rule() {
    let grammar = r#"#![tree] #[doc(hidden)] pub a = "a" | !; pub b = "b";"#;
    let generated = Generator::new().generate(grammar).unwrap();
    let after_each = generated.code().split("#[doc(hidden)]").skip(1);
    let functions = after_each.map(|rest| rest.split_once("pub fn ").unwrap().1);
    let names: Vec<_> = functions.map(|rest| rest.split(['<', '(']).next().unwrap()).collect();
    assert_eq!(names, ["parse_a", "recover_a", "tree_a"]);
}

#[test]
fn the_stars_that_line_a_block_comment_are_left_out() {
    let doc = |comment: &str| {
        let (grammar, _) = ll1_codegen::cli::read(&format!("{comment} pub a = ();")).unwrap();
        grammar.rules.values().next().unwrap().doc.clone()
    };
    assert_eq!(doc("/**\n * One.\n *\n * * Item.\n */"), "One.\n\n* Item.");
    assert_eq!(doc("/** One\n  * two. */"), "One\ntwo.");
    assert_eq!(doc("/** One:\n* a\nand b */"), "One:\n* a\nand b");
    assert_eq!(doc("/// * a\n/// * b\n"), "* a\n* b");
}
