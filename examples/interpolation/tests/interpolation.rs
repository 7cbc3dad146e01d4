//! Modes and the hook of nested comments at work.

#[path = "../../common/testing.rs"]
mod testing;

use example_interpolation::Variables;
use example_interpolation::template::{Error, parse_lines};
use testing::{MILLION, check_nesting, on_stack, run_on};

fn line(expression: &str) -> Result<String, Error> {
    let variables = Variables::from([("who".into(), "world".into())]);
    parse_lines(&format!("{expression};"), &variables).map(|lines| lines.concat())
}

#[test]
fn strings_and_expressions_nest_in_each_other() {
    for (expression, value) in [
        (r#""hello ${ who }!""#, "hello world!"),
        (r#""a${"b${upper("c" + who)}d"}e""#, "abCWORLDde"),
        (r#"" } $ $$${who} \${who} \"\\\n""#, " } $ $$world ${who} \"\\\n"),
        (r#""${"}"}""#, "}"),
    ] {
        assert_eq!(line(expression).as_deref(), Ok(value));
    }
}

#[test]
fn comments_nest_but_not_in_strings() {
    assert_eq!(line(r#"/* a /* é */ " */ "/* ${ /*/**/}*/ who }""#).as_deref(), Ok("/* world"));
    let deep = "/*".repeat(MILLION) + " " + &"*/".repeat(MILLION) + "who";
    on_stack(64, || assert_eq!(line(&deep).as_deref(), Ok("world")));
}

#[test]
fn errors_are_located() {
    for (expression, column) in
        [("who /* /* */", 5), (r#""${}""#, 4), (r#""a\q""#, 3), (r#""${nobody}""#, 4), ("who }", 5)]
    {
        assert_eq!(line(expression).unwrap_err().column(), column, "{expression}");
    }
    assert!(line("\"open").unwrap_err().is_incomplete());
}

#[test]
fn nesting_is_bounded() {
    for shape in [["", "\"${", "who", "}\""], ["", "upper(", "who", ")"]] {
        check_nesting(|text| line(text).map(drop), shape);
    }
}

#[test]
fn the_binary_takes_files() {
    let binary = env!("CARGO_BIN_EXE_example-interpolation");
    let lines = "Hello from GREETING.TXT, whose name has 12 characters.\n\
        In a string /* this */ is text, but ${that} is escaped.\n";
    assert_eq!(run_on(binary, "greeting.txt", include_str!("../greeting.txt")), (0, lines.into()));
    assert_eq!(run_on(binary, "open.txt", "\"${").0, 1);
}
