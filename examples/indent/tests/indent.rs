//! The indented language's programs, errors and limits.

#[path = "../../common/testing.rs"]
mod testing;

use example_indent::compile;
use testing::{LEVELS, MILLION, check_nesting, on_stack, run_on};

fn printed(source: &str) -> Vec<i64> {
    let mut printed = Vec::new();
    compile(source).unwrap().run(|value| printed.push(value)).unwrap();
    printed
}

#[test]
fn indentation_says_where_a_block_ends() {
    assert_eq!(printed("if 0:\n  print 1\n  print 2\nprint 3"), [3]);
    assert_eq!(printed("if 1:\n  if 0:\n    print 1\n  else:\n    print 2"), [2]);
    assert_eq!(printed("if 1:\n  if 0:\n    print 1\nelse:\n  print 2"), []);
    assert_eq!(printed("\r\nif 1:\r\n\r\n # a comment\r\n    print 7 - 2 - 1\r\n"), [4]);
    assert_eq!(printed(""), []);
}

#[test]
fn errors_of_the_lexer_the_parser_and_the_actions_are_located() {
    for (source, span, message) in [
        ("if 1:\n    a = 1\n  a = 2", 16..18, "this line is not in line with any block"),
        ("a = 99999999999999999999", 4..24, "this number is too large"),
        ("a = ?", 4..5, "no token starts like this"),
        ("if 1:\nprint 1", 6..11, "expected an indented block"),
        ("print 1 < 2 < 3", 12..13, "found `<`"),
        ("print 1 + b", 10..11, "`b` has no value yet"),
    ] {
        let error = compile(source).unwrap_err();
        assert_eq!(error.span(), span, "{source}");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn nesting_is_bounded() {
    check_nesting(|source| compile(source).map(drop), ["print ", "(", "1", ")"]);
    let blocks: String = (0..LEVELS).map(|depth| format!("if 1:\n {:depth$}", "")).collect();
    on_stack(1024, || assert_eq!(printed(&(blocks + "print 1")), [1]));
}

#[test]
fn a_million_left_associative_operators_take_no_stack() {
    on_stack(64, || assert_eq!(printed(&format!("print 0{}", "+1".repeat(MILLION))), [1_000_000]));
}

#[test]
fn the_binary_takes_files() {
    let binary = env!("CARGO_BIN_EXE_example-indent");
    assert_eq!(run_on(binary, "collatz.txt", include_str!("../collatz.txt")), (0, "111\n".into()));
    assert_eq!(run_on(binary, "zero.txt", "print 1 / 0").0, 1);
    let (status, output) = run_on(binary, "indented.txt", "a = 1\n b = 2");
    assert_eq!(status, 1);
    assert!(output.contains("indented.txt:2:1"), "{output}");
}
