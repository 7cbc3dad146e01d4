//! A generated file has only the code that its grammar needs, and reads as that grammar does.

use std::fs;
use std::process::Command;

use ll1_codegen::{Backend, Generator};

/// Each feature of the language alone, and some together.
const GRAMMARS: &[&str] = &[
    include_str!("everything.ll1"),
    r#"pub a = "x";"#,
    r#"pub a = ();"#,
    r#"pub a = "(" a* ")" | "while" | "<=" | "<";"#,
    r#"token N = r"[a-z]+"; token UNUSED = r"[0-9]+"; pub a -> &'input str = N;"#,
    r#"skip " "; token N = r"[a-z]+"; #[label = "one"] pub a = "if" N a | ";";"#,
    r#"skip r"\s+"; skip r"/\*(?s:.)*?\*/"; token D = r"0(x[0-9]+)?"; pub a = ("/" | D)*;"#,
    r#"#![input(bytes)] token B = r"[\x00-\xFF]"; pub a -> Vec<&'input [u8]> = B*;"#,
    r#"#![input(bytes)] token "x"; #[contextual] token REST = r"[^x]"; pub a = "x" REST;"#,
    r#"pub a = "x"; unreached -> u8 = "y" {? "1".parse() };"#,
    r#"token UNUSED = r"/(\*[a-z]*\*/)?"; pub a = "x";"#,
    r#"#![forbid(unsafe_code)] token S = r"'[^']*'"; pub a = S ** ",";"#,
    r#"token H = r"@+" with crate::hook; pub a = H;"#,
    r#"#![input(bytes)] token H = r"@+" with crate::byte_hook; pub a = H;"#,
    r#"#[push(m)] token "<"; mode m { token T = r"[^>]+"; #[pop] token ">"; } pub a = "<" T ">";"#,
    r#"token N = r"[a-z]+"; #[contextual] token "get"; pub a = "get" b; b = N | "(" b ")";"#,
    r#"context(count: &mut u8); pub a = "x";"#,
    r#"token N = r"[0-9]+"; #![error(core::num::ParseIntError)] pub a -> u8 = n:N {? n.parse() };"#,
    r#"#[left("+")] #[right("^")] #[prefix("-")] #[nonassoc("<")]
       pub e -> u8 = a:e ("+" | "^" | "<") b:e { a + b } | "-" e | "1" @span { span.len() as u8 };"#,
    r#"pub a = b "x" | "y"; b = a "z" | c; c = a "v" | "w";"#,
    r#"pub a -> u8 = "x" n:a { n + 1 } | { 0 };"#,
    r#"#![tree] pub a -> u8 = rest:("x" b)? { rest.map_or(0, |_| 1) }; b = "y" a {} | "z" a;"#,
    r#"pub a = "x" b | !; b = "y"? @span { drop(span) };"#,
    r#"pub a = "x" b; b = @span { drop(span) };"#,
    r#"pub a = "x" | !;"#,
    r#"pub a -> Vec<u8> = b*; b -> u8 = "(" "x" ")" {? "1".parse() } | ! ";" { 0 };"#,
    r#"extern char { "x" = 'x', } pub a = "x"*;"#,
    r#"extern Option<u8> { N -> u8 = Some(n), ";" = None, } pub a -> u8 = N ";" | ! ";" { 0 };"#,
    r#"#![tree] pub a = "x";"#,
    r#"#![tree] skip r"[ \n]+"; pub a = "x"*;"#,
    r#"#![tree] #[push(m)] token "<"; mode m { #[pop] token ">"; } pub a = "<" ">";"#,
    r#"#![tree] skip r" +"; token N = r"[a-z]+"; pub a = first:N ("(" a ")")*;"#,
    r#"#![tree] #![input(bytes)] skip " "; skip "\n"; #[contextual] token "x"; pub a = "x" | !;"#,
    r#"#[lookahead(2)] pub a = "<" a* "<" "/";"#,
    r#"#![tree] #[lookahead] pub a = "if" a ("else" a)? | "x" | !;"#,
    r#"#![tree] #[lookahead(2)] pub a = "<" a* "<" "/"; #[contextual] token "/";"#,
    r#"#![lookahead] extern char { "<" = '<', "/" = '/', } pub a = "<" a* "<" "/";"#,
    r#"#![lookahead] extern char { "x" = 'x', } pub a = "x"? "x"* | !;"#,
    r#"#![lookahead] #![input(bytes)] pub a = "x"? "x"*;"#,
    r#"#![lookahead] #[contextual] token "x"; pub a = "x"? "x"* | !;"#,
    r#"#![lookahead] #[push(m)] token "<"; mode m { #[pop] token ">"; token "/"; }
       pub a = "<" ">" a* "<" "/" ">" | "x"? "x"*  "y";"#,
    r#"token A = r"a(?!b)"; token B = r"(?m:^)b+(?=\s*:)"; pub a = A | B;"#,
    r#"token A = "<" nested ">"; #[as(A)] token "x"; pub a = A;"#,
    r#"#[mode(m)] more "<"; mode m { token T = ">"; } pub a = T;"#,
    r#"#![tree] token N = r"[a-z]"; token T = N if { text == "t" }; #[lookahead(2)] pub a = "<" T a* "<" N;"#,
    r#"context<S: AsRef<str>>(name: &S); token N = r"[a-z]"; token T = N if { text == name.as_ref() };
       pub a = N* T | !;"#,
];

const LIBRARY: &str = "
    #![deny(unused)]
    pub struct Total(pub usize);
    pub use std::vec::Vec;
    pub fn hook(_: &str, _: &str) -> Option<usize> { None }
    pub fn byte_hook(_: &[u8], _: &[u8]) -> Option<usize> { None }
";

fn generate(backend: Backend, grammar: &str) -> String {
    let generated = Generator::new().backend(backend).generate(grammar);
    generated.unwrap_or_else(|error| panic!("{error}")).code().to_owned()
}

#[test]
fn rustc_finds_nothing_unused_in_the_parser_the_scanner_or_the_runtime() {
    let (folder, mut library) = (tempfile::tempdir().unwrap(), LIBRARY.to_owned());
    for backend in [Backend::Descent, Backend::Table] {
        for (number, grammar) in GRAMMARS.iter().enumerate() {
            let (code, name) = (generate(backend, grammar), format!("{backend:?}_{number}"));
            let (_, parser) =
                code.split_once("\n#[rustfmt::skip]\n#[allow(unreachable_pub, unused_q").unwrap();
            // Only the public interface is excused, since a program need not use all of it.
            let public = ["impl Error", "pub enum ErrorKind", "pub enum Kind", "pub mod public"];
            let trees = ["impl Tree<", "impl<'tree> Node<", "impl Walk<"];
            for (line, next) in parser.lines().zip(parser.lines().skip(1)) {
                let excuses =
                    ["(unused,", "(unused)", "dead_code"].iter().any(|it| line.contains(it));
                let is_public = public.iter().chain(&trees).any(|it| next.trim().starts_with(it));
                assert!(!excuses || is_public, "{grammar}\n{line}\n{next}");
            }
            fs::write(folder.path().join(format!("{}.rs", name.to_lowercase())), code).unwrap();
            library += &format!("mod {};\n", name.to_lowercase());
        }
    }
    fs::write(folder.path().join("lib.rs"), library).unwrap();
    let flags = "--edition 2024 --crate-type lib --emit metadata -D warnings lib.rs".split(' ');
    let output = Command::new("rustc").args(flags).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_parser_with_many_rules_is_spread_over_modules_and_still_counts_right() {
    let rule = |at: usize| {
        let next = if at == 199 { "push".to_owned() } else { format!("r{}", at + 1) };
        format!(r#"r{at} -> T = "(" n:{next} ")" {{ step(n) }} | "x" {{ T::default() }};"#)
    };
    let rules = String::from_iter((0..200).map(rule));
    let grammar = format!(
        r#"#![tree] context<T: Default>(step: fn(T) -> T); skip " ";
           pub push -> T = "[" r0 "]"; {rules}"#
    );
    let code = generate(Backend::Descent, &grammar);
    assert_eq!(code.matches("mod rules_4 {").count(), 2, "one for values, and one for trees");
    let main = r#"
        pub mod parser;
        fn main() {
            let text = format!("[{} [(x)] {}]", "(".repeat(200), ")".repeat(200));
            print!("{:?} ", parser::parse_push(&text, |n: u32| n + 1));
            print!("{}", parser::tree_push(&text).errors().len());
        }"#;
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("parser.rs"), code).unwrap();
    fs::write(folder.path().join("main.rs"), main).unwrap();
    let flags = "--edition 2024 -D warnings main.rs".split(' ');
    let output = Command::new("rustc").args(flags).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = Command::new(folder.path().join("main")).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "Ok(201) 0");
}

#[test]
fn a_feature_brings_its_part_of_the_runtime_and_no_other() {
    let parts = [
        ("fn change_mode", r#"#[push(m)] token "<"; mode m { #[pop] token ">"; } pub a = "<";"#),
        ("fn hooked", r#"token H = r"@+" with crate::hook; pub a = H;"#),
        ("mod keywords", r#"token N = r"[+]+"; pub a = N | "+";"#),
        ("mod munch", r#"token S = r"'[^']*'"; pub a = S;"#),
        ("fn opener", r#"pub a = "(" ")";"#),
        ("fn next_rows", r#"#[label = "one"] pub a = "+";"#),
        ("fn misspelling", r#"pub a = "while";"#),
    ];
    for (wanted, grammar) in parts {
        let code = generate(Backend::Descent, grammar);
        let found = parts.iter().map(|part| part.0).filter(|part| code.contains(part));
        assert_eq!(Vec::from_iter(found), [wanted]);
        assert!(!code.contains("fn pack"));
    }
}

#[test]
fn each_rule_is_quoted_and_a_loop_keeps_the_variable_of_its_list() {
    let grammar = r#"skip " "; skip r";.*"; pub list -> Vec<u8> = "[" item* "]";
        item -> u8 = "x" { 1 } | list { 0 };"#;
    let code = generate(Backend::Descent, grammar);
    assert!(code.contains("// pub list = \"[\" item* \"]\";\n        fn list_at("), "{code}");
    assert!(code.contains("let mut list = Vec::new();") && code.contains(" list.push("), "{code}");
    assert!(!code.contains("= list;") && !code.contains("SKIP_KEYWORD"), "{code}");
    let code = generate(Backend::Table, grammar);
    assert!(code.contains("// item = \"x\" | list;\n    struct Parser"), "{code}");
    assert!(code.contains("// In `item`: \"x\"\n"), "{code}");
}

#[test]
fn a_parser_that_looks_ahead_needs_no_std_and_any_other_has_nothing_of_it() {
    let (folder, mut library) = (tempfile::tempdir().unwrap(), "#![no_std]".to_owned());
    for (number, grammar) in GRAMMARS.iter().filter(|it| it.contains("lookahead")).enumerate() {
        let backend = [Backend::Descent, Backend::Table][number % 2];
        fs::write(folder.path().join(format!("m{number}.rs")), generate(backend, grammar)).unwrap();
        library += &format!("pub mod m{number};");
    }
    fs::write(folder.path().join("lib.rs"), library).unwrap();
    let flags = "--edition 2015 --crate-type lib --emit metadata -D warnings lib.rs".split(' ');
    let output = Command::new("rustc").args(flags).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let factored = r#"#![tree] pub a = "x" "y" | "x" a | !;"#;
    for backend in [Backend::Descent, Backend::Table] {
        let code = generate(backend, factored);
        assert_eq!(generate(backend, &format!("#![lookahead] {factored}")), code);
        assert!(!code.contains("Fork") && !code.contains("TooMuchLookahead"));
    }
}
